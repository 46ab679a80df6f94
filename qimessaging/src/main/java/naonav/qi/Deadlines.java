package naonav.qi;

import java.util.PriorityQueue;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a task when a future has not completed in time. Nearly every call is answered long before
 * its deadline, so an answer costs nothing here: its alarm is dropped when it is next looked at,
 * and the thread is woken only for an alarm that comes before the one it is sleeping for.
 */
final class Deadlines {
  private static final Logger LOG = LoggerFactory.getLogger(Deadlines.class);
  private static final int FIRST_SWEEP = 64;

  /** A task for a time, which is not needed once a future is done. */
  interface Alarm extends Runnable {
    /** When it rings, on {@link System#nanoTime()}. */
    long nanos();

    boolean isDone();
  }

  private final PriorityQueue<Alarm> alarms =
      new PriorityQueue<>((one, other) -> Long.signum(one.nanos() - other.nanos()));

  /** The number of alarms at which the answered ones behind the first are dropped too. */
  private int sweepAt = FIRST_SWEEP;

  private boolean idle = true;
  private long wakesAt;

  synchronized void add(Alarm alarm) {
    dropAnswered();
    if (alarms.size() >= sweepAt) {
      alarms.removeIf(Alarm::isDone);
      sweepAt = FIRST_SWEEP + 2 * alarms.size();
    }
    alarms.add(alarm);
    if (idle || alarm.nanos() - wakesAt < 0) {
      idle = false;
      wakesAt = alarm.nanos();
      notifyAll();
    }
  }

  synchronized int size() {
    return alarms.size();
  }

  /** Rings the alarms as they fall due, until the thread is interrupted. */
  void ring() {
    try {
      while (true) {
        Runnable task = next();
        try {
          task.run();
        } catch (RuntimeException e) {
          LOG.warn("A deadline's task failed: {}", e.toString());
        }
      }
    } catch (InterruptedException ended) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized Runnable next() throws InterruptedException {
    while (true) {
      dropAnswered();
      Alarm first = alarms.peek();
      long now = System.nanoTime();
      if (first != null && first.nanos() - now <= 0) {
        return alarms.remove();
      }
      if (idle || wakesAt - now <= 0) {
        idle = first == null;
        wakesAt = first == null ? now : first.nanos();
      }
      TimeUnit.NANOSECONDS.timedWait(this, idle ? Long.MAX_VALUE : wakesAt - now);
    }
  }

  private void dropAnswered() {
    while (!alarms.isEmpty() && alarms.element().isDone()) {
      alarms.remove();
    }
  }
}
