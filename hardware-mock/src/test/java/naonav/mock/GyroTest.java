package naonav.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GyroTest {
  private static final String RATE = "Device/SubDeviceList/InertialSensor/GyroscopeZ/Sensor/Value";
  private static final String ANGLE = "Device/SubDeviceList/InertialSensor/AngleZ/Sensor/Value";

  @ParameterizedTest
  @CsvSource({
    "'', 0.0",
    "mock.gyro.constant = -40, -40.0",
    "mock.gyro = missing, VOID",
    "mock.sonar = v5, 0.5",
    "mock.naoqi = 2.8, 0.5",
    "'mock.gyro = live\nmock.gyro.sign = negative', -0.5"
  })
  void onlyAV5OrANao6FeelsATurn(String robot, String value) {
    Rig rig = Rig.exact(robot);
    rig.move(0, 0, 0.5);
    rig.pass(2);
    assertThat(rig.read(RATE)).hasToString(value);
  }

  @Test
  void signScaleAndBiasFillTheirRangesOverSeeds() {
    DoubleSummaryStatistics bias = new DoubleSummaryStatistics();
    DoubleSummaryStatistics scale = new DoubleSummaryStatistics();
    int negative = 0;
    for (int seed = 1; seed <= 60; seed++) {
      Rig rig =
          Rig.lab(
              seed,
              "mock.naoqi = 2.8",
              "mock.gyro.noise = 0",
              "mock.gyro.wander = 0",
              "mock.drift = none",
              "mock.sway.yaw = 0");
      double zero = rig.number(RATE);
      rig.move(0, 0, 0.5);
      rig.pass(2);
      double gain = (rig.number(RATE) - zero) / 0.5;
      bias.accept(Math.toDegrees(zero));
      scale.accept(Math.abs(gain) - 1);
      negative += gain < 0 ? 1 : 0;
    }
    LabBodyTest.fills(bias, -0.5, 0.5);
    LabBodyTest.fills(scale, -0.01, 0.01);
    assertThat(negative).isBetween(18, 42);
  }

  @Test
  void noiseAndWanderAreAsStated() {
    Rig noisy = Rig.lab(1, "mock.naoqi = 2.8");
    assertThat(Rig.sigma(noisy.sample(2000, 0.02, () -> Math.toDegrees(noisy.number(RATE)))))
        .isCloseTo(0.1, within(0.007));
    Rig quiet = Rig.lab(1, "mock.naoqi = 2.8", "mock.gyro.noise = 0");
    double[] zeros = quiet.sample(501, 1, () -> Math.toDegrees(quiet.number(RATE)));
    assertThat(
            Rig.sigma(IntStream.range(0, 500).mapToDouble(i -> zeros[i + 1] - zeros[i]).toArray()))
        .isCloseTo(0.002, within(0.0002));
  }

  @Test
  void itSwingsWithTheGaitAndFeelsTheVeerAndTheCarryThatOdometryMisses() {
    Rig rig =
        Rig.exact(
            "mock.naoqi = 2.8",
            "mock.gyro.angle = integrated",
            "mock.sway.yaw = 2",
            "mock.drift = heavy",
            "mock.drift.draw = full",
            "fault.1 = 30 carried 2 5 5 2");
    rig.post("ALMotion.moveTo(fff)", 2, 0, 0);
    rig.pass(2);
    double amplitude = Math.toRadians(2) * Math.PI / 0.42;
    assertThat(Rig.sigma(rig.sample(420, 0.02, () -> rig.number(RATE))))
        .isCloseTo(amplitude / Math.sqrt(2), within(0.005));
    rig.pass(15);
    assertThat(Math.abs(rig.pose().theta())).isGreaterThan(0.1);
    assertThat(rig.number(ANGLE)).isCloseTo(rig.pose().theta(), within(1e-5));
    rig.pass(10);
    assertThat(rig.number(ANGLE)).isCloseTo(2, within(1e-5));
  }
}
