package naonav.mock.body;

import java.util.PriorityQueue;

/** Time that passes only when asked to, in whole microseconds so that no error builds up. */
public final class VirtualClock {
  /** The period of NAOqi's motion engine, in seconds. */
  public static final double STEP = 0.02;

  private record Alarm(long micros, long order, Runnable task) implements Comparable<Alarm> {
    @Override
    public int compareTo(Alarm other) {
      return micros != other.micros
          ? Long.compare(micros, other.micros)
          : Long.compare(order, other.order);
    }
  }

  private final PriorityQueue<Alarm> alarms = new PriorityQueue<>();
  private long micros;
  private long alarmsSet;

  public double now() {
    return micros / 1e6;
  }

  /** Runs a task later. Tasks of the same moment run in the order they were given. */
  public void after(double seconds, Runnable task) {
    if (Double.isFinite(seconds)) {
      alarms.add(new Alarm(micros + Math.round(Math.max(0, seconds) * 1e6), alarmsSet++, task));
    }
  }

  /** Runs the next task if it is due by {@code time}; if none is, goes there and returns false. */
  public boolean runNext(double time) {
    long until = Math.round(time * 1e6);
    Alarm next = alarms.peek();
    if (next == null || next.micros() > until) {
      micros = Math.max(micros, until);
      return false;
    }
    alarms.remove();
    micros = next.micros();
    next.task().run();
    return true;
  }
}
