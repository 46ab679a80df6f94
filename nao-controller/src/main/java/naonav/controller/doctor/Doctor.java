package naonav.controller.doctor;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import naonav.controller.link.Clock;
import naonav.controller.link.Connector;
import naonav.controller.link.Connectors;
import naonav.controller.profile.Habits;
import naonav.controller.profile.ProfileStore;
import naonav.controller.robot.Naoqi;
import naonav.controller.settings.LinkSettings;
import naonav.controller.settings.RobotProfile;
import naonav.controller.settings.RobotSettings;
import naonav.controller.settings.SenseSettings;
import naonav.files.BadInputException;
import naonav.planners.settings.Settings;
import naonav.qi.Method;
import naonav.qi.QiException;
import naonav.qi.Session;
import org.jspecify.annotations.Nullable;

/** Runs every check in turn. It sends nothing that moves or stiffens a joint. */
final class Doctor {
  private static final String LINK = "connection";

  private static final double RETRY_SECONDS = 0.25;
  private static final int ROUND_TRIPS = 10;

  /** A tick lasts 0.1 s, and needs some of that to think. */
  private static final double QUICK_SECONDS = 0.08;

  /** What is lost without each optional service. */
  private static final Map<String, String> LOSSES =
      Map.of(
          "ALMotion",
          "waking, the leash, head control or crawling may not work",
          "ALMemory",
          "brief bumps, falls, a restart of NAOqi, a frozen service or a second controller may go unnoticed",
          "ALRobotPosture",
          "the robot cannot be stood up or laid down for you",
          "ALAutonomousLife",
          "make sure that nothing else moves the robot",
          "ALDiagnosis",
          "a broken joint or sensor goes unnoticed",
          "ALTracker",
          "--goal red-ball will not work");

  private final RobotProbe probe;
  private final Consumer<Finding> report;

  private Doctor(RobotProbe probe, Consumer<Finding> report) {
    this.probe = probe;
    this.report = report;
  }

  /**
   * Reports each finding as soon as it is made.
   *
   * @param askForTouch tells a person to try the hand stop; null to leave that out
   */
  static void examine(
      Connector robot,
      Clock clock,
      Settings settings,
      @Nullable Runnable askForTouch,
      Consumer<Finding> report) {
    try (Session session = connect(robot, clock, settings)) {
      String command = settings.get(RobotSettings.WALK_COMMAND);
      report.accept(
          !command.equals("velocity") || !robot.remote()
              ? Finding.ok(
                  LINK,
                  robot.address() + (robot.remote() ? ", another computer" : ", this computer"))
              : Finding.warn(
                  LINK,
                  robot.address() + " is another computer, and walk.command is velocity",
                  "If the network drops, the robot keeps walking. Set walk.command=auto."));
      new Doctor(new RobotProbe(session, clock, settings), report)
          .examine(robot.address(), askForTouch);
    } catch (CompletionException | QiException e) {
      QiException failure = QiException.of(e);
      report.accept(Finding.fail(LINK, QiException.textOf(failure), reconnectAdvice(failure)));
    }
  }

  /** Like {@code run}, it gives a NAOqi that is still starting the time to open its port. */
  private static Session connect(Connector robot, Clock clock, Settings settings) {
    double giveUp = clock.now() + settings.get(RobotSettings.CONNECT_TIME);
    while (true) {
      CompletableFuture<Session> connecting = robot.connect();
      clock.await(connecting, clock.now() + settings.get(LinkSettings.CONNECT_TIMEOUT) + 1);
      try {
        return connecting.join();
      } catch (CompletionException e) {
        if (QiException.of(e).kind() != QiException.Kind.CLOSED || clock.now() >= giveUp) {
          throw e;
        }
      }
      clock.sleepUntil(clock.now() + RETRY_SECONDS);
    }
  }

  private static String reconnectAdvice(QiException failure) {
    if (failure.kind() == QiException.Kind.REFUSED) {
      return "Put the robot's password in "
          + LinkSettings.TOKEN_VARIABLE
          + " or in the file that naoqi.token-file names; check naoqi.user and naoqi.tls.fingerprint.";
    }
    return "Press the chest button to hear the robot's address, and check that you are on its network and that it has finished booting. Some robots listen only on HOST:9503.";
  }

  private void examine(String address, @Nullable Runnable askForTouch) {
    version();
    if (!services()) {
      return;
    }
    RangeChecks ranges = new RangeChecks(probe);
    ranges.examine().forEach(report);
    CameraCheck.examine(probe).forEach(report);
    report.accept(MarkCheck.examine(probe));
    report.accept(roundTrip());
    report.accept(new TickCheck().examine(() -> System.nanoTime() / 1e9));
    new BodyChecks(probe).examine().forEach(report);
    report.accept(gait(address));
    ProtectionChecks protection = new ProtectionChecks(probe);
    protection.examine().forEach(report);
    if (askForTouch != null) {
      askForTouch.run();
    }
    report.accept(askForTouch == null ? ProtectionChecks.untriedStop() : protection.tryStop());
  }

