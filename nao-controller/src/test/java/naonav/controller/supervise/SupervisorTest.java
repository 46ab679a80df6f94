package naonav.controller.supervise;

import static naonav.controller.Trials.FARTHEST;
import static naonav.controller.Trials.walking;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import naonav.controller.link.Connectors;
import naonav.controller.robot.Heartbeat;
import naonav.controller.robot.Naoqi;
import naonav.controller.robot.Values;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.mock.body.Truth;
import naonav.planners.settings.Settings;
import naonav.qi.ServedObject;
import naonav.qi.Session;
import naonav.qi.net.QiServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class SupervisorTest {
  private static final Duration SECOND = Duration.ofSeconds(1);

  @TempDir Path folder;

  @Test
  void thePauseDoublesUpToAMinuteAndStartsOverAfterALongRun() {
    List<Long> pauses =
        Stream.iterate(Duration.ZERO, last -> Supervisor.nextPause(last, SECOND, SECOND))
            .skip(1)
            .limit(8)
            .map(Duration::toSeconds)
            .toList();
    assertThat(pauses).containsExactly(1L, 2L, 4L, 8L, 16L, 32L, 60L, 60L);
    assertThat(Supervisor.nextPause(Duration.ofSeconds(32), SECOND, Duration.ofHours(1)))
        .isEqualTo(SECOND);
  }

  @Test
  void waitsForNaoqiThenStopsTheWalkAfterEachDeathBeforeTheNextStart() throws Exception {
    Path starts = Files.createFile(folder.resolve("starts"));
    BlockingQueue<Long> startsAtStop = new LinkedBlockingQueue<>();
    ServedObject motion = new ServedObject();
    motion.method("getRobotPosition", "(b)", "[f]", call -> List.of(0, 0, 0));
    motion.method("stopMove", "()", "v", call -> startsAtStop.add(starts.toFile().length()));
    Map<String, ServedObject> booted = Map.of("ALMotion", motion, "ALMemory", new ServedObject());

    try (QiServer naoqi =
        QiServer.builder().start(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
      Brake brake = new Brake(Connectors.to("127.0.0.1:" + naoqi.port(), Settings.DEFAULTS));
      List<String> crashing =
          List.of("sh", "-c", "printf x >>\"$0\"; kill -9 $$", starts.toString());
      Files.createDirectory(folder.resolve("run"));
      Supervisor supervisor =
          new Supervisor(brake, crashing, new ServiceFolder(folder), Duration.ofMillis(10));
      ExecutorService thread = Executors.newSingleThreadExecutor();
      Future<?> running =
          thread.submit(
              () -> {
                supervisor.run();
                return null;
              });
      Thread.sleep(300);
      assertThat(starts).isEmptyFile();

      naoqi.restart(booted);
      Set<Long> stoppedAfter = new TreeSet<>();
      while (!stoppedAfter.contains(3L)) {
        stoppedAfter.add(startsAtStop.take());
      }
      supervisor.stop();
      running.get();
      thread.shutdown();
      assertThat(stoppedAfter).containsExactly(1L, 2L, 3L);
    }
  }

  @Test
  void aReusedProcessIdIsNotTakenForTheService() throws IOException {
    Files.createDirectory(folder.resolve("run"));
    ServiceFolder files = new ServiceFolder(folder);
    files.noteService(ProcessHandle.current());
    assertThat(files.hadService()).isTrue();
    assertThat(files.service()).isEmpty();
  }

  @Test
  void theLogStaysSmall() throws IOException {
    Path log = Files.write(folder.resolve("supervisor.log"), new byte[2 << 20]);
    new ServiceFolder(folder).trimLog();
    assertThat(log).isEmptyFile();
    assertThat(folder.resolve("supervisor.log.1")).hasSize(2 << 20);
  }

  @Test
  void aFrozenServiceIsStoppedSoonAndEndedLater() {
    Trial trial = walking(TrialPlan.of("open").set("walk.max-speed", 0.143).fault("0 walk-late"));
    Session naoqi = trial.mock().connect().join();
    Supplier<Object> held =
        () -> Values.item(naoqi.call(Naoqi.READ, SECOND, List.of(Heartbeat.KEY)).join(), 0);
    Heartbeat service = new Heartbeat();
    service.observe(0, held.get());
    List<Double> stops = new ArrayList<>();
    List<Double> kills = new ArrayList<>();
    FreezeWatch watch =
        new FreezeWatch(
            service.driver(),
            () -> {
              stops.add(trial.mock().now());
              assertThat(naoqi.call(Naoqi.STOP_MOVE, SECOND)).isNotCompletedExceptionally();
            },
            () -> kills.add(trial.mock().now()));
    for (int tick = 0; tick < 30; tick++) {
      trial.step();
      watch.look(trial.mock().now(), held.get());
    }
    assertThat(stops).isEmpty();

    Truth frozen = trial.truth();
    while (kills.isEmpty() && trial.mock().now() < frozen.time() + 60) {
      trial.mock().advanceTo(trial.mock().now() + 0.1);
      watch.look(trial.mock().now(), held.get());
    }
    assertThat(trial.truth().travelled() - frozen.travelled()).isLessThan(FARTHEST);
    assertThat(kills)
        .singleElement()
        .satisfies(time -> assertThat(time - frozen.time()).isBetween(19.0, 22.0));
  }

  @Test
  void whatStopsTheSupervisorWaitsLongerThanItsSteps() throws IOException {
    Path dist = Path.of(System.getProperty("project.root"), "deploy/src/dist");
    Map<String, String> limits =
        Map.of(
            "systemd/nao-nav.service",
            "TimeoutStopSec=(\\d+)",
            "bin/nao-nav-service",
            "(?s)\\nstop\\(\\).*?-gt (\\d+)");
    for (Map.Entry<String, String> limit : limits.entrySet()) {
      Matcher seconds =
          Pattern.compile(limit.getValue()).matcher(Files.readString(dist.resolve(limit.getKey())));
      assertThat(seconds.find()).isTrue();
      assertThat(Integer.parseInt(seconds.group(1)))
          .as(limit.getKey())
          .isGreaterThan(Supervisor.STOP_SECONDS);
    }
  }

  @Test
  void theBootPackageHoldsRegularUnixFiles() throws IOException {
    byte[] archive = BootPackage.archive("true\n");
    // Each header of the directory: made on Unix at byte 5, and the mode 0100644 at byte 40.
    assertThat(
            Pattern.compile("(?s)PK\\x01\\x02.\\x03.{34}\\xa4\\x81")
                .matcher(new String(archive, StandardCharsets.ISO_8859_1))
                .results())
        .hasSize(2);
    try (ZipFile zip = new ZipFile(Files.write(folder.resolve("boot.pkg"), archive).toFile())) {
      assertThat(zip.getInputStream(zip.getEntry("start.sh"))).hasContent("true");
    }
  }
}
