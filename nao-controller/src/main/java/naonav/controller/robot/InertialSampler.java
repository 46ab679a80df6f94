package naonav.controller.robot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import naonav.controller.link.Clock;
import naonav.controller.tick.Readings;
import org.jspecify.annotations.Nullable;

/**
 * Reads the inertial unit between ticks. A walking body swings so fast that ten readings a second
 * of its yaw gyro add up to mostly noise, and fewer say nothing of its tilt during a laser's sweep.
 * So this is a clock that asks for one more reading whenever the loop waits on it. Only the loop's
 * thread may wait.
 */
final class InertialSampler implements Clock {
  /**
   * The readings are spaced to keep so many on their way, and there are never more than so many.
   */
  private static final int USUALLY_PENDING = 8;

  private static final int MOST_PENDING = 11;

  /** However long one reply took, the next reading is asked for within so many seconds. */
  private static final double LONGEST_PERIOD = 0.08;

  /** So many tilts are kept for the next tick. */
  private static final int MOST_TILTS = 8;

  private static final List<String> GYRO = List.of(Naoqi.GYRO);
  private static final List<String> WITH_TILT =
      List.of(Naoqi.GYRO, Naoqi.ROLL, Naoqi.PITCH, Naoqi.HEAD_PITCH);

  private record Sample(double time, double roll, double pitch, double headPitch) {}

  private final Clock clock;
  private final GyroSum sum = new GyroSum();
  private final Deque<Sample> tilts = new ArrayDeque<>();
  private @Nullable Calls calls;
  private List<String> keys = GYRO;
  private double shortestPeriod;
  private double due;
  private int pending;
  private volatile double roundTrip;

  InertialSampler(Clock clock) {
    this.clock = clock;
  }

  /** Reads the gyro so many times a second from now on, if the link carries that. */
  void sampleGyro(Calls through, double perSecond) {
    calls = perSecond > 0 ? through : null;
    keys = GYRO;
    shortestPeriod = 1 / perSecond;
  }

  /** Reads the tilt too from now on, a little more often than quick ticks would. */
  void sampleTilt(Calls through) {
    calls = through;
    keys = WITH_TILT;
    shortestPeriod = LONGEST_PERIOD;
  }

  void rest() {
    calls = null;
  }

  /** Adds what was read since the last call to the readings that have just come, if any have. */
  synchronized @Nullable Readings addTo(@Nullable Readings readings) {
    double swept = sum.take(now() - USUALLY_PENDING * period());
    if (readings == null || calls == null) {
      tilts.clear();
      return readings;
    }
    double moment = now() - readings.age() / 2;
    List<Readings.Tilt> earlier = new ArrayList<>();
    while (!tilts.isEmpty() && tilts.getFirst().time() < moment) {
      Sample each = tilts.removeFirst();
      earlier.add(
          new Readings.Tilt(moment - each.time(), each.roll(), each.pitch(), each.headPitch()));
    }
    return readings.withSamples(swept, List.copyOf(earlier));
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

  private double period() {
    return Math.max(shortestPeriod, Math.min(LONGEST_PERIOD, roundTrip / USUALLY_PENDING));
  }

  private void ask() {
    double asked = now();
    double period = period();
    due = asked - due < period ? due + period : asked + period;
    Calls through = calls;
    if (through != null && reserve()) {
      Calls.unawaited(
          through
              .read(keys, Calls.PROMPT)
              .whenComplete((values, failure) -> add(asked, failure == null ? values : List.of())));
    }
  }

  private synchronized boolean reserve() {
    boolean room = pending < MOST_PENDING;
    pending += room ? 1 : 0;
    return room;
  }

  private synchronized void add(double asked, Object values) {
    pending--;
    roundTrip = now() - asked;
    double time = asked + roundTrip / 2;
    sum.add(time, at(values, 0));
    if (Double.isFinite(at(values, 1) + at(values, 2))) {
      if (tilts.size() == MOST_TILTS) {
        tilts.removeFirst();
      }
      tilts.addLast(new Sample(time, at(values, 1), at(values, 2), at(values, 3)));
    }
  }

  private static double at(Object values, int index) {
    return Values.number(Values.item(values, index));
  }
}
