package naonav.mock.naoqi;

import java.util.List;
import naonav.mock.body.Hardware;
import naonav.mock.body.StepLimits;
import naonav.mock.body.StepLimits.Twist;
import naonav.mock.body.WalkEngine;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;

/** ALMotion's own protections: the obstacle stop and the fall manager. */
final class Reflexes {
  private static final List<String> PROTECTED = List.of("All", "Move", "Arms", "LArm", "RArm");

  // The reflex stops this far from the body: ahead at full speed, and all round.
  private static final double AHEAD = 0.40;
  private static final double AROUND = 0.10;

  private final Hardware hardware;
  private final WalkEngine walk;
  private final MemoryModule memory;
  private boolean fallManager;

  Reflexes(MethodTable methods, Hardware hardware, MemoryModule memory, Diagnosis diagnosis) {
    this.hardware = hardware;
    this.memory = memory;
    MockSettings settings = hardware.settings();
    walk = hardware.walk();
    walk.switchReflex(settings.is(Knob.REFLEX, "on"));
    fallManager = settings.is(Knob.FALL_MANAGER, "on");
    methods.command(
        "setExternalCollisionProtectionEnabled",
        "(sb)",
        args -> walk.switchReflex(guardsWalk(args.text(0)) ? args.flag(1) : walk.reflexOn()));
    methods.query(
        "getExternalCollisionProtectionEnabled",
        "(s)",
        "b",
        args ->
            (!guardsWalk(args.text(0)) || walk.reflexOn())
                && settings.is(Knob.REFLEX_GETTER, "honest"));
    methods.command(
        "setFallManagerEnabled",
        "(b)",
        args -> {
          if (!args.flag(0) && settings.is(Knob.FALL_MANAGER, "on")) {
            throw new IllegalArgumentException(
                "the owner has not allowed the fall manager to be off");
          }
          fallManager = args.flag(0);
        });
    methods.query(
        "getFallManagerEnabled", "()", "b", args -> fallManager && !diagnosis.inertialFailed());
  }

  /** Switches both on, as a change of Autonomous Life's state does on 2.8. */
  void restore() {
    walk.switchReflex(true);
    fallManager = true;
  }

  /** The reflex sees through the sonars' wide cones, and so takes a doorway for a wall. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for this halt.
  void guardWalk() {
    Twist wanted = walk.wanted();
    if (!walk.reflexOn() || (wanted.ahead() == 0 && wanted.left() == 0)) {
      return;
    }
    MockSettings settings = hardware.settings();
    double echo =
        Math.min(hardware.echo(true), hardware.echo(false)) + settings.number(Knob.SONAR_FORWARD);
    double pace = wanted.ahead() / StepLimits.DEFAULT.fractions(1, 0, 0).ahead();
    double margin = AROUND + (AHEAD - AROUND) * Math.min(1, pace);
    boolean ahead = pace > 0 && echo - settings.number(Knob.BODY_RADIUS) < margin;
    if (ahead || hardware.hull().clearance() < AROUND) {
      int stopped = walk.velocity().isStill() ? 0 : 1;
      walk.halt();
      memory.raise(
          "ALMotion/MoveFailed",
          List.of("Safety", stopped, MotionModule.floats(ahead ? echo : 0, 0, 0)));
    }
  }

  private static boolean guardsWalk(String name) {
    if (!PROTECTED.contains(name)) {
      throw new IllegalArgumentException(name + " is not one of " + PROTECTED);
    }
    return name.equals("All") || name.equals("Move");
  }
}
