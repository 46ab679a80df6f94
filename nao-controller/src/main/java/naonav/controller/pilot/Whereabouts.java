package naonav.controller.pilot;

import java.util.ArrayDeque;
import java.util.Deque;
import naonav.controller.estimate.Estimator;
import naonav.controller.route.RoutePlanner;
import naonav.controller.route.SiteMap;
import naonav.controller.sense.Ability;
import naonav.controller.sense.Senses;
import naonav.controller.tick.CameraReport;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.localize.Odometry;
import naonav.planners.localize.Viewpoint;
import naonav.planners.route.Background;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the pose, and keeps what depends on it in step: the keep-outs' margins, and the grid, which
 * is drawn again when the pose that it was drawn from turns out to be wrong.
 */
final class Whereabouts {
  /** So many kept scans are drawn in one tick, the latest first, so that the tick stays short. */
  private static final int REDRAWN_PER_TICK = 8;

  private final Estimator estimator;
  private final SiteMap fence;
  private final RoutePlanner guide;
  private final MarkWatch marks;
  private final CameraWatch camera;
  private final MarkGaze gaze;
  private final Deque<Viewpoint> undrawn = new ArrayDeque<>();
  private final Scan recalled = new Scan();
  private int corrections;
  private boolean forgotten;

  Whereabouts(Setup setup, Background background, RoutePlanner guide) {
    this.guide = guide;
    estimator = Estimator.create(setup, background);
    fence = guide.map();
    marks = new MarkWatch(setup, estimator);
    camera = new CameraWatch(estimator);
    gaze = new MarkGaze(setup);
    estimator.avoid(fence.keepOuts());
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

  void annotate(Site site) {
    estimator.fixFrame();
    estimator.avoid(fence.keepOuts());
  }

  /** Takes a person's word for the pose. */
  void locate(Pose inMap) {
    estimator.locate(inMap);
    estimator.avoid(fence.keepOuts());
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
    estimator.laserYaw(senses.laserYaw());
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
    Pose pose = estimator.fix().pose();
    fence.update(estimator.fix(), laser);
    if (estimator.corrections() != corrections) {
      corrections = estimator.corrections();
      guide.forget();
      forgotten = true;
      undrawn.clear();
      undrawn.addAll(estimator.viewpoints());
    }
    if (forgotten && !estimator.lost()) {
      forgotten = false;
      fence.recall(pose, senses.heights(), estimator.smoothPose());
    }
    for (int i = 0; i < REDRAWN_PER_TICK && !undrawn.isEmpty(); i++) {
      Viewpoint viewpoint = undrawn.removeLast();
      fence.recall(viewpoint.pose(), viewpoint.scan().into(recalled));
    }
    return pose;
  }
}
