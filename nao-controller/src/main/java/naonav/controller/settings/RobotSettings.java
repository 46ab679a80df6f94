package naonav.controller.settings;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import naonav.planners.crawl.CrawlCycle;
import naonav.planners.settings.Setting;
import org.apiguardian.api.API;

/** How the robot is reached and commanded. */
@API(status = STABLE, since = "0.2.0")
public class RobotSettings {
  public static final Setting<String> WALK_COMMAND =
      Setting.choice(
          "walk.command",
          "auto",
          List.of("auto", "velocity", "leash"),
          "velocity sends move, which holds for ever; leash sends short moveTo calls, so that the robot halts by itself if we fall silent; auto picks leash when NAOqi is on another computer.");
  public static final Setting<Double> DEADLINE =
      Setting.number(
          "link.deadline",
          0.6,
          "s",
          0.05,
          0.7,
          "Readings that take longer than this are not used, and the robot is stopped. From 0.15 s up to this, it walks more slowly.");
  public static final Setting<Double> CONNECT_TIME =
      Setting.number(
              "link.connect-time",
              8,
              "s",
              0,
              3600,
              "How long to keep trying for the first connection.")
          .needsRestart();
  public static final Setting<Double> WATCHDOG =
      Setting.number(
          "link.watchdog",
          0.6,
          "s",
          0.3,
          1.5,
          "The walk is stopped when the loop has sent nothing for this long.");
  public static final Setting<Double> GYRO_RATE =
      Setting.number(
          "link.gyro-rate",
          50,
          "Hz",
          0,
          100,
          "How often a robot with no laser reads its yaw gyro between ticks. Under 15 it goes by the one reading of each tick, and drifts more.");

  public static final Setting<Double> BALL_DIAMETER =
      Setting.number(
          "ball.diameter",
          0.06,
          "m",
          0.01,
          1,
          "Size of the red ball. The tracker judges range by it.");

  public static final Setting<String> CRAWL_GAIT =
      Setting.choice(
          "crawl.gait",
          "tuned",
          CrawlCycle.NAMES,
          "The cycle of the crawl. The other two are the thesis's models, which stand higher, touch the floor with the face and strain the shoulders.");

  public static final List<Setting<?>> ALL =
      List.of(WALK_COMMAND, DEADLINE, CONNECT_TIME, WATCHDOG, GYRO_RATE, BALL_DIAMETER, CRAWL_GAIT);

  /** The supervisor stops the walk when the heartbeat has stood still for this many seconds. */
  public static final double FROZEN_SECONDS = 0.6;

  /** For the forwarder under this class's 0.1.0 name only. */
  protected RobotSettings() {}
}
