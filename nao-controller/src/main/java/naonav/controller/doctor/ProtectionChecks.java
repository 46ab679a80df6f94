package naonav.controller.doctor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import naonav.controller.robot.Diagnosis;
import naonav.controller.robot.Heartbeat;
import naonav.controller.robot.Naoqi;
import naonav.controller.robot.Values;
import naonav.controller.route.Sites;
import naonav.controller.settings.CrawlSettings;
import naonav.controller.settings.PilotSettings;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.RobotState;
import naonav.planners.settings.Settings;
import naonav.qi.Nothing;

/** What protects the robot: NAOqi's own watch over it, and the ways to stop it by hand. */
final class ProtectionChecks {
  private static final String HAND_STOP = "hand stop";

  /**
   * Seconds in which a controller that drives is sure to beat, and that a person gets for a touch.
   */
  private static final double BEAT = 0.8;

  private static final double TO_TOUCH = 15;

  private final RobotProbe probe;

  ProtectionChecks(RobotProbe probe) {
    this.probe = probe;
  }

  List<Finding> examine() {
    List<Finding> findings = new ArrayList<>(List.of(diagnosis(), fallManager(), driver()));
    Settings settings = probe.settings();
    if (CrawlSettings.risksLaserHead(
        settings,
        !Sites.load(settings).passages().isEmpty()
            || !settings.family(RouteSettings.PASSAGE).isEmpty())) {
      findings.add(
          Finding.warn(
              "laser head",
              "the settings let the robot crawl or stand up",
              CrawlSettings.LASER_HEAD_RISK));
    }
    return findings;
  }

  /** A head with a scanner may have no pads, though their keys exist. Only a touch can tell. */
  static Finding untriedStop() {
    return Finding.ok(
        HAND_STOP, "not tried; run doctor --try-stop, as a head may have keys and no pads");
  }

  /** Waits for a person to touch the head or the chest button. */
  Finding tryStop() {
    List<String> keys =
        Stream.concat(Stream.of(Naoqi.CHEST_BUTTON), Naoqi.HEAD_TOUCH.stream()).toList();
    for (double until = probe.clock().now() + TO_TOUCH;
        probe.clock().now() < until;
        probe.pause(0.05)) {
      double[] values = probe.numbers(keys);
      if (Arrays.stream(values).anyMatch(value -> value > 0.5)) {
        return Finding.ok(
            HAND_STOP,
            values[0] > 0.5
                ? "one press of the chest button halts the robot"
                : "a touch on the head halts the robot");
      }
    }
    return Finding.warn(
        HAND_STOP,
        "no touch was felt",
        "If the head has no pads, halt the robot with one press of the chest button, and try that in the same way.");
  }

  private Finding diagnosis() {
    String check = "diagnosis";
    if (probe.ask(Naoqi.GET_LIFE).equals("safeguard")) {
      return Finding.fail(check, "Autonomous Life is in safeguard", RobotState.SAFEGUARD.detail());
    }
    Object passive = probe.ask(Naoqi.PASSIVE_DIAGNOSIS);
    Diagnosis found = Diagnosis.worseOf(passive, probe.ask(Naoqi.ACTIVE_DIAGNOSIS));
    if (found.severity() == 0) {
      return Finding.ok(check, passive == Nothing.VOID ? "none is offered" : "nothing serious");
    }
    return new Finding(
        found.severity() >= probe.settings().get(PilotSettings.DIAGNOSIS)
            ? Finding.Level.FAIL
            : Finding.Level.WARN,
        check,
        (found.severity() > 1 ? "critical: " : "serious: ") + found.devices(),
        "Let the robot cool, and reboot it. If this stays, it needs repair.");
  }

  private Finding fallManager() {
    String check = "fall manager";
    double on = Values.number(probe.ask(Naoqi.FALL_MANAGER));
    if (on != 0) {
      return Finding.ok(check, Double.isNaN(on) ? "NAOqi does not say" : "on");
    }
    return new Finding(
        probe.settings().get(PilotSettings.NEEDS_FALL_MANAGER)
            ? Finding.Level.FAIL
            : Finding.Level.WARN,
        check,
        "off, so the robot does not brace for a fall",
        "Reboot the robot, or switch it on. If it is off on purpose, set fault.need-fall-manager=false.");
  }

  private Finding driver() {
    double before = probe.numbers(List.of(Heartbeat.KEY))[0];
    if (before > 0) {
      probe.pause(BEAT);
      if (probe.numbers(List.of(Heartbeat.KEY))[0] != before) {
        return Finding.warn(
            "driver",
            "a nao-nav is driving the robot now",
            "Any other is refused until that goal has ended.");
      }
    }
    return Finding.ok("driver", "no nao-nav is driving the robot");
  }
}
