package naonav.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypedAnglesTest {
  private static Entry entry(String value) {
    return new Entry("start", value, "file:1", Path.of(""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"90deg", "90°", "90 DEG", "+90.º", "90degrees", "1.5707963267948966rad"})
  void aRightAngleHasManySpellings(String text) {
    assertThat(TypedAngles.parse(text)).isEqualTo(Math.PI / 2);
    assertThat(TypedAngles.list(entry("1 2 " + text), 2)).containsExactly(1, 2, Math.PI / 2);
    assertThat(TypedAngles.warning("theta", text)).isEmpty();
  }

  @Test
  void aBareNumberOfMoreThanATurnIsRadiansWithAWarning() {
    assertThat(TypedAngles.parse("-90")).isEqualTo(-90);
    assertThat(TypedAngles.warning(entry("9 9 -90"), 2).orElseThrow())
        .contains("radians", "-90deg");
    assertThat(TypedAngles.warning(entry("90 90 6.283"), 2)).isEmpty();
  }

  @Test
  void aLengthIsNoAngle() {
    assertThatThrownBy(() -> TypedAngles.list(entry("1deg 2 3"), 2))
        .hasMessageContaining("'1deg' is not a number");
  }
}
