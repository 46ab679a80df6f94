package naonav.controller.doctor;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import naonav.controller.robot.Naoqi;
import naonav.controller.robot.Values;
import naonav.controller.settings.PilotSettings;
import naonav.qi.Method;
import naonav.qi.QiException;

/** Odometry, posture, switches, battery and heat. */
final class BodyChecks {

  private static final double LOW = 0.3;

  private final RobotProbe probe;

  BodyChecks(RobotProbe probe) {
    this.probe = probe;
  }

  List<Finding> examine() {
    return List.of(odometry(), posture(), switches(), battery(), heat());
  }

  private Finding odometry() {
    Object pose = probe.ask(Naoqi.POSITION, true);
    double[] p =
        IntStream.range(0, 3).mapToDouble(i -> Values.number(Values.item(pose, i))).toArray();
    return Double.isNaN(p[0] + p[1] + p[2])
        ? Finding.fail(
            "odometry", "getRobotPosition gives no pose", "Run 'nao restart' on the robot.")
        : Finding.ok(
            "odometry", Finding.format("x %.2f m, y %.2f m, heading %.2f rad", p[0], p[1], p[2]));
  }

  private Finding posture() {
    String family = word(Naoqi.POSTURE_FAMILY);
    String detail = family + "; Autonomous Life is " + word(Naoqi.GET_LIFE);
    if (family.matches("Lying.*|Belly|Back|Left|Right")) {
      return Finding.warn(
          "posture",
          detail,
          "Put the robot on its feet. It is not stood up unasked, as something may be above it.");
    }
    return probe.numbers(List.of(Naoqi.FOOT_CONTACT))[0] == 0
        ? Finding.warn(
            "posture",
            detail + "; no foot is on the ground",
            "Put the robot on its feet, on a hard floor.")
        : Finding.ok("posture", detail);
  }

  private String word(Method method) {
    return probe.ask(method) instanceof String text ? QiException.printable(text) : "unknown";
  }

  private Finding switches() {
    String check = "safety inputs";
    List<String> buttons =
        Stream.of(
                Naoqi.LEFT_BUMPERS,
                Naoqi.RIGHT_BUMPERS,
                Naoqi.HEAD_TOUCH,
                List.of(Naoqi.CHEST_BUTTON))
            .flatMap(List::stream)
            .toList();
    List<String> keys =
        Stream.concat(buttons.stream(), Stream.of(Naoqi.FOOT_CONTACT, Naoqi.ROLL, Naoqi.PITCH))
            .toList();
    double[] values = probe.numbers(keys);
    String missing = parts(keys, i -> Double.isNaN(values[i]));
    if (!missing.isEmpty()) {
      return Finding.warn(
          check,
          "ALMemory has no " + missing,
          "These cannot stop the robot. Restart NAOqi, or stay within reach of it.");
    }
    String pressed = parts(buttons, i -> values[i] > 0.5);
    return pressed.isEmpty()
        ? Finding.ok(check, "bumpers, head touch, chest button, foot contact and tilt all answer")
        : Finding.warn(
            check,
            "pressed: " + pressed,
            "Free it. A stuck bumper or head sensor keeps the robot from walking.");
  }

  private Finding battery() {
    double charge = Values.charge(probe.numbers(List.of(Naoqi.BATTERY))[0]);
    if (Double.isNaN(charge)) {
      return Finding.warn(
          "battery",
          "ALMemory has no " + Naoqi.BATTERY,
          "A flat battery will go unnoticed. Charge it before each run.");
    }
    String detail = Finding.format("%.0f %%", 100 * charge);
    if (charge < probe.settings().get(PilotSettings.LEAST_BATTERY)) {
      return Finding.fail("battery", detail, "Charge it.");
    }
    return charge < LOW
        ? Finding.warn("battery", detail, "Charge it before a long run.")
        : Finding.ok("battery", detail);
  }

  private Finding heat() {
    double[] status = probe.numbers(Naoqi.HEAT);
    if (Arrays.stream(status).allMatch(Double::isNaN)) {
      return Finding.warn(
          "heat",
          "ALMemory has no joint temperatures",
          "Hot joints will go unnoticed. Rest the robot between runs.");
    }
    double[] degrees =
        probe.numbers(Naoqi.HEAT.stream().map(key -> key.replace("Status", "Value")).toList());
    double hottest = Arrays.stream(degrees).filter(Double::isFinite).max().orElse(Double.NaN);
    String detail =
        Double.isNaN(hottest)
            ? "no temperatures"
            : Finding.format("the hottest joint has %.0f C", hottest);
    String hot = parts(Naoqi.HEAT, i -> status[i] >= 1);
    if (hot.isEmpty()) {
      return Finding.ok("heat", detail);
    }
    Finding.Level level =
        Arrays.stream(status).anyMatch(each -> each >= probe.settings().get(PilotSettings.HOT))
            ? Finding.Level.FAIL
            : Finding.Level.WARN;
    return new Finding(
        level,
        "heat",
        detail + "; too hot: " + hot,
        "Run 'nao-nav rest', and leave the motors off until it has cooled.");
  }

  /** The short names of some of these keys. */
  private static String parts(List<String> keys, IntPredicate which) {
    return IntStream.range(0, keys.size())
        .filter(which)
        .mapToObj(
            i -> keys.get(i).replaceAll("Device/SubDeviceList/|(/Temperature)?/Sensor/\\w+", ""))
        .collect(Collectors.joining(", "));
  }
}
