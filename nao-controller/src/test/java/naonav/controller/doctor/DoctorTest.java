package naonav.controller.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import naonav.controller.doctor.Finding.Level;
import naonav.controller.link.Connector;
import naonav.controller.settings.PilotSettings;
import naonav.controller.settings.RobotSettings;
import naonav.controller.settings.SenseSettings;
import naonav.controller.trial.MockLink;
import naonav.mock.MockRobot;
import naonav.mock.naoqi.CallLog;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Scenario;
import naonav.planners.settings.Settings;
import naonav.qi.LocalSession;
import naonav.qi.Session;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorTest {
  private MockRobot mock;
  private Runnable askForTouch;

  private Map<String, Finding> examine(String scenario, Settings settings, String... removed) {
    mock =
        new MockRobot(Scenario.parse("lab", "goal = 4 0\nwall.1 = 1.5 -3 1.5 3\n" + scenario), 1);
    mock.advanceTo(2);
    Connector connector =
        new Connector() {
          @Override
          public CompletableFuture<Session> connect() {
            List<String> gone = List.of(removed);
            return gone.isEmpty()
                ? mock.connect()
                : CompletableFuture.completedFuture(
                    new LocalSession(
                        name -> gone.contains(name) ? null : mock.services().get(name),
                        LocalSession.Transport.DIRECT));
          }

          @Override
          public boolean remote() {
            return true;
          }

          @Override
          public String address() {
            return "the mock";
          }
        };
    Map<String, Finding> findings = new LinkedHashMap<>();
    Doctor.examine(
        connector,
        new MockLink(mock, true),
        settings,
        askForTouch,
        finding -> findings.put(finding.check(), finding));
    assertThat(findings.values())
        .allSatisfy(
            finding -> assertThat(finding.fix().isEmpty()).isEqualTo(finding.level() == Level.OK));
    return findings;
  }

  @Test
  void listsTheMarksInViewWithTheirRanges() {
    // The camera is 6 cm ahead of the centre. A print twice as large as assumed seems half as far.
    assertThat(
            examine(
                    "mark.64 = 1.06 0 0.5 3.14 0.106\nmark.68 = 1.46 0.4 0.5 3.14 0.212",
                    Settings.DEFAULTS)
                .get("Naomarks")
                .detail())
        .matches("64 at 1.0\\d m .*; 68 at 0.7\\d m .*0.106 m across.*");
    assertThat(mock.naoqi().landmarkSubscribers()).isEmpty();
  }

  @Test
  void timesTheFramesOfARobotWithNoLaserAndListsItsTags() {
    Map<String, Finding> findings =
        examine("mock.laser = none\ntag.7 = 1.06 0 0.5 3.14 0.16", Settings.DEFAULTS);
    assertThat(findings.get("camera").level()).isEqualTo(Level.OK);
    assertThat(findings.get("light").detail()).startsWith("enough");
    assertThat(findings.get("tags").detail()).matches("7 at (0\\.9|1\\.0)\\d m .*");
    assertThat(mock.calls().commands("ALVideoDevice.unsubscribe")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "mock.camera.light = 0.01, light, too dark",
    "mock.camera = none, camera, no frame",
    "fault.1 = 1 camera-freeze 99, camera, frozen"
  })
  void warnsOfACameraThatWillNotServe(String line, String check, String detail) {
    Finding finding = examine("mock.laser = none\n" + line, Settings.DEFAULTS).get(check);
    assertThat(finding.level()).isEqualTo(Level.WARN);
    assertThat(finding.detail()).contains(detail);
  }

  @Test
  void aHealthyRobotPassesAndIsLeftAsItWas() {
    Map<String, Finding> findings = examine("", Settings.DEFAULTS);
    assertThat(findings.values()).allMatch(finding -> finding.level() == Level.OK);
    assertThat(findings.get("NAOqi").detail()).startsWith("2.1");
    assertThat(findings.get("ALMotion").detail()).contains("move(fff)", "stopMove()");
    assertThat(findings.get("laser").detail()).containsPattern("nearest 1\\.[45]\\d m");
    assertThat(findings.get("left sonar").detail()).matches("1\\.[45]\\d m.*");
    assertThat(mock.calls().commands().stream().map(CallLog.Call::method))
        .allMatch(method -> method.matches(".*subscribe.*"))
        .anyMatch(method -> method.contains("unsubscribe"));
    assertThat(mock.truth().travelled()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "fault.1 = 1 laser-freeze 99, laser, WARN, frozen",
    "mock.laser = unplugged, laser, WARN, no scan",
    "mock.naoqi = 2.8, ALLaser, WARN, laser.device",
    "fault.1 = 1 sonar-zero 99, left sonar, WARN, reads 0",
    "fault.1 = 1 hot-joints 99, heat, FAIL, KneePitch",
    "fault.1 = 1 hot-head 99, heat, FAIL, HeadPitch",
    "fault.1 = 0 safeguard, diagnosis, FAIL, safeguard",
    "fault.1 = 0 diagnosis-serious, diagnosis, FAIL, InertialSensor",
    "mock.diagnosis = none, ALDiagnosis, WARN, unnoticed",
    "mock.fall-manager = off, fall manager, FAIL, fault.need-fall-manager",
    "mock.laser.enabled = false, laser, OK, beams echo",
    "circle.1 = 0.6 0 0.1, floor echo, OK, something stands 0.",
    "fault.1 = 1 battery-flat 99, battery, FAIL, Charge it",
    "fault.1 = 1 picked-up 99, posture, WARN, no foot",
    "fault.1 = 1 head-touch 99, safety inputs, WARN, Head/Touch",
    "mock.posture = lying, posture, WARN, on its feet",
    "mock.link.latency = 0.12, round trip, WARN, median 120",
    "mock.link.latency = 0.7, round trip, FAIL, link.deadline",
    "fault.1 = 1 link-closed 4, connection, OK, the mock",
    "fault.1 = 1 link-closed 99, connection, FAIL, chest button",
    "fault.1 = 2.5 link-silent 99, connection, FAIL, no reply"
  })
  void namesEachProblemAndItsFix(String trouble, String check, Level level, String words) {
    Finding finding = examine(trouble, Settings.DEFAULTS).get(check);
    assertThat(finding.level()).as(finding.toString()).isEqualTo(level);
    assertThat(finding.detail() + " " + finding.fix()).contains(words);
  }

  @Test
  void tellsAnOptionalServiceFromARequiredOne() {
    assertThat(examine("", Settings.DEFAULTS, "ALTracker").get("ALTracker").level())
        .isEqualTo(Level.WARN);
    assertThat(examine("", Settings.DEFAULTS, "ALMotion").get("ALMotion").level())
        .isEqualTo(Level.FAIL);
    assertThat(examine("", Settings.DEFAULTS, "ALSonar", "ALLaser").get("range sensors").level())
        .isEqualTo(Level.FAIL);
  }

  @Test
  void examinesOnlyTheSensorsInUseAndWarnsOfVelocityOverANetwork() {
    Settings settings =
        Settings.DEFAULTS
            .with(SenseSettings.SENSORS, "sonar")
            .with(RobotSettings.WALK_COMMAND, "velocity");
    Map<String, Finding> findings = examine("mock.naoqi = 2.8", settings);
    assertThat(findings).doesNotContainKeys("laser", "ALLaser");
    assertThat(findings.get("connection").fix()).contains("keeps walking");
  }

  @Test
  void measuresTheFloorEcho() {
    assertThat(examine("", Settings.DEFAULTS).get("floor echo").detail()).startsWith("none");
    Finding near =
        examine("mock.sonar.floor.share = 1\nmock.sonar.floor.range = 0.45", Settings.DEFAULTS)
            .get("floor echo");
    assertThat(near.detail()).matches("0\\.4[456] m in (9\\d|100) % .*");
    assertThat(near.fix()).contains("sonar.floor=0.");
    Finding rare =
        examine("mock.sonar.floor.share = 0.3\nmock.sonar.floor.range = 0.7", Settings.DEFAULTS)
            .get("floor echo");
    assertThat(rare.detail()).matches("0\\.(69|70|71) m in [1-4]\\d % .*");
    assertThat(rare.level()).isEqualTo(Level.OK);
  }

  @ParameterizedTest
  @CsvSource({
    "pads, HEAD_TOUCH, OK, head",
    "none, HEAD_TOUCH, WARN, no touch",
    "none, CHEST_PRESS, OK, chest"
  })
  void letsAPersonTryTheHandStop(String pads, FaultKind touch, Level level, String words) {
    askForTouch = () -> mock.inject(touch, 0.3);
    Finding finding = examine("mock.head.touch = " + pads, Settings.DEFAULTS).get("hand stop");
    assertThat(finding.level()).isEqualTo(level);
    assertThat(finding.detail()).contains(words);
  }

  @Test
  void warnsOfAScannerOnTheHeadOfARobotThatMayStandUp() {
    assertThat(
            examine("", Settings.DEFAULTS.with(PilotSettings.STAND_UP, true))
                .get("laser head")
                .fix())
        .contains("crawl.with-laser-head");
  }
}
