package naonav.controller.robot;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import naonav.controller.tick.MarkImage;
import org.jspecify.annotations.Nullable;

/** Runs ALLandMarkDetection, and tells of each image once, with its age on our own clock. */
final class MarkCamera {
  /** The period that is asked for, in milliseconds. */
  private static final int PERIOD = 200;

  /** The age in seconds of the quickest image, if the robot's clock cannot tell. */
  private static final double USUAL_AGE = 0.35;

  /** The head's angles are kept for so many seconds. */
  private static final double OLDEST = 2;

  private static final int TOP = 0;
  private static final int BOTTOM = 1;

  private record Head(double time, double yaw, double pitch) {}

  private final Calls calls;
  private final Subscription subscription;
  private final Switch defaultCamera;
  private final CameraClock stamps = new CameraClock(USUAL_AGE);
  private final Deque<Head> heads = new ArrayDeque<>();
  private volatile boolean on;
  private volatile boolean needsTop;
  private double lastStamp = Double.NaN;
  private boolean read;

  MarkCamera(Calls calls, int id) {
    this.calls = calls;
    subscription = new Subscription(calls, id, Naoqi.MARKS_ON, PERIOD, 0f);
    defaultCamera =
        new Switch(
            calls, "NaoNav/CameraOwed", () -> calls.optional(Naoqi.SET_ACTIVE_CAMERA, BOTTOM));
  }

  boolean on() {
    return on;
  }

  /** Has the next {@link #checkUp} subscribe. */
  void start() {
    on = true;
  }

  /** The detector looks through the system's default camera, which any program may change. */
  void needTopCamera() {
    needsTop = true;
  }

  void leaveAsFound() {
    needsTop = false;
    defaultCamera.restore();
  }

  Switch debt() {
    return defaultCamera;
  }

  /**
   * Subscribes if that is not done or was undone, checks the camera, and reads the robot's clock.
   */
  CompletableFuture<?> checkUp() {
    if (!on) {
      return Calls.done();
    }
    double asked = calls.now();
    return CompletableFuture.allOf(
        subscription.isOpen()
            ? subscription.renew()
            : subscription.open().thenCompose(opened -> subscription.removeOthers()),
        needsTop ? calls.optional(Naoqi.ACTIVE_CAMERA).thenCompose(this::chooseTop) : Calls.done(),
        calls
            .optional(Naoqi.TIMESTAMP, Naoqi.PITCH)
            .thenAccept(reply -> stamps.synchronize(reply, asked, calls.now())));
  }

  private CompletableFuture<Object> chooseTop(Object active) {
    return needsTop && Values.number(active) == BOTTOM
        ? Calls.settled(defaultCamera.change(() -> calls.optional(Naoqi.SET_ACTIVE_CAMERA, TOP)))
        : Calls.done();
  }

  CompletableFuture<?> close() {
    on = false;
    return subscription.close();
  }

  /** The image in a value, unless it has no mark or was told of before. */
  @Nullable MarkImage interpret(Object value, double headYaw, double headPitch) {
    if (!on) {
      return null;
    }
    double now = calls.now();
    heads.add(new Head(now, headYaw, headPitch));
    heads.removeIf(head -> now - head.time > OLDEST);
    double stamp = MarkValues.stamp(value);
    // What the key holds at first may be from long ago.
    boolean fresh = read && Double.isFinite(stamp) && stamp != lastStamp;
    read = true;
    lastStamp = stamp;
    if (!fresh) {
      return null;
    }
    double age = Math.max(0, now - stamps.timeOf(stamp, now));
    Head head =
        Collections.min(heads, Comparator.comparingDouble(each -> Math.abs(now - age - each.time)));
    return new MarkImage(age, MarkValues.sightings(value, head.yaw, head.pitch));
  }
}
