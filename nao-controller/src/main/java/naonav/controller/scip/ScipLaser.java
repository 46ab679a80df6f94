package naonav.controller.scip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.ClosedChannelException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import naonav.controller.settings.LinkSettings;
import naonav.controller.tick.LaserSweep;
import naonav.files.BadInputException;
import naonav.planners.settings.Settings;
import naonav.qi.QiException;
import naonav.qi.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A Hokuyo that streams on a thread of its own, and is opened again whenever it is lost. Nothing
 * here blocks its caller.
 */
public final class ScipLaser implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ScipLaser.class);

  /** Three scans' time: one dropped scan is not an outage. */
  private static final Duration FRESH = Duration.ofMillis(300);

  /** After this long without progress the device is opened again. */
  private static final Duration STALLED = Duration.ofSeconds(3);

  private static final long RETRY_MILLIS = 300;
  private static final long SETTLE_MILLIS = 100;

  private record Stamped(LaserSweep sweep, long nanos) {}

  private final String name;
  private final ScipDevice device;
  private final Thread thread = Threads.daemon("scip", this::run);
  private final AtomicLong damaged = new AtomicLong();
  private volatile @Nullable Stamped newest;
  private volatile @Nullable ScipModel model;
  private volatile String problem = "no scan has come yet";
  private volatile long progressNanos;
  private volatile boolean closed;
  private String logged = "";

  private ScipLaser(String name, ScipDevice device) {
    this.name = name;
    this.device = device;
  }

  /** Starts reading {@code laser.device}. Null when that is not set. */
  public static @Nullable ScipLaser open(Settings settings) {
    String device = settings.get(LinkSettings.LASER_DEVICE);
    return device.isEmpty() ? null : open(device);
  }

  /** Starts reading a serial device or {@code HOST:PORT}, whether or not it is there yet. */
  public static ScipLaser open(String device) {
    ScipLaser laser;
    try {
      laser = new ScipLaser(device, ScipDevice.parse(device));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(LinkSettings.LASER_DEVICE.key() + ": " + e.getMessage(), e);
    }
    laser.thread.start();
    return laser;
  }

  /** The newest sweep, the same object until the next one comes. Null once it is 0.3 s old. */
  public @Nullable LaserSweep latest() {
    Stamped stamped = newest;
    return stamped == null || System.nanoTime() - stamped.nanos > FRESH.toNanos()
        ? null
        : stamped.sweep;
  }

  /** Why there is no sweep, when {@link #latest()} gives none. */
  public String problem() {
    return problem;
  }

  /** Whether another nao-nav holds the device. */
  public boolean isTaken() {
    return problem.equals(ScipDevice.TAKEN);
  }

  /** The sensor that last answered. */
  public @Nullable ScipModel model() {
    return model;
  }

  /** Scans dropped so far for a bad checksum or a wrong length. */
  public long damagedScans() {
    return damaged.get();
  }

  /** Switches the laser off, if it answers, and lets go of the device. */
  @Override
  public void close() {
    closed = true;
    try {
      // A streaming sensor wakes the thread within one scan.
      thread.join(FRESH.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    thread.interrupt();
    newest = null;
  }

  private void run() {
    try {
      while (!closed) {
        CompletableFuture<Boolean> over = new CompletableFuture<>();
        try (ByteChannel opened = device.open()) {
          progressNanos = System.nanoTime();
          watch(opened, over);
          stream(opened);
        } catch (IOException e) {
          report(e instanceof ClosedChannelException ? problem : QiException.textOf(e));
        } finally {
          over.complete(true);
          newest = null;
        }
        Thread.sleep(RETRY_MILLIS);
      }
    } catch (InterruptedException e) {
      LOG.debug("Stopped reading {}", name);
    }
  }

  /** A serial read has no time limit, but ends when its channel is closed. */
  private void watch(ByteChannel opened, CompletableFuture<?> over) {
    Threads.after(
        STALLED.dividedBy(4),
        over,
        () -> {
          if (System.nanoTime() - progressNanos < STALLED.toNanos()) {
            watch(opened, over);
          } else {
            // Closing a terminal waits for its output to drain, so not on the timer's thread.
            Threads.soon(() -> abandon(opened));
          }
        });
  }

  private void abandon(ByteChannel opened) {
    try {
      opened.close();
    } catch (IOException e) {
      LOG.debug("Closing {}: {}", name, e.getMessage());
    }
  }

  private void stream(ByteChannel opened) throws IOException, InterruptedException {
    ScipReader reader = new ScipReader(new ChannelInput(opened));
    problem = "it does not answer in SCIP 2.0";
    // The sensor may be streaming for an earlier reader, or have booted in SCIP 1.1, which knows
    // no QT. Whichever of the two commands it does not need, it answers with an error or not at
    // all.
    send(opened, "QT");
    Thread.sleep(SETTLE_MILLIS);
    ask(opened, reader, "SCIP2.0");
    ask(opened, reader, "QT");
    ScipModel sensor = ScipModel.of(ask(opened, reader, "PP"));
    model = sensor;
    problem = "its scans have stopped";
    String command = sensor.streamCommand();
    send(opened, command);
    int lastTime = -1;
    while (!closed) {
      ScipReply reply = reader.next();
      if (!reply.echo().equals(command) || carriesScan(reply.status())) {
        LaserSweep sweep = reply.status().equals("99") ? sensor.sweep(reply) : null;
        if (sweep == null) {
          damaged.incrementAndGet();
          problem = "its scans arrive damaged";
        } else if (reply.time() != lastTime) {
          lastTime = reply.time();
          publish(sweep, sensor);
        }
      }
    }
    send(opened, "QT");
  }

  /** Judges a status in the stream. One that is unreadable counts as a damaged scan. */
  private boolean carriesScan(String status) throws IOException {
    int code = status.matches("\\d\\d") ? Integer.parseInt(status) : -1;
    if (status.isEmpty() || code == 99) {
      return true;
    } else if (code >= 21 && code <= 49) {
      problem = "it has paused to check for a fault (status " + status + ")";
    } else if (code >= 50 && code <= 97) {
      throw new IOException("it reports a hardware fault (status " + status + ")");
    } else if (code != 0 && code != 98) {
      throw new IOException("it refuses to scan (status " + QiException.printable(status) + ")");
    }
    return false;
  }

  private void publish(LaserSweep sweep, ScipModel sensor) {
    if (newest == null) {
      LOG.info("Reading a {} on {}", sensor.name(), name);
      logged = "";
    }
    progressNanos = System.nanoTime();
    problem = "its scans have stopped";
    newest = new Stamped(sweep, progressNanos);
  }

  /** Passes over whatever comes before the answer, such as the rest of an earlier stream. */
  private ScipReply ask(ByteChannel opened, ScipReader reader, String command) throws IOException {
    send(opened, command);
    ScipReply reply = reader.next();
    while (!reply.echo().equals(command)) {
      reply = reader.next();
    }
    progressNanos = System.nanoTime();
    return reply;
  }

  private static void send(ByteChannel opened, String command) throws IOException {
    ByteBuffer bytes = StandardCharsets.US_ASCII.encode(command + "\n");
    while (bytes.hasRemaining()) {
      opened.write(bytes);
    }
  }

  private void report(String cause) {
    problem = cause;
    if (!closed && !cause.equals(logged)) {
      logged = cause;
      LOG.warn("No laser on {}: {}", name, cause);
    }
  }
}
