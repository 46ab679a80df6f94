package naonav.qi;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DeadlinesTest {
  private final Deadlines deadlines = new Deadlines();
  private final BlockingQueue<String> rung = new LinkedBlockingQueue<>();
  private final Thread thread = Threads.daemon("deadlines", deadlines::ring);

  private final class Named implements Deadlines.Alarm {
    private final String name;
    private final long nanos;
    private volatile boolean answered;

    Named(String name, Duration delay) {
      this.name = name;
      nanos = System.nanoTime() + Threads.nanos(delay);
    }

    @Override
    public long nanos() {
      return nanos;
    }

    @Override
    public boolean isDone() {
      return answered;
    }

    @Override
    public void run() {
      rung.add(name);
      if (name.equals("failing")) {
        throw new IllegalStateException(name);
      }
    }
  }

  @AfterEach
  void end() {
    thread.interrupt();
  }

  private Named add(String name, Duration delay) {
    Named alarm = new Named(name, delay);
    deadlines.add(alarm);
    return alarm;
  }

  @Test
  void anEarlyAlarmRingsThoughTheThreadSleepsForALateOne() throws InterruptedException {
    add("late", Duration.ofDays(1));
    add("answered", Duration.ZERO).answered = true;
    add("failing", Duration.ZERO);
    thread.start();
    assertThat(rung.poll(30, TimeUnit.SECONDS)).isEqualTo("failing");

    add("early", Duration.ofMillis(20));
    assertThat(rung.poll(30, TimeUnit.SECONDS)).isEqualTo("early");
    assertThat(rung).isEmpty();
  }

  @Test
  void anAlarmRingsAfterTheOneThatTheThreadSleptForWasAnswered() throws InterruptedException {
    add("answered", Duration.ofMillis(20)).answered = true;
    add("next", Duration.ofMillis(60));
    thread.start();
    assertThat(rung.poll(30, TimeUnit.SECONDS)).isEqualTo("next");
  }

  @Test
  void answeredCallsDoNotPileUpBehindOneThatWaits() {
    add("waiting", Duration.ofHours(1));
    for (int call = 0; call < 10_000; call++) {
      add("answered", Duration.ofDays(1)).answered = true;
    }
    assertThat(deadlines.size()).isLessThan(100);
  }
}
