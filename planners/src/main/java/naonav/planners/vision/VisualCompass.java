package naonav.planners.vision;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.CameraStates;
import naonav.planners.localize.SeenTurn;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Measures the body's heading by matching each picture against a key frame. While one key frame
 * serves, no error adds up. So the oldest that still fits is used, and a picture becomes a key
 * frame only when the next one matches none.
 *
 * <p>It refuses a picture that has too few corners, as a blurred or plain one does, and a turn that
 * the feet cannot have made, such as a passer-by who fills the view suggests.
 */
@API(status = INTERNAL)
public final class VisualCompass {
  /** The pixels across the smallest picture that can be read. */
  public static final int LEAST_WIDTH = FeatureFinder.WIDTH;

  /** The key frames that are kept. */
  private static final int KEYS = CameraStates.KEY_FRAMES - 2;

  /** A turn needs so many matches. A key frame that gives fewer than the second is worn out. */
  private static final int FEWEST = 9;

  private static final int PLENTY = 16;

  /** A key frame serves within so many metres, and so many radians of its direction. */
  private static final double REACH = 0.6;

  private static final double OVERLAP = 0.55;

  /** A fit that is less sure than this many radians is no reading. */
  private static final double VAGUEST = 0.04;

  /**
   * How far the heading can depart from odometry's: by sway, per second of stepping, and as a share
   * of a turn. A real NAO was seen to veer by 0.047 rad/s.
   */
  private static final double SWAY = 0.11;

  private static final double VEER = 0.07;
  private static final double MISTURN = 0.25;

  /** Beyond this doubt, in radians, a look-alike is too likely, so a key frame is not tried. */
  private static final double WIDEST = 0.6;

  /**
   * A picture, and where the compass's own dead reckoning puts it.
   *
   * @param slack the sum of what the heading may have drifted by unseen, up to this picture
   * @param variance that of its heading, counted from the first picture
   */
  private record Placed(
      View view,
      Pose pose,
      double slack,
      double variance,
      CompassReading.Key key,
      Calibration calibration) {}

  private record Match(Placed key, TurnFit fit) {}

  private final FeatureFinder finder = new FeatureFinder();
  private final List<Placed> keys = new ArrayList<>();
  private Calibration calibration;
  private @Nullable BodyState lastBody;

  /** The last picture that matched, unless it is a key frame already. */
  private @Nullable Placed spare;

  private Pose pose = Pose.ORIGIN;
  private double slack;
  private double variance;
  private int nextId;
  private @Nullable View latest;
  private List<Point> matched = List.of();

  public VisualCompass(Lens nominal) {
    calibration = new Calibration(nominal);
  }

  /** The lens as it has been learned so far. */
  public Lens lens() {
    return calibration.lens();
  }

  /** How many corners the last picture had. */
  public int corners() {
    return latest == null ? 0 : latest.features().size();
  }

  @Nullable View latest() {
    return latest;
  }

  Lens nominal() {
    return calibration.nominal;
  }

  /** Those that matched: right of and below the picture's middle, in widths of it. */
  public List<Point> matched() {
    return matched;
  }

  /** Drops the key frames, because the robot was moved in a way that odometry missed. */
  public void forget() {
    keys.clear();
    spare = null;
    lastBody = null;
  }

  /**
   * The heading in a picture at least 160 pixels wide, or null if it cannot be told. The camera
   * sits ahead of the body's axis, so what is near sweeps by faster than the body turns.
   *
   * @param nearness the inverse distance of what the sonars have heard, per metre, as a mean over
   *     the view
   */
  public @Nullable CompassReading read(Picture picture, BodyState body, double nearness) {
    reckon(body);
    View view =
        View.of(finder.find(picture, Math.asin(body.cameraAxes(0).left().z())), body, nearness);
    latest = view;
    int corners = view.features().size();
    matched = List.of();
    if (corners < FEWEST) {
      return null;
    }
    Match match = bestMatch(view);
    if (match == null) {
      return corners < PLENTY ? null : beginAnew(view);
    }
    Placed key = match.key;
    TurnFit fit = match.fit;
    pose = new Pose(pose.x(), pose.y(), Angles.wrap(key.pose.theta() + fit.turn()));
    slack = key.slack;
    variance = key.variance + fit.sigma() * fit.sigma();
    SeenTurn turn = new SeenTurn(fit.turn(), fit.sigma());
    CompassReading.Key link = new CompassReading.Key(nextId++, key.key.id(), turn);
    spare = new Placed(fit.view(), pose, slack, variance, link, fit.calibration());
    Features features = view.features();
    matched =
        fit.inliers().stream()
            .map(pair -> new Point(features.right[pair.now()], features.down[pair.now()]))
            .toList();
    return reading(key.key, turn);
  }

