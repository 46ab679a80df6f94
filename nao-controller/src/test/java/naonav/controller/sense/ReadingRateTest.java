package naonav.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReadingRateTest {
  private final ReadingRate rate = new ReadingRate();
  private double time;

  private void read(int times, double interval) {
    for (int i = 0; i < times; i++) {
      time += interval;
      rate.update(time);
    }
  }

  @Test
  void slowReadingsWidenTheBerthUntilWhatTheyMappedIsLeftBehind() {
    read(50, 0.1);
    assertThat(rate.berth()).isZero();
    read(20, 0.4);
    assertThat(rate.berth()).isGreaterThan(0.1);
    read(50, 0.1);
    assertThat(rate.berth()).isGreaterThan(0.05);
    read(200, 0.1);
    assertThat(rate.berth()).isZero();
  }

  @Test
  void oneLongPauseIsNoSlowLink() {
    read(50, 0.1);
    read(1, 10);
    assertThat(rate.berth()).isLessThan(0.01);
  }
}
