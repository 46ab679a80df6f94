package naonav.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import naonav.mock.body.Carriage;
import naonav.mock.scenario.FaultKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Heat, battery, diagnosis, Autonomous Life and rest, against the vendor's manuals. */
class HealthTest {
  private static final String DEVICE = "Device/SubDeviceList/";

  private static double stiffness(Rig rig, String joint) {
    return rig.numbers("ALMotion.getStiffnesses(m)", joint)[0];
  }

  @ParameterizedTest
  @CsvSource({"crouches, WALK", "falls, CRAWL"})
  void aHotRobotLeftStandingSinks(String sinking, Carriage after) {
    Rig rig = Rig.exact("fault.1 = 1 hot-joints", "mock.sinking = " + sinking);
    rig.pass(60);
    assertThat(rig.robot.truth().sunk()).isFalse();
    assertThat(rig.call("ALDiagnosis.getPassiveDiagnosis()"))
        .isEqualTo(List.of(0, List.of("LKneePitch", "RKneePitch")));
    rig.pass(2);
    assertThat(rig.read(DEVICE + "LKneePitch/Temperature/Sensor/Status")).isEqualTo(3);
    assertThat(rig.robot.truth().sunk()).isTrue();
    assertThat(rig.robot.truth().carriage()).isEqualTo(after);
  }

