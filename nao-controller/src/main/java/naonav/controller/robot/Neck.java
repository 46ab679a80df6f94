package naonav.controller.robot;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import naonav.controller.tick.Gaze;
import org.jspecify.annotations.Nullable;

/**
 * Turns the head. It sends a gaze when that changes, and again if the head does not follow: any
 * other program's call takes over from ours. Afterwards it levels the head.
 */
final class Neck {
  private static final List<String> JOINTS = List.of("HeadYaw", "HeadPitch");

  /** HeadPitch's top speed in rad/s, of which setAngles takes a fraction. */
  private static final double TOP_SPEED = 7.19;

  /** A gaze is met within this many radians. The head is checked once in so many seconds. */
  private static final double MET = 0.08;

  private static final double CHECK = 0.5;

  private final Calls calls;
  private double checkedAt;
  private double offBy = Double.POSITIVE_INFINITY;
  private @Nullable Gaze sent;

  Neck(Calls calls) {
    this.calls = calls;
  }

  /** Turns toward a gaze. With none, a head that was turned is levelled and then left alone. */
  synchronized CompletableFuture<?> look(@Nullable Gaze gaze) {
    if (Objects.equals(gaze, sent)) {
      return Calls.done();
    }
    sent = gaze;
    checkedAt = calls.now();
    offBy = Double.POSITIVE_INFINITY;
    return reclaim();
  }

  /** Takes the head's angles, and repeats a gaze that is unmet and has come no nearer. */
  synchronized void observe(double yaw, double pitch) {
    if (sent != null && calls.now() - checkedAt > CHECK) {
      double off = Math.hypot(yaw - sent.yaw(), pitch - sent.pitch());
      if (off > MET && off >= offBy) {
        Calls.unawaited(reclaim());
      }
      checkedAt = calls.now();
      offBy = off;
    }
  }

  /** Turns the head back to the last gaze, or level, after something else has moved it. */
  synchronized CompletableFuture<?> reclaim() {
    Gaze target = Objects.requireNonNullElse(sent, Gaze.LEVEL);
    return calls.optional(
        Naoqi.SET_ANGLES,
        JOINTS,
        List.of((float) target.yaw(), (float) target.pitch()),
        (float) (target.speed() / TOP_SPEED));
  }
}