  private Finding gait(String address) {
    ProfileStore store = ProfileStore.of(probe.settings(), probe.session(), probe.clock(), address);
    try {
      Habits habits = new Habits(RobotProfile.read(store.applyTo(probe.settings())));
      return Finding.ok(
          "gait",
          habits.phrases().isEmpty()
              ? "not measured yet; the robot learns it as it walks, or with 'nao-nav calibrate'"
              : String.join(", ", habits.phrases()));
    } catch (BadInputException damaged) {
      return Finding.warn(
          "gait",
          String.valueOf(damaged.getMessage()),
          "Delete that file. The robot then learns its gait anew.");
    }
  }

  private void version() {
    if (!(probe.ask(Connectors.VERSION) instanceof String text)) {
      report.accept(
          Finding.warn(
              "NAOqi",
              "the version is unknown",
              "ALSystem is missing, as on a simulated robot. Nothing else needs it."));
      return;
    }
    String version = QiException.printable(text);
    report.accept(
        version.matches("2\\.[18](\\..*)?")
            ? Finding.ok("NAOqi", version)
            : Finding.warn(
                "NAOqi",
                version,
                "nao-nav is written for 2.1 and 2.8. Go by the checks below, and stay close on the first walk."));
  }

  /** Whether everything that is required is there. */
  private boolean services() {
    Map<String, List<Method>> wanted =
        Stream.concat(Naoqi.REQUIRED.stream(), Naoqi.OPTIONAL.stream())
            .collect(
                Collectors.groupingBy(Method::service, LinkedHashMap::new, Collectors.toList()));
    boolean drivable = true;
    for (Map.Entry<String, List<Method>> service : wanted.entrySet()) {
      if (needs(service.getKey())) {
        Finding finding = service(service.getKey(), service.getValue());
        drivable &= finding.level() != Finding.Level.FAIL;
        report.accept(finding);
      }
    }
    return drivable;
  }

  private boolean needs(String service) {
    Settings settings = probe.settings();
    return switch (service) {
      case "ALSonar" -> SenseSettings.usesSonar(settings);
      case "ALLaser" ->
          SenseSettings.usesLaser(settings) && settings.get(LinkSettings.LASER_DEVICE).isEmpty();
      default -> true;
    };
  }

  private Finding service(String name, List<Method> wanted) {
    List<Method> offered = probe.methods(name);
    List<Method> missing = wanted.stream().filter(method -> !offered.contains(method)).toList();
    if (missing.isEmpty()) {
      return Finding.ok(name, names(wanted));
    }
    String detail = offered.isEmpty() ? "the service is missing" : "missing " + names(missing);
    if (missing.stream().anyMatch(Naoqi.REQUIRED::contains)) {
      return Finding.fail(
          name,
          detail,
          "Wait until NAOqi has finished starting, or run 'nao restart' on the robot.");
    }
    return Finding.warn(
        name,
        detail,
        switch (name) {
          case "ALLaser" ->
              "For a Hokuyo on a NAO6, set laser.device=/dev/ttyACM0. With no laser, set sensors=sonar,camera.";
          case "ALSonar" -> "Restart NAOqi, or set sensors=laser.";
          default ->
              "Restart NAOqi if this robot should have it. Without it, "
                  + LOSSES.getOrDefault(name, "an ability is lost")
                  + ".";
        });
  }

  private static String names(List<Method> methods) {
    return methods.stream()
        .map(method -> method.name() + method.parameters())
        .collect(Collectors.joining(" "));
  }

  /** Times the read that a tick makes, scan included. */
  private Finding roundTrip() {
    List<String> keys = List.of(Naoqi.LASER, Naoqi.SONAR_LEFT, Naoqi.SONAR_RIGHT);
    probe.ask(Naoqi.READ, keys);
    double[] seconds = new double[ROUND_TRIPS];
    for (int i = 0; i < seconds.length; i++) {
      double start = probe.clock().now();
      probe.ask(Naoqi.READ, keys);
      seconds[i] = probe.clock().now() - start;
    }
    Arrays.sort(seconds);
    double median = seconds[seconds.length / 2];
    double worst = seconds[seconds.length - 1];
    double deadline = probe.settings().get(RobotSettings.DEADLINE);
    String check = "round trip";
    String detail =
        Finding.format(
            "median %.1f ms, worst %.1f ms of %d", 1000 * median, 1000 * worst, ROUND_TRIPS);
    String fix =
        Finding.format(
            "The robot walks more slowly on a slow link, and stops whenever readings take over %.0f ms (link.deadline). Move closer to the access point, or run on the robot with 'nao-nav install'.",
            1000 * deadline);
    if (median > deadline) {
      return Finding.fail(check, detail, fix);
    }
    return median > QUICK_SECONDS || worst > deadline
        ? Finding.warn(check, detail, fix)
        : Finding.ok(check, detail);
  }
}
