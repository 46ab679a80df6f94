package naonav.controller.recording;

import static org.apiguardian.api.API.Status.STABLE;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.TickListener;
import naonav.controller.route.MapPicture;
import naonav.controller.threads.Daemons;
import naonav.controller.tick.Decision;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Setup;
import naonav.controller.tick.TickInput;
import naonav.files.BadInputException;
import naonav.files.OutputFiles;
import naonav.files.TextFiles;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records every tick of a loop, from its first. The loop only puts the tick on a queue; a thread of
 * the recorder's own encodes and writes it. If the disk falls a minute behind, ticks are dropped.
 */
@API(status = STABLE, since = "0.2.0")
public final class Recorder implements TickListener, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
  static final int QUEUE_TICKS = 600;
  private static final int RETRY_TICKS = 600;

  /** Ticks are written so many at a time, or after so long. Each waking of the thread costs. */
  private static final int BATCH_TICKS = 10;

  private static final long BATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);

  /** Room in a part for one more tick, with settings and route, and the file's summary. */
  private static final long HEADROOM = 64_000;

  private static final long CLOSE_MILLIS = 3000;

  /** The most that a map takes. A larger one is coarsened. */
  private static final long MAP_BYTES = 400_000;

  /** A map follows the one before after so many seconds, and one more for so many cells. */
  private static final double MAP_SECONDS = 5;

  private static final double MAP_CELLS_PER_SECOND = 10_000;

  /**
   * A checkpoint holds up the loop, so it waits for up to this many ticks for the robot to stand.
   */
  private static final int CHECKPOINT_WAIT = 300;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Queued(Tick tick, @Nullable GridView map, byte @Nullable [] checkpoint) {}

  private final Setup setup;
  private final Store store;
  private final long startNanos;
  private final boolean lossless;
  private final BlockingQueue<Queued> queue = new ArrayBlockingQueue<>(QUEUE_TICKS);
  private final AtomicLong dropped = new AtomicLong();
  private final Thread thread = Daemons.thread("recorder", this::drain);
  private volatile boolean closed;
  private final AtomicBoolean checkpointWanted = new AtomicBoolean();
  private volatile @Nullable String file;
  private volatile @Nullable String failure;

  // The loop's thread.
  private Settings settings;
  private long ticks;
  private Supplier<@Nullable GridView> maps = () -> null;
  private @Nullable Checkpoint state;
  private int waitedToStand;
  private double mapDue;
  private double mapTaken;

  // The recorder's thread.
  private @Nullable TickWriter writer;
  private String previous = "";
  private int part;
  private @Nullable GridView newestMap;
  private boolean mapWritten;
  private long retryAt;
  private long expected;

  Recorder(Setup setup, Store store, long startNanos, boolean lossless) {
    this.setup = setup;
    this.store = store;
    this.startNanos = startNanos;
    this.lossless = lossless;
    settings = setup.settings();

    thread.start();
  }

  /** Records a robot to one file, which is not touched until the first tick. */
  public static Recorder toFile(Path file, ControlLoop loop) {
    return attach(loop, single(file), nanos(Instant.now()), false);
  }

  /**
   * Records a robot to a folder, and deletes the oldest recordings there to stay within a budget.
   */
  public static Recorder toFolder(Path folder, long budgetBytes, ControlLoop loop) {
    Instant now = Instant.now();
    return attach(loop, new RotatingStore(folder, budgetBytes, now), nanos(now), false);
  }

  /**
   * Records a simulation, whose clock can wait for the disk, so no tick is dropped. Its time stamps
   * count from 0, and {@link #close} throws BadInputException if the file could not be written.
   */
  public static Recorder lossless(Path file, ControlLoop loop) {
    return attach(loop, single(file), 0, true);
  }

  @Override
  public void onTick(TickInput input, Decision decision, double seconds) {
    settings = Objects.requireNonNullElse(input.settings(), settings);
    Queued tick =
        new Queued(
            new Tick(ticks++, input, decision, settings),
            dueMap(input.time(), decision),
            dueCheckpoint(decision));

    try {
      while (!queue.offer(tick, lossless ? 1 : 0, TimeUnit.SECONDS)) {
        if (!lossless || !thread.isAlive()) {
          dropped.incrementAndGet();
          return;
        }
      }
    } catch (InterruptedException interrupted) {
      dropped.incrementAndGet();
      Thread.currentThread().interrupt();
    }
    if (ticks == 1 || queue.size() >= BATCH_TICKS) {
      LockSupport.unpark(thread);
    }
  }

  /** The file being written, or null if there is none. */
  public @Nullable String file() {
    return file;
  }

  /** Why nothing is being written, or null if all is well. */
  public @Nullable String failure() {
    return failure;
  }

  /** The ticks that the disk was too slow or too full for. */
  public long dropped() {
    return dropped.get();
  }

  /** Writes what is queued and ends the file. It gives up on a disk that hangs. */
  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    try {
      thread.join(lossless ? 0 : CLOSE_MILLIS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    String cause = failure;
    if (lossless && cause != null) {
      throw new BadInputException("cannot write the recording: " + cause);
    }
  }

  /** A goal's end brings the next map forward, so that a run ends with all that was seen. */
  private @Nullable GridView dueMap(double time, Decision decision) {
    if (time < mapDue && (decision.ended().isEmpty() || time < mapTaken + 1)) {
      return null;
    }
    GridView map = maps.get();
    mapTaken = time;
    mapDue = time + MAP_SECONDS + (map == null ? 0 : map.cells().length / MAP_CELLS_PER_SECOND);
    return map;
  }

  private byte @Nullable [] dueCheckpoint(Decision decision) {
    if (state == null
        || !checkpointWanted.get()
        || !state.jobs().idle()
        || (!decision.command().velocity().isStop()
            && !lossless
            && waitedToStand++ < CHECKPOINT_WAIT)) {
      return null;
    }
    checkpointWanted.set(false);
    waitedToStand = 0;
    try {
      return state.pack();
    } catch (IOException e) {
      LOG.warn(
          "Recordings will have no checkpoints, so a replay needs the start of the run: {}",
          e.getMessage());
      state = null;
      return null;
    }
  }

  private void drain() {
    try {
      while (!closed || !queue.isEmpty()) {
        Queued queued = queue.poll();
        if (queued == null) {
          LockSupport.parkNanos(BATCH_NANOS);
        } else {
          GridView map = queued.map();
          if (map != null
              && (newestMap == null || !Arrays.equals(map.cells(), newestMap.cells()))) {
            newestMap = map;
            mapWritten = false;
          }
          save(queued.tick(), queued.checkpoint());
        }
      }
      endPart();
    } catch (IOException e) {
      fail(e);
    }
  }

  private void save(Tick tick, byte @Nullable [] checkpoint) {
    if (tick.number() != expected && failure == null) {
      LOG.warn(
          "The disk is too slow: {} ticks were not recorded, and a replay will end there",
          tick.number() - expected);
    }
    expected = tick.number() + 1;
    if (tick.number() < retryAt) {
      dropped.incrementAndGet();
      return;
    }
    try {
      TickWriter current = writer == null ? beginPart(tick) : writer;
      long room = Math.min(MAP_BYTES, store.partBytes() / 8);
      if (newestMap != null
          && !mapWritten
          && current.size() + room < store.partBytes() - HEADROOM) {
        current.write(tick, newestMap, room);
        mapWritten = true;
      }
      current.write(tick);
      if (checkpoint != null && current.size() + 2L * checkpoint.length < store.partBytes()) {
        current.write(tick, checkpoint);
      }
      if (current.size() > store.partBytes() - HEADROOM) {
        endPart();
      }
    } catch (IOException | RuntimeException e) {
      // Whatever goes wrong here, the robot must go on.
      dropped.incrementAndGet();
      retryAt = store.hasMoreParts() ? tick.number() + RETRY_TICKS : Long.MAX_VALUE;
      fail(e);
    }
  }

  private TickWriter beginPart(Tick first) throws IOException {
    Store.Part opened = store.open(part + 1);
    part++;
    checkpointWanted.set(part > 1);
    mapWritten = false;
    TickWriter begun = new TickWriter(opened.out(), startNanos, part, previous);
    writer = begun;
    previous = Path.of(opened.name()).getFileName().toString();
    begun.begin(
        first.number() == 0
            ? setup
            : new Setup(first.settings(), setup.site(), setup.start(), setup.seed()),
        first);
    if (begun.size() > store.partBytes() / 2) {
      throw new IOException("record.budget is too small for this map");
    }
    if (!lossless && (part == 1 || failure != null)) {
      LOG.info("Recording to {}", opened.name());
    }
    file = opened.name();
    failure = null;
    return begun;
  }

  private void endPart() throws IOException {
    TickWriter ending = writer;
    writer = null;
    if (ending != null) {
      ending.close();
    }
  }

  private void fail(Exception e) {
    String cause = e instanceof IOException io ? TextFiles.cause(io) : e.toString();
    if (!lossless && !cause.equals(failure)) {
      LOG.warn("Recording has stopped, and the robot goes on: {}", cause);
    }
    failure = cause;
    file = null;
    try {
      endPart();
    } catch (IOException again) {
      LOG.debug("The recording is left without its summary", again);
    }
  }

  static Recorder attach(ControlLoop loop, Store store, long startNanos, boolean lossless) {
    Recorder recorder = new Recorder(loop.setup(), store, startNanos, lossless);
    recorder.maps =
        () ->
            Optional.ofNullable(loop.navigator().siteMap().picture())
                .map(picture -> picture.toKeep().grid(MapPicture.SHOWN_CELLS))
                .orElse(null);
    recorder.state = new Checkpoint(loop.navigator(), loop.jobs());
    loop.addListener(recorder);
    return recorder;
  }

  private static Store single(Path file) {
    OutputFiles.check(file);
    return Store.single(
        file.toString(),
        () ->
            Store.durable(
                file,
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.WRITE));
  }

  private static long nanos(Instant instant) {
    return TimeUnit.MILLISECONDS.toNanos(Math.max(0, instant.toEpochMilli()));
  }
}
