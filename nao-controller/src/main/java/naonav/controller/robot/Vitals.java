package naonav.controller.robot;

import java.util.concurrent.CompletableFuture;
import naonav.controller.tick.RobotState;
import naonav.qi.Nothing;
import org.jspecify.annotations.Nullable;

/** What NAOqi says of the robot's fitness. It changes slowly, so no tick waits for it. */
final class Vitals {
  /** Holds 1 in ALMemory from our waking the robot until our resting it. */
  private static final String WOKEN = "NaoNav/Woken";

  private final Calls calls;
  private volatile boolean awake;
  private volatile boolean woken;
  private volatile boolean safeguard;
  private volatile boolean fallManager = true;
  private volatile boolean plugged;
  private volatile Diagnosis diagnosis = new Diagnosis(0, "");

  /**
   * What the active tests found when we woke the robot. It says nothing once the motors are off.
   */
  private volatile Object tested = Nothing.VOID;

  Vitals(Calls calls) {
    this.calls = calls;
  }

  CompletableFuture<?> refresh() {
    return CompletableFuture.allOf(
        calls.optional(Naoqi.IS_AWAKE).thenAccept(said -> awake = Values.number(said) == 1),
        calls
            .note(WOKEN)
            .thenAccept(noted -> woken = noted == Nothing.VOID ? woken : Values.number(noted) == 1),
        calls.optional(Naoqi.GET_LIFE).thenAccept(state -> safeguard = state.equals("safeguard")),
        calls
            .optional(Naoqi.FALL_MANAGER)
            .thenAccept(said -> fallManager = Values.number(said) != 0),
        calls.note(Naoqi.PLUGGED).thenAccept(said -> plugged = Values.number(said) == 1),
        calls
            .optional(Naoqi.PASSIVE_DIAGNOSIS)
            .thenAccept(
                passive -> {
                  tested = awake ? tested : Nothing.VOID;
                  diagnosis = Diagnosis.worseOf(passive, tested);
                }));
  }

  /** Takes the result of the active tests, which NAOqi runs as it wakes and then keeps. */
  CompletableFuture<?> judgeWaking() {
    return calls
        .optional(Naoqi.ACTIVE_DIAGNOSIS)
        .thenCompose(
            active -> {
              awake = true;
              tested = active;
              return refresh();
            });
  }

  /** Notes that we are switching the motors on, or have switched them off. */
  CompletableFuture<Object> motors(boolean on) {
    woken = on;
    awake &= on;
    return calls.optional(Naoqi.WRITE_INT, WOKEN, on ? 1 : 0);
  }

  RobotState state(
      RobotState.Driver driver,
      boolean leashed,
      double slice,
      RobotState.@Nullable Refusal refusal) {
    Diagnosis found = diagnosis;
    return new RobotState(
        driver,
        leashed,
        slice,
        awake,
        woken,
        safeguard,
        found.severity(),
        found.devices(),
        fallManager,
        refusal,
        plugged);
  }
}
