package naonav.controller.settings;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import naonav.planners.crawl.CrawlCycle;
import naonav.planners.route.Passage;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/** How the robot crawls, and the room that it leaves for lying down and standing up. */
@API(status = STABLE, since = "0.2.0")
public class CrawlSettings {
  public static final Setting<Double> SPEED =
      Setting.number(
          "crawl.speed",
          CrawlCycle.TOP_SPEED,
          "m/s",
          0.005,
          CrawlCycle.TOP_SPEED,
          "Speed of the crawl, which sets the rate of its cycle.");
  public static final Setting<Double> SLIP =
      Setting.number(
          "crawl.slip-allowance",
          0.25,
          "",
          0,
          1,
          "Share by which the robot may fall short of its count of cycles. It crawls that much farther before it stands up by that count, and never less than half. With a head laser it measures its stride at the edge of an overhang instead. Raise it for a smooth floor.");
  public static final Setting<Double> LINE_UP =
      Setting.number(
          "crawl.line-up-tolerance",
          0.025,
          "m and rad",
          0.01,
          0.3,
          "How far off a passage's line, and off its heading, the robot may be when it lies down.");

  public static final Setting<Boolean> WITH_LASER_HEAD =
      Setting.flag(
          "crawl.with-laser-head",
          false,
          "Whether you accept that crawling or standing up may break a scanner on the head. Until then, each draws a warning.");

  public static final Setting<Boolean> DISCOVER =
      Setting.flag(
          "crawl.discover",
          false,
          "Whether to look for ways under overhangs that nobody declared. It needs crawl.with-laser-head.");

  public static final Setting<Boolean> OVERHEAD =
      Setting.flag(
          "crawl.overhead-check",
          true,
          "Whether a head laser must see the robot go under a declared passage and come out. Switch it off for an underside that gives no return.");

  public static final List<Setting<?>> ALL =
      List.of(SPEED, SLIP, LINE_UP, WITH_LASER_HEAD, DISCOVER, OVERHEAD);

  /** What people are told while {@link #risksLaserHead} holds. */
  public static final String LASER_HEAD_RISK =
      "A scanner on the head has no protection, and the vendor warns that the robot is likely to fall on it in standing up. Set crawl.with-laser-head=true to accept that.";

  /** Half the length and width of the crawling body, in metres. */
  public static final double HALF_LENGTH = 0.33;

  public static final double HALF_WIDTH = Passage.CRAWL_HALF_WIDTH;

  /** How far from a passage's end the robot's centre is when it changes posture. */
  public static final double SET_BACK = 0.5;

  /** For the forwarder under this class's 0.1.0 name only. */
  protected CrawlSettings() {}

  /** Whether the robot looks for ways under overhangs. */
  public static boolean discovers(Settings settings) {
    return settings.get(DISCOVER)
        && settings.get(WITH_LASER_HEAD)
        && SenseSettings.usesLaser(settings)
        && SenseSettings.laserOnHead(settings);
  }

  /** Whether a scanner on the head may be put at risk that the user has not accepted. */
  public static boolean risksLaserHead(Settings settings, boolean crawls) {
    return (crawls || settings.get(PilotSettings.STAND_UP))
        && SenseSettings.usesLaser(settings)
        && SenseSettings.laserOnHead(settings)
        && !settings.get(WITH_LASER_HEAD);
  }
}
