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

  /**
   * An image's age in seconds if the robot's clock cannot be read, and the most that is believed.
   */
  private static final double USUAL_AGE = 0.35;

  private static final double OLDEST = 2;

  private record Head(double time, double yaw, double pitch) {}

  private final Calls calls;
  private final Deque<Head> heads = new ArrayDeque<>();
  private volatile boolean on;

  /** The robot's clock less ours, or NaN. */
  private volatile double offset = Double.NaN;

  private double lastStamp = Double.NaN;
  private boolean read;

  MarkCamera(Calls calls) {
    this.calls = calls;
  }

  boolean on() {
    return on;
  }

  /** The name is always the same, so a killed controller's subscription is taken over. */
  void start() {
    if (!on) {
      on = true;
      Calls.unawaited(calls.optional(Naoqi.MARKS_ON, Naoqi.CLIENT, PERIOD, 0f));
    }
  }

  /** Reads the robot's clock, as the time of a key that is written all the while. */
  CompletableFuture<?> synchronize() {
    double asked = calls.now();
    return !on
        ? Calls.done()
        : calls
            .optional(Naoqi.TIMESTAMP, Naoqi.PITCH)
            .thenAccept(
                reply ->
                    offset =
                        Values.number(Values.item(reply, 1))
                            + 1e-6 * Values.number(Values.item(reply, 2))
                            - (asked + calls.now()) / 2);
  }

  CompletableFuture<?> close() {
    boolean was = on;
    on = false;
    return was ? calls.optional(Naoqi.MARKS_OFF, Naoqi.CLIENT) : Calls.done();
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
    double measured = now + offset - stamp;
    double age = measured > -0.1 && measured < OLDEST ? Math.max(0, measured) : USUAL_AGE;
    Head head =
        Collections.min(heads, Comparator.comparingDouble(each -> Math.abs(now - age - each.time)));
    return new MarkImage(age, MarkValues.sightings(value, head.yaw, head.pitch));
  }
}
