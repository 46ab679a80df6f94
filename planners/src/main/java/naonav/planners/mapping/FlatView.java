package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.PointCloud;
import org.apiguardian.api.API;

/**
 * Flattens a {@link HeightMap} and the latest rays into the scan that a local planner steers by: in
 * each direction the nearest thing that cannot be walked, at whatever height. So the scan stays
 * steady while the head nods. A reusable buffer.
 */
@API(status = INTERNAL)
public final class FlatView {
  private static final int BINS = 256;
  private static final double BIN = 2 * Math.PI / BINS;
  private static final int NOBODY = -1;

  /** A remembered cell hides what lies behind it over this share of its side, to each side. */
  private static final double COVER = 0.7;

  /**
   * A ray that ends within this many metres behind a remembered surface shows that same surface.
   */
  private static final double SAME_SURFACE = 0.06;

  /** Within this many metres even a hidden point is kept, since the body may pass beside it. */
  private static final double BESIDE = 0.55;

  /**
   * The edge of a drop is placed less well than a wall, and matters more, so it is drawn nearer.
   */
  private static final double DROP_MARGIN = 0.06;

  /** So is what stays under the level laser, whose corners the beams only graze. */
  private static final double LOW_MARGIN = 0.04;

  /** Beyond this many metres the map is looked through only for one view in so many. */
  private static final double CLOSE = 1;

  private static final int FAR_EVERY = 5;

  /** The farther cells that were in sight then. */
  private final PointCloud far = new PointCloud();

  private final List<Ground> farGround = new ArrayList<>();

  private int views;
  private double dropBerth;
  private final float[] nearest = new float[BINS];
  private final int[] owner = new int[BINS];

  /** How far the sensors look in each direction; zero where none does. */
  private final float[] view = new float[BINS];

  private final float[] live = new float[BINS];
  private final Scan points = new Scan();
  private int[] shares = new int[1024];

  /** Starts a view in which no sensor looks anywhere. */
  public void begin() {
    Arrays.fill(nearest, Float.POSITIVE_INFINITY);
    Arrays.fill(live, Float.POSITIVE_INFINITY);
    Arrays.fill(owner, NOBODY);
    Arrays.fill(view, 0);
    points.clear();
  }

  /** Says that a sensor looks so far, within an angle of a bearing. */
  public void look(double bearing, double halfAngle, double range) {
    for (int bin = bin(bearing - halfAngle), last = bin(bearing + halfAngle); bin <= last; bin++) {
      if (range > view[bin % BINS]) {
        view[bin % BINS] = (float) range;
      }
    }
  }

  /** Adds what the laser meets now. Call it before {@link #remember}. */
  public void add(Scan hits) {
    for (int i = 0; i < hits.size(); i++) {
      int bin = bin(hits.bearing(i)) % BINS;
      if (hits.range(i) < live[bin]) {
        live[bin] = (float) hits.range(i);
        claim(bin, bin, hits.range(i) - SAME_SURFACE / 2);
        points.add(hits.directionX(i), hits.directionY(i), hits.range(i), 0, Scan.End.HIT);
      }
    }
  }

  /** Has drops drawn so many metres nearer still. */
  public void keepFromDrops(double metres) {
    dropBerth = metres;
  }

  /** Adds what a map holds around a pose. */
  public void remember(HeightMap map, Pose pose) {
    Frame frame = new Frame(pose);
    double cover = COVER * map.resolution();
    OccupiedCells<HeightTile> cells = map.occupiedAround(pose.x(), pose.y(), CLOSE);
    while (cells.next()) {
      addRemembered(map, frame, cells.x(), cells.y(), cells.tile().obstacle(cells.index()), cover);
    }
    if (views++ % FAR_EVERY != 0) {
      for (int i = 0; i < far.size(); i++) {
        addRemembered(map, frame, far.x(i), far.y(i), farGround.get(i), cover);
      }
      return;
    }
    far.clear();
    farGround.clear();
    cells = map.occupiedAround(pose.x(), pose.y(), LaserModel.NEAR_BODY);
    while (cells.next()) {
      double x = cells.x();
      double y = cells.y();
      if (Math.abs(x - pose.x()) > CLOSE || Math.abs(y - pose.y()) > CLOSE) {
        Ground ground = cells.tile().obstacle(cells.index());
        if (addRemembered(map, frame, x, y, ground, cover)) {
          far.add(x, y);
          farGround.add(ground);
        }
      }
    }
  }

