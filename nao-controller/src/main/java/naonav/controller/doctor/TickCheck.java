package naonav.controller.doctor;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.Jobs;
import naonav.controller.pilot.Navigator;
import naonav.controller.settings.RobotDescription;
import naonav.controller.tick.Command;
import naonav.controller.tick.Gaze;
import naonav.controller.tick.Goal;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Order;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;

/**
 * Times the controller's thinking on this computer. It walks a made-up robot across a made-up room,
 * so nothing is asked of the real one. That robot has a laser, which is the heavier case.
 */
final class TickCheck {
  private static final String CHECK = "tick";

  /** The first half of the ticks gives the compiler its time. */
  private static final int TICKS = 400;

  /** The shares of the loop's period that thinking may take: as a rule, and now and then. */
  private static final double USUAL = 0.5;

  private static final double RARE = 1;

  /** The room reaches this many metres from the start each way. */
  private static final double ROOM = 2.5;

  private static final double LASER_HEIGHT =
      RobotDescription.of(Settings.DEFAULTS).laser().height();
  private static final Readings.Condition FIT =
      new Readings.Condition(false, false, false, true, false, 0, 0, 1, 0);

  private final SplittableRandom noise = new SplittableRandom(1);

  private Pose pose = Pose.ORIGIN;
  private double pitch;

  Finding examine(DoubleSupplier clock) {
    double[] seconds = new double[TICKS / 2];
    try (Jobs jobs = Jobs.threaded()) {
      Navigator navigator =
          new Navigator(new Setup(Settings.DEFAULTS, Site.UNKNOWN, pose, 1), jobs);
      for (int tick = 0; tick < TICKS; tick++) {
        while (!jobs.idle()) {
          LockSupport.parkNanos(200_000);
        }
        jobs.reveal(jobs.finished());
        TickInput input =
            new TickInput(
                tick * ControlLoop.PERIOD,
                readings(),
                1,
                false,
                tick == 0
                    ? List.of(
                        new Order.Go(
                            1,
                            new Goal.Waypoints(
                                List.of(new Point(1.8, 1), new Point(-1.8, 0)), null)))
                    : List.of(),
                null,
                jobs.finished());
        double start = clock.getAsDouble();
        Command command = navigator.tick(input).command();
        seconds[tick % seconds.length] = clock.getAsDouble() - start;
        follow(command);
      }
    }
    Arrays.sort(seconds);
    return judge(seconds[seconds.length / 2], seconds[seconds.length * 99 / 100]);
  }

  /** Where the made-up robot has got to. */
  Pose pose() {
    return pose;
  }

  private static Finding judge(double median, double slowest) {
    String times =
        Finding.format(
            "median %.1f ms, 99th percentile %.1f ms on this computer",
            1000 * median, 1000 * slowest);
    if (median <= USUAL * ControlLoop.PERIOD && slowest <= RARE * ControlLoop.PERIOD) {
      return Finding.ok(CHECK, times + ", which keeps 10 Hz");
    }
    return Finding.warn(
        CHECK,
        times + ", which may not keep 10 Hz",
        "The robot walks more slowly when ticks are late, and stops past link.watchdog. Stop other programs, or drive it from a faster computer.");
  }

  private void follow(Command command) {
    pose = pose.compose(command.velocity().over(ControlLoop.PERIOD));
    Gaze gaze = Objects.requireNonNullElse(command.gaze(), Gaze.LEVEL);
    double most = gaze.speed() * ControlLoop.PERIOD;
    pitch += Math.max(-most, Math.min(most, gaze.pitch() - pitch));
  }

  private Readings readings() {
    short[] millimetres = new short[LaserSweep.BEAMS];
    for (int beam = 0; beam < millimetres.length; beam++) {
      double ahead = Math.cos(LaserSweep.bearing(beam));
      double range = toWall(ahead * Math.cos(pitch), Math.sin(LaserSweep.bearing(beam)));
      double down = ahead * Math.sin(pitch);
      range =
          (down > 0 ? Math.min(range, LASER_HEIGHT / down) : range)
              * (1 + 0.01 * noise.nextGaussian());
      millimetres[beam] =
          range < LaserSweep.MAX_RANGE ? (short) (1000 * range) : LaserSweep.NO_RETURN;
    }
    return new Readings(
        0,
        pose,
        true,
        true,
        new LaserSweep(millimetres),
        0,
        pitch,
        toWall(0.92, 0.38),
        toWall(0.92, -0.38),
        FIT,
        null,
        0,
        Readings.Progress.DONE);
  }

  /** How many times a step in the robot's frame fits before a wall. */
  private double toWall(double ahead, double left) {
    Point step = new Pose(0, 0, pose.theta()).toOuter(new Point(ahead, left));
    return Math.min(
        (Math.copySign(ROOM, step.x()) - pose.x()) / step.x(),
        (Math.copySign(ROOM, step.y()) - pose.y()) / step.y());
  }
}
