package naonav.controller.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Health;
import naonav.controller.tick.Mode;
import naonav.planners.geometry.Velocity;
import org.jspecify.annotations.Nullable;

/** What the robot is doing, or why it is not, in a sentence or two for people. */
final class Explanation {
  private static final String NO_GOALS = " It takes no goal until ";

  private static final Map<String, String> FAULTS =
      Map.ofEntries(
          Map.entry("link-lost", "The robot does not answer. Check its power and its network."),
          Map.entry("loop-stalled", "The computer is too busy to steer."),
          Map.entry("head-touched", "Someone touched its head. Resume lets it go on."),
          Map.entry("fallen", "The robot has fallen. Stand it up."),
          Map.entry(
              "head-stuck",
              "Its head does not nod, so it cannot see stairs. Check that nothing holds it."),
          Map.entry("bumper", "A foot has bumped into something."));

  /** The faults under which every goal is refused. */
  private static final Map<String, String> UNFIT =
      Map.ofEntries(
          Map.entry("picked-up", "The robot has been picked up." + NO_GOALS + "it is on its feet."),
          Map.entry("on-charger", "The charger's cable is in." + NO_GOALS + "that is out."),
          Map.entry("joints-hot", "A joint is too hot." + NO_GOALS + "that has cooled."),
          Map.entry("battery-flat", "The battery is nearly empty." + NO_GOALS + "it is charged."),
          Map.entry(
              "diagnosis-serious",
              "The robot reports a serious fault in its hardware." + NO_GOALS + "that clears."),
          Map.entry(
              "diagnosis-critical",
              "The robot reports a critical fault in its hardware." + NO_GOALS + "that clears."),
          Map.entry(
              "robot-in-use", "Another controller is driving it." + NO_GOALS + "that has ended."),
          Map.entry(
              "safeguard",
              "The robot is protecting itself from heat, a fall or a fault."
                  + NO_GOALS
                  + "that ends."),
          Map.entry(
              "fall-manager-off",
              "The robot's fall manager is off." + NO_GOALS + "that is switched on."));

  private Explanation() {}

  static String of(Monitor.@Nullable Snapshot now, @Nullable String poseNeed) {
    if (now == null) {
      return "Waiting for the robot.";
    }
    Decision decision = now.decision();
    if (poseNeed != null && decision.goal() == null) {
      return "It needs to be told where it is, because " + poseNeed + ".";
    }
    Health health = decision.health();
    List<String> sentences = new ArrayList<>();
    sentences.add(doing(decision));
    if (decision.mode() == Mode.RESTING
        && health.link()
        && health.faults().stream().noneMatch(UNFIT::containsKey)) {
      sentences.add("The next goal wakes it.");
    }
    health.faults().forEach(fault -> sentences.add(fault(fault)));
    if (decision.goal() != null && decision.mode() != Mode.WAITING) {
      sentences.add(fallback(health));
    }
    if (decision.lost()) {
      sentences.add("It is not sure where it is on the map.");
    }
    if (decision.goal() != null) {
      sentences.add(now.progress());
    }
    sentences.removeIf(String::isEmpty);
    return String.join(" ", sentences);
  }

  /** A sensor's faults are named after it and the symptom, such as {@code sonar-left-frozen}. */
  private static String fault(String name) {
    String known = UNFIT.getOrDefault(name, FAULTS.get(name));
    if (known != null) {
      return known;
    }
    int dash = name.lastIndexOf('-');
    String part =
        name.substring(0, Math.max(0, dash))
            .replaceAll("^(.*)-(left|right)$", "$2 $1")
            .replace('-', ' ');
    return switch (name.substring(dash + 1)) {
      case "frozen" -> "The " + part + " keeps giving the same reading, so check its cable.";
      case "missing", "error" -> "The " + part + " gives no reading, so check its cable.";
      case "blank" -> "The " + part + " sees nothing, so check that it is not covered.";
      default -> "The robot reports a fault: " + name.replace('-', ' ') + ".";
    };
  }

  /** What the robot steers by while a range sensor has failed; empty while none has. */
  private static String fallback(Health health) {
    List<Health.Sensor> sonars = List.of(health.sonarLeft(), health.sonarRight());
    if (health.laser() == Health.Sensor.FAILED && sonars.contains(Health.Sensor.OK)) {
      return "It now walks slowly by sonar, which misses thin and low things.";
    }
    return health.laser() == Health.Sensor.OK && sonars.contains(Health.Sensor.FAILED)
        ? "It now walks by its laser."
        : "";
  }

  private static String doing(Decision decision) {
    boolean exploring = decision.goal() instanceof Goal.Explore;
    Velocity sent = decision.command().velocity();
    if (decision.guarded() && sent.isStop()) {
      return "Holding still: something is in the way, or it has not seen that floor.";
    }
    if (decision.guarded() && decision.wanted().speed() > 0 && sent.speed() == 0) {
      return "Only turning: something is in the way, or it has not seen that floor.";
    }
    return switch (decision.mode()) {
      case IDLE -> "No goal.";
      case RESTING -> "Resting, with its motors off.";
      case PREPARING -> "Waking and standing up.";
      case PLANNING ->
          exploring
              ? "Choosing where to look next."
              : "Standing until it has a route: every way may be shut for now.";
      case SEARCHING ->
          decision.lost()
              ? "Looking round to find itself."
              : exploring
                  ? "Looking at floor that it has not seen."
                  : "Turning to find its target.";
      case STEERING, STRAIGHT_LINE -> exploring ? "Exploring." : "Walking.";
      case ESCAPE -> "Working its way out of a dead end.";
      case FOLLOWING_WALL -> "Following an obstacle round.";
      case BACKING_OFF -> "Backing off.";
      case ALIGNING -> "Turning to face the right way.";
      case ARRIVING -> "Taking its last steps.";
      case CHANGING_GAIT -> "Lying down or standing up.";
      case CRAWLING -> "Crawling.";
      case PAUSED -> "Paused, with its goal kept.";
      case WAITING -> "Waiting until it is safe to go on.";
      case DRIVING -> "Driven by hand.";
      case DWELLING -> "Pausing at a stop.";
    };
  }
}
