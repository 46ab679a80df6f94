package naonav.controller.service;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import naonav.controller.cli.CommonOptions;
import naonav.controller.loop.ControlLoop;
import naonav.controller.recording.Recorder;
import naonav.controller.settings.ServiceSettings;
import naonav.files.BadInputException;
import naonav.files.OutputFiles;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Everything round a control loop that people deal with: HTTP, live tuning, recording and the log
 * file.
 */
public final class Service implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Service.class);

  /** What the loop is run for. In every role the settings files are watched. */
  public enum Role {
    /** Serves HTTP, logs to a file, and records even if it is not asked to. */
    SERVICE,
    /** Visits the goals of a command line, and serves nothing. */
    ERRAND,
    /** Serves HTTP for a simulation, and leaves nothing on disk unasked. */
    SHOW
  }

  private final Deque<Runnable> closers = new ArrayDeque<>();
  private @Nullable URI address;

  private Service() {}

  /**
   * Attaches to a loop that has not ticked yet. A busy port, a missing token or an unwritable
   * recording throws BadInputException, before the robot is touched.
   *
   * @param record the file that {@code --record} names, if any
   */
  public static Service attach(
      ControlLoop loop, CommonOptions options, Role role, @Nullable Path record) {
    Service service = new Service();
    try {
      service.start(loop, options, role, record);
      return service;
    } catch (RuntimeException e) {
      service.close();
      throw e;
    }
  }

  /** Where the live view is, or null if nothing is served. */
  public @Nullable URI address() {
    return address;
  }

  @Override
  public synchronized void close() {
    while (!closers.isEmpty()) {
      closers.pop().run();
    }
  }

  private void start(ControlLoop loop, CommonOptions options, Role role, @Nullable Path record) {
    Settings settings = loop.settings();
    Path folder = ServiceSettings.folder(settings);
    Recorder recorder = null;
    if (role == Role.SERVICE) {
      logTo(folder);
    }
    if (record != null) {
      recorder = Recorder.toFile(record, loop);
    } else if (role == Role.SERVICE && settings.get(ServiceSettings.RECORD)) {
      recorder =
          Recorder.toFolder(
              folder.resolve("recordings"),
              settings.get(ServiceSettings.BUDGET) * 1_000_000L,
              loop);
    }
    if (recorder != null) {
      closers.push(recorder::close);
    }
    Tuning tuning = new Tuning(loop);
    closers.push(ConfigWatch.start(options.files(), options::settings, tuning));
    if (role != Role.ERRAND) {
      Monitor monitor = new Monitor(loop, recorder);
      WebServer server =
          new WebServer(
              Access.of(settings, System.getenv()), new HttpRoutes(loop, monitor, tuning));
      closers.push(server::close);
      loop.addListener(monitor);
      address = server.address();
      LOG.info("Live view at {}", address);
    }
  }

  /** A robot whose disk is full or read-only must still walk. */
  private void logTo(Path folder) {
    try {
      OutputFiles.folder(folder);
      OutputFiles.check(folder.resolve("nao-nav.log"));
      closers.push(Logs.toFile(folder.resolve("nao-nav.log")));
    } catch (BadInputException unwritable) {
      LOG.warn("No log file is kept: {}", unwritable.getMessage());
    }
  }
}
