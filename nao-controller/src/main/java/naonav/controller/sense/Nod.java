package naonav.controller.sense;

import naonav.controller.settings.RobotDescription;
import naonav.controller.tick.Gaze;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Point;

/**
 * Nods the head while the robot walks, so that a head laser sweeps the space from its own height
 * down to the floor. The head also turns a little toward where the body is going.
 *
 * <p>The nod takes a twentieth of the neck's top speed, and stops whenever the robot has no walk to
 * look ahead for.
 */
final class Nod {
  /** The vendor's limit for looking down, and a little above level, for what hangs at the brow. */
  private static final double LOWEST = RobotDescription.LOWEST_HEAD_PITCH;

  private static final double HIGHEST = -0.07;

  /**
   * In rad/s. A sweep is then 4 cm below the one before at 1.1 m, which is the thickness of a seat.
   */
  private static final double SPEED = 0.36;

  /** The head turns back this near an end, in radians. */
  private static final double NEAR_END = 0.035;

  /** A turned head cannot look as far down, so it turns by this angle or not at all. */
  private static final double GLANCE = 0.2;

  /** What that costs of the lowest pitch, by the vendor's table. */
  private static final double GLANCE_COST = 0.04;

  /** It glances at a target from this bearing on, and back from half of it. */
  private static final double OFF_AXIS = 0.7;

  /** A head that gets no nearer by this angle in so many seconds has stalled, and is sent back. */
  private static final double PROGRESS = 0.05;

  private static final double STALL = 0.55;

  /** The seconds that a head which was sent back takes to be seen on its way. */
  private static final double SETTING_OFF = 0.5;

  /** A stroke that ends more than this many radians short has not shown what it should. */
  private static final double SHORT = 0.07;

  /** So many short strokes lose the nod, and so many whole ones in a row win it back. */
  private static final int STROKES = 2;

  /** The metres that the robot may walk while the head stands still. A nod's turn takes less. */
  private static final double ON_TRUST = 0.08;

  /** What was learned of the neck is dropped after so many seconds without a nod. */
  private static final double FORGOTTEN = 10;

  private boolean down = true;
  private double yaw;
  private double nearest = Double.POSITIVE_INFINITY;
  private double stalledFor;

  /** The pitch at which the head was last seen to move, and the seconds of nodding since. */
  private double movedAt;

  private double stillFor;

  /** Where the body is, and where it was when the head last moved or was not meant to. */
  private Point body = new Point(0, 0);

  private Point stillFrom = body;

  private int shortStrokes;
  private int wholeStrokes;
  private double time;
  private double lastNodded;

  void age(double now) {
    time = now;
    if (time - lastNodded > FORGOTTEN) {
      shortStrokes = 0;
      stillFor = 0;
    }
  }

  /** Takes the body's position, by odometry. */
  void carriedTo(Point position) {
    body = position;
  }

  /**
   * Whether the robot has walked as far as it may on a head that stands still. A slow link takes
   * seconds to show whether that head is stuck.
   */
  boolean overdue() {
    return !lost() && body.distanceTo(stillFrom) > ON_TRUST;
  }

  /** Whether the head does not follow, because it is held, worn or limp. */
  boolean lost() {
    return shortStrokes >= STROKES;
  }

  /** Where the head is to go in this tick. */
  Gaze next(Sensor.HeadOffer offer) {
    lastNodded = time;
    Readings readings = offer.readings();
    double left = down ? lowest() - readings.headPitch() : readings.headPitch() - HIGHEST;
    // A head that comes back from the side cannot look down until it is nearly straight.
    double distance = left + Math.abs(readings.headYaw() - yaw);
    stalledFor += offer.elapsed();
    if (distance < nearest - PROGRESS) {
      nearest = distance;
      stalledFor = 0;
    }
    // On a slow link the head is farther along than the readings say.
    boolean arrived = left < NEAR_END + SPEED * readings.age();
    double lag = 2 * (readings.age() + readings.robot().slice());
    if (arrived || stalledFor > STALL + lag) {
      reverse(arrived || left < SHORT);
    }
    noticeStandstill(readings.headPitch(), offer.elapsed(), STALL + STROKES * lag + SETTING_OFF);
    double bearing = offer.targetBearing();
    double glance =
        Math.abs(bearing) > (yaw == 0 ? OFF_AXIS : OFF_AXIS / 2)
            ? Math.copySign(GLANCE, bearing)
            : 0;
    nearest += Math.abs(glance - yaw);
    yaw = glance;
    return new Gaze(yaw, down ? lowest() : HIGHEST, SPEED);
  }

  /** Breaks the stroke off. The next one goes down. */
  void pause() {
    stillFrom = body;
    begin(true);
  }

  /**
   * A head that sticks at an end seems to finish every other stroke, so its pitch is watched too.
   */
  private void noticeStandstill(double pitch, double elapsed, double patience) {
    stillFor += elapsed;
    if (Math.abs(pitch - movedAt) > PROGRESS) {
      movedAt = pitch;
      stillFor = 0;
      stillFrom = body;
    } else if (stillFor > patience) {
      shortStrokes = Math.max(shortStrokes, STROKES);
      wholeStrokes = 0;
    }
  }

  private void reverse(boolean whole) {
    wholeStrokes = whole ? wholeStrokes + 1 : 0;
    shortStrokes = wholeStrokes >= STROKES ? 0 : shortStrokes + (whole ? 0 : 1);
    begin(!down);
  }

  private void begin(boolean downward) {
    down = downward;
    nearest = Double.POSITIVE_INFINITY;
    stalledFor = 0;
  }

  private double lowest() {
    return yaw == 0 ? LOWEST : LOWEST - GLANCE_COST;
  }
}
