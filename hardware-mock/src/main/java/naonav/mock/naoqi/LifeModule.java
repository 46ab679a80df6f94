package naonav.mock.naoqi;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import naonav.mock.body.Hardware;
import naonav.mock.body.Motor;
import naonav.mock.body.NamedPosture;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;

/** ALAutonomousLife. While it is on and the motors are, the head keeps looking about. */
final class LifeModule {
  private static final List<String> STATES =
      List.of("solitary", "interactive", "safeguard", "disabled");

  private final Hardware hardware;
  private final MotionModule motion;
  private final Reflexes reflexes;
  private final Diagnosis diagnosis;
  private String state;
  private boolean aware = true;

  LifeModule(
      MethodTable life,
      MethodTable awareness,
      Hardware hardware,
      MotionModule motion,
      Reflexes reflexes,
      Diagnosis diagnosis) {
    this.reflexes = reflexes;
    this.diagnosis = diagnosis;
    this.hardware = hardware;
    this.motion = motion;
    state = hardware.servos().legsStiff() ? "disabled" : "solitary";
    life.query("getState", "()", "s", args -> state());
    life.blocking("setState", "(s)", "v", args -> request(args.text(0)));
    if (hardware.settings().nao6()) {
      life.command(
          "setAutonomousAbilityEnabled",
          "(sb)",
          args ->
              aware =
                  List.of("All", "BasicAwareness").contains(args.text(0)) ? args.flag(1) : aware);
      awareness.command("setEnabled", "(b)", args -> aware = args.flag(0));
    } else {
      awareness.command("stopAwareness", "()", args -> aware = false);
      awareness.command("startAwareness", "()", args -> aware = true);
    }
  }

  private CompletableFuture<Boolean> request(String next) {
    if (!STATES.contains(next)) {
      throw new IllegalArgumentException(next + " is not one of " + STATES);
    }
    if (!hardware.faults().has(FaultKind.LIFE_REFUSES)) {
      return enter(next);
    }
    if (hardware.settings().is(Knob.LIFE_REFUSAL, "error")) {
      throw new IllegalArgumentException("calls to setState are not allowed at present");
    }
    return CompletableFuture.completedFuture(false);
  }

  private CompletableFuture<Boolean> enter(String next) {
    CompletableFuture<Boolean> done = CompletableFuture.completedFuture(true);
    if (!next.equals(state)) {
      state = next;
      if (hardware.settings().nao6()) {
        reflexes.restore();
        done = motion.stop();
      }
      if (next.equals("disabled") && hardware.settings().is(Knob.LIFE_RESTS, "true")) {
        done = motion.rest();
      }
    }
    return done;
  }

  /** Safeguard comes and goes with its cause, but is never entered from disabled. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for these changes.
  String state() {
    if (!state.equals("disabled") && inDanger() != state.equals("safeguard")) {
      enter(inDanger() ? "safeguard" : "solitary");
    }
    return state;
  }

  private boolean inDanger() {
    if (hardware.faults().has(FaultKind.SAFEGUARD) || diagnosis.isCritical()) {
      return true;
    }
    boolean fallen =
        hardware.falls() > 0 && hardware.postures().reached() == NamedPosture.LYING_BACK;
    return hardware.settings().nao6()
        && (fallen
            || hardware.health().hot(2).stream().anyMatch(motor -> motor.chain().equals("Head")));
  }

  /** Called ten times a second. */
  void refresh() {
    String now = state();
    if (aware && (now.equals("solitary") || now.equals("interactive"))) {
      double time = hardware.clock().now();
      hardware.servos().aim(Motor.HEAD_YAW, 0.9 * Math.sin(0.9 * time), 0.2);
      hardware.servos().aim(Motor.HEAD_PITCH, -0.15 + 0.15 * Math.cos(0.5 * time), 0.2);
    }
  }
}
