package naonav.controller.pilot;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import naonav.controller.settings.RobotSettings;
import naonav.controller.tick.Readings;
import naonav.controller.tick.TickInput;
import naonav.planners.settings.Settings;

/**
 * How long ticks have lately taken. One slow tick is a hiccup, so the second slowest of the last
 * few seconds counts.
 */
final class TickLag {
  /** A tick slower than this, in seconds, is slow; and it is remembered for so many seconds. */
  private static final double SLOW = 0.15;

  private static final double MEMORY = 4;

  /**
   * A tick's length.
   *
   * @param hundredths of a second, rounded up
   * @param loopToBlame whether the loop took longer than the readings
   */
  record Length(int hundredths, boolean loopToBlame) {
    static final Length QUICK = new Length(10, false);

    /** Rounds up coarsely, so that the speed is not set anew with every tick. */
    static Length of(double seconds, boolean loopToBlame) {
      int step = seconds > 0.2 ? 10 : 2;
      return new Length(step * (int) Math.ceil(100 * seconds / step - 0.01), loopToBlame);
    }

    double seconds() {
      return hundredths / 100.0;
    }

    /** The seconds by which it is late. That grows from nothing where a tick begins to be slow. */
    double lateness() {
      return Math.max(0, Math.min(seconds() - QUICK.seconds(), 2 * (seconds() - SLOW)));
    }
  }

  private record SlowTick(double time, Length length) {}

  private final Deque<SlowTick> slow = new ArrayDeque<>();

  /** Takes a tick, and gives the length to reckon with. */
  Length update(TickInput input, Settings settings) {
    Readings readings = input.readings();
    // What a change of posture holds up, or is too late to be used, says nothing of the walk.
    if (readings != null
        && readings.action() != Readings.Progress.RUNNING
        && readings.age() <= settings.get(RobotSettings.DEADLINE)) {
      double busy = input.busy() > 0 ? input.busy() : 0;
      double took =
          Math.min(
              readings.age() + busy,
              Math.max(readings.age(), settings.get(RobotSettings.WATCHDOG)));
      while (!slow.isEmpty() && input.time() - slow.getFirst().time() > MEMORY) {
        slow.removeFirst();
      }
      if (took > SLOW) {
        slow.addLast(new SlowTick(input.time(), Length.of(took, busy > readings.age())));
      }
    }
    return slow.size() < 2
        ? Length.QUICK
        : slow.stream()
            .map(SlowTick::length)
            .sorted(Comparator.comparingInt(Length::hundredths).reversed())
            .toList()
            .get(1);
  }
}
