package naonav.controller.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import naonav.controller.estimate.Estimator;
import naonav.controller.logs.LaserLog;
import naonav.controller.logs.Sweep;
import naonav.controller.loop.Jobs;
import naonav.controller.route.Sites;
import naonav.controller.tick.Setup;
import naonav.files.BadInputException;
import naonav.files.Numbers;
import naonav.planners.geometry.Pinned;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.Fix;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** A log taken through localization: the robot's pose at each scan, with all loops closed. */
final class LogRun {
  /** A pose that gives way to a rival this many metres off has jumped. */
  private static final double JUMP = 0.3;

  /**
   * The estimate at one scan.
   *
   * @param laser the laser's pose, and {@code mount} where that is on the robot
   * @param leapt whether the step to it is a correction, and no motion
   */
  record Stop(
      double time,
      double stamp,
      Pose laser,
      Pose mount,
      boolean lost,
      boolean leapt,
      double uncertainty) {
    Pose pose() {
      return mount.equals(Pose.ORIGIN) ? laser : laser.compose(Pose.ORIGIN.relativeTo(mount));
    }
  }

  private final Settings settings;
  private final @Nullable Pose start;
  private final Jobs jobs;
  private final List<Supplier<Stop>> stops = new ArrayList<>();
  private @Nullable Estimator estimator;
  private Pose odometry = Pose.ORIGIN;

  private LogRun(Settings settings, @Nullable Pose start, Jobs jobs) {
    this.settings = settings;
    this.start = start;
    this.jobs = jobs;
  }

  /** The log's own poses. */
  static List<Stop> trusting(LaserLog log) {
    List<Stop> stops = new ArrayList<>();
    log.forEach(
        sweep ->
            stops.add(
                new Stop(
                    sweep.time(),
                    sweep.stamp(),
                    sweep.pose().compose(sweep.mount()),
                    sweep.mount(),
                    false,
                    false,
                    Double.NaN)));
    return stops;
  }

  /** Estimates the poses from a start, or from the log's first pose. */
  static List<Stop> estimating(LaserLog log, Settings settings, @Nullable Pose start) {
    try (Jobs jobs = Jobs.inline()) {
      LogRun run = new LogRun(settings, start, jobs);
      log.forEach(run::take);
      while (!Objects.requireNonNull(run.estimator).settle()) {
        jobs.reveal(jobs.finished());
      }
      return run.stops.stream().map(Supplier::get).toList();
    }
  }

  /** It is the laser that is tracked, so that its beams start where they really do. */
  private void take(Sweep sweep) {
    Pose now = sweep.odometry().compose(sweep.mount());
    if (estimator == null) {
      Setup setup =
          new Setup(
              settings,
              Sites.load(settings),
              (start == null ? sweep.pose() : start).compose(sweep.mount()),
              1);
      Sites.checkReach(setup);
      estimator = Estimator.create(setup, jobs);
      odometry = now;
    }
    Pose motion = now.relativeTo(odometry);
    if (Math.hypot(motion.x(), motion.y()) > Sites.REACH) {
      throw new BadInputException(
          "odometry moves by more than 10 km at the scan of time " + Numbers.brief(sweep.time()));
    }
    odometry = now;
    jobs.reveal(jobs.finished());
    Fix before = estimator.fix();
    int corrections = estimator.corrections();
    Pose smooth = estimator.smoothPose();
    Pose pose = estimator.update(motion, sweep.scan());
    boolean leapt =
        estimator.onMap()
            && (before.lost() || estimator.corrections() > corrections)
            && before.pose().compose(estimator.smoothPose().relativeTo(smooth)).distanceTo(pose)
                > JUMP;
    Stop stop =
        new Stop(
            sweep.time(),
            sweep.stamp(),
            pose,
            sweep.mount(),
            estimator.lost(),
            leapt,
            estimator.fix().uncertainty());
    Pinned<Pose> corrected = estimator.trace();
    stops.add(
        () ->
            new Stop(
                stop.time,
                stop.stamp,
                corrected.now(),
                stop.mount,
                stop.lost,
                stop.leapt,
                stop.uncertainty));
  }
}
