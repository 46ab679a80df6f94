package naonav.mock.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.world.Frame3d;
import naonav.mock.world.Piece;
import naonav.mock.world.RayFan;
import naonav.mock.world.Vicinity;

/**
 * A URG-04LX. Ten times a second it notes where it has been; the rays of that scan are cast only if
 * someone reads it, with noise that depends on nothing but the seed and the scan's number.
 */
public final class Hokuyo {
  public static final int FIRST_STEP = 44;
  public static final int LAST_STEP = 725;
  public static final int FRONT_STEP = 384;
  public static final int STEPS = LAST_STEP - FIRST_STEP + 1;
  public static final double STEP_ANGLE = 2 * Math.PI / 1024;
  public static final int MIN_MILLIMETRES = 20;
  public static final int MAX_MILLIMETRES = 5600;

  /** Error codes for a beam that drops out: a weak echo, or a bad step. */
  private static final int[] DROPOUT_CODES = {1, 7, 8, 9};

  private static final double[] GAUSSIAN = gaussians();

  /** The seconds that the mirror takes to go round. */
  private static final double TURN = 0.1;

  /** Where the body was during one turn of the mirror, and who else was about. */
  private record Exposure(List<BodyPose> turn, List<Piece> moving) {}

  private final Vicinity vicinity;
  private final long seed;
  private final double noise;
  private final double dropout;
  private final SensorMounts mounts;
  private final RayFan fan;
  private final int turnTicks;

  /** The share of a turn in which the beams are cast. */
  private final double sweepShare;

  /** The body at the latest steps of the clock, oldest first. */
  private final BodyPose[] history;

  private final double[] ranges = new double[STEPS];
  private final int[] millimetres = new int[STEPS];
  private Exposure exposure;
  private long scans;
  private long cast = -1;

  Hokuyo(MockSettings settings, Vicinity vicinity, SensorMounts mounts, long seed, BodyPose first) {
    this.mounts = mounts;
    this.vicinity = vicinity;
    this.seed = seed;
    noise = settings.number(Knob.LASER_NOISE);
    dropout = settings.number(Knob.LASER_DROPOUT);
    fan =
        new RayFan(
            STEPS,
            angle(FIRST_STEP),
            STEP_ANGLE,
            MAX_MILLIMETRES / 1e3,
            settings.number(Knob.DROP_DEPTH));
    sweepShare = settings.number(Knob.LASER_SWEEP) / TURN;
    turnTicks = sweepShare == 0 ? 0 : (int) Math.round(TURN / VirtualClock.STEP);
    history =
        new BodyPose
            [1
                + turnTicks
                + (int) Math.round(settings.number(Knob.LASER_DELAY) / VirtualClock.STEP)];
    Arrays.fill(history, first);
    exposure = new Exposure(List.of(first), List.of());
  }

  /** A table is several times faster than drawing 682 of them for each scan. */
  private static double[] gaussians() {
    SplittableRandom random = new SplittableRandom(0);
    double[] table = new double[1 << 12];
    for (int i = 0; i < table.length; i += 2) {
      table[i] = random.nextGaussian();
      table[i + 1] = -table[i];
    }
    return table;
  }

  /** The direction of a step: 0 is ahead, and positive is to the left. */
  public static double angle(int step) {
    return (step - FRONT_STEP) * STEP_ANGLE;
  }

  /** How many scans have been taken. */
  public long scans() {
    return scans;
  }

  /** Hears where the body is, at every step of the clock. */
  void follow(BodyPose now) {
    System.arraycopy(history, 1, history, 0, history.length - 1);
    history[history.length - 1] = now;
  }

  /** Makes the next scan the newest. */
  void expose(List<Piece> moving) {
    exposure = new Exposure(Arrays.asList(Arrays.copyOf(history, 1 + turnTicks)), moving);
    scans++;
  }

  /**
   * The newest scan from {@link #FIRST_STEP} on, in an array that the next call overwrites. A value
   * under 20 is an error code, 0 meaning that nothing is in range.
   */
  public int[] read() {
    if (cast != scans) {
      cast = scans;
      fan.cast(sweep(), vicinity, exposure.moving(), ranges);
      SplittableRandom random = new SplittableRandom(seed + scans).split();
      long dropBelow = (long) (dropout * (1L << 32));
      for (int i = 0; i < STEPS; i++) {
        long bits = random.nextLong();
        int draw = (int) bits & (GAUSSIAN.length - 1);
        double range = ranges[i];
        double measured = 1e3 * (range + noise * (range > 1 ? range : 1) * GAUSSIAN[draw]) + 0.5;
        if ((bits >>> 32) < dropBelow) {
          millimetres[i] = DROPOUT_CODES[draw % DROPOUT_CODES.length];
        } else {
          boolean inRange = measured >= MIN_MILLIMETRES && measured < MAX_MILLIMETRES + 1;
          millimetres[i] = inRange ? (int) measured : 0;
        }
      }
    }
    return millimetres;
  }

  /** Where the scanner was, at even intervals from the first beam to the last. */
  private List<Frame3d> sweep() {
    List<Frame3d> turn = exposure.turn().stream().map(mounts::laser).toList();
    int last = turn.size() - 1;
    List<Frame3d> sweep = new ArrayList<>(turn);
    for (int i = 0; i <= last && last > 0; i++) {
      double tick = last / 2.0 + sweepShare * (i - last / 2.0);
      int before = Math.min(last - 1, (int) tick);
      sweep.set(i, turn.get(before).toward(turn.get(before + 1), tick - before));
    }
    return sweep;
  }
}
