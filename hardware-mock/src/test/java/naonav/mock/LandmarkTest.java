package naonav.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ALLandMarkDetection, read as the vendor's sample reads it. */
class LandmarkTest {
  private static final String KEY = "LandmarkDetected";
  private static final String AHEAD = "mark.64 = 2 0 0.5 3.1416 0.16";

  private static Rig watching(Rig rig) {
    rig.call("ALLandMarkDetection.subscribe(sif)", "test", 100, 0);
    rig.pass(0.5);
    return rig;
  }

  private static List<?> list(Object value, int... path) {
    Object inner = value;
    for (int index : path) {
      inner = ((List<?>) inner).get(index);
    }
    return (List<?>) inner;
  }

  private static double[] numbers(Object value, int... path) {
    return list(value, path).stream().mapToDouble(each -> ((Number) each).doubleValue()).toArray();
  }

  /** The values of so many frames, without those that are empty. */
  private static List<Object> frames(Rig rig, int count) {
    List<Object> frames = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      rig.pass(0.1);
      frames.add(rig.read(KEY));
    }
    frames.removeIf(frame -> list(frame).isEmpty());
    return frames;
  }

  /** Turns two coordinates of a point about the third axis. */
  private static void turn(double[] point, int from, int to, double angle) {
    double first = point[from];
    point[from] = first * Math.cos(angle) - point[to] * Math.sin(angle);
    point[to] = first * Math.sin(angle) + point[to] * Math.cos(angle);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.7, CameraTop", "1, 0.1, CameraBottom"})
  void theVendorsFormulaFindsTheMarkFromATiltedRobot(int camera, double height, String name) {
    Rig rig =
        Rig.exact(
            "mark.64 = 1 0.5 " + height + " 3.3 0.16",
            "mock.tilt.roll = 3",
            "mock.tilt.pitch = 2",
            "mock.sway.yaw = 2",
            "mock.sway.side = 0.015");
    rig.call("ALVideoDevice.setActiveCamera(i)", camera);
    rig.call("ALMotion.setAngles(mmf)", "Head", List.of(0.3, -0.2), 1);
    rig.move(1e-6, 0, 0);
    List<Object> frames = frames(watching(rig), 30);
    assertThat(frames).hasSize(30);
    for (Object frame : frames) {
      double[] shape = numbers(frame, 1, 0, 0);
      double[] pose = numbers(frame, 3);
      double[] point = {0.16 / (2 * Math.tan(shape[3] / 2)), 0, 0};
      turn(point, 2, 0, shape[2]);
      turn(point, 0, 1, shape[1]);
      turn(point, 1, 2, pose[3]);
      turn(point, 2, 0, pose[4]);
      turn(point, 0, 1, pose[5]);
      assertThat(new double[] {point[0] + pose[0], point[1] + pose[1], point[2] + pose[2]})
          .containsExactly(new double[] {1, 0.5, height}, within(1e-4));
      assertThat(list(frame).get(4)).isEqualTo(name);
    }
  }

  @Test
  void theLayoutIsTheVendors() {
    Object frame = watching(Rig.exact(AHEAD)).read(KEY);
    assertThat(list(frame, 0)).isEqualTo(List.of(86400, 420_000));
    assertThat(list(frame, 1, 0, 1)).isEqualTo(List.of(64));
    assertThat(numbers(frame, 1, 0, 0))
        .containsExactly(new double[] {1, 0, -0.021, 0.0824, 0.0824, 0}, within(2e-4));
    assertThat(numbers(frame, 2))
        .containsExactly(new double[] {0.05871, 0, 0.19014, 0, 0.0209, 0}, within(1e-4));
    assertThat(list(watching(Rig.exact(AHEAD, "mock.marks = short")).read(KEY))).hasSize(2);
    assertThat(list(watching(Rig.exact(AHEAD, "mock.marks = bare-id")).read(KEY), 1, 0).get(1))
        .isEqualTo(64);
    assertThat(list(watching(Rig.exact(AHEAD, "mock.marks = old")).read(KEY), 1, 0, 0)).hasSize(5);
  }

  @ParameterizedTest
  @CsvSource({
    "2.9 0 0.5 3.1416 0.1, true",
    "2.95 0 0.5 3.1416 0.1, false",
    "0.31 0 0.5 3.1416 0.1, true",
    "0.30 0 0.5 3.1416 0.1, false",
    "1 0 0.5 2.11 0.1, true",
    "1 0 0.5 2.08 0.1, false",
    "1 0 0.5 0 0.1, false",
    "1.06 0.53 0.5 3.1416 0.1, true",
    "1.06 0.55 0.5 3.1416 0.1, false",
    "'1.06 0.53 0.5 3.1416 0.1\nmock.naoqi = 2.8', false",
    "1.06 0 0.9 3.1416 0.1, false",
    "'2 0 0.5 3.1416 0.1\nwall.1 = 2 -1 2 1', true",
    "'2 0 0.5 3.1416 0.1\ncircle.1 = 1 0 0.1', false",
    "'2 0 0.5 3.1416 0.1\ncircle.1 = 1 0 0.1\ncircle.1.z = 0 0.4', true"
  })
  void aMarkIsSeenWithinTheVendorsLimits(String mark, boolean seen) {
    assertThat(list(watching(Rig.exact("mark.64 = " + mark)).read(KEY)).isEmpty())
        .isNotEqualTo(seen);
  }

  @Test
  void theLabsNoiseDelayAndMissesAreAsStated() {
    Rig rig = watching(Rig.lab(1, AHEAD));
    List<Object> frames = frames(rig, 2000);
    assertThat(frames.size() / 2000.0).isCloseTo(0.8, within(0.03));
    assertThat(
            Math.toDegrees(
                Rig.sigma(
                    frames.stream().mapToDouble(frame -> numbers(frame, 1, 0, 0)[1]).toArray())))
        .isCloseTo(0.3, within(0.02));
    assertThat(
            Math.toDegrees(
                Rig.sigma(
                    frames.stream().mapToDouble(frame -> numbers(frame, 1, 0, 0)[3]).toArray())))
        .isCloseTo(60.9 / 320, within(0.012));
    assertThat(frames).allMatch(frame -> numbers(frame, 1, 0, 1)[0] == 64);
    List<Object> heard = rig.events(KEY);
    rig.robot.advanceUntil(() -> heard.stream().anyMatch(frame -> !list(frame).isEmpty()), 1000);
    double[] stamp = numbers(heard.get(heard.size() - 1), 0);
    assertThat(86400 + rig.robot.now() - stamp[0] - stamp[1] / 1e6).isCloseTo(0.3, within(1e-5));
    rig.move(1e-6, 0, 0);
    rig.pass(2);
    assertThat(frames(rig, 2000).size() / 2000.0).isCloseTo(0.5, within(0.04));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.5 0 0.5 3.1416 0.1", "1 0 0.5 2.25 0.1"})
  void oneSmallOrSlantedMarkInFiftyIsMisread(String mark) {
    List<Object> frames =
        frames(watching(Rig.lab(1, "mark.64 = " + mark, "mock.marks.missed.standing = 0")), 3000);
    assertThat(frames.stream().filter(frame -> numbers(frame, 1, 0, 1)[0] != 64).count())
        .isBetween(40L, 82L);
  }

  @Test
  void theShortestPeriodWinsAndTheEventSaysOnceThatTheMarkHasGone() {
    Rig rig = Rig.exact(AHEAD);
    List<Object> heard = rig.events(KEY);
    rig.call("ALLandMarkDetection.subscribe(sif)", "slow", 1000, 0);
    rig.call("ALLandMarkDetection.subscribe(sif)", "quick", 2000, 0);
    rig.call("ALLandMarkDetection.updatePeriod(si)", "quick", 500);
    rig.pass(5);
    rig.call("ALMotion.setAngles(mmf)", "HeadYaw", 1.5, 1);
    rig.pass(5);
    assertThat(heard.stream().map(frame -> list(frame).size()))
        .containsExactly(5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 0);
  }

  @ParameterizedTest
  @CsvSource({"void, stale, VOID, 5", "empty, empty, [], 0"})
  void whatTheKeyHoldsBeforeAndAfterIsASetting(
      String before, String after, String first, int fields) {
    Rig rig = Rig.exact(AHEAD, "mock.marks.before = " + before, "mock.marks.after = " + after);
    assertThat(rig.read(KEY)).hasToString(first);
    watching(rig).call("ALLandMarkDetection.unsubscribe(s)", "test");
    rig.pass(1);
    assertThat(list(rig.read(KEY))).hasSize(fields);
  }
}
