package naonav.planners.landmark;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.Covariance;
import naonav.planners.localize.Estimate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Corrects a pose by {@link Recognition}s, and finds one from those of a look round.
 *
 * <p>One picture does not tell how far off its scenery is. A recognition therefore says surely on
 * which side of its key frame the robot stands, and only roughly how far. It is the better the
 * nearer the robot is, so a robot that goes by them homes in on the way that it took before.
 */
@API(status = INTERNAL)
public final class ViewTracker {
  /** Key frames were placed by dead reckoning, and may be out of line with a place by this much. */
  public static final Covariance OUT_OF_LINE = Covariance.of(0.25, 0.05);

  /** The usual metres to the scenery, and by what share an offset that rests on that may be off. */
  private static final double USUAL_DISTANCE = 1.8;

  private static final double DISTANCE_SHARE = 0.6;

  /** The errors at the key frame's own spot, in metres and radians. Sway is most of the second. */
  private static final double ALONG_SIGMA = 0.07;

  private static final double BEARING_SIGMA = 0.06;

  /** The 99.9 % quantile of chi-square with two degrees of freedom. */
  private static final double GATE = 13.8;

  /** Recognitions repeat each other's errors, so one counts in so many metres, or radians. */
  private static final double APART = 0.2;

  private static final double APART_ANGLE = 0.5;

  /** A pose is found only after frames in so many of the twelve directions. */
  private static final int DIRECTIONS = 12;

  private static final int LOOKED_ROUND = 10;

  /** It takes scenery in so many of them, and all but this share of the recognitions must agree. */
  private static final int FEWEST_DIRECTIONS = 3;

  private static final double DISSENT = 0.1;

  /** Two recognitions agree on a pose within so many metres and radians. */
  private static final double SAME = 1.1;

  private static final double SAME_ANGLE = 0.45;

  /** The error of a pose by one recognition, and what remains of it after all. */
  private static final Covariance ROUGH = Covariance.of(0.4, 0.3);

  private static final Covariance AT_BEST = Covariance.of(0.1, 0.05);

  /** How far one key frame's pose may be out of line with the last one's. */
  private static final Covariance NEIGHBOURS = Covariance.of(0.05, 0.01);

  /** So many recognitions are kept. */
  private static final int KEPT = 120;

  /** Those of the search so far, in the drifting frame. */
  private final List<Recognition> seen = new ArrayList<>();

  private final BitSet looked = new BitSet();
  private Pose drifting = Pose.ORIGIN;
  private @Nullable Pose counted;
  private double sinceConfirmed = Double.POSITIVE_INFINITY;

  /** Takes one tick's motion. */
  public void move(Pose motion) {
    drifting = drifting.compose(motion);
    sinceConfirmed += Math.hypot(motion.x(), motion.y());
  }

  /** Forgets what was seen, because the robot was moved. */
  public void forget() {
    seen.clear();
    looked.clear();
    counted = null;
    sinceConfirmed = Double.POSITIVE_INFINITY;
  }

  /** The metres walked since a key frame last bore the pose out. */
  public double sinceConfirmed() {
    return sinceConfirmed;
  }

  /**
   * Whether a recognition, in the robot's present frame, adds anything to the last that counted.
   */
  public boolean isNews(Recognition recognition) {
    Pose ray = drifting.compose(recognition.ray());
    return counted == null
        || ray.distanceTo(counted) > APART
        || Math.abs(Angles.wrap(ray.theta() - counted.theta())) > APART_ANGLE;
  }

  /** Says that one has corrected the pose. */
  public void confirmedBy(Recognition recognition) {
    counted = drifting.compose(recognition.ray());
    sinceConfirmed = 0;
  }

  /** An estimate corrected by a recognition, or null if the two contradict each other. */
  public static @Nullable Estimate followed(Estimate estimate, Recognition recognition) {
    return corrected(estimate.widened(NEIGHBOURS), recognition);
  }

