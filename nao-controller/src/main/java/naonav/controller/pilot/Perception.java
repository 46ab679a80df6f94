package naonav.controller.pilot;

import java.util.Objects;
import naonav.controller.estimate.Locator;
import naonav.controller.route.RoutePlanner;
import naonav.controller.sense.Senses;
import naonav.controller.settings.RobotDescription;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;

/**
 * The first half of a tick: from readings to the robot's pose, its surroundings and its own state.
 */
final class Perception {
  private final Senses senses;
  private final Whereabouts whereabouts;
  private final Locator locator;
  private final RoutePlanner guide;
  private final CrawlPilot crawl;
  private final Odometer odometer;
  private final BodyWatch body = new BodyWatch();

  private Pose poseInMap;
  private int connection;
  private boolean reconnected;
  private boolean restarted;
  private boolean carried;
  private boolean wasLowered;

  Perception(
      Setup setup, Senses senses, Whereabouts whereabouts, RoutePlanner guide, CrawlPilot crawl) {
    poseInMap = setup.start();
    odometer = new Odometer(RobotDescription.of(setup.settings()));
    this.senses = senses;
    this.whereabouts = whereabouts;
    locator = whereabouts.estimator();
    this.guide = guide;
    this.crawl = crawl;
  }

  void update(TickInput input, Readings readings, Settings settings) {
    double time = input.time();
    reconnected = input.connection() != connection;
    connection = input.connection();
    restarted = reconnected && input.restarted();
    body.update(time, readings, crawl.lowered(), settings);
    Pose crawled = crawl.observe(time, readings, body, reconnected, settings);
    boolean upset = body.fallen() || body.pickedUp();
    boolean afoot = !upset && !crawl.lowered();

    if (restarted || !afoot) {
      odometer.rebase();
    }
    // NAOqi's odometry stands still in a crawl, so there the cycles are counted instead.
    Pose motion = afoot ? odometer.update(time, readings) : odometer.add(crawled);
    restarted |= odometer.jumped();
    if ((upset || restarted) && !carried) {
      // At once, so that a robot in someone's hands does not claim to know where it is.
      carried = true;
      locator.doubt(0.3, 0.5);
    }
    wasLowered |= crawl.lowered();
    if (afoot) {
      relocate();
      senses.read(time, odometer.pose(), readings);
    } else {
      senses.interrupt();
    }
    whereabouts.estimator().withGyro(odometer.hasGyro());
    poseInMap = whereabouts.update(time, motion, senses, afoot ? readings : null);
    if (afoot) {
      senses.place(Objects.requireNonNullElse(locator.smoothPose(), odometer.pose()));
      if (!locator.lost()) {
        guide.map().observe(poseInMap, senses.observation());
      }
    }
  }

  /**
   * Widens the pose's uncertainty once the robot is back on its feet, so that the laser can correct
   * it.
   */
  private void relocate() {
    if (wasLowered && !carried) {
      locator.doubt(0.08 + 0.08 * Math.abs(crawl.crawled()), 0.12);
    }
    if (carried || wasLowered) {
      senses.displace();
    }
    carried = false;
    wasLowered = false;
  }

  Pose poseInMap() {
    return poseInMap;
  }

  /** The pose in our own odometry frame. */
  Pose odometry() {
    return odometer.pose();
  }

  boolean hasGyro() {
    return odometer.hasGyro();
  }

  BodyWatch body() {
    return body;
  }

  Whereabouts whereabouts() {
    return whereabouts;
  }

  /** Whether these were the first readings of a connection. */
  boolean reconnected() {
    return reconnected;
  }

  /** Whether these readings show that NAOqi, and its odometry, have started over. */
  boolean restarted() {
    return restarted;
  }
}
