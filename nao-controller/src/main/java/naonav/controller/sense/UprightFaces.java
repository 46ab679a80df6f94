package naonav.controller.sense;

import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.mapping.HeightMap;
import naonav.planners.mapping.Rays;
import org.jspecify.annotations.Nullable;

/**
 * Picks the rays of a tilted sweep that end on upright faces. Those stay where they are as the head
 * nods, so they tell the pose. A table's top or the floor would mislead scan matching.
 */
final class UprightFaces implements FloorFit.Things {
  /** A ray that ends within so many metres of the laser's height shows what a level one would. */
  private static final double LEVEL = 0.06;

  /** A lower face is at least so many metres tall, and counts from this far under its top. */
  private static final double LEAST_FACE = 0.2;

  private static final double UNDER_TOP = 0.08;

  /** A thing is looked for this many metres before and behind a ray's end too. */
  private static final double SLACK = 0.05;

  private final HeightMap map;
  private final Scan level = new Scan();
  private final Scan all = new Scan();
  private Frame frame = new Frame(Pose.ORIGIN);

  UprightFaces(HeightMap map) {
    this.map = map;
  }

  /** Begins a tick at a pose in the map's frame. */
  void begin(Pose pose) {
    frame = new Frame(pose);
  }

  /** Sorts the rays of a laser that is so many metres above the floor. */
  void pick(Rays rays, double laserHeight) {
    clear();
    for (int ray = 0; ray < rays.size(); ray++) {
      double x = rays.x(ray);
      double y = rays.y(ray);
      boolean high = rays.z(ray) > laserHeight - LEVEL;
      if (rays.end(ray) == Rays.End.SOLID) {
        boolean tall = high || endsOnTall(x, y);
        if (tall) {
          level.addPoint(x, y, LaserGeometry.RAY_ANGLE, Scan.End.HIT);
        }
        if (tall || endsOnFace(x, y, rays.z(ray))) {
          all.addPoint(x, y, LaserGeometry.RAY_ANGLE, Scan.End.HIT);
        }
      } else {
        if (rays.end(ray) == Rays.End.OPEN && high) {
          level.addPoint(x, y, LaserGeometry.RAY_ANGLE, Scan.End.OPEN);
        }
        all.addPoint(x, y, LaserGeometry.RAY_ANGLE, Scan.End.OPEN);
      }
    }
  }

  void clear() {
    level.clear();
    all.clear();
  }

  /** The beams that a level laser would have given, which is what maps are made with. */
  Scan level() {
    return level;
  }

  /** Those, the ones on lower faces, and as open beams the ones that met no thing. */
  Scan all() {
    return all;
  }

  @Override
  public boolean standAt(double x, double y) {
    double step = SLACK / Math.sqrt(x * x + y * y);
    for (int i = -1; i <= 1; i++) {
      HeightMap.Span span = spanAt((1 + i * step) * x, (1 + i * step) * y);
      if (span != null && span.top() > LEAST_FACE && span.bottom() < 2 * LEAST_FACE) {
        return true;
      }
    }
    return false;
  }

  private boolean endsOnTall(double x, double y) {
    double step = SLACK / Math.sqrt(x * x + y * y);
    for (int i = -1; i <= 1; i++) {
      double scale = 1 + i * step;
      if (map.tall(frame.outerX(scale * x, scale * y), frame.outerY(scale * x, scale * y))) {
        return true;
      }
    }
    return false;
  }

  private boolean endsOnFace(double x, double y, double z) {
    HeightMap.Span span = spanAt(x, y);
    return span != null && span.top() - span.bottom() > LEAST_FACE && z < span.top() - UNDER_TOP;
  }

  private HeightMap.@Nullable Span spanAt(double x, double y) {
    return map.span(frame.outerX(x, y), frame.outerY(x, y));
  }
}
