package naonav.controller.pilot;

import naonav.controller.estimate.Estimator;
import naonav.controller.sense.Senses;
import naonav.controller.tick.CameraReport;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.Odometry;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The first half of a tick: from readings to the robot's pose, its surroundings and its own state.
 */
final class Perception {
  /**
   * What lying down and standing up may add to the error of a crawl's line, in metres and radians.
   */
  private static final double OFF_THE_LINE = 0.06;

  private static final double ASKEW = 0.12;

  private final Senses senses;
  private final Whereabouts whereabouts;
  private final Estimator estimator;
  private final SensePipeline pipeline;
  private final CrawlPilot crawl;
  private final Odometer odometer = new Odometer();
  private final BodyWatch body = new BodyWatch();

  private Pose poseInMap;
  private @Nullable Pose reported;
  private int connection;
  private boolean reconnected;
  private boolean restarted;
  private boolean carried;
  private boolean wasLowered;

  Perception(Setup setup, Subsystems parts) {
    poseInMap = setup.start();
    senses = parts.senses();
    whereabouts = parts.whereabouts();
    estimator = whereabouts.estimator();
    crawl = parts.crawl();
    pipeline = new SensePipeline(senses, parts.routes().map());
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
    Odometry motion =
        afoot ? odometer.update(time, readings, estimator.gait()) : odometer.add(crawled);
    reported = motion.walked() && motion.seconds() > 0 ? motion.motion() : null;
    restarted |= odometer.jumped();
    if ((upset || restarted) && !carried) {
      // At once, so that a robot in someone's hands does not claim to know where it is.
      carried = true;
      whereabouts.frame().carried();
    }
    wasLowered |= crawl.lowered();
    if (afoot) {
      relocate();
    }
    pipeline.tick(
        time,
        readings,
        afoot,
        odometer.pose(),
        () -> locate(time, motion, afoot ? readings : null, input.camera()));
  }

  private SensePipeline.Location locate(
      double time, Odometry motion, @Nullable Readings afoot, @Nullable CameraReport frame) {
    poseInMap = whereabouts.update(time, motion, senses, afoot, frame);
    senses.headingHeldBy(estimator.headingAids(time, motion));
    return new SensePipeline.Location(estimator.smoothPose(), poseInMap, estimator.lost());
  }

  /**
   * Widens the pose's uncertainty once the robot is back on its feet, so that the laser can correct
   * it.
   */
  private void relocate() {
    if (wasLowered && !carried) {
      estimator.slipped(crawl.doubt(), OFF_THE_LINE, ASKEW);
    }
    if (carried) {
      pipeline.displace();
    }
    carried = false;
    wasLowered = false;
  }

  Pose poseInMap() {
    return poseInMap;
  }

  /**
   * The motion that NAOqi reported for this tick; null unless the robot was walking or standing.
   */
  @Nullable Pose reported() {
    return reported;
  }

  /** The pose in our own odometry frame. */
  Pose odometry() {
    return odometer.pose();
  }

  BodyWatch body() {
    return body;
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