  /** Has the next view look through the whole map again. */
  public void forget() {
    views = 0;
  }

  /** Adds a point of the map, and tells whether it is in sight. */
  private boolean addRemembered(
      HeightMap map, Frame frame, double outerX, double outerY, Ground ground, double cover) {
    double x = frame.localX(outerX, outerY);
    double y = frame.localY(outerX, outerY);
    double range = Math.sqrt(x * x + y * y);
    double bearing = Angles.fastAtan2(y, x);
    int middle = bin(bearing) % BINS;
    if (range > LaserModel.NEAR_BODY || (range > BESIDE && nearest[middle] < range - cover)) {
      return false;
    }
    if (ground != Ground.BLOCKED || Math.abs(live[middle] - range) > SAME_SURFACE) {
      double spread = cover / (range > 0.15 ? range : 0.15);
      claim(bin(bearing - spread), bin(bearing + spread), range);
      boolean low =
          (ground == Ground.LOW || ground == Ground.OVERHANG)
              && range < BESIDE
              && !besideTall(map, outerX, outerY);
      double margin = ground == Ground.DROP ? DROP_MARGIN + dropBerth : low ? LOW_MARGIN : 0;
      double nearer = margin == 0 ? 1 : Math.max(0.5, 1 - margin / range);
      points.addPoint(
          nearer * x, nearer * y, 0, ground == Ground.ECHO ? Scan.End.ECHO : Scan.End.HIT);
    }
    return true;
  }

  /**
   * A cell at the edge of a wall may have been hit only low down, and is placed as well as the
   * wall.
   */
  private static boolean besideTall(HeightMap map, double x, double y) {
    for (int around = 0; around < 9; around++) {
      int row = around / 3 - 1;
      if (map.tall(x + (around % 3 - 1) * map.resolution(), y + row * map.resolution())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Writes the directions that a sensor covers to {@code inView}, and those with the rest to {@code
   * all}.
   */
  public void write(Scan inView, Scan all) {
    if (shares.length < points.size()) {
      shares = new int[2 * points.size()];
    }
    Arrays.fill(shares, 0, points.size(), 0);
    for (int point : owner) {
      if (point != NOBODY) {
        shares[point]++;
      }
    }
    inView.clear();
    for (int bin = 0; bin < BINS; bin++) {
      if (view[bin] > 0 && (owner[bin] == NOBODY || (nearest[bin] > view[bin] + SAME_SURFACE))) {
        inView.add(Bearings.X[bin], Bearings.Y[bin], view[bin], BIN, Scan.End.OPEN);
      } else if (view[bin] > 0 && shares[owner[bin]] > 0) {
        give(owner[bin], inView);
      }
    }
    all.set(inView);
    for (int point = 0; point < points.size(); point++) {
      if (shares[point] > 0 || (shares[point] == 0 && points.range(point) < BESIDE)) {
        give(point, all);
      }
    }
  }

  private void give(int point, Scan out) {
    out.add(
        points.directionX(point),
        points.directionY(point),
        points.range(point),
        shares[point] * BIN,
        points.end(point));
    shares[point] = -1;
  }

  /** Gives the bins to the next point, where it is the nearest. */
  private void claim(int first, int last, double range) {
    for (int bin = first; bin <= last; bin++) {
      if (range < nearest[bin % BINS]) {
        nearest[bin % BINS] = (float) range;
        owner[bin % BINS] = points.size();
      }
    }
  }

  /** Bin 0 lies straight behind. Offset by a turn, so that it is never negative. */
  private static int bin(double bearing) {
    return (int) (bearing * (1 / BIN) + 1.5 * BINS);
  }

  /** The unit vector of each bin. */
  private static final class Bearings {
    static final double[] X =
        IntStream.range(0, BINS).mapToDouble(bin -> -Math.cos((bin + 0.5) * BIN)).toArray();
    static final double[] Y =
        IntStream.range(0, BINS).mapToDouble(bin -> -Math.sin((bin + 0.5) * BIN)).toArray();
  }
}
