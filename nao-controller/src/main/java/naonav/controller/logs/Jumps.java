package naonav.controller.logs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import naonav.planners.geometry.Pose;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes the jumps out of one stream of a log: a clock that is set back, and odometry that is reset.
 * The robot is taken to go on through a jump as it went just before.
 */
final class Jumps {
  private static final Logger LOG = LoggerFactory.getLogger(Jumps.class);
  private static final int MOST_NAMED = 5;

  /** A stamp that is earlier by up to this many seconds is only a late message. */
  static final double LATE = 1;

  /** A step is measured in metres, and a radian of it counts as this many. */
  private static final double PER_RADIAN = 0.5;

  /** A jump is this many times as long as any of so many steps before it. */
  private static final double OUT_OF_SCALE = 4;

  private static final int REMEMBERED = 10;

  /** It is also too long for a robot at this many m/s, by so many metres. */
  private static final double FASTEST = 2;

  private static final double LEAST_JUMP = 0.3;

  /**
   * A step that ends within this many metres of zero, from farther than so many, needs no such
   * proof.
   */
  private static final double ZERO = 0.05;

  private static final double LEAST_RESET = 0.1;

  private final List<String> found = new ArrayList<>();
  private final double[] steps = new double[REMEMBERED];
  private int count;

  private double lastStamp = Double.NaN;
  private double period;
  private double setBack;

  private @Nullable Pose last;
  private double lastTime;
  private double lastPeriod;
  private Pose lastStep = Pose.ORIGIN;

  /** Where the frame of the odometry since the last jump lies in that of its first pose. */
  private @Nullable Pose frame;

  /** A stamp on a clock that is never set back. */
  double steady(double stamp) {
    if (stamp < lastStamp - LATE) {
      setBack += lastStamp - stamp + period;
      found.add(
          String.format(
              Locale.ROOT,
              "the clock is set back by %.1f s at time %.2f",
              lastStamp - stamp,
              lastStamp));
    } else if (stamp > lastStamp) {
      period = stamp - lastStamp;
    }
    lastStamp = stamp;
    return stamp + setBack;
  }

  /** A pose of odometry in a frame that is never reset. */
  Pose steady(double stamp, Pose pose) {
    Pose before = last;
    if (before != null) {
      Pose step = pose.relativeTo(before);
      double seconds = stamp < lastTime - LATE ? lastPeriod : Math.abs(stamp - lastTime);
      if (isJump(size(step), seconds, pose)) {
        found.add(
            String.format(
                Locale.ROOT,
                "odometry %s at time %.2f, by %.2f m and %.0f degrees",
                size(pose) < ZERO + size(lastStep) ? "is reset to zero" : "jumps",
                stamp,
                pose.distanceTo(before),
                Math.toDegrees(Math.abs(step.theta()))));
        frame = mended(before).compose(lastStep).compose(Pose.ORIGIN.relativeTo(pose));
      } else {
        lastStep = step;
        lastPeriod = seconds;
        steps[count++ % REMEMBERED] = size(step);
      }
    }
    last = pose;
    lastTime = stamp;
    return mended(pose);
  }

  /** Logs what was found. */
  void warn(Path file) {
    found.stream()
        .limit(MOST_NAMED)
        .forEach(jump -> LOG.warn("{}: {}; the path is joined up there", file, jump));
    if (found.size() > MOST_NAMED) {
      LOG.warn("{}: it has {} more such jumps", file, found.size() - MOST_NAMED);
    }
  }

  private boolean isJump(double step, double seconds, Pose to) {
    double usual = Arrays.stream(steps).max().orElse(0);
    boolean toZero = size(to) < ZERO + Math.min(usual, LEAST_JUMP) && step > LEAST_RESET;
    return count > 0
        && step > OUT_OF_SCALE * usual
        && (toZero || (seconds > 0 && step > LEAST_JUMP + FASTEST * seconds));
  }

  private Pose mended(Pose pose) {
    return frame == null ? pose : frame.compose(pose);
  }

  private static double size(Pose step) {
    return Math.hypot(step.x(), step.y()) + PER_RADIAN * Math.abs(step.theta());
  }
}
