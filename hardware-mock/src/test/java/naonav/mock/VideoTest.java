package naonav.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import naonav.files.BadInputException;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Scenario;
import naonav.qi.Nothing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ALVideoDevice, judged by its pixels. */
class VideoTest {
  private static final String SUBSCRIBE = "ALVideoDevice.subscribeCamera(siiii)";
  private static final String IMAGE = "ALVideoDevice.getImageRemote(s)";
  private static final String PLAIN = "mock.camera.plain = 1";

  /** A tag 1 m ahead of the top camera and at its height, on a plain wall. */
  private static final String TAG = "wall.1 = 1.06 -9 1.06 9\ntag.0 = 1.059 0.2 0.5 3.14159 0.16";

  private static Object subscribe(Rig rig) {
    return rig.call(SUBSCRIBE, "test", 0, 1, 0, 15);
  }

  private static List<?> frame(Rig rig, Object handle) {
    rig.pass(0.5);
    return (List<?>) rig.call(IMAGE, handle);
  }

  private static byte[] pixels(List<?> frame) {
    return (byte[]) frame.get(6);
  }

  private static double[] greys(List<?> frame) {
    byte[] pixels = pixels(frame);
    return IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i] & 255).toArray();
  }

  private static double stamp(List<?> frame) {
    return (Integer) frame.get(4) + 1e-6 * (Integer) frame.get(5);
  }

  @Test
  void aTagIsWhereAPinholeCameraPutsIt() {
    Rig rig = Rig.exact(PLAIN, TAG);
    double[] grey = greys(frame(rig, subscribe(rig)));
    double darkest = Arrays.stream(grey).min().orElseThrow();
    int[] black = IntStream.range(0, grey.length).filter(i -> grey[i] < darkest + 15).toArray();
    double focal = 160 / Math.tan(Math.toRadians(60.9 / 2));
    assertThat(Arrays.stream(black).map(i -> i % 320).min().orElseThrow() + 0.0)
        .isCloseTo(160 - 0.28 * focal, within(2.0));
    assertThat(Arrays.stream(black).map(i -> i % 320).max().orElseThrow() + 1.0)
        .isCloseTo(160 - 0.12 * focal, within(2.0));
    // The camera looks 1.2° down.
    assertThat(Math.floor(black[0] / 320.0)).isCloseTo(120 - (0.08 + 0.021) * focal, within(2.0));
  }

  @Test
  void texturesAreFixedToTheirSurfacesAndDifferBySeed() {
    String room = "wall.1 = 2 -9 2 9\nmock.camera.plain = 0";
    Rig rig = Rig.exact(room);
    Object handle = subscribe(rig);
    byte[] first = pixels(frame(rig, handle));
    Rig other = new Rig(2, Rig.EXACT, room);
    assertThat(pixels(frame(rig, handle))).isEqualTo(first);
    assertThat(pixels(frame(other, subscribe(other)))).isNotEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource({"true, 2, 3.5", "false, 6, 80"})
  void aPlainSolidShowsOnlyTheSensorsNoise(boolean plain, double least, double most) {
    Rig rig =
        Rig.lab(1, "mock.camera.plain = 0", "wall.1 = 0.6 -9 0.6 9", "wall.1.plain = " + plain);
    assertThat(Rig.sigma(greys(frame(rig, subscribe(rig))))).isBetween(least, most);
  }

  @Test
  void framesAreOldAndSomeAreRepeats() {
    Rig rig = Rig.lab(1, "mock.clock.offset = 0");
    Object handle = rig.call(SUBSCRIBE, "test", 0, 8, 0, 15);
    double last = 0;
    int repeats = 0;
    for (int i = 0; i < 200; i++) {
      double stamp = stamp(frame(rig, handle));
      if (stamp == last) {
        repeats++;
      } else {
        assertThat(rig.robot.now() - stamp).isBetween(0.099, 0.301);
      }
      last = stamp;
    }
    assertThat(repeats).isBetween(3, 20);
  }

  @Test
  void aNameServesSixTimesAndADeadClientsHandlesStay() {
    Rig rig = Rig.exact();
    for (int i = 0; i < 6; i++) {
      assertThat(subscribe(rig)).isEqualTo("test_" + i);
    }
    rig.robot.dropSessions();
    rig.session = rig.robot.connect().join();
    assertThat(subscribe(rig)).isEqualTo("");
    assertThat(rig.call("ALVideoDevice.unsubscribe(s)", "test_2")).isEqualTo(true);
    assertThat(subscribe(rig)).isEqualTo("test_2");
  }

  @Test
  void aNao6HasNoSmallResolutionsAndYuvHasGreyInItsEvenBytes() {
    Rig rig = Rig.exact("mock.naoqi = 2.8");
    assertThat(rig.call(SUBSCRIBE, "test", 0, 0, 0, 15)).isEqualTo("");
    byte[] grey = pixels(frame(rig, rig.call(SUBSCRIBE, "test", 1, 2, 0, 15)));
    byte[] yuv = pixels(frame(rig, rig.call(SUBSCRIBE, "test", 1, 2, 9, 15)));
    assertThat(yuv).hasSize(2 * 640 * 480);
    assertThat(IntStream.range(0, grey.length)).allMatch(i -> yuv[2 * i] == grey[i]);
  }

  @ParameterizedTest
  @EnumSource(names = {"CAMERA_COVERED", "LIGHTS_OUT"})
  void theDarkShowsNeitherAPictureNorAMark(FaultKind kind) {
    Rig rig = Rig.lab(1, "mark.64 = 1 0 0.5 3.14 0.16", "mock.marks.missed.standing = 0");
    Object handle = subscribe(rig);
    rig.call("ALLandMarkDetection.subscribe(s)", "test");
    assertThat(Rig.mean(greys(frame(rig, handle)))).isBetween(100.0, 130.0);
    assertThat((List<?>) rig.read("LandmarkDetected")).isNotEmpty();
    rig.robot.inject(kind, 10);
    assertThat(Rig.mean(greys(frame(rig, handle)))).isLessThan(10);
    assertThat((List<?>) rig.read("LandmarkDetected")).isEmpty();
  }

  @Test
  void aFrozenCameraRepeatsItsStampAndALostHandleGivesNothing() {
    Rig rig = Rig.exact();
    Object handle = subscribe(rig);
    double first = stamp(frame(rig, handle));
    rig.robot.inject(FaultKind.CAMERA_FREEZE, 0.9);
    assertThat(stamp(frame(rig, handle))).isEqualTo(first);
    assertThat(stamp(frame(rig, handle))).isGreaterThan(first);
    rig.robot.inject(FaultKind.CAMERA_UNSUBSCRIBED, 0.1);
    rig.pass(1);
    assertThat(rig.call(IMAGE, handle)).isEqualTo(Nothing.VOID);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tag.587 = 1 0 0.5 0 0.16",
        "tag.a = 1 0 0.5 0 0.16",
        "tag.1 = 1 0 0.5 0 0",
        "box.1.plain = true"
      })
  void aBadTagOrLookIsRefusedByItsKey(String line) {
    assertThatThrownBy(() -> Scenario.parse("test", line))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(line.substring(0, line.indexOf(' ')));
  }
}
