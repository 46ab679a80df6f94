package naonav.mock.world;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The floor within reach of an eye, as a ray that points down finds it. */
final class Floor {
  /** Carries a ray across the seam between two drops, in metres. */
  private static final double SEAM = 1e-6;

  private final List<Patch> drops;
  private final List<Patch> dark;
  private final double dropDepth;

  Floor(World world, Vector3d eye, double reach, double dropDepth) {
    drops = near(world.drops(), eye, reach);
    dark = near(world.darkFloor(), eye, reach);
    this.dropDepth = dropDepth;
  }

  private static List<Patch> near(List<Patch> all, Vector3d eye, double reach) {
    return all.isEmpty()
        ? all
        : all.stream().filter(patch -> patch.distanceTo(eye.x(), eye.y()) <= reach).toList();
  }

  /** The ray's length to the floor, or to the bottom or the far side of a drop. */
  double range(double x, double y, double z, double dirX, double dirY, double dirZ) {
    double range = -z / dirZ;
    for (int crossed = 0; crossed < drops.size(); crossed++) {
      Patch drop = at(drops, x + (range + SEAM) * dirX, y + (range + SEAM) * dirY);
      if (drop == null) {
        break;
      }
      range = drop.exit(x, y, dirX, dirY);
      double bottom = -(z + dropDepth) / dirZ;
      if (range >= bottom) {
        return bottom;
      }
    }
    return range;
  }

  /** Whether a ray that ends at this point of space is lost in dark floor. */
  boolean swallows(double x, double y, double z) {
    return !dark.isEmpty() && Math.abs(z) < SEAM && at(dark, x, y) != null;
  }

  private static @Nullable Patch at(List<Patch> patches, double x, double y) {
    for (int i = 0; i < patches.size(); i++) {
      if (patches.get(i).contains(x, y)) {
        return patches.get(i);
      }
    }
    return null;
  }
}
