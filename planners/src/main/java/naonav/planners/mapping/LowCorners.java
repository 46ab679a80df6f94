package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.PointCloud;
import org.apiguardian.api.API;

/**
 * The places near the body that have echoed as a low thing's corner would, and that sound has not
 * been heard to pass.
 *
 * <p>The map holds the fewest things that account for the echoes that were believed. That misses a
 * corner whose few echoes were taken for the floor's, or for another corner's, before it went under
 * the cones. So here each raw reading is weighed for every place on its arc, as log odds.
 */
@API(status = INTERNAL)
public final class LowCorners {
  /** A corner is heard between these distances along the floor, in metres. */
  private static final double NEAREST = 0.28;

  private static final double FARTHEST = 0.72;

  /**
   * A reading is a place's within so many metres of its range, and has passed it beyond so many.
   */
  private static final double AGREE = 0.02;

  private static final double BEYOND = 0.05;

  /** Where a wide cone ends, and a narrow one. */
  private static final ConeEdge MAY_HEAR = new ConeEdge(0.47, 0.6);

  private static final ConeEdge MUST_HEAR = new ConeEdge(0.38, 0.5);

  /** What a pass takes from the odds, and the most that an echo adds. */
  private static final double PASS = 2.5;

  private static final double ECHO = 3;

  /** At the cone's edge no pass would refute the floor, so an echo there adds so much less. */
  private static final double AT_THE_EDGE = 0.6;

  /** A known obstacle may have given an echo from so many metres off its range. */
  private static final double EXPLAINS = 0.04;

  /** It must then lie within the angle from the axis that has this cosine. */
  private static final double IN_THE_CONE = Math.cos(0.75);

  /** Such an echo counts in full within so many metres of it, and elsewhere for this share. */
  private static final double BESIDE_IT = 0.08;

  private static final double SHARED = 0.3;

  /** The odds at which a place counts as a corner, and their bounds. */
  private static final double LIKELY = 6;

  private static final double MOST = 14;
  private static final double LEAST = -12;

  /**
   * A corner at the cone's edge is heard or missed as the body sways. So once echoes of its own
   * give it these odds, a pass counts only well inside the cone, by this power of the chance to
   * hear it.
   */
  private static final double SURE = 12;

  private static final int WELL_INSIDE = 6;

  /** A corner counts within so many metres of the centre. Any farther, it can yet be refuted. */
  private static final double COUNTS = 0.5;

  /**
   * Within so many metres of a known obstacle it is the blur of that one's echoes, unless it is
   * likely by those alone that no known obstacle could have given.
   */
  private static final double SAME_THING = 0.2;

  /** A reading is a new one after so many metres or radians. */
  private static final double MOVED = 0.006;

  private static final double TURNED = 0.02;

  private final RollingGrid odds = new RollingGrid();

  /** The same by the echoes that nothing on the map accounts for. */
  private final RollingGrid ownOdds = new RollingGrid();

  private final UsualRanges usual = new UsualRanges();

  /** The known obstacles that may have given the echo in hand, in its sonar's frame. */
  private final PointCloud sources = new PointCloud();

  private Pose last = Pose.ORIGIN;

  /**
   * Takes the cones at a pose, in a frame that never jumps.
   *
   * @param known the obstacles on the map, from that pose
   */
  public void listen(Pose pose, List<Cone> cones, Scan known) {
    odds.centreOn(pose.position());
    ownOdds.centreOn(pose.position());
    if (pose.distanceTo(last) < MOVED
        && Math.abs(Angles.wrap(pose.theta() - last.theta())) < TURNED) {
      return;
    }
    last = pose;
    for (Cone cone : cones) {
      if (cone.reading() > 0) {
        findSources(cone, known);
        Frame sensor = new Frame(pose.compose(cone.sensor()));
        double reading = cone.reading();
        double surprise = mayBeCorner(reading) ? -Math.log(usual.chance(reading, AGREE)) : 0;
        weigh(odds, sensor, reading, surprise);
        weigh(ownOdds, sensor, reading, sources.size() == 0 ? surprise : 0);
        usual.add(cone.reading());
      }
    }
  }

