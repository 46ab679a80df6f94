package naonav.planners.crawl;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import naonav.planners.geometry.Velocity;
import org.apiguardian.api.API;

/**
 * One cycle of a crawl as key frames, in two phases that each end where the robot can rest. In the
 * pull, toes and elbows carry the body ahead. In the reach it lies on the floor, and the limbs move
 * ahead. Played in reverse, it crawls backwards.
 */
@API(status = STABLE, since = "0.2.0")
public final class CrawlCycle {
  /** The names that {@link #named} takes: our own gait, and the two that the thesis derives. */
  public static final List<String> NAMES = List.of("tuned", "nominal", "least-torque");

  /**
   * The speed of the first, in m/s. Its cycle then takes 2.32 s, the least that a NAO was run at.
   */
  public static final double TOP_SPEED = 0.037;

  /** The most that a cycle is steered by, in radians. */
  private static final double MOST_TURN = 0.045;

  /**
   * Each row has seconds, the angles of {@link Joint} in its order, and the head's pitch. They come
   * from an evolution strategy on a rigid-body NAO, which began at the cycle that ran on a robot.
   * The benchmarks' GaitSearch is such a search.
   */
  private static final double[][] TUNED = {
    {0.00, -1.21, 0.69, -1.20, -1.07, 0.45, -0.05, -1.15, -0.40},
    {0.37, -0.43, 0.82, -1.63, -1.33, -0.06, 0.27, -0.61, -0.10},
    {0.66, 0.34, 0.79, -1.73, -1.47, 0.45, 0.29, 0.05, -0.12},
    {0.94, 0.36, 1.07, -1.71, -1.51, 0.31, 0.59, -0.67, -0.37},
    {1.18, -0.34, 1.14, -1.30, -1.43, 0.30, 0.48, -1.07, -0.29},
    {1.86, -0.91, 1.15, -1.24, -1.46, 0.45, 0.05, -0.86, -0.39},
    {2.32, -1.21, 0.69, -1.20, -1.07, 0.45, -0.05, -1.15, -0.40}
  };

  /** Seconds in which every joint can cross its whole range. */
  private static final double FROM_ANYWHERE = 1;

  /**
   * The angles of NAOqi's joints, and the seconds from the start of a phase at which they are due.
   */
  public record Frame(double time, Map<String, Double> angles) {}

  /**
   * How far a cycle goes, in metres: as a rule, and at the least and the most that is allowed for.
   */
  public record Stride(double usual, double shortest, double longest) {}

  private final double[][] keys;
  private final int pulled;
  private final Stride stride;

  private CrawlCycle(double[][] keys, int pulled, Stride stride) {
    this.keys = keys;
    this.pulled = pulled;
    this.stride = stride;
  }

  /** Throws IllegalArgumentException for a name that is not among {@link #NAMES}. */
  public static CrawlCycle named(String name) {
    return switch (name) {
      // The model gives 83 to 91 mm. It overstates the one cycle that was measured on a robot by up
      // to two fifths, and a floor may take a little more.
      case "tuned" -> new CrawlCycle(TUNED, 2, new Stride(0.086, 0.056, 0.093));
      case "nominal" -> of(new CrawlGait(Pull.NOMINAL));
      case "least-torque" -> of(new CrawlGait(Pull.LEAST_TORQUE));
      default -> throw new IllegalArgumentException("no crawl is named " + name);
    };
  }

  /**
   * The key frames: in each row the seconds, the angles of {@link Joint} in its order, and the
   * head's pitch.
   */
  @API(status = INTERNAL)
  public double[][] keys() {
    return Arrays.stream(keys).map(double[]::clone).toArray(double[][]::new);
  }

  /** This cycle with other key frames, for a search to try. */
  @API(status = INTERNAL)
  public CrawlCycle withKeys(double[][] others) {
    return new CrawlCycle(others, pulled, stride);
  }

  private static CrawlCycle of(CrawlGait gait) {
    List<CrawlGait.Keyframe> pull = gait.pull(CrawlGait.TOP_SPEED);
    List<CrawlGait.Keyframe> reach = gait.reach(CrawlGait.TOP_SPEED);
    List<double[]> keys = new ArrayList<>();
    keys.add(key(0, reach.get(reach.size() - 1).pose()));
    pull.forEach(frame -> keys.add(key(frame.time(), frame.pose())));
    reach.forEach(
        frame -> keys.add(key(pull.get(pull.size() - 1).time() + frame.time(), frame.pose())));
    // The model gives 65 to 97 mm, by the friction.
    return new CrawlCycle(
        keys.toArray(double[][]::new), pull.size(), new Stride(0.083, 0.054, 0.1));
  }

  private static double[] key(double time, CrawlPose pose) {
    double[] key = new double[Joint.values().length + 2];
    key[0] = time;
    int column = 1;
    for (Joint joint : Joint.values()) {
      key[column++] = pose.angle(joint);
    }
    return key;
  }

  public Stride stride() {
    return stride;
  }

  /** The seconds that a cycle takes at a speed other than zero. */
  public double seconds(double speed) {
    return Math.max(keys[keys.length - 1][0], stride.usual / Math.abs(speed));
  }

  /**
   * The pull or the reach at a velocity, whose sidestep is ignored. Forwards a pull follows a
   * reach; a change of direction plays the last phase again.
   */
  public List<Frame> phase(boolean pull, Velocity velocity) {
    int first = pull ? 0 : pulled;
    int last = pull ? pulled : keys.length - 1;
    boolean back = velocity.forward() < 0;
    double seconds = seconds(velocity.forward());
    double stretch = seconds / keys[keys.length - 1][0];

    double turn = Math.max(-MOST_TURN, Math.min(MOST_TURN, velocity.turn() * seconds));
    List<Frame> frames = new ArrayList<>();
    for (int step = 1; step <= last - first; step++) {
      int index = back ? last - step : first + step;
      double[] key = keys[index];
      boolean propped = index <= pulled || index == keys.length - 1;
      frames.add(
          new Frame(
              stretch * Math.abs(key[0] - keys[back ? last : first][0]),
              back ? angles(key, propped ? -1.65 * turn : 0, 0) : angles(key, turn, 1.2 * turn)));
    }
    return frames;
  }

  /** From any pose on the belly to where a reach ends, with the limbs kept off the floor. */
  public List<Frame> settle(double speed) {
    return phase(false, new Velocity(Math.abs(speed), 0, 0)).stream()
        .map(frame -> new Frame(frame.time + FROM_ANYWHERE, frame.angles))
        .toList();
  }

  /**
   * A key frame with both shoulders and both hips rolled to the left by some radians, which turns
   * the robot. The gains are the model's. Backwards, the arms help only while the robot is propped
   * on them.
   */
  private static Map<String, Double> angles(double[] key, double shoulders, double hips) {
    Map<String, Double> angles = new LinkedHashMap<>();
    int column = 1;
    for (Joint joint : Joint.values()) {
      double left = key[column++];
      double roll = joint == Joint.SHOULDER_ROLL ? shoulders : 0;
      angles.put("L" + joint.naoName(), left + roll);
      angles.put("R" + joint.naoName(), joint.mirrored(left) + roll);
    }
    Joint.STILL.forEach(joint -> angles.put(joint, 0.0));
    angles.put("HeadPitch", key[column]);
    angles.put("LHipRoll", hips);
    angles.put("RHipRoll", hips);
    return angles;
  }
}
