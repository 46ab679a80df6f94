package naonav.mock.scenario;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.apiguardian.api.API;

/**
 * The robots of {@code mock.realism = field}. Each is a set of ordinary knobs, drawn evenly and
 * independently, so a result can list them and a properties file can make the same robot again.
 */
@API(status = INTERNAL)
public final class Population {
  /** The least and the most that is drawn. */
  public record Range(double least, double most) {}

  /** The round trips of all robots lie between these, in seconds. */
  private static final double QUICKEST_LINK = 0.01;

  private static final double SLOWEST_LINK = 0.15;

  /** One robot's round trips lie within this of its usual one. */
  private static final double LINK_SCATTER = 0.025;

  private final SplittableRandom random;
  private final double spread;
  private final Map<Knob, Object> drawn = new EnumMap<>(Knob.class);

  private final Map<Knob, Range> ranges = new EnumMap<>(Knob.class);

  private Population(long number, double spread) {
    random = new SplittableRandom(number ^ 0xF1E1DL).split();
    this.spread = spread;
  }

  /** The knobs of one robot. A knob that {@code base} sets still takes its turn in the draw. */
  static Map<Knob, Object> robot(long number, MockSettings base) {
    Population one = new Population(number, base.number(Knob.FIELD_SPREAD));
    one.drawBody();
    if (base.is(Knob.DRIFT, "field")) {
      one.drawGait();
    }
    return one.drawn;
  }

  /** The range of each knob that is drawn evenly. */
  public static Map<Knob, Range> ranges() {
    Population one = new Population(1, 1);
    one.drawBody();
    one.drawGait();
    return one.ranges;
  }

  private void drawBody() {
    drawSensors();
    drawLink();
    draw(Knob.WALK_DELAY, 0.6, 1.1);
    // From the stride that was measured on a robot to that of the rigid-body model.
    draw(Knob.CRAWL_GAIN, 1, 1.4);
  }

  private void drawGait() {
    draw(Knob.VEER_STEP, -1, 1);
    drawn.put(Knob.VEER_WANDER, 0.333);
    draw(Knob.SCALE_FORWARD, 0.88, 1.12);
    draw(Knob.SCALE_SIDEWAYS, 0.7, 1.1);
    draw(Knob.SCALE_LEFT_TURN, 0.85, 1.15);
    draw(Knob.SCALE_RIGHT_TURN, 0.85, 1.15);
    draw(Knob.SLIP_SIDEWAYS, -0.05, 0.05);
  }

  private void drawSensors() {
    draw(Knob.TILT_ROLL, 2, 5);
    draw(Knob.TILT_PITCH, 1, 5);
    draw(Knob.INERTIAL_OFFSET_X, -3, 3);
    draw(Knob.INERTIAL_OFFSET_Y, -3, 3);
    drawn.put(Knob.GYRO_SIGN, random.nextBoolean() ? "positive" : "negative");
    draw(Knob.GYRO_GAIN, 0.97, 1.03);
    draw(Knob.GYRO_OFFSET, -1, 1);
    draw(Knob.GYRO_WANDER, 0.002, 0.02);
    draw(Knob.HEAD_YAW_OFFSET, -1, 1);
    draw(Knob.HEAD_PITCH_OFFSET, -1, 1);
    draw(Knob.HEAD_YAW_PLAY, 0, 1);
    draw(Knob.HEAD_PITCH_PLAY, 0, 1);
    draw(Knob.LASER_RAISED, -0.02, 0.02);
    draw(Knob.LASER_YAW, -2, 2);
    draw(Knob.LASER_PITCH, -2, 2);
    draw(Knob.LASER_ROLL, -1, 1);
    // The sweep and the wait for the next scan already make the middle beam 0.05-0.15 s old.
    draw(Knob.LASER_DELAY, 0, 0.05);
    draw(Knob.LASER_RATE, 9.9, 10.1);
    draw(Knob.SONAR_FACE, 15, 30);
    draw(Knob.SONAR_CONE, 50, 70);
    draw(Knob.FLOOR_SHARE, 0, 0.6);
    draw(Knob.FLOOR_RANGE, 0.4, 1.2);
    drawn.compute(Knob.FLOOR_RANGE, (knob, range) -> Math.max(0.2, (Double) range));
  }

  private void drawLink() {
    double usual = Math.max(QUICKEST_LINK, between(QUICKEST_LINK, SLOWEST_LINK));
    double least = Math.max(QUICKEST_LINK, usual - LINK_SCATTER);
    double most = Math.min(Math.max(usual, SLOWEST_LINK), usual + LINK_SCATTER);
    ranges.put(Knob.LINK_LATENCY, new Range(0, SLOWEST_LINK));
    drawn.put(Knob.LINK_LATENCY, rounded(least));
    drawn.put(Knob.LINK_JITTER, rounded(most - least));
  }

  private void draw(Knob knob, double least, double most) {
    ranges.put(knob, new Range(least, most));
    drawn.put(knob, knob.within(rounded(between(least, most))));
  }

  /** The spread widens a range about its middle. */
  private double between(double least, double most) {
    return (least + most) / 2 + spread * (most - least) * random.nextDouble(-0.5, 0.5);
  }

  /** Four places, so that the value which is printed is the one which was used. */
  private static double rounded(double value) {
    return Math.round(value * 1e4) / 1e4;
  }
}
