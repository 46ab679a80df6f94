package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.Box;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The surfaces of a few neighbouring scans, to which others are matched. A reusable buffer. */
@API(status = INTERNAL)
public final class Submap {
  private static final int MOST_PATCHES = 2048;

  /** A patch within this many metres of one that is already there adds nothing. */
  private static final double SAME = 0.08;

  /** A search goes by the surfaces within this many metres, on cells of this size. */
  private static final double SIGHT = 9;

  private static final double CELL = 0.1;
  private static final int PEAKS = 4;

  /** Surfaces are sorted into so many directions, and a rare one counts up to so many times. */
  private static final int FACINGS = 4;

  private static final int MOST_REPEATS = 6;

  /** The share of the scans that a search's answer must explain, and its lead over the next. */
  private static final double LEAST_SHARE = 0.4;

  private static final double LEAD = 1.2;
  private static final double ELSEWHERE = 0.45;

  /** The information that stands in for none, along a motion that a scan does not show. */
  private static final Covariance UNSHOWN = Covariance.of(0.1, 0.1);

  /**
   * Where a scan lies on the submap.
   *
   * @param estimate with the error of the match alone, which is huge along what it does not show
   * @param fit the share of the scan's patches that lie on the submap
   */
  @API(status = INTERNAL)
  public record Match(Estimate estimate, double fit, double agreeing) {}

  private final PatchMap surfaces = new PatchMap(MOST_PATCHES);
  private final Patches seen = new Patches(ScanMatcher.MOST_PATCHES);
  private final Patches placed = new Patches(ScanMatcher.MOST_PATCHES);
  private final ScanMatcher matcher = new ScanMatcher();
  private final Scan scan = new Scan();
  private final List<Point> centres = new ArrayList<>();

  /** Becomes the surfaces of these scans. Where they overlap, the earlier in the list counts. */
  public void set(List<Viewpoint> viewpoints) {
    surfaces.clear();
    centres.clear();
    for (Viewpoint viewpoint : viewpoints) {
      seen.fit(viewpoint.scan().into(scan));
      placed.place(seen, viewpoint.pose().x(), viewpoint.pose().y(), viewpoint.pose().theta());
      for (int i = 0; i < placed.size() && centres.size() < MOST_PATCHES; i++) {
        int known = surfaces.nearest(placed, i);
        Point centre = new Point(placed.x(i), placed.y(i));
        if (known == Surfaces.NONE || centres.get(known).distanceTo(centre) > SAME) {
          surfaces.add(placed, i);
          centres.add(centre);
        }
      }
    }
  }

  /** Matches one scan, from close to a guess. */
  public Match match(PackedScan packed, Estimate guess) {
    seen.fit(packed.into(scan));
    return match(guess);
  }

  private Match match(Estimate guess) {
    Pose pose = matcher.match(seen, surfaces, guess.pose(), guess.covariance().matrix());
    return new Match(
        new Estimate(pose, Covariance.of(matcher.information()).plus(UNSHOWN).inverse()),
        matcher.fit(),
        matcher.agreeing());
  }

  /**
   * The surfaces in sight of the origin, with those that face a rare way repeated. A corridor's
   * walls fit anywhere along it, and would drown the few things that tell where.
   */
  private List<Point> telling() {
    Patches patches = surfaces.patches();
    Map<Integer, List<Point>> byFacing = new TreeMap<>();
    for (int i = 0; i < centres.size(); i++) {
      if (Math.hypot(centres.get(i).x(), centres.get(i).y()) < SIGHT) {
        double facing = Math.atan2(patches.normalY(i), patches.normalX(i));
        int kind = Math.floorMod(Math.round(facing * FACINGS / Math.PI), FACINGS);
        byFacing.computeIfAbsent(kind, any -> new ArrayList<>()).add(centres.get(i));
      }
    }
    int commonest = byFacing.values().stream().mapToInt(List::size).max().orElse(0);
    List<Point> points = new ArrayList<>();
    for (List<Point> alike : byFacing.values()) {
      for (int i = 0; i < Math.min(MOST_REPEATS, commonest / alike.size()); i++) {
        points.addAll(alike);
      }
    }
    return points;
  }

  /**
   * Where the origin of another submap lies on this one, within some standard deviations of a
   * guess. It is null unless one answer is good and clearly the best.
   */
  public @Nullable Match find(Submap other, Estimate guess, double sigmas) {
    Point origin = new Point(0, 0);
    BeamEnds ends = new BeamEnds(other.telling(), Pose.ORIGIN);
    Pose centre = guess.pose();
    Covariance error = guess.covariance();
    Box box =
        Box.around(centre.position(), sigmas * error.widest())
            .intersection(Box.around(origin, SIGHT / 2));
    if (box.isEmpty() || ends.size() == 0) {
      return null;
    }
    Covariance spread = new Covariance(error.xx(), error.xy(), 0, error.yy(), 0, 1).inverse();
    Predicate<Point> likely =
        place -> spread.along(place.x() - centre.x(), place.y() - centre.y(), 0) < sigmas * sigmas;
    LikelihoodField field =
        new LikelihoodField(
            box.grown(SIGHT),
            CELL,
            sink -> centres.forEach(point -> sink.add(point.x(), point.y())));
    List<PoseSearch.Peak> peaks =
        PoseSearch.find(
            field,
            ends,
            new PoseSearch.Window(box, likely, centre.theta(), sigmas * Math.sqrt(error.tt())),
            PEAKS);
    if (peaks.isEmpty()) {
      return null;
    }
    Pose best = peaks.get(0).pose();
    double share = LikelihoodField.share(peaks.get(0).score(), ends);

    if (share < LEAST_SHARE
        || peaks.stream()
            .anyMatch(
                peak ->
                    !PoseSearch.near(best, peak.pose(), ELSEWHERE)
                        && LEAD * LikelihoodField.share(peak.score(), ends) > share)) {
      return null;
    }
    seen.thin(other.surfaces.patches(), other.centres.size(), ScanMatcher.MOST_PATCHES);
    return match(new Estimate(best, PoseSearch.ERROR));
  }
}
