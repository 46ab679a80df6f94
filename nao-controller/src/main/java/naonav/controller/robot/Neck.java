package naonav.controller.robot;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import naonav.controller.tick.Gaze;
import org.jspecify.annotations.Nullable;

/**
 * Turns the head. It sends a gaze when that changes, and again if the head does not follow: any
 * other program's call takes over from ours. While such a program is moving the head, it sends
 * nothing. After a goal it turns the head back to where it was.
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
  private final HeadLoan loan;

  /** Where the head was when the goal began; null while there is no goal. */
  private @Nullable Gaze found;

  Neck(Calls calls) {
    this.calls = calls;
    loan = new HeadLoan(calls, JOINTS);
  }

  synchronized boolean lent() {
    return loan.lent();
  }

  /** Notes where the head is, for {@link #giveBack}. A limp head is nowhere that anyone chose. */
  synchronized CompletableFuture<?> borrow() {
    return found != null
        ? Calls.done()
        : calls
            .optional(Naoqi.IS_AWAKE)
            .thenCombine(
                calls.optional(Naoqi.GET_ANGLES, JOINTS, false),
                (awake, angles) -> {
                  double yaw = Values.number(Values.item(angles, 0));
                  double pitch = Values.number(Values.item(angles, 1));
                  return Values.number(awake) == 1 && Double.isFinite(yaw + pitch)
                      ? new Gaze(yaw, pitch, Gaze.LEVEL.speed())
                      : Gaze.LEVEL;
                })
            .thenAccept(this::found);
  }

  private synchronized void found(Gaze gaze) {
    found = gaze;
  }

  /** Turns the head of an upright robot back to where it was found, and any other level. */
  synchronized void giveBack(boolean upright) {
    if (!loan.lent()) {
      Calls.unawaited(upright && found != null ? send(found) : look(null));
    }
    sent = null;
    found = null;
    loan.end();
  }

  /** Turns toward a gaze. With none, a head that was turned is levelled and then left alone. */
  synchronized CompletableFuture<?> look(@Nullable Gaze gaze) {
    if (loan.lent() || Objects.equals(gaze, sent)) {
      return Calls.done();
    }
    sent = gaze;
    if (gaze == null) {
      loan.unwanted();
    } else {
      loan.sent(gaze);
    }
    checkedAt = calls.now();
    offBy = Double.POSITIVE_INFINITY;
    return reclaim();
  }

  /** Takes the head's angles, and repeats a gaze that is unmet and has come no nearer. */
  synchronized void observe(double yaw, double pitch) {
    loan.observe(yaw, pitch);
    sent = loan.lent() ? null : sent;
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
    return send(Objects.requireNonNullElse(sent, Gaze.LEVEL));
  }

  private CompletableFuture<?> send(Gaze target) {
    return calls.optional(
        Naoqi.SET_ANGLES,
        JOINTS,
        List.of((float) target.yaw(), (float) target.pitch()),
        (float) (target.speed() / TOP_SPEED));
  }
}
