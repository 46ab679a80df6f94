package naonav.planners.mapping;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.EchoSource.Spot;

/**
 * How far a smooth face runs on, of which only the nearest point echoes. A face ends at a corner,
 * and a corner echoes anywhere in a cone. So the face goes on for as long as the cones have been
 * silent along its line.
 */
final class FaceExtent {
  /** The line is tried in steps of so many metres, for so many. */
  private static final double STEP = 0.05;

  private static final double FARTHEST = 0.7;

  /** An echo from within so many metres of a point's range may be the corner's. */
  private static final double NEAR_IT = 0.1;

  /** The face's own echo hides its line for so many metres. */
  private static final double HIDDEN = 0.16;

  /** It takes so many pings to show a corner, or that there is none. */
  private static final double ENOUGH = 2;

  /**
   * The face's direction is known to about so many radians, and is drawn to err away from the body.
   */
  private static final double LEAN = 0.17;

  /** The cosine of the angle within which every sonar hears a face. */
  private static final double SQUARE = Math.cos(0.2);

  private FaceExtent() {}

  /** The points of a face to both sides of its source. */
  static List<Spot> of(EchoSource face, Collection<Ping> pings) {
    List<Spot> spots = new ArrayList<>();
    Spot middle = face.likeliest();
    Frame frame = new Frame(middle.place());
    List<Ping> others = pings.stream().filter(ping -> !face.mayExplain(ping)).toList();
    for (int side = -1; side <= 1; side += 2) {
      List<Spot> unproved = new ArrayList<>();
      for (double along = STEP; along < FARTHEST; along += STEP) {
        Pose at =
            new Pose(
                frame.outerX(0, side * along),
                frame.outerY(0, side * along),
                middle.place().theta());
        // It is drawn as a tall wall, so that silence from close by can take it away again.
        unproved.add(new Spot(at.compose(new Pose(LEAN * along, 0, 0)), 0));
        int shown = showNoEnd(others, at, middle.depth());
        if (shown > 0) {
          spots.addAll(unproved);
          unproved.clear();
        } else if (shown < 0 || along > HIDDEN) {
          break;
        }
      }
    }
    return spots;
  }

  /** 1 if the face does not end at a point, -1 if it may well, and 0 if the pings do not tell. */
  private static int showNoEnd(List<Ping> pings, Pose at, double depth) {
    double silences = 0;
    double against = 0;
    double normalX = Math.cos(at.theta());
    double normalY = Math.sin(at.theta());
    for (Ping ping : pings) {
      double ahead = ping.ahead(at.x(), at.y());
      double left = ping.left(at.x(), at.y());
      double range = Math.sqrt(ahead * ahead + left * left + depth * depth);
      double heard = EchoSource.mustHear(ahead / range, range);
      if (ping.range > range + NEAR_IT) {
        boolean square =
            ping.cos * normalX + ping.sin * normalY > SQUARE && Math.abs(left) < NEAR_IT;
        against += square ? heard : 0;
        silences += heard;
      } else if (ping.range > range - NEAR_IT / 2) {
        against += ping.believed ? heard : 0;
      }
    }
    return against >= ENOUGH ? -1 : silences >= ENOUGH ? 1 : 0;
  }
}