  private void reckon(BodyState body) {
    BodyState before = lastBody;
    lastBody = body;
    if (before != null) {
      Pose step = body.odometry().relativeTo(before.odometry());
      double seconds =
          body.stepping() || before.stepping() ? Math.abs(body.time() - before.time()) : 0;
      double unseen = VEER * seconds + MISTURN * Math.abs(step.theta());
      pose = pose.compose(step);
      slack += unseen;
      variance += unseen * unseen;
    }
  }

  /** Tries the surest key frame in reach, then the last picture, then the nearest key frame. */
  private @Nullable Match bestMatch(View view) {
    List<Placed> near = keys.stream().filter(key -> offset(key, view) < 1).toList();
    Placed surest = near.stream().min(Comparator.comparingDouble(Placed::variance)).orElse(null);
    Match best = match(surest, view);
    if (!isPlenty(best)) {
      Placed nearest =
          keys.stream().min(Comparator.comparingDouble(key -> offset(key, view))).orElse(null);
      if (nearest != null && !nearest.equals(surest) && offset(nearest, view) < 1.5) {
        best = better(best, match(nearest, view));
      }
    }
    Placed last = spare;
    if (last != null && (!isPlenty(best) || (best != null && offset(best.key, view) >= 1))) {
      Match fresh = offset(last, view) < 1.7 ? match(last, view) : null;
      if (fresh != null
          && (best == null || fresh.fit.inliers().size() > best.fit.inliers().size())) {
        calibration = last.calibration;
        keep(last);
        return fresh;
      }
    }
    return best;
  }

  private static boolean isPlenty(@Nullable Match match) {
    return match != null && match.fit.inliers().size() >= PLENTY;
  }

  private static @Nullable Match better(@Nullable Match one, @Nullable Match other) {
    return one == null || (other != null && other.fit.inliers().size() > one.fit.inliers().size())
        ? other
        : one;
  }

  /** How far the present view is from a key frame, as a share of how far that serves. */
  private double offset(Placed key, View view) {
    double turned =
        Angles.wrap(
            pose.theta() + view.body().headYaw() - key.pose.theta() - key.view.body().headYaw());
    return Math.max(Math.abs(turned) / OVERLAP, pose.distanceTo(key.pose) / REACH);
  }

  private @Nullable Match match(@Nullable Placed key, View view) {
    double window = key == null ? 0 : SWAY + Math.abs(slack - key.slack);
    if (key == null || window > WIDEST) {
      return null;
    }
    Pose moved = pose.relativeTo(key.pose);
    Matcher.Consensus consensus = Matcher.match(key.view, view, lens(), moved, window);
    if (consensus.pairs().size() < FEWEST) {
      return null;
    }
    TurnFit fit = new TurnFit(key.view, view, calibration, moved, consensus);
    return fit.inliers().size() >= FEWEST
            && fit.sigma() < VAGUEST
            && Math.abs(fit.turn() - moved.theta()) < window
        ? new Match(key, fit)
        : null;
  }

  /** Makes a picture that matched nothing a key frame, tied to the others by odometry alone. */
  private CompassReading beginAnew(View view) {
    if (spare != null) {
      keep(spare);
    }
    CompassReading.Key root = new CompassReading.Key(nextId, nextId++, SeenTurn.NONE);
    keep(new Placed(view, pose, slack, variance, root, calibration));
    return reading(root, SeenTurn.NONE);
  }

  private void keep(Placed key) {
    spare = null;
    if (keys.size() == KEYS) {
      keys.remove(0);
    }
    keys.add(key);
  }

  private CompassReading reading(CompassReading.Key key, SeenTurn turn) {
    return new CompassReading(
        key,
        turn,
        matched.size(),
        calibration.values[Calibration.COURSE],
        Math.sqrt(calibration.covariance.get(Calibration.COURSE, Calibration.COURSE)));
  }
}
