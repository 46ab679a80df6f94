package naonav.planners.site;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import naonav.planners.geometry.Rounding;

/** Finds the surfels near a point. */
final class SurfelIndex {
  /** The side of a bucket, in metres. */
  private static final double SIDE = 0.2;

  private final Map<Long, List<Surfel>> buckets = new HashMap<>();

  SurfelIndex(List<Surfel> surfels) {
    surfels.forEach(this::add);
  }

  void add(Surfel surfel) {
    buckets
        .computeIfAbsent(key(bucket(surfel.x()), bucket(surfel.y())), key -> new ArrayList<>(4))
        .add(surfel);
  }

  /** Those within some metres of a point. */
  List<Surfel> near(double x, double y, double reach) {
    List<Surfel> found = new ArrayList<>();
    for (int row = bucket(y - reach); row <= bucket(y + reach); row++) {
      for (int column = bucket(x - reach); column <= bucket(x + reach); column++) {
        for (Surfel surfel : buckets.getOrDefault(key(column, row), List.of())) {
          if (surfel.distanceTo(x, y) <= reach) {
            found.add(surfel);
          }
        }
      }
    }
    return found;
  }

  /** Those within some metres of a surfel that may be of the same face. */
  List<Surfel> alike(Surfel surfel, double reach) {
    List<Surfel> found = near(surfel.x(), surfel.y(), reach);
    found.removeIf(other -> !other.facesLike(surfel));
    return found;
  }

  private static int bucket(double metres) {
    return Rounding.floor(metres / SIDE);
  }

  private static long key(int column, int row) {
    return column * 0x3_0000_9E37L + row;
  }
}
