package naonav.controller.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Readings;
import naonav.controller.tick.RobotState;
import naonav.planners.geometry.Velocity;
import org.jspecify.annotations.Nullable;

/** What the robot is doing, or why it is not, in a sentence or two for people. */
final class Explanation {
  private static final Map<String, String> FAULTS =
      Map.ofEntries(
          Map.entry("link-lost", "The robot does not answer."),
          Map.entry("loop-stalled", "The computer is too busy to steer."),
          Map.entry("head-touched", "Someone touched its head. Resume lets it go on."),
          Map.entry("fallen", "The robot has fallen."),
          Map.entry("picked-up", "The robot has been picked up."),
          Map.entry("bumper", "A foot has bumped into something."));

  private Explanation() {}

  static String of(Monitor.@Nullable Snapshot now, @Nullable String poseNeed) {
    if (now == null) {
      return "Waiting for the robot.";
    }
    Decision decision = now.decision();
    if (poseNeed != null && decision.goal() == null) {
      return "It needs to be told where it is, because " + poseNeed + ".";
    }
    Readings readings = now.input().readings();
    List<String> sentences = new ArrayList<>();
    sentences.add(doing(decision));
    decision
        .health()
        .faults()
        .forEach(
            fault ->
                sentences.add(
                    FAULTS.getOrDefault(fault, "Fault: " + fault.replace('-', ' ') + ".")));
    if (readings != null && readings.robot().driver() == RobotState.Driver.OTHER) {
      sentences.add("Another controller is driving it.");
    }
    if (decision.lost()) {
      sentences.add("It is not sure where it is on the map.");
    }
    if (decision.goal() != null) {
      sentences.add(now.progress());
    }
    return String.join(" ", sentences).strip();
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
      case RESTING -> "Resting, with its motors off. The next goal wakes it.";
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
