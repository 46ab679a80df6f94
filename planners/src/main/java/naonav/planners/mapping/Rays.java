package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import naonav.planners.geometry.Angles;
import org.apiguardian.api.API;

/**
 * One sweep of a range sensor in three dimensions, in the robot's frame with z up from the floor,
 * in order of bearing. A reusable buffer.
 */
@API(status = INTERNAL)
public final class Rays {
  /** What a ray ends on. */
  public enum End {
    /** Nothing, or something too near the floor and too far off to tell from it. */
    OPEN,
    /** Something that stands or hangs there. */
    SOLID,
    FLOOR,
    /** Floor should have been here, and the ray went on. */
    NO_FLOOR,
    /** The same, by too little to be sure from this ray alone. */
    PERHAPS_NO_FLOOR
  }

  private float[] xs = new float[768];
  private float[] ys = new float[768];
  private float[] zs = new float[768];
  private float[] reaches = new float[768];
  private float[] bearings = new float[768];
  private final RangeTable table = new RangeTable();
  private boolean tabled;
  private float[] runsOn = new float[768];
  private End[] ends = new End[768];
  private boolean[] walkers = new boolean[768];
  private boolean[] returns = new boolean[768];
  private int size;
  private double originX;
  private double originY;
  private double originZ;
  private double tiltError;
  private double axis;
  private double lowestWithin;

  /**
   * Starts a sweep from a point.
   *
   * @param tiltError one standard deviation of the error in the rays' slope, in radians
   */
  public void begin(double x, double y, double z, double tiltError) {
    size = 0;
    originX = x;
    originY = y;
    originZ = z;
    this.tiltError = tiltError;
    lowestWithin = -1;
  }

  /** Says that the rays within an angle of a bearing look as low as this laser ever can. */
  public void lookLowest(double bearing, double within) {
    axis = bearing;
    lowestWithin = within;
  }

  public void clear() {
    size = 0;
  }

  public void add(double x, double y, double z, End end) {
    if (size == xs.length) {
      xs = Arrays.copyOf(xs, 2 * size);
      ys = Arrays.copyOf(ys, 2 * size);
      zs = Arrays.copyOf(zs, 2 * size);
      reaches = Arrays.copyOf(reaches, 2 * size);
      bearings = Arrays.copyOf(bearings, 2 * size);
      runsOn = Arrays.copyOf(runsOn, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
      walkers = Arrays.copyOf(walkers, 2 * size);
      returns = Arrays.copyOf(returns, 2 * size);
    }
    xs[size] = (float) x;
    ys[size] = (float) y;
    zs[size] = (float) z;
    double reach = Math.sqrt((x - originX) * (x - originX) + (y - originY) * (y - originY));
    reaches[size] = (float) (reach < 1e-3 ? 1e-3 : reach);
    bearings[size] = (float) Angles.fastAtan2(y - originY, x - originX);
    tabled = false;
    walkers[size] = false;
    returns[size] = false;
    runsOn[size] = 0;
    ends[size++] = end;
  }

  /**
   * Says that the last ray, which found no floor, went so many metres on below the floor's level.
   */
  public void ranOn(double metres) {
    runsOn[size - 1] = (float) metres;
  }

  /** Says that the last ray came back from where it ends, whatever that is taken for. */
  public void cameBack() {
    returns[size - 1] = true;
  }

  public boolean cameBack(int ray) {
    return returns[ray];
  }

  double runsOn(int ray) {
    return runsOn[ray];
  }

  public int size() {
    return size;
  }

  public double x(int ray) {
    return xs[ray];
  }

  public double y(int ray) {
    return ys[ray];
  }

  public double z(int ray) {
    return zs[ray];
  }

  public End end(int ray) {
    return ends[ray];
  }

  /** How far the ray goes over the floor. */
  public double reach(int ray) {
    return reaches[ray];
  }

  /** Whether it ends on what seems to be someone walking. */
  public boolean walker(int ray) {
    return walkers[ray];
  }

  void markWalker(int ray) {
    walkers[ray] = true;
  }

  double slope(int ray) {
    return (zs[ray] - originZ) / reaches[ray];
  }

  /** How far the rays go in each direction from their origin. */
  RangeTable table() {
    if (!tabled) {
      table.clear();
      for (int ray = 0; ray < size; ray++) {
        table.addRay(bearings[ray], reaches[ray], (float) slope(ray));
      }
      tabled = true;
    }
    return table;
  }

  double bearing(int ray) {
    return bearings[ray];
  }

  boolean lowest(int ray) {
    return lowestWithin > 0 && Math.abs(Angles.wrap(bearings[ray] - axis)) <= lowestWithin;
  }

  /** One standard deviation of the error in a ray's height, so far along it. */
  double heightError(double reach) {
    return 0.01 + tiltError * reach;
  }

  public double originX() {
    return originX;
  }

  public double originY() {
    return originY;
  }

  public double originZ() {
    return originZ;
  }
}
