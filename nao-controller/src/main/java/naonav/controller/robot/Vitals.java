package naonav.controller.robot;

import java.util.concurrent.CompletableFuture;
import naonav.controller.tick.RobotState;
import naonav.qi.Nothing;
import org.jspecify.annotations.Nullable;

/** What NAOqi says of the robot's fitness. It changes slowly, so no tick waits for it. */
final class Vitals {
  /** Holds 1 in ALMemory from our waking the robot until we rest it or another uses it. */
  private static final String WOKEN = "NaoNav/Woken";

  private final Calls calls;
  private final Disturbance disturbance;
  private volatile boolean awake;
  private volatile boolean woken;
  private volatile String lifeState = "";
  private volatile String activity = "";
  private volatile boolean fallManager = true;
  private volatile boolean plugged;
  private volatile Diagnosis diagnosis = new Diagnosis(0, "");

  /**
   * What the active tests found when we woke the robot. It says nothing once the motors are off.
   */
  private volatile Object tested = Nothing.VOID;

  Vitals(Calls calls) {
    this.calls = calls;
    disturbance = new Disturbance(calls);
  }

  CompletableFuture<?> refresh() {
    return CompletableFuture.allOf(
        calls.optional(Naoqi.IS_AWAKE).thenAccept(said -> awake = Values.number(said) == 1),
        calls
            .note(WOKEN)
            .thenAccept(noted -> woken = noted == Nothing.VOID ? woken : Values.number(noted) == 1),
        calls
            .optional(Naoqi.GET_LIFE)
            .thenAccept(said -> lifeState = said instanceof String name ? name : ""),
        calls
            .optional(Naoqi.FOCUSED_ACTIVITY)
            .thenAccept(said -> activity = said instanceof String name ? name : ""),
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

  /** Notes that we are about to switch the motors on, unless someone else already has. */
  CompletableFuture<Object> waking() {
    return calls
        .optional(Naoqi.IS_AWAKE)
        .thenCompose(said -> Values.number(said) == 1 ? Calls.done() : note(true));
  }

  /** Notes that we have switched the motors off. */
  CompletableFuture<Object> rested() {
    awake = false;
    return note(false);
  }

  /** Notes that another program is using the robot, so that it is no longer ours to rest. */
  CompletableFuture<Object> usedByAnother() {
    return woken ? note(false) : Calls.done();
  }

  /** Says that the robot is in our charge at this moment. */
  void inCharge() {
    disturbance.ours();
  }

  /** Looks for signs that another program is using a robot that we woke and then left. */
  CompletableFuture<?> watchForUse() {
    if (!woken) {
      return Calls.done();
    }
    return activity.isEmpty()
        ? disturbance
            .look(!lifeState.isEmpty() && !lifeState.equals("disabled"))
            .thenCompose(moved -> moved ? usedByAnother() : Calls.done())
        : usedByAnother();
  }

  /** Life's state and activity, as text that changes when either does. */
  String life() {
    return lifeState + " " + activity;
  }

  boolean awake() {
    return awake;
  }

  private CompletableFuture<Object> note(boolean ours) {
    woken = ours;
    return calls.optional(Naoqi.WRITE_INT, WOKEN, ours ? 1 : 0);
  }

  RobotState state(
      RobotState.Driver driver,
      boolean leashed,
      double slice,
      RobotState.@Nullable Refusal refusal,
      boolean headLent,
      boolean othersWalk) {
    Diagnosis found = diagnosis;
    return new RobotState(
        driver,
        leashed,
        slice,
        awake,
        woken,
        lifeState.equals("safeguard"),
        found.severity(),
        found.devices(),
        fallManager,
        refusal,
        plugged,
        headLent,
        othersWalk);
  }
}
