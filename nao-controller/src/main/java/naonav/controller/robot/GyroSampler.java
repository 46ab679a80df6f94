package naonav.controller.robot;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import naonav.controller.link.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Sums the yaw gyro between ticks. A walking body swings so fast that ten readings a second add up
 * to mostly noise, so this is a clock that asks for one more whenever the loop waits on it. Only
 * the loop's thread may wait.
 */
final class GyroSampler implements Clock {
  /** More readings than this on their way mean a link that cannot carry them. */
  private static final int MOST_PENDING = 6;

  /** A longer gap, in seconds, is not bridged. */
  private static final double LONGEST_GAP = 0.12;

  private static final List<String> KEY = List.of(Naoqi.GYRO);

  private final Clock clock;
  private @Nullable Calls calls;
  private double period;
  private double due;
  private int pending;
  private double summedUntil = Double.NaN;
  private double angle;
  private double lastRate;
  private boolean broken = true;

  GyroSampler(Clock clock) {
    this.clock = clock;
  }

  /** Reads so many times a second from now on; never if {@code through} is null. */
  void sample(@Nullable Calls through, double perSecond) {
    calls = perSecond > 0 ? through : null;
    period = 1 / perSecond;
  }

  /** The radians swept since the last call, or NaN if a part of them was missed. */
  synchronized double takeAngle() {
    double swept = broken || calls == null ? Double.NaN : angle;
    angle = 0;
    broken = !(now() - summedUntil < LONGEST_GAP + MOST_PENDING * period);
    return swept;
  }

  @Override
  public double now() {
    return clock.now();
  }

  @Override
  public void sleepUntil(double time) {
    while (calls != null && due < time) {
      clock.sleepUntil(due);
      ask();
    }
    clock.sleepUntil(time);
  }

  @Override
  public void await(CompletableFuture<?> future, double time) {
    while (calls != null && due < time && !future.isDone()) {
      clock.await(future, due);
      if (!future.isDone()) {
        ask();
      }
    }
    clock.await(future, time);
  }

  private void ask() {
    double asked = now();
    due = asked - due < period ? due + period : asked + period;
    Calls through = calls;
    if (through != null && reserve()) {
      Calls.unawaited(
          through
              .read(KEY, Calls.PROMPT)
              .whenComplete(
                  (values, failure) ->
                      add(
                          (asked + now()) / 2,
                          failure == null ? Values.number(Values.item(values, 0)) : Double.NaN)));
    }
  }

  private synchronized boolean reserve() {
    boolean room = pending < MOST_PENDING;
    pending += room ? 1 : 0;
    return room;
  }

  /** Takes the rate at about a time. One that was overtaken is passed over. */
  private synchronized void add(double time, double rate) {
    pending--;
    if (!(time < summedUntil)) {
      broken |= Double.isNaN(rate + lastRate) || !(time - summedUntil < LONGEST_GAP);
      angle += broken ? 0 : (rate + lastRate) / 2 * (time - summedUntil);
      summedUntil = time;
      lastRate = rate;
    }
  }
}
