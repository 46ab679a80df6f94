package naonav.controller.robot;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import naonav.controller.tick.RobotState;
import naonav.qi.Method;

/**
 * What we take from Autonomous Life, and give back.
 *
 * <p>A walk leaves Life's state alone, since switching Life off ends the application that it is
 * running. It only pauses the two abilities that would turn the head and the body. A crawl does
 * switch Life off, which could otherwise stand the robot up under something.
 */
final class Life {
  /** Seconds for which Life is asked again to switch off. It refuses early in the boot. */
  private static final double PATIENCE = 20;

  private static final String AWARENESS = "ALBasicAwareness";
  private static final String MOVES = "ALAutonomousMoves";
  private static final String BACKGROUND = "ALBackgroundMovement";

  /** One ability as one release of NAOqi offers it. */
  private record Control(
      Supplier<CompletableFuture<Boolean>> isOn,
      Function<Boolean, CompletableFuture<Object>> set) {}

  private final class Ability {
    private final Control modern;
    private final Control old;
    private final Switch debt;

    Ability(String note, Control modern, Control old) {
      this.modern = modern;
      this.old = old;
      debt = new Switch(calls, note, () -> control().thenCompose(it -> it.set.apply(true)));
    }

    CompletableFuture<?> pause() {
      return control()
          .thenCompose(
              it ->
                  it.isOn
                      .get()
                      .thenCompose(
                          on ->
                              on
                                  ? debt.change(() -> it.set.apply(false)).thenApply(off -> true)
                                  : CompletableFuture.completedFuture(false)));
    }

    private CompletableFuture<Control> control() {
      return calls
          .session()
          .methods(AWARENESS, Calls.PROMPT)
          .handle((offered, failure) -> offered != null && offered.contains(isEnabled(AWARENESS)))
          .thenApply(isModern -> isModern ? modern : old);
    }
  }

  private final Calls calls;
  private final Sequencer sequencer;
  private final List<Ability> abilities;
  private final Switch state;

  Life(Calls calls, Sequencer sequencer) {
    this.calls = calls;
    this.sequencer = sequencer;
    Method running = new Method(AWARENESS, "isAwarenessRunning", "()");
    Method strategy = new Method(MOVES, "getBackgroundStrategy", "()");
    abilities =
        List.of(
            new Ability(
                "NaoNav/AwarenessOwed",
                enabling(AWARENESS),
                new Control(
                    () -> calls.optional(running).thenApply(Boolean.TRUE::equals),
                    on ->
                        calls.optional(
                            new Method(AWARENESS, on ? "startAwareness" : "stopAwareness", "()")))),
            new Ability(
                "NaoNav/BackgroundOwed",
                enabling(BACKGROUND),
                new Control(
                    () -> calls.optional(strategy).thenApply("backToNeutral"::equals),
                    on ->
                        calls.optional(
                            new Method(MOVES, "setBackgroundStrategy", "(s)"),
                            on ? "backToNeutral" : "none"))));
    state = new Switch(calls, "NaoNav/LifeOwed", this::switchOn);
  }

  /** Pauses those of the abilities that are on. */
  CompletableFuture<?> pause() {
    return CompletableFuture.allOf(
        abilities.stream().map(Ability::pause).toArray(CompletableFuture<?>[]::new));
  }

  /** Switches Life off, unless it is running an application. That may make the robot rest. */
  CompletableFuture<?> switchOff() {
    Predicate<Object> off = said -> !(said instanceof String) || said.equals("disabled");
    Supplier<CompletableFuture<Object>> attempt =
        () ->
            calls
                .optional(Naoqi.GET_LIFE)
                .thenCompose(
                    said ->
                        off.test(said) ? CompletableFuture.completedFuture(said) : disable(said));
    return sequencer
        .retry(PATIENCE, 1, attempt, off)
        .thenCompose(
            said -> {
              if (!off.test(said)) {
                throw new Sequencer.Refused(
                    "life-refused",
                    "Autonomous Life cannot be switched off for the crawl. Let the robot finish booting, or finish its first-start wizard.");
              }
              return pause();
            });
  }

  /**
   * Gives back what was taken.
   *
   * @param mayRise whether the robot stands with its motors on. Switching Life on can raise it
   */
  void restore(boolean mayRise) {
    abilities.forEach(ability -> ability.debt.restore());
    if (mayRise) {
      state.restore();
    }
  }

  boolean owed(boolean mayRise) {
    return (mayRise && state.owed()) || abilities.stream().anyMatch(ability -> ability.debt.owed());
  }

  CompletableFuture<?> inherit() {
    return CompletableFuture.allOf(
        state.inherit(), abilities.get(0).debt.inherit(), abilities.get(1).debt.inherit());
  }

  /** Gives the state afterwards, since a refusal need not be an error. */
  private CompletableFuture<Object> disable(Object said) {
    if (said.equals("safeguard")) {
      throw new Sequencer.Refused(RobotState.SAFEGUARD.reason(), RobotState.SAFEGUARD.detail());
    }
    return calls
        .optional(Naoqi.FOCUSED_ACTIVITY)
        .thenCompose(
            activity -> {
              if (activity instanceof String name && !name.isEmpty()) {
                throw new Sequencer.Refused(
                    "life-busy",
                    "A crawl needs Autonomous Life switched off, which would end the application that it is running.");
              }
              return Calls.settled(
                  state.change(
                      () ->
                          sequencer.unlessCancelled(
                              () -> calls.blocking(Naoqi.SET_LIFE, Calls.POSTURE, "disabled"))));
            })
        .thenCompose(set -> calls.optional(Naoqi.GET_LIFE))
        .thenApply(
            now -> {
              if (now.equals("disabled")) {
                // Life starts its abilities again by itself, and they must not run before it does.
                abilities.forEach(ability -> ability.debt.forgive());
              }
              return now;
            });
  }

  private CompletableFuture<?> switchOn() {
    return calls
        .optional(Naoqi.GET_LIFE)
        .thenCompose(
            said ->
                said.equals("disabled")
                    ? calls.tolerate(
                        Naoqi.SET_LIFE, calls.blocking(Naoqi.SET_LIFE, Calls.POSTURE, "solitary"))
                    : Calls.done());
  }

  private Control enabling(String service) {
    return new Control(
        () -> calls.optional(isEnabled(service)).thenApply(Boolean.TRUE::equals),
        on -> calls.optional(new Method(service, "setEnabled", "(b)"), on));
  }

  private static Method isEnabled(String service) {
    return new Method(service, "isEnabled", "()");
  }
}
