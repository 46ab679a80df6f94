package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import naonav.controller.tick.Goal;
import naonav.mock.scenario.FaultKind;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

/**
 * Whatever the robot loses in a walk is in the status, the log and the page's sentence within 3 s.
 */
class LostAbilitiesTest {
  private record Told(JsonObject status, List<String> log) {
    void assertNames(String fault, String words) {
      assertThat(status.getAsJsonObject("health").toString()).contains(fault);
      // The page shows the explanation, and the sentence of each warning.
      assertThat(
              status.get("explanation").getAsString()
                  + status.getAsJsonObject("health").get("warnings"))
          .contains(words);
      assertThat(log).anyMatch(line -> line.contains(fault));
    }
  }

  private final Logger logger = (Logger) LoggerFactory.getLogger("naonav.controller");
  private final Level level = logger.getLevel();
  private final ListAppender<ILoggingEvent> log = new ListAppender<>();

  @BeforeEach
  void listen() {
    log.start();
    logger.addAppender(log);
    logger.setLevel(Level.WARN);
  }

  @AfterEach
  void stopListening() {
    logger.detachAppender(log);
    logger.setLevel(level);
  }

  @ParameterizedTest
  @CsvSource({
    "LASER_FREEZE, laser-frozen, laser",
    "LASER_UNPLUG, laser-frozen, laser",
    "LASER_ZEROS, laser-blank, laser",
    "LASER_MISSING, laser-missing, laser",
    "SONAR_ZERO, sonar-left-error, left sonar",
    "SONAR_VOID, sonar-right-error, right sonar",
    "SONAR_FREEZE, sonar-left-frozen, left sonar",
    "HEAD_STUCK, head-stuck, head",
    "HEAD_BORROWED, head-lent, head",
    "LINK_SILENT, link-lost, does not answer",
    "LINK_CLOSED, link-lost, does not answer",
    "LINK_SLOW, link-slow, Readings take",
    "HOT_JOINTS, joints-hot, too hot",
    "BATTERY_FLAT, battery-flat, battery",
    "DIAGNOSIS_SERIOUS, diagnosis-serious, hardware",
    "DIAGNOSIS_CRITICAL, diagnosis-critical, hardware",
    "CHARGER, on-charger, cable",
    "PICKED_UP, picked-up, picked up",
    "FALL, fallen, fallen"
  })
  void isToldWithinThreeSeconds(FaultKind kind, String fault, String words) throws Exception {
    try (Served served = new Served("large-obstacle")) {
      threeSecondsAfter(kind, served).assertNames(fault, words);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CAMERA_FREEZE, camera-frozen, same frame",
    "CAMERA_COVERED, camera-dark, uncover",
    "LIGHTS_OUT, camera-dark, lights",
    "CAMERA_UNSUBSCRIBED, camera-silent, no frames",
    "SONAR_DEAD, sonar-left-error, left sonar"
  })
  void andSoIsWhatAStockRobotLoses(FaultKind kind, String fault, String words) throws Exception {
    try (Served served = new Served("large-obstacle", "--set", "mock.naoqi=2.8")) {
      threeSecondsAfter(kind, served).assertNames(fault, words);
    }
  }

  /** The tick waits out a {@code moveTo}, in case NAOqi serves one call at a time. */
  @Test
  void aLinkThatFallsSilentOnTheLeashIsToldWhileTheTickStillWaits() throws Exception {
    try (Served served = new Served("large-obstacle", "--set", "walk.command=leash")) {
      threeSecondsAfter(FaultKind.LINK_SILENT, served).assertNames("no-answer", "does not answer");

      served.trial.runFor(70);
      assertThat(served.status().get("health").toString()).doesNotContain("no-answer", "link-lost");
    }
  }

  /** What is told at that very moment, which may lie in the middle of a tick. */
  private Told threeSecondsAfter(FaultKind kind, Served served) {
    served.trial.go(Goal.at(4, 0));
    assertThat(served.trial.runUntil(() -> served.trial.truth().travelled() > 0.3, 30)).isTrue();
    CompletableFuture<Told> told = new CompletableFuture<>();
    served.trial.mock().inject(kind, 60);
    served.trial.mock().hardware().clock().after(3, () -> ask(served, told));
    assertThat(served.trial.runUntil(told::isDone, 4)).isTrue();
    return told.join();
  }

  /** The mock's time stands still meanwhile. Its lock is let go, since the service reads it. */
  private void ask(Served served, CompletableFuture<Told> told) {
    Object lock = served.trial.mock().hardware();
    FutureTask<JsonObject> status = new FutureTask<>(served::status);
    new Thread(status).start();
    try {
      synchronized (lock) {
        while (!status.isDone()) {
          lock.wait(5);
        }
      }
      told.complete(
          new Told(
              status.get(),
              List.copyOf(log.list).stream().map(ILoggingEvent::getFormattedMessage).toList()));
    } catch (Exception e) {
      told.completeExceptionally(e);
    }
  }
}
