package naonav.mock.naoqi;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import naonav.mock.body.Hardware;
import naonav.mock.body.Motor;
import naonav.mock.body.NamedPosture;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;

/**
 * ALAutonomousLife with its focused activity, and two of its abilities. While awareness is on and
 * the motors are, the head keeps looking about. Background movement can be switched, and moves
 * nothing. No behaviour is run: an activity is a name, which keeps the focus until Life takes it.
 */
final class LifeModule {
  private static final List<String> STATES =
      List.of("solitary", "interactive", "safeguard", "disabled");

  private final Hardware hardware;
  private final MemoryModule memory;
  private final MotionModule motion;
  private final Reflexes reflexes;
  private final Diagnosis diagnosis;
  private String state;
  private String activity = "";
  private boolean aware;
  private boolean background;

  /** Declares Life's services, which {@code services} makes by name. */
  LifeModule(
      Function<String, MethodTable> services,
      Hardware hardware,
      MemoryModule memory,
      MotionModule motion,
      Reflexes reflexes,
      Diagnosis diagnosis) {
    this.reflexes = reflexes;
    this.diagnosis = diagnosis;
    this.hardware = hardware;
    this.memory = memory;
    this.motion = motion;
    state = hardware.servos().legsStiff() ? "disabled" : "solitary";
    resetAbilities();
    MethodTable life = services.apply("ALAutonomousLife");
    life.query("getState", "()", "s", args -> state());
    life.blocking("setState", "(s)", "v", args -> request(args.text(0)));
    life.query("focusedActivity", "()", "s", args -> activity);
    life.blocking("switchFocus", "(s)", "v", args -> focus(args.text(0)));
    life.blocking("stopFocus", "()", "v", args -> enter(activity.isEmpty() ? state : "solitary"));
    MethodTable awareness = services.apply("ALBasicAwareness");
    if (hardware.settings().nao6()) {
      life.command(
          "setAutonomousAbilityEnabled",
          "(sb)",
          args -> {
            aware = List.of("All", "BasicAwareness").contains(args.text(0)) ? args.flag(1) : aware;
            background =
                List.of("All", "BackgroundMovement").contains(args.text(0))
                    ? args.flag(1)
                    : background;
          });
      awareness.command("setEnabled", "(b)", args -> aware = args.flag(0));
      awareness.query("isEnabled", "()", "b", args -> aware);
      MethodTable movement = services.apply("ALBackgroundMovement");
      movement.command("setEnabled", "(b)", args -> background = args.flag(0));
      movement.query("isEnabled", "()", "b", args -> background);
    } else {
      awareness.command("stopAwareness", "()", args -> aware = false);
      awareness.command("startAwareness", "()", args -> aware = true);
      awareness.query("isAwarenessRunning", "()", "b", args -> aware);
      MethodTable moves = services.apply("ALAutonomousMoves");
      moves.command(
          "setBackgroundStrategy", "(s)", args -> background = !args.text(0).equals("none"));
      moves.query(
          "getBackgroundStrategy", "()", "s", args -> background ? "backToNeutral" : "none");
    }
  }

  private CompletableFuture<Boolean> focus(String name) {
    if (name.isEmpty() || !alive(state())) {
      throw new IllegalArgumentException(
          "'" + name + "' cannot have the focus while Life is " + state);
    }
    CompletableFuture<Boolean> entered = enter("interactive");
    setActivity(name);
    resetAbilities();
    return entered;
  }

  private void setActivity(String name) {
    if (!name.equals(activity)) {
      activity = name;
      memory.raise("AutonomousLife/FocusedActivity", name);
    }
  }

  private void resetAbilities() {
    aware = alive(state);
    background = aware;
  }

  private static boolean alive(String state) {
    return state.equals("solitary") || state.equals("interactive");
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
      setActivity("");
      resetAbilities();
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
    if (!state().equals("safeguard") && aware) {
      double time = hardware.clock().now();
      hardware.servos().aim(Motor.HEAD_YAW, 0.9 * Math.sin(0.9 * time), 0.2);
      hardware.servos().aim(Motor.HEAD_PITCH, -0.15 + 0.15 * Math.cos(0.5 * time), 0.2);
    }
  }
}
