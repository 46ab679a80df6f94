package naonav.mock.naoqi;

import java.util.List;
import java.util.SplittableRandom;
import naonav.mock.body.Hardware;
import naonav.mock.body.Motor;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.world.Placement;
import org.jspecify.annotations.Nullable;

/**
 * ALTracker in head mode, for a red ball on the floor. The ball is seen within the camera's width
 * and line of sight; the two cameras together are taken to cover any elevation. Its range comes
 * from its apparent size, so a wrong diameter scales it.
 */
final class TrackerModule {
  private static final String TARGET = "RedBall";
  private static final double TORSO_HEIGHT = 0.31;

  private final Hardware hardware;
  private final @Nullable Placement ball;
  private final SplittableRandom random;
  private double diameter;
  private double timeOut = 2;
  private boolean tracking;
  private boolean fresh;
  private double seenAt = Double.NEGATIVE_INFINITY;

  /** Where the ball was last seen, in the frame of odometry, and how high. */
  private @Nullable Placement seen;

  private double seenHeight;

  TrackerModule(
      MethodTable methods, Hardware hardware, @Nullable Placement ball, SplittableRandom random) {
    this.hardware = hardware;
    this.ball = ball;
    this.random = random;
    methods.command(
        "registerTarget",
        "(sm)",
        args -> {
          require(
              args.text(0).equals(TARGET) && args.number(1) > 0, "the mock tracks only a RedBall");
          diameter = args.number(1);
        });
    methods.command(
        "setMode",
        "(s)",
        args -> require(args.text(0).equals("Head"), "the mock has only Head mode"));
    methods.command(
        "track",
        "(s)",
        args -> {
          require(args.text(0).equals(TARGET) && diameter > 0, args.text(0) + " is not registered");
          tracking = true;
        });
    methods.command("setTimeOut", "(i)", args -> timeOut = args.number(0) / 1e3);
    methods.command("stopTracker", "()", args -> tracking = false);
    methods.command("unregisterAllTargets", "()", args -> diameter = 0);
    methods.command(
        "unregisterTarget", "(s)", args -> diameter = args.text(0).equals(TARGET) ? 0 : diameter);
    methods.query("isActive", "()", "b", args -> tracking);
    methods.query("isTargetLost", "()", "b", args -> isLost());
    methods.query("isNewTargetDetected", "()", "b", args -> fresh);
    methods.query("getTargetPosition", "(i)", "[f]", args -> position((int) args.number(0)));
  }

  private boolean isLost() {
    return !tracking || hardware.clock().now() - seenAt > timeOut;
  }

  private List<Float> position(int frame) {
    require(frame >= 0 && frame <= 2, "the frame must be 0, 1 or 2");
    fresh = false;
    if (seen == null || (isLost() && hardware.settings().is(Knob.BALL_LOST, "empty"))) {
      return List.of();
    }
    Placement point = frame == 1 ? seen : hardware.walk().odometry().view(seen);
    return MotionModule.floats(point.x(), point.y(), seenHeight - (frame == 0 ? TORSO_HEIGHT : 0));
  }

  /** Called ten times a second. */
  void refresh() {
    if (!tracking || diameter == 0 || ball == null || !hardware.postures().onFeet()) {
      return;
    }
    MockSettings settings = hardware.settings();
    Placement camera = hardware.camera();
    double bearing = camera.bearingOf(ball.x(), ball.y());
    double distance = camera.distanceTo(ball.x(), ball.y());
    if (Math.abs(bearing) > Math.toRadians(settings.nao6() ? 56.3 : 60.9) / 2
        || distance > settings.number(Knob.BALL_RANGE)
        || !hardware.inSight(ball)) {
      return;
    }
    double size = settings.number(Knob.BALL_DIAMETER);
    double scale = diameter / size * (1 + 0.02 * random.nextGaussian());
    double drop = hardware.cameraHeight() - size / 2;
    double yaw = hardware.servos().angle(Motor.HEAD_YAW) + bearing;
    seen = hardware.walk().odometry().moved(0, 0, yaw).moved(scale * distance, 0, 0);
    seenHeight = hardware.cameraHeight() - scale * drop;
    seenAt = hardware.clock().now();
    fresh = true;
    look(Motor.HEAD_YAW, yaw);
    look(Motor.HEAD_PITCH, Math.atan2(drop, distance));
  }

  private void look(Motor motor, double angle) {
    hardware.servos().aim(motor, Math.max(motor.min(), Math.min(motor.max(), angle)), 0.15);
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
