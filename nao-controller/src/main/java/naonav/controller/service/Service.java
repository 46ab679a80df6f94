package naonav.controller.service;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import naonav.controller.cli.CommonOptions;
import naonav.controller.link.Connectors;
import naonav.controller.loop.ControlLoop;
import naonav.controller.recording.Recorder;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.settings.RouteSettings;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.state.SiteMemory;
import naonav.files.BadInputException;
import naonav.files.OutputFiles;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Everything round a control loop that people deal with: HTTP, live tuning, recording, the stored
 * site and the log file.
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

  /**
   * What a service does beside watching the settings files.
   *
   * @param rolls whether it keeps the rolling recording, unless {@code record} names a file
   * @param memory the stored site that the loop was started from, if any
   */
  @API(status = INTERNAL)
  public record Duties(
      boolean serves,
      boolean logs,
      boolean rolls,
      @Nullable Path record,
      @Nullable SiteMemory memory) {}

  /** The parts that a service has if it serves. */
  private record Served(
      ControlLoop loop, SiteMemory memory, GoalLedger goals, Monitor monitor, HttpRoutes routes) {}

  private final Deque<Runnable> closers = new ArrayDeque<>();
  private @Nullable URI address;
  private @Nullable Served served;

  private Service() {}

  /**
   * Attaches to a loop that has not ticked yet. A busy port, a missing token or an unwritable
   * recording throws BadInputException, before the robot is touched.
   *
   * @param record the file that {@code --record} names, if any
   */
  public static Service attach(
      ControlLoop loop, CommonOptions options, Role role, @Nullable Path record) {
    return attach(
        loop,
        options,
        new Duties(
            role != Role.ERRAND,
            role == Role.SERVICE,
            role == Role.SERVICE && loop.settings().get(ServiceSettings.RECORD),
            record,
            null));
  }

  /** The same, with each duty chosen by itself. */
  @API(status = INTERNAL)
  public static Service attach(ControlLoop loop, CommonOptions options, Duties duties) {
    Service service = new Service();
    try {
      service.start(loop, options, duties);
      return service;
    } catch (RuntimeException e) {
      service.close();
      throw e;
    }
  }

  /**
   * Offers the same goals to a robot's own programs, as the NAOqi service {@code NaoNav}, if this
   * service serves. Throws BadInputException if its port cannot be opened.
   */
  @API(status = INTERNAL)
  public synchronized void offerTo(Connectors.Address robot) {
    Served parts = served;
    if (parts == null) {
      return;
    }
    NaoNavListing listing =
        new NaoNavListing(robot, parts.loop.settings().get(ServiceSettings.NAOQI_LISTEN));
    closers.push(listing::close);
    NaoNavEvents events = new NaoNavEvents(parts.loop, parts.goals, parts.memory, listing::raise);
    NaoNavMethods methods = new NaoNavMethods(parts.routes, parts.monitor, parts.goals, events);
    parts.loop.addListener(events);
    parts.loop.addListener((input, decision, seconds) -> methods.attend());
    listing.start(methods.object(), events::status);
  }

  /** Says how to get {@code doctor}'s findings, for the file that the page makes for a report. */
  @API(status = INTERNAL)
  public synchronized void examineWith(Supplier<String> doctor) {
    if (served != null) {
      served.routes.support().examineWith(doctor);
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

  private void start(ControlLoop loop, CommonOptions options, Duties duties) {
    Path record = duties.record();
    Settings settings = loop.settings();
    Path folder = ServiceSettings.folder(settings);
    Recorder recorder = null;
    if (duties.logs()) {
      logTo(folder);
    }
    long maps =
        1_000_000L
            * (settings.get(RouteSettings.MEMORY) + settings.get(EstimateSettings.LOOP_MEMORY));
    if (maps > Runtime.getRuntime().maxMemory() / 2) {
      LOG.warn(
          "grid.memory and the memory for loops come to over half of Java's heap, which a long walk may exhaust; raise -Xmx in java-options");
    }
    if (record != null) {
      recorder = Recorder.toFile(record, loop);
    } else if (duties.rolls()) {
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
    if (duties.serves()) {
      SiteMemory memory =
          duties.memory() == null ? SiteMemory.unstored(loop.setup()) : duties.memory();
      closers.push(memory.follow(loop));
      GoalLedger goals = new GoalLedger(loop);
      Monitor monitor = new Monitor(loop, recorder, goals, memory);
      HttpRoutes routes = new HttpRoutes(loop, monitor, tuning, goals, memory);
      WebServer server = new WebServer(Access.of(settings, System.getenv()), routes);
      served = new Served(loop, memory, goals, monitor, routes);
      closers.push(server::close);
      loop.addListener(monitor);
      // Second, so that whoever waited for an ending finds it in the status too.
      loop.addListener(goals);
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
