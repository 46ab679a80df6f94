package naonav.planners.localize;

import java.util.List;
import naonav.planners.geometry.Pose;
import org.jspecify.annotations.Nullable;

/**
 * The rules by which a scan's patches become remembered surfaces.
 *
 * <p>A surface must have been seen at the same place twice, some scans apart, so that a walking
 * person does not drag the estimate along. It joins the map against which the pose places it best.
 * What no map can take begins a new one.
 */
final class SurfaceLearner {
  /** Scans between two looks for new surfaces, unless one shows this many times more. */
  private static final int LOOK_EVERY = 4;

  private static final double FULLER = 1.5;

  /** A look is kept for so many scans. A nodding laser sees what is far only once in a nod. */
  private static final int LOOKS_SPAN = 40;

  /** A patch is placed well to within so many metres, and so many more for each of its range. */
  private static final double WELL_PLACED = 0.015;

  private static final double WELL_PLACED_SHARE = 0.008;

  /** A wall that is laid down askew confirms that heading ever after. It may be so many radians. */
  private static final double WELL_TURNED = 0.012;

  /** A new map needs so many metres of surface. */
  private static final double WORTH_A_MAP = 0.5;

  private final MapFrames frames;
  private final PatchMap lastLooks = new PatchMap(2 * ScanMatcher.MOST_PATCHES);
  private final Patches placed = new Patches(ScanMatcher.MOST_PATCHES);
  private final Pairing pair = new Pairing();
  private final int[] homeless = new int[ScanMatcher.MOST_PATCHES];
  private long scans;
  private long lastLook = -LOOK_EVERY;
  private int lastSize;

  SurfaceLearner(MapFrames frames) {
    this.frames = frames;
  }

  /**
   * Takes a scan that has been matched.
   *
   * @param passing whether the scans are so far apart that what is seen may not be seen twice
   */
  void learn(Patches seen, double walked, boolean passing) {
    scans++;
    List<LocalMap> maps = frames.maps();
    boolean trusting = passing || maps.isEmpty();
    if (!trusting && scans - lastLook < LOOK_EVERY && seen.size() < FULLER * lastSize + 1) {
      return;
    }
    lastLook = scans;
    lastSize = seen.size();
    lastLooks.age((double) scans, LOOK_EVERY - 1, LOOKS_SPAN);
    Pose sensor = frames.sensor();
    placed.place(seen, sensor.x(), sensor.y(), sensor.theta());
    maps.forEach(map -> map.place(seen, sensor));
    List<Covariance> errors = maps.stream().map(frames::against).toList();
    int count = 0;
    double metres = 0;
    for (int i = 0; i < placed.size(); i++) {
      if (isKnown(maps, errors, i, sensor, trusting) || !(trusting || seenBefore(i))) {
        continue;
      }
      LocalMap home = passing && !maps.isEmpty() ? maps.get(0) : home(maps, errors, i, sensor);
      if (home == null) {
        homeless[count++] = i;
        metres += placed.length(i);
      } else {
        home.surfaces.add(home.placed, i);
      }
    }
    if (metres > WORTH_A_MAP) {
      LocalMap begun = frames.begin();
      begun.surfaces.age(walked, 0, Double.POSITIVE_INFINITY);
      begun.support = count;
      for (int i = 0; i < count; i++) {
        begun.surfaces.add(placed, homeless[i]);
      }
    }
    for (int i = 0; i < placed.size(); i++) {
      lastLooks.add(placed, i);
    }
  }

  /** Whether a map has a patch already. A far better view of it takes the old one's place. */
  private boolean isKnown(
      List<LocalMap> maps, List<Covariance> errors, int patch, Pose sensor, boolean trusting) {
    for (int k = 0; k < maps.size(); k++) {
      LocalMap map = maps.get(k);
      int known = map.recognize(patch);
      if (known != PatchMap.NONE) {
        if (map.betters(patch, known)
            && misplacement(errors.get(k), patch, sensor) < 1
            && (trusting || seenBefore(patch))) {
          map.surfaces.replace(known, map.placed, patch);
        }
        return true;
      }
    }
    return false;
  }

  /** The first map against which a patch is placed well, if there is one. */
  private @Nullable LocalMap home(
      List<LocalMap> maps, List<Covariance> errors, int patch, Pose sensor) {
    for (int k = 0; k < maps.size(); k++) {
      if (misplacement(errors.get(k), patch, sensor) < 1) {
        return maps.get(k);
      }
    }
    return null;
  }

  /**
   * How much an error of the pose moves a patch along its normal, or turns it, as a share of what
   * is allowed.
   */
  private double misplacement(Covariance error, int patch, Pose sensor) {
    double x = placed.x(patch) - sensor.x();
    double y = placed.y(patch) - sensor.y();
    double normalX = placed.normalX(patch);
    double normalY = placed.normalY(patch);
    double moved = Math.sqrt(Math.max(0, error.along(normalX, normalY, x * normalY - y * normalX)));
    return Math.max(
        moved / (WELL_PLACED + WELL_PLACED_SHARE * Math.sqrt(x * x + y * y)),
        Math.sqrt(Math.max(0, error.tt())) / WELL_TURNED);
  }

  private boolean seenBefore(int patch) {
    int before = lastLooks.nearest(placed, patch);
    if (before == PatchMap.NONE) {
      return false;
    }
    pair.measure(placed, patch, lastLooks.patches(), before);
    return pair.agrees();
  }
}
