package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Scan;
import org.apiguardian.api.API;

/** A laser scan in four bytes a beam, to a millimetre and 0.0001 rad. Never changed. */
@API(status = INTERNAL)
public final class PackedScan {
  private static final double PER_METRE = 1000;
  private static final double PER_RADIAN = 10_000;

  /** A denser scan is thinned to this many beams. */
  private static final int MOST_BEAMS = 720;

  /** Each beam's bearing and range. The range of a beam that met nothing is negative. */
  private final short[] beams;

  private final float width;

  public PackedScan(Scan scan) {
    int stride = 1 + (scan.size() - 1) / MOST_BEAMS;
    beams = new short[2 * ((scan.size() + stride - 1) / stride)];
    width = scan.size() == 0 ? 0 : (float) (stride * scan.width(0));
    for (int i = 0; i < beams.length; i += 2) {
      int beam = i / 2 * stride;
      long range = Math.round(PER_METRE * scan.range(beam));
      beams[i] = (short) Math.round(PER_RADIAN * scan.bearing(beam));
      beams[i + 1] =
          (short)
              (scan.end(beam) == Scan.End.HIT && range <= Short.MAX_VALUE
                  ? range
                  : -Math.min(range, Short.MAX_VALUE));
    }
  }

  public int bytes() {
    return Short.BYTES * beams.length;
  }

  /** Replaces the beams of a scan by these, and returns it. */
  public Scan into(Scan scan) {
    scan.clear();
    for (int i = 0; i < beams.length; i += 2) {
      scan.add(
          beams[i] / PER_RADIAN,
          Math.abs(beams[i + 1]) / PER_METRE,
          width,
          beams[i + 1] > 0 ? Scan.End.HIT : Scan.End.OPEN);
    }
    return scan;
  }
}