  private void findSources(Cone cone, Scan known) {
    sources.clear();
    Frame frame = new Frame(cone.sensor());
    for (int i = 0; i < known.size() && mayBeCorner(cone.reading()); i++) {
      double ahead = frame.localX(known.x(i), known.y(i));
      double left = frame.localY(known.x(i), known.y(i));
      double squared = ahead * ahead + left * left;
      double distance = Math.sqrt(squared);
      if (known.blocked(i)
          && ahead > IN_THE_CONE * distance
          && cone.reading() > distance - EXPLAINS
          && cone.reading() < slant(squared) + EXPLAINS) {
        sources.add(ahead, left);
      }
    }
  }

  private void weigh(RollingGrid grid, Frame sensor, double reading, double surprise) {
    // A square about this point of the axis holds all that the cone may hear.
    double middleX = sensor.outerX(0.7 * FARTHEST, 0);
    double middleY = sensor.outerY(0.7 * FARTHEST, 0);
    grid.revise(
        middleX,
        middleY,
        0.6 * FARTHEST,
        (x, y, before) -> {
          double change =
              change(
                  sensor.localX(x, y),
                  sensor.localY(x, y),
                  reading,
                  surprise,
                  ownOdds.at(x, y) >= SURE);
          return change == 0 ? before : Math.max(LEAST, Math.min(MOST, before + change));
        });
  }

  /** What a reading adds to the odds of a place in its sonar's frame. */
  private double change(double ahead, double left, double reading, double surprise, boolean sure) {
    double squared = ahead * ahead + left * left;
    if (squared < NEAREST * NEAREST || squared > FARTHEST * FARTHEST) {
      return 0;
    }
    double range = slant(squared);
    double must = MUST_HEAR.at(ahead / range);
    if (reading > range + BEYOND) {
      return -PASS * (sure ? Math.pow(must, WELL_INSIDE) : must);
    }
    if (Math.abs(reading - range) >= AGREE) {
      return 0;
    }
    return (mayBeSource(ahead, left) ? 1 : SHARED * must)
        * MAY_HEAR.at(ahead / range)
        * Math.min(ECHO, Math.max(0, surprise - AT_THE_EDGE * (1 - must)));
  }

  private boolean mayBeSource(double ahead, double left) {
    for (int i = 0; i < sources.size(); i++) {
      if (Math.hypot(sources.x(i) - ahead, sources.y(i) - left) < BESIDE_IT) {
        return true;
      }
    }
    return sources.size() == 0;
  }

  private static boolean mayBeCorner(double reading) {
    return reading < slant(FARTHEST * FARTHEST) + AGREE;
  }

  /** The range of a low thing's top, by the square of its distance along the floor. */
  private static double slant(double squared) {
    return Math.sqrt(squared + SonarModel.DEEPEST * SonarModel.DEEPEST);
  }

  /** Adds to a scan from a pose the corners that it lacks. None is left where the body stands. */
  public void addTo(Scan around, Pose pose, double bodyRadius) {
    Frame frame = new Frame(pose);
    int known = around.size();
    odds.revise(
        pose.x(),
        pose.y(),
        COUNTS,
        (outerX, outerY, before) -> {
          if (before < LIKELY) {
            return before;
          }
          double x = frame.localX(outerX, outerY);
          double y = frame.localY(outerX, outerY);
          double range = Math.hypot(x, y);
          if (range < bodyRadius) {
            return LEAST;
          }
          double blur = ownOdds.at(outerX, outerY) < LIKELY ? SAME_THING : BESIDE_IT;
          if (range < COUNTS && !isBesideKnown(around, known, x, y, blur)) {
            around.addPoint(x, y, RollingGrid.CELL / range, Scan.End.ECHO);
          }
          return before;
        });
  }

  private static boolean isBesideKnown(Scan around, int known, double x, double y, double blur) {
    for (int i = 0; i < known; i++) {
      double dx = around.x(i) - x;
      double dy = around.y(i) - y;
      if (around.blocked(i) && dx * dx + dy * dy < blur * blur) {
        return true;
      }
    }
    return false;
  }

  /** Forgets all places, but not the ranges that the floor gives. */
  public void clear() {
    odds.clear();
    ownOdds.clear();
  }
}