  private static @Nullable Estimate corrected(Estimate estimate, Recognition recognition) {
    Pose view = recognition.view();
    double cos = Math.cos(view.theta());
    double sin = Math.sin(view.theta());
    double along = USUAL_DISTANCE * recognition.nearer();
    Estimate corrected = estimate;
    double surprise = 0;
    for (boolean bearing : new boolean[] {false, true}) {
      Pose ray = corrected.pose().compose(recognition.ray()).relativeTo(view);
      double byX = bearing ? -sin / USUAL_DISTANCE : cos;
      double byY = bearing ? cos / USUAL_DISTANCE : sin;
      double byTheta = bearing ? 1 : 0;
      double innovation =
          bearing ? -Angles.wrap(ray.theta()) - ray.y() / USUAL_DISTANCE : along - ray.x();
      // The true offset is what is not known, so its share is taken of what it may be.
      double offset =
          Math.max(
              bearing ? Math.abs(ray.y()) : Math.max(Math.abs(along), Math.abs(ray.x())),
              Math.sqrt(corrected.covariance().along(byX, byY, 0))
                  * (bearing ? USUAL_DISTANCE : 1)
                  / 2);
      double sigma =
          bearing
              ? Math.hypot(BEARING_SIGMA, DISTANCE_SHARE * offset / USUAL_DISTANCE)
              : Math.hypot(ALONG_SIGMA, DISTANCE_SHARE * Math.hypot(offset, ray.y() / 2));
      surprise +=
          innovation
              * innovation
              / (corrected.covariance().along(byX, byY, byTheta) + sigma * sigma);
      corrected = corrected.corrected(innovation, sigma * sigma, byX, byY, byTheta);
    }
    return surprise < GATE ? corrected : null;
  }

  /**
   * Takes a lost robot's frame, and gives the pose once the look round has settled it. Where places
   * look alike the recognitions disagree, and then it never does.
   *
   * @param gaze the frame's direction, in the robot's present frame as the recognitions are
   */
  public @Nullable Estimate find(double gaze, List<Recognition> recognitions) {
    looked.set(direction(drifting.theta() + gaze));
    recognitions.forEach(each -> seen.add(each.from(drifting)));
    seen.subList(0, Math.max(0, seen.size() - KEPT)).clear();
    if (looked.cardinality() < LOOKED_ROUND) {
      return null;
    }
    Pose back = Pose.ORIGIN.relativeTo(drifting);
    List<Recognition> lately = seen.stream().map(each -> each.from(back)).toList();
    List<Recognition> most = List.of();
    List<Pose> poses = lately.stream().map(ViewTracker::implied).toList();
    for (Pose one : poses) {
      List<Recognition> agreeing =
          IntStream.range(0, poses.size())
              .filter(other -> agree(one, poses.get(other)))
              .mapToObj(lately::get)
              .toList();
      most = agreeing.size() > most.size() ? agreeing : most;
    }
    if (most.isEmpty() || most.size() < (1 - DISSENT) * lately.size()) {
      return null;
    }
    Estimate found = new Estimate(implied(most.get(most.size() - 1)), ROUGH);
    BitSet counts = new BitSet();
    List<Pose> used = new ArrayList<>();
    // The latest come first, since the heading has drifted least since then.
    for (int i = most.size() - 1; i >= 0; i--) {
      Recognition each = most.get(i);
      Estimate next =
          used.stream().anyMatch(view -> isSameView(view, each.view()))
              ? null
              : corrected(found, each);
      if (next != null) {
        found = next;
        used.add(each.view());
        counts.set(
            direction(each.view().theta() - most.get(0).view().theta() + Math.PI / DIRECTIONS));
      }
    }
    if (counts.cardinality() < FEWEST_DIRECTIONS) {
      return null;
    }
    forget();
    sinceConfirmed = 0;
    return found.widened(AT_BEST);
  }

  private static boolean isSameView(Pose one, Pose other) {
    return one.position().equals(other.position());
  }

  private static int direction(double angle) {
    return Math.floorMod((int) Math.floor(angle / (2 * Math.PI) * DIRECTIONS), DIRECTIONS);
  }

  /** The robot's pose if it stood on the key frame's line of sight. */
  private static Pose implied(Recognition recognition) {
    return recognition
        .view()
        .compose(new Pose(USUAL_DISTANCE * recognition.nearer(), 0, 0))
        .compose(Pose.ORIGIN.relativeTo(recognition.ray()));
  }

  private static boolean agree(Pose one, Pose other) {
    Pose gap = one.relativeTo(other);
    return gap.position().distanceTo(new Point(0, 0)) < SAME
        && Math.abs(Angles.wrap(gap.theta())) < SAME_ANGLE;
  }
}
