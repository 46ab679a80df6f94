package naonav.planners.crawl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import naonav.planners.geometry.Velocity;
import org.jspecify.annotations.Nullable;

/**
 * The whole cycle of one of the thesis's model gaits, which {@link CrawlCycle} plays. In the pull,
 * toes and elbows bear the weight and the body moves ahead. In the reach, chest and knees bear it
 * and the limbs move ahead. Each ends with toes and elbows on the floor, where the robot can pause.
 *
 * <p>Nothing is clamped. The published pulls begin past the ankle's limit and end past the elbow's,
 * so only the stretch of them that fits is used; and no phase is given less time than its joints
 * need.
 */
public final class CrawlGait {
  /** The fastest that a crawl was measured on a robot, in m/s. */
  public static final double TOP_SPEED = 0.029;

  /** On a robot a stroke of 70.7 mm gave 67 mm. */
  private static final double GRIP = 67 / 70.7;

  private static final double LIMIT_MARGIN = 0.003;
  private static final int SEARCH_STEPS = 1000;
  private static final int PULL_KEYS = 8;
  private static final double PULL_SHARE = 0.35;
  private static final double KNEELING_HIP = -0.4;

  /** A movement that eases in and out along a cubic peaks at this times its mean speed. */
  private static final double PEAK = 1.5;

  /**
   * The legs between pulls, as the gait's author has them: feet drawn up, and the knees on the
   * floor.
   */
  private static final double TUCKED_KNEE = Math.toRadians(120);

  private static final double TUCKED_ANKLE = Math.toRadians(-65) - CrawlPose.ANKLE_OFFSET;

  /** A pose, and the time from the start of its phase at which it is reached. */
  public record Keyframe(double time, CrawlPose pose) {}

  private final List<CrawlPose> pull = new ArrayList<>();

  /** The reach at the joints' top speeds. */
  private final List<Keyframe> quickestReach = new ArrayList<>();

  private final double shortestCycle;

  public CrawlGait(Pull kind) {
    int[] fitting =
        IntStream.rangeClosed(0, SEARCH_STEPS)
            .filter(
                step ->
                    new CrawlPose(kind.at((double) step / SEARCH_STEPS)).withinLimits(LIMIT_MARGIN))
            .toArray();
    double first = fitting[0];
    double last = fitting[fitting.length - 1];
    for (int key = 0; key <= PULL_KEYS; key++) {
      pull.add(new CrawlPose(kind.at((first + (last - first) * key / PULL_KEYS) / SEARCH_STEPS)));
    }
    // The knees take the weight before any limb moves ahead, and give it back after. Toes and
    // elbows
    // that moved while they still bore it would undo the pull.
    CrawlPose from = pull.get(PULL_KEYS);
    CrawlPose kneelsDown = kneeling(from);
    CrawlPose kneelsUp = kneeling(pull.get(0));
    double seconds = 0;
    for (CrawlPose pose :
        List.of(
            kneelsDown,
            feetUp(kneelsDown),
            new CrawlPose(Profile.open(TUCKED_ANKLE, TUCKED_KNEE, 0, 0)),
            feetUp(kneelsUp),
            kneelsUp,
            pull.get(0))) {
      seconds += secondsBetween(from, pose);
      quickestReach.add(new Keyframe(seconds, pose));
      from = pose;
    }
    double shortest = seconds / (1 - PULL_SHARE);
    for (int key = 0; key < PULL_KEYS; key++) {
      shortest =
          Math.max(
              shortest, secondsBetween(pull.get(key), pull.get(key + 1)) * PULL_KEYS / PULL_SHARE);
    }
    shortestCycle = shortest;
  }

  /** Why the gait cannot follow a velocity, or null if it can. */
  public static @Nullable String refusal(Velocity velocity) {
    return velocity.turn() == 0 && velocity.left() == 0 && velocity.forward() >= 0
        ? null
        : "the crawl only goes straight ahead: it cannot turn, sidestep or back";
  }

  /** How far the shoulder moves in one pull, in metres. */
  public double stroke() {
    return pull.get(PULL_KEYS).profile().points().get(4).x()
        - pull.get(0).profile().points().get(4).x();
  }

  /** How far the robot is expected to get in one cycle, in metres. */
  public double advance() {
    return GRIP * stroke();
  }

  /** The seconds that a cycle takes at a forward speed above zero. */
  public double cycleSeconds(double speed) {
    return Math.max(shortestCycle, advance() / Math.min(TOP_SPEED, speed));
  }

  /** The pull, which starts from the pose that a reach ends in. */
  public List<Keyframe> pull(double speed) {
    double seconds = PULL_SHARE * cycleSeconds(speed);
    return IntStream.rangeClosed(1, PULL_KEYS)
        .mapToObj(key -> new Keyframe(seconds * key / PULL_KEYS, pull.get(key)))
        .toList();
  }

  /** The reach, which starts from the pose that a pull ends in. */
  public List<Keyframe> reach(double speed) {
    double stretch =
        (1 - PULL_SHARE) * cycleSeconds(speed) / quickestReach.get(quickestReach.size() - 1).time();
    return quickestReach.stream()
        .map(key -> new Keyframe(stretch * key.time(), key.pose()))
        .toList();
  }

  /** A reach from any pose at all, with time for each joint to cross its whole range. */
  public List<Keyframe> firstReach(double speed) {
    double extra =
        Arrays.stream(Joint.values())
            .mapToDouble(joint -> PEAK * joint.range() / joint.topSpeed())
            .max()
            .orElseThrow();
    return reach(speed).stream().map(key -> new Keyframe(key.time() + extra, key.pose())).toList();
  }

  /**
   * The same arms with the knees down, and the hips bent no more than the ankles' limit demands.
   */
  private static CrawlPose kneeling(CrawlPose pose) {
    return DoubleStream.iterate(KNEELING_HIP, hip -> hip - 0.02)
        .mapToObj(hip -> new CrawlPose(Profile.kneeling(hip, pose.profile().arm())))
        .filter(kneels -> kneels.withinLimits(LIMIT_MARGIN))
        .findFirst()
        .orElseThrow();
  }

  /** The same arms, with the legs tucked. */
  private static CrawlPose feetUp(CrawlPose pose) {
    Profile down = pose.profile();
    double torso = down.arm() - down.shoulder();
    return new CrawlPose(
        new Profile(
            torso - TUCKED_ANKLE - TUCKED_KNEE, TUCKED_ANKLE, TUCKED_KNEE, 0, down.shoulder()));
  }

  private static double secondsBetween(CrawlPose from, CrawlPose to) {
    return Arrays.stream(Joint.values())
        .mapToDouble(
            joint -> PEAK * Math.abs(to.angle(joint) - from.angle(joint)) / joint.topSpeed())
        .max()
        .orElseThrow();
  }
}
