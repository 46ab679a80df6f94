package naonav.controller.state;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import naonav.controller.loop.ControlLoop;
import naonav.controller.pilot.Navigator;
import naonav.controller.threads.Daemons;
import naonav.controller.tick.Order;
import naonav.controller.tick.Site;
import naonav.files.BadInputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Does all the work on a running service's stored site, in order, on a thread of its own. */
final class SiteWriter {
  private static final Logger LOG = LoggerFactory.getLogger(SiteWriter.class);
  private static final long CLOSE_SECONDS = 5;

  private final SiteStore store;
  private final SiteNotes notes;
  private final Site given;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(work -> Daemons.thread("site", work));
  private final AtomicReference<@Nullable LastPose> unwrittenPose = new AtomicReference<>();
  private final AtomicInteger unwrittenParts = new AtomicInteger();
  private volatile @Nullable String failure;

  /** A writer for a site that lies over what the settings alone give. */
  SiteWriter(SiteStore store, SiteNotes notes, Site given) {
    this.store = store;
    this.notes = notes;
    this.given = given;
  }

  SiteStore store() {
    return store;
  }

  /** Why the map could not be stored the last time, or null. */
  @Nullable String failure() {
    return failure;
  }

  /** Whether a copy of the parts is still waiting for the disk. */
  boolean busy() {
    return unwrittenParts.get() > 0;
  }

  /** Only the newest pose waits for a slow disk. */
  void save(LastPose pose) {
    if (unwrittenPose.getAndSet(pose) == null) {
      attempt(() -> store.save(Objects.requireNonNull(unwrittenPose.getAndSet(null))));
    }
  }

  /**
   * Copies the parts, on the loop's thread, and has them written. See {@link SitePart#snapshot}.
   */
  void save(Navigator navigator, boolean sure) {
    Map<String, Supplier<byte @Nullable []>> copies = new LinkedHashMap<>();
    for (SitePart part : store.parts()) {
      Optional.ofNullable(part.snapshot(navigator, sure))
          .ifPresent(copy -> copies.put(part.file(), copy));
    }
    unwrittenParts.incrementAndGet();
    attempt(
        () -> {
          try {
            Map<String, byte[]> files = new LinkedHashMap<>();
            copies.forEach(
                (name, copy) ->
                    Optional.ofNullable(copy.get()).ifPresent(bytes -> files.put(name, bytes)));
            notes.storeWith(files);
            failure = files.isEmpty() ? failure : null;
          } finally {
            unwrittenParts.decrementAndGet();
          }
        });
  }

  /** Runs some work once all that was handed over before it is written. */
  <T> CompletableFuture<T> then(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, thread);
  }

  /**
   * Begins another visit from what is on the disk, and hands the site to the loop. For this
   * writer's thread only.
   *
   * @param replacement the files that first take the place of the present ones, or null
   */
  void revisit(ControlLoop loop, @Nullable Map<String, byte[]> replacement) {
    // No edit may come between the reading of the notes and the loop's taking them.
    synchronized (notes) {
      boolean reframed = false;
      if (replacement == null) {
        store.keepVersion();
      } else {
        reframed = store.replace(replacement);
        notes.reload();
      }
      Site site = store.read(given, notes);
      List<Order> orders = new ArrayList<>(store.firstOrders());
      if (reframed) {
        orders.add(new Order.Unplace());
      }
      loop.changeSite(site, orders);
    }
  }

  /** Tells a loop what the parts have for it besides the site. */
  void begin(ControlLoop loop) {
    store.firstOrders().forEach(loop::submit);
  }

  /** Waits for what is yet to be written, but not for a disk that hangs. */
  void close() {
    thread.shutdown();
    try {
      if (!thread.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS)) {
        LOG.warn("The disk is too slow: the last map and pose may not be stored");
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Runs some work in its turn. If it cannot write, the robot goes on and a warning says so. */
  void attempt(Runnable write) {
    if (thread.isShutdown()) {
      return;
    }
    thread.execute(
        () -> {
          try {
            write.run();
          } catch (BadInputException unwritable) {
            if (failure == null) {
              LOG.warn(
                  "The site is not stored, and the robot goes on: {}", unwritable.getMessage());
            }
            failure = unwritable.getMessage();
          }
        });
  }
}
