package naonav.controller.robot;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import naonav.controller.tick.Gaze;
import org.jspecify.annotations.Nullable;

/** Turns the head. It sends a call only when the gaze changes, and levels the head afterwards. */
final class Neck {
  private static final List<String> JOINTS = List.of("HeadYaw", "HeadPitch");

  /** HeadPitch's top speed in rad/s, of which setAngles takes a fraction. */
  private static final double TOP_SPEED = 7.19;

  private final Calls calls;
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
    return reclaim();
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
