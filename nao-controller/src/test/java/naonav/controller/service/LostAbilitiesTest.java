package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.google.gson.JsonObject;
import java.util.List;
import naonav.controller.tick.Goal;
import naonav.mock.scenario.FaultKind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

/**
 * Whatever the robot loses in a walk is in the status, the log and the page's sentence within 3 s.
 */
class LostAbilitiesTest {
  @ParameterizedTest
  @CsvSource({
    "LASER_FREEZE, laser-frozen, laser",
    "LASER_ZEROS, laser-blank, laser",
    "LASER_MISSING, laser-missing, laser",
    "SONAR_ZERO, sonar-left-error, left sonar",
    "SONAR_VOID, sonar-right-error, right sonar",
    "SONAR_FREEZE, sonar-left-frozen, left sonar",
    "HEAD_STUCK, head-stuck, head",
    "HEAD_BORROWED, head-lent, head",
    "LINK_SILENT, link-lost, does not answer",
    "HOT_JOINTS, joints-hot, too hot",
    "BATTERY_FLAT, battery-flat, battery",
    "DIAGNOSIS_CRITICAL, diagnosis-critical, hardware",
    "CHARGER, on-charger, cable",
    "PICKED_UP, picked-up, picked up",
    "FALL, fallen, fallen"
  })
  void isToldWithinThreeSeconds(FaultKind kind, String fault, String words) throws Exception {
    Logger logger = (Logger) LoggerFactory.getLogger("naonav.controller.loop");
    Level level = logger.getLevel();
    ListAppender<ILoggingEvent> log = new ListAppender<>();
    log.start();
    logger.addAppender(log);
    logger.setLevel(Level.WARN);
    try (Served served = new Served("large-obstacle")) {
      served.trial.go(Goal.at(4, 0));
      assertThat(served.trial.runUntil(() -> served.trial.truth().travelled() > 0.3, 30)).isTrue();
      served.trial.mock().inject(kind, 60);
      served.trial.runFor(2.9);

      JsonObject status = served.status();
      assertThat(status.getAsJsonObject("health").toString()).contains(fault);
      // The page shows the explanation, and the sentence of each warning.
      assertThat(
              status.get("explanation").getAsString()
                  + status.getAsJsonObject("health").get("warnings"))
          .contains(words);
      assertThat(List.copyOf(log.list))
          .extracting(ILoggingEvent::getFormattedMessage)
          .anyMatch(line -> line.contains(fault));
    } finally {
      logger.detachAppender(log);
      logger.setLevel(level);
    }
  }
}
