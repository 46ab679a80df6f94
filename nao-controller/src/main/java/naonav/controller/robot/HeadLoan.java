package naonav.controller.robot;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import naonav.controller.tick.Gaze;

/**
 * Tells when another program has taken the head from us, and when it has done with it. An animation
 * locks the joints, which ALMotion tells. A plain {@code setAngles} shows only in the head going
 * where we did not send it.
 */
final class HeadLoan {
  /** Seconds from one question about the locks to the next. */
  private static final double ASK_EVERY = 0.5;

  /** The head may be this many radians outside the angles that our gazes take it through. */
  private static final double ASTRAY = 0.15;

  /** Seconds for which a gaze may still move the head after the next has been sent. */
  private static final double LAG = 1;

  /** The loan ends when the head has kept within so many radians for so many seconds. */
  private static final double STILL = 0.03;

  private static final double DONE = 1;

  /** A gaze, with the angles from which the head set out for it. */
  private record Stroke(double time, double yaw, double pitch, Gaze gaze) {}

  private final Calls calls;
  private final List<String> joints;
  private final Deque<Stroke> strokes = new ArrayDeque<>();
  private CompletableFuture<?> asking = Calls.done();
  private volatile boolean locked;
  private double askedAt = Double.NEGATIVE_INFINITY;
  private double yaw = Double.NaN;
  private double pitch = Double.NaN;
  private double restYaw;
  private double restPitch;
  private double busyAt;
  private boolean lent;

  HeadLoan(Calls calls, List<String> joints) {
    this.calls = calls;
    this.joints = joints;
  }

  boolean lent() {
    return lent;
  }

  /** Takes a gaze that we are sending. */
  void sent(Gaze gaze) {
    strokes.add(new Stroke(calls.now(), yaw, pitch, gaze));
  }

  /** Says that we have no use for the head. */
  void unwanted() {
    strokes.clear();
    locked &= lent;
  }

  void end() {
    lent = false;
    unwanted();
  }

  /** Takes the head's angles, which are NaN if they are not read. */
  void observe(double newYaw, double newPitch) {
    double now = calls.now();
    yaw = newYaw;
    pitch = newPitch;
    if (!lent && strokes.isEmpty()) {
      return;
    }
    if (asking.isDone() && now - askedAt >= ASK_EVERY) {
      askedAt = now;
      asking =
          calls
              .optional(Naoqi.JOINTS_FREE, joints)
              .thenAccept(free -> locked = Boolean.FALSE.equals(free));
    }
    if (locked || (lent ? Math.hypot(yaw - restYaw, pitch - restPitch) > STILL : astray(now))) {
      lent = true;
      busyAt = now;
      restYaw = yaw;
      restPitch = pitch;
      strokes.clear();
    }
    lent &= now - busyAt < DONE;
  }

  private boolean astray(double now) {
    Stroke oldest = strokes.removeFirst();
    while (!strokes.isEmpty() && strokes.getFirst().time < now - LAG) {
      oldest = strokes.removeFirst();
    }
    strokes.addFirst(oldest);
    boolean left = true;
    boolean right = true;
    boolean above = true;
    boolean below = true;
    for (Stroke stroke : strokes) {
      left &= yaw > Math.max(stroke.yaw, stroke.gaze.yaw()) + ASTRAY;
      right &= yaw < Math.min(stroke.yaw, stroke.gaze.yaw()) - ASTRAY;
      below &= pitch > Math.max(stroke.pitch, stroke.gaze.pitch()) + ASTRAY;
      above &= pitch < Math.min(stroke.pitch, stroke.gaze.pitch()) - ASTRAY;
    }
    return left || right || above || below;
  }
}