  @Test
  void aRestedRobotGetsNoHotterAndDoesNotSink() {
    Rig rig = Rig.exact("fault.1 = 0 hot-joints", "fault.2 = 1 battery-flat");
    assertThat(rig.robot.truth().resting()).isFalse();
    rig.call("ALMotion.rest()");
    rig.pass(100);
    assertThat(rig.read(DEVICE + "LKneePitch/Temperature/Sensor/Status")).isEqualTo(2);
    rig.pass(100);
    assertThat(rig.robot.has(FaultKind.BATTERY_EMPTY)).isTrue();
    assertThat(rig.robot.truth().resting()).isTrue();
    assertThat(rig.robot.truth().sunk()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1, false, false", "2, true, false", "3, true, true"})
  void aNao6RestsItselfAtStatusTwoAndLosesItsLegsAtThree(
      int status, boolean resting, boolean sunk) {
    Rig rig =
        Rig.exact("mock.naoqi = 2.8", "fault.1 = 1 hot-joints", "mock.heat.status = " + status);
    rig.pass(5);
    assertThat(rig.robot.truth().resting()).isEqualTo(resting);
    assertThat(rig.robot.truth().sunk()).isEqualTo(sunk);
    assertThat(rig.call("ALMotion.wakeUp()")).isEqualTo(!resting);
  }

  @ParameterizedTest
  @CsvSource({"2.1, 2, 0.8, 1", "2.1, 3, 0, 1", "2.8, 2, 0, 0"})
  void aHotArmLosesOneJointOrOnANao6All(String release, int status, double elbow, double shoulder) {
    Rig rig =
        Rig.exact("mock.naoqi = " + release, "fault.1 = 0 hot-arm", "mock.heat.status = " + status);
    rig.pass(1);
    rig.call("ALMotion.setStiffnesses(mm)", "Body", 1);
    rig.pass(0.1);
    assertThat(rig.read(DEVICE + "RElbowRoll/Temperature/Sensor/Status")).isEqualTo(status);
    assertThat(stiffness(rig, "RElbowRoll")).isCloseTo(elbow, within(1e-6));
    assertThat(stiffness(rig, "RShoulderPitch")).isEqualTo(shoulder);
  }

  @ParameterizedTest
  @CsvSource({"0.8, false", "0.6, true"})
  void aLegThatHeatHasWeakenedEnoughEndsTheWalk(double stiffness, boolean stands) {
    Rig rig =
        Rig.exact(
            "fault.1 = 2 hot-joints", "mock.heat.status = 1", "mock.heat.stiffness = " + stiffness);
    rig.move(0.09, 0, 0);
    rig.pass(3);
    assertThat(rig.robot.stands()).isEqualTo(stands);
  }

  @Test
  void aHotHeadDroops() {
    Rig rig = Rig.exact("mock.naoqi = 2.8", "fault.1 = 0 hot-head");
    rig.pass(2);
    assertThat(rig.robot.truth().headPitch()).isEqualTo(0.5149);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anEmptyBatteryShutsTheRobotDown(boolean crouches) {
    Rig rig = Rig.exact("fault.1 = 1 battery-flat", "mock.battery.crouches = " + crouches);
    rig.pass(120);
    assertThat(rig.call("ALMotion.robotIsWakeUp()")).isEqualTo(true);
    rig.pass(2);
    assertThat(rig.robot.connect()).isCompletedExceptionally();
    assertThat(rig.robot.truth().sunk()).isNotEqualTo(crouches);
  }

  @ParameterizedTest
  @CsvSource({"stays, false", "rises, true"})
  void restMayRaiseALyingRobotUnderATable(String lying, boolean rose) {
    Rig rig =
        Rig.exact(
            "mock.posture = lying",
            "box.1 = -1 -1 1 1",
            "box.1.z = 0.25 0.3",
            "mock.rest.lying = " + lying);
    rig.call("ALMotion.rest()");
    assertThat(rig.robot.truth().roseUnder()).isEqualTo(rose);
    assertThat(rig.robot.truth().resting()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"rest, safeguard, solitary", "standing, disabled, disabled"})
  void safeguardEndsByItselfAndIsNotEnteredFromDisabled(
      String posture, String during, String after) {
    Rig rig = Rig.exact("mock.posture = " + posture, "fault.1 = 0 safeguard 5");
    assertThat(rig.call("ALAutonomousLife.getState()")).isEqualTo(during);
    rig.pass(6);
    assertThat(rig.call("ALAutonomousLife.getState()")).isEqualTo(after);
  }

  @ParameterizedTest
  @CsvSource({"error, true", "silent, false"})
  void setStateIsRefusedEarlyInTheBoot(String refusal, boolean fails) {
    Rig rig = new Rig(1, "fault.1 = 0 life-refuses 5", "mock.life.refusal = " + refusal);
    assertThat(rig.send("ALAutonomousLife.setState(s)", "disabled").isCompletedExceptionally())
        .isEqualTo(fails);
    assertThat(rig.robot.naoqi().lifeState()).isEqualTo("solitary");
    rig.pass(6);
    rig.call("ALAutonomousLife.setState(s)", "disabled");
    assertThat(rig.robot.naoqi().lifeState()).isEqualTo("disabled");
  }

  @ParameterizedTest
  @ValueSource(strings = {"wake-fail", "diagnosis-critical"})
  void wakeUpSaysFalseWhenItFails(String fault) {
    Rig rig = new Rig(1, "mock.naoqi = 2.8", "fault.1 = 0 " + fault);
    assertThat(rig.call("ALMotion.wakeUp()")).isEqualTo(false);
    assertThat(rig.call("ALRobotPosture.goToPosture(sf)", "Stand", 1)).isEqualTo(false);
    assertThat(rig.robot.truth().resting()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"inertial, InertialSensor, false, 1", "head, HeadPitch, true, 0"})
  void aSeriousFaultDisablesTheFallManagerOrAChain(
      String device, String named, boolean fallManager, double head) {
    Rig rig = Rig.exact("fault.1 = 1 diagnosis-serious", "mock.diagnosis.device = " + device);
    assertThat(rig.call("ALDiagnosis.getPassiveDiagnosis()")).isEqualTo(List.of(0, List.of()));
    rig.pass(2);
    assertThat(rig.call("ALDiagnosis.getPassiveDiagnosis()")).isEqualTo(List.of(1, List.of(named)));
    assertThat(rig.call("ALDiagnosis.getActiveDiagnosis()"))
        .as("the active tests have not run since")
        .isEqualTo(List.of(0, List.of()));
    assertThat(rig.call("ALMotion.getFallManagerEnabled()")).isEqualTo(fallManager);
    assertThat(stiffness(rig, "HeadYaw")).isEqualTo(head);
  }

  @Test
  void aFallManagerThatWasLeftOffCanBeSwitchedOn() {
    Rig rig = Rig.exact("mock.fall-manager = off");
    assertThat(rig.call("ALMotion.getFallManagerEnabled()")).isEqualTo(false);
    rig.call("ALMotion.setFallManagerEnabled(b)", true);
    assertThat(rig.call("ALMotion.getFallManagerEnabled()")).isEqualTo(true);
  }
}
