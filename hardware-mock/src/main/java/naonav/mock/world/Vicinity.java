package naonav.mock.world;

import java.util.Arrays;

/**
 * The pieces within reach of a slow robot, nearest first. They are ranked again only when the robot
 * has left the spot where they were last ranked, and the whole world is searched more rarely still,
 * so no spatial index is needed.
 */
public final class Vicinity {
  /** How far the robot may move before the list is made again, in metres. */
  private static final double SLACK = 0.15;

  /** How far it may move before the whole world is searched again. */
  private static final double REGION = 2;

  private final World world;
  private final double reach;
  private Piece[] pieces = {};
  private double[] distances = {};
  private double centreX = Double.POSITIVE_INFINITY;
  private double centreY;
  private double offset;
  private Piece[] region = {};
  private Placement regionCentre = new Placement(Double.POSITIVE_INFINITY, 0, 0);

  public Vicinity(World world, double reach) {
    this.world = world;
    this.reach = reach;
  }

  /** Makes the list hold every piece within reach of this point. */
  public void centreOn(double x, double y) {
    offset = Placement.length(x - centreX, y - centreY);
    if (offset <= SLACK) {
      return;
    }
    centreX = x;
    centreY = y;
    offset = 0;
    if (regionCentre.distanceTo(x, y) > REGION) {
      regionCentre = new Placement(x, y, 0);
      region =
          world.surface().stream()
              .filter(piece -> piece.distanceTo(x, y) <= reach + SLACK + REGION)
              .toArray(Piece[]::new);
    }
    rank(x, y);
  }

  /** Sorts longs that hold the micrometres above the index, which is far faster than objects. */
  private void rank(double x, double y) {
    long[] keys = new long[region.length];
    int count = 0;
    for (int i = 0; i < region.length; i++) {
      double distance = region[i].distanceTo(x, y);
      if (distance <= reach + SLACK) {
        keys[count++] = (long) Math.floor(distance * 1e6) << 24 | i;
      }
    }
    Arrays.sort(keys, 0, count);
    pieces = new Piece[count];
    distances = new double[count];
    for (int i = 0; i < count; i++) {
      pieces[i] = region[(int) (keys[i] & 0xFFFFFF)];
      distances[i] = (keys[i] >> 24) / 1e6;
    }
  }

  World world() {
    return world;
  }

  double reach() {
    return reach;
  }

  public int size() {
    return pieces.length;
  }

  public Piece piece(int index) {
    return pieces[index];
  }

  /** Neither this piece nor a later one is nearer than this to the point last given. */
  public double noNearerThan(int index) {
    return distances[index] - offset;
  }
}
