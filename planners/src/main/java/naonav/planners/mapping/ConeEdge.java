package naonav.planners.mapping;

/** A chance that falls from 1 to 0 between two angles from a sonar's axis. */
final class ConeEdge {
  private final double outer;
  private final double slope;

  ConeEdge(double from, double to) {
    outer = Math.cos(to);
    slope = 1 / (Math.cos(from) - outer);
  }

  /** The chance at the angle whose cosine is given. */
  double at(double cosine) {
    double chance = (cosine - outer) * slope;
    return chance < 0 ? 0 : chance > 1 ? 1 : chance;
  }
}
