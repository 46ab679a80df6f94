package naonav.controller.pilot;

import naonav.controller.estimate.Estimator;
import naonav.controller.route.RoutePlanner;
import naonav.controller.route.SiteMap;
import naonav.controller.sense.Ability;
import naonav.controller.sense.Senses;
import naonav.controller.tick.CameraReport;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.localize.Odometry;
import naonav.planners.route.Background;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Feeds the estimator with each tick's motion and sensors, and has the map follow it. */
final class Whereabouts {
  private final Estimator estimator;
  private final SiteMap fence;
  private final FrameKeeper keeper;
  private final MarkWatch marks;
  private final CameraWatch camera;
  private final MarkGaze gaze;

  Whereabouts(Setup setup, Background background, RoutePlanner routes) {
    estimator = Estimator.create(setup, background);
    fence = routes.map();
    marks = new MarkWatch(setup, estimator);
    camera = new CameraWatch(estimator);
    gaze = new MarkGaze(setup, estimator);
    keeper = new FrameKeeper(estimator, routes, background);
  }

  Estimator estimator() {
    return estimator;
  }

  SiteMap fence() {
    return fence;
  }

  MarkWatch marks() {
    return marks;
  }

  CameraWatch camera() {
    return camera;
  }

  MarkGaze gaze() {
    return gaze;
  }

  void configure(Settings settings) {
    estimator.avoid(fence.keepOuts());
  }

  FrameKeeper frame() {
    return keeper;
  }

  /**
   * Takes one tick's motion and what was sensed, and gives the pose in the map's frame.
   *
   * @param readings null while the robot is off its feet
   */
  Pose update(
      double time,
      Odometry odometry,
      Senses senses,
      @Nullable Readings readings,
      @Nullable CameraReport frame) {
    Scan laser = senses.freshLaser();
    estimator.laserYaw(senses.laserYaw(), senses.laserUnusual());
    estimator.update(odometry, laser, senses.freshFaces());
    if (readings != null) {
      marks.update(time, readings, senses.history());
      if (frame != null) {
        camera.update(time, readings, frame, senses.history());
      }
      if (!senses.coverage().covers(Ability.SHAPES)) {
        estimator.pace(time, odometry, readings.sonarLeft(), readings.sonarRight());
        estimator.hear(senses.observation().cones());
      }
    }
    keeper.update(time, laser, senses.heights());
    return estimator.fix().pose();
  }
}
