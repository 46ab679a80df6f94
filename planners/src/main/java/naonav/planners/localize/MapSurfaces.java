package naonav.planners.localize;

/**
 * The faces of a prior map, found for each patch of a scan by probing along its normal. A face that
 * is farther off than the pose's error allows is not offered, so a new shelf is never taken for the
 * wall behind it. What the scan does not show of the map, such as paint, plays no part. A reusable
 * buffer.
 */
final class MapSurfaces implements Surfaces {
  /** The least and the most that a face may be off, in metres. */
  private static final double LEAST_GATE = 0.1;

  private static final double MOST_GATE = 0.35;
  private static final double PROBE = 0.02;

  /** A patch is probed this many metres to each side of its centre. */
  private static final double APART = 0.05;

  private final LaserMap map;
  private final Patches faces = new Patches(ScanMatcher.MOST_PATCHES);
  private Estimate expected = Estimate.STILL;

  MapSurfaces(LaserMap map) {
    this.map = map;
  }

  /** Says where the coming scan is thought to be taken from. */
  void expect(Estimate prior) {
    expected = prior;
  }

  @Override
  public Patches patches() {
    return faces;
  }

  /** A pose that far off is for {@link GlobalSearch} to find, and to weigh against this one. */
  @Override
  public boolean worthSearching() {
    return false;
  }

  @Override
  public int nearest(Patches from, int patch) {
    double x = from.x(patch);
    double y = from.y(patch);
    double normalX = from.normalX(patch);
    double normalY = from.normalY(patch);
    double lever = (x - expected.pose().x()) * normalY - (y - expected.pose().y()) * normalX;
    double variance = map.error() * map.error();
    double gate =
        Math.max(
            LEAST_GATE,
            Math.min(
                MOST_GATE,
                3
                    * Math.sqrt(
                        expected.covariance().along(normalX, normalY, lever)
                            + variance
                            + from.variance(patch))));
    double left = face(x - APART * normalY, y + APART * normalX, normalX, normalY, gate);
    double right = face(x + APART * normalY, y - APART * normalX, normalX, normalY, gate);
    // Where the two differ much, the map's face runs another way. NaN fails this too.
    if (!(Math.abs(left - right) < APART + 2 * map.error())) {
      return NONE;
    }
    double out = (left + right) / 2;
    faces.set(patch, from, x + out * normalX, y + out * normalY, variance);
    return patch;
  }

  /** How far along a normal the nearest face lies that looks the same way, or NaN. */
  private double face(double x, double y, double normalX, double normalY, double gate) {
    boolean here = map.solid(x, y);
    boolean front = here;
    boolean back = here;
    for (double out = PROBE; out <= gate; out += PROBE) {
      boolean farther = map.solid(x + out * normalX, y + out * normalY);
      if (front && !farther) {
        return out - PROBE / 2;
      }
      boolean deeper = map.solid(x - out * normalX, y - out * normalY);
      if (!back && deeper) {
        return PROBE / 2 - out;
      }
      front = farther;
      back = deeper;
    }
    return Double.NaN;
  }
}
