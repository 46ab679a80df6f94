package naonav.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FlickeringEchoTest {
  private final FlickeringEcho echo = new FlickeringEcho();

  @Test
  void believesASteadyEchoAtOnce() {
    for (int i = 0; i < 100; i++) {
      assertThat(echo.matches(1.2 - 0.008 * i)).isFalse();
    }
  }

  @Test
  void doubtsARangeThatComesAndGoesUntilItStays() {
    for (int i = 0; i < 100; i++) {
      echo.matches(i % 3 == 0 ? 0.6 : 2.5);
    }
    for (int i = 0; i < 16; i++) {
      echo.matches(2.5);
    }
    assertThat(echo.matches(0.6)).isTrue();
    for (int i = 0; i < 8; i++) {
      echo.matches(0.6);
    }
    assertThat(echo.matches(0.6)).isFalse();
  }
}
