package naonav.controller.settings;

import java.math.BigDecimal;
import java.math.RoundingMode;
import naonav.planners.localize.GaitModel;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;

/** A setting that says what is known of a quantity: a value, and its standard deviation. */
final class Known {
  /** Neither number of any such quantity is of use beyond this. */
  private static final double LARGEST = 1;

  private Known() {}

  static Setting<String> setting(
      String key, double mean, double sigma, String unit, String meaning) {
    return Setting.numbers(
        key, 2, text(mean, sigma), unit, meaning + " A value and its standard deviation.");
  }

  static GaitModel.Value read(Settings settings, Setting<String> setting) {
    double[] numbers = settings.numbers(setting);
    return new GaitModel.Value(
        Math.max(-LARGEST, Math.min(LARGEST, numbers[0])), Math.min(LARGEST, Math.abs(numbers[1])));
  }

  static String text(double mean, double sigma) {
    return brief(mean) + " " + brief(sigma);
  }

  private static String brief(double value) {
    return BigDecimal.valueOf(value)
        .setScale(5, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }
}
