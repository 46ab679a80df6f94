package naonav.controller.service;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import naonav.controller.threads.Daemons;
import org.jspecify.annotations.Nullable;

/**
 * Gives every request a thread at once, so that a stop never queues behind slow clients. When all
 * are taken, or a client stalls for too long, the one that has stalled longest is cut off: an
 * interrupt closes the connection on which its thread is waiting.
 */
final class RequestThreads implements Executor, AutoCloseable {
  static final int MOST = 48;
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** One request in progress. Its fields are guarded by the {@code RequestThreads}. */
  private static final class Lease {
    @Nullable Thread thread;
    long renewed = System.nanoTime();
    boolean shielded;
  }

  private final ExecutorService threads =
      Executors.newCachedThreadPool(work -> Daemons.thread("http", work));
  private final Runnable stopSweeping = Daemons.every(1000, "http-sweep", this::sweep);
  private final List<Lease> leases = new ArrayList<>();

  @Override
  public void execute(Runnable request) {
    Lease lease = new Lease();
    synchronized (this) {
      if (leases.size() >= MOST) {
        leases.stream()
            .filter(old -> !old.shielded)
            .min(Comparator.comparingLong(old -> old.renewed))
            .ifPresent(this::revoke);
      }
      leases.add(lease);
    }
    threads.execute(() -> serve(lease, request));
  }

  /** Says that the calling thread's client is keeping up. */
  synchronized void renew() {
    mine().ifPresent(lease -> lease.renewed = System.nanoTime());
  }

  /**
   * Does work that no interrupt may reach, because it could close the link to the robot instead.
   */
  <T> T shielded(Supplier<T> work) {
    shield(true);
    boolean revoked = Thread.interrupted();
    try {
      return work.get();
    } finally {
      shield(false);
      if (revoked) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public synchronized void close() {
    stopSweeping.run();
    List.copyOf(leases).stream().filter(lease -> !lease.shielded).forEach(this::revoke);
    threads.shutdown();
  }

  private void serve(Lease lease, Runnable request) {
    synchronized (this) {
      lease.thread = Thread.currentThread();
      if (!leases.contains(lease)) {
        Thread.currentThread().interrupt();
      }
    }
    try {
      request.run();
    } finally {
      synchronized (this) {
        leases.remove(lease);
      }
    }
  }

  private synchronized void shield(boolean on) {
    mine().ifPresent(lease -> lease.shielded = on);
    renew();
  }

  private synchronized void sweep() {
    long now = System.nanoTime();
    List.copyOf(leases).stream()
        .filter(lease -> !lease.shielded && now - lease.renewed > PATIENCE_NANOS)
        .forEach(this::revoke);
  }

  private void revoke(Lease lease) {
    leases.remove(lease);
    if (lease.thread != null) {
      lease.thread.interrupt();
    }
  }

  private Optional<Lease> mine() {
    return leases.stream().filter(lease -> Thread.currentThread().equals(lease.thread)).findFirst();
  }
}
