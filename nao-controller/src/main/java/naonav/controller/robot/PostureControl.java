package naonav.controller.robot;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import naonav.qi.Method;
import naonav.qi.Nothing;

/** The changes of posture, each as the calls that it takes. */
final class PostureControl {
  private static final float POSTURE_SPEED = 0.6f;
  private static final Set<String> STANDING = Set.of("Standing");
  private static final Set<String> ON_ITS_FEET = Set.of("Standing", "Crouching");
  private static final Set<String> PRONE = Set.of("LyingBelly", "Belly");
  private static final Set<String> LYING =
      Set.of(
          "LyingBelly", "Belly", "LyingBack", "Back", "LyingLeft", "LyingRight", "Left", "Right");

  /** Radians of tilt below which the torso is surely upright, and above which it surely lies. */
  private static final double UPRIGHT = 0.35;

  private static final double FLAT = 1.1;

  /** Seconds for what NAOqi reports to catch up with a movement that has ended. */
  private static final double SETTLING = 3;

  private static final double LONGEST_CRAWL_PHASE = 20;

  private final Calls calls;
  private final Sequencer sequencer;
  private final Vitals vitals;
  private final Neck neck;
  private final Life life;
  private final Switch reflex;

  PostureControl(Calls calls, Sequencer sequencer, Vitals vitals, Neck neck, Life life) {
    this.life = life;
    this.calls = calls;
    this.sequencer = sequencer;
    this.vitals = vitals;
    this.neck = neck;
    reflex =
        new Switch(
            calls, "NaoNav/ReflexOwed", () -> calls.optional(Naoqi.SET_REFLEX, "Move", true));
  }

  /** NAOqi's obstacle reflex. */
  Switch reflex() {
    return reflex;
  }

  /**
   * Makes the robot ready to walk. Waking raises a robot that lies, so one that lies is left alone.
   */
  void prepare() {
    sequencer.run(
        "get ready to walk",
        true,
        List.of(
            this::refuseIfLying,
            life::pause,
            neck::borrow,
            this::wake,
            vitals::judgeWaking,
            this::standIfNeeded,
            () -> slow(Naoqi.MOVE_INIT),
            neck::reclaim,
            this::switchReflexOff));
  }

  /** Takes again what a change of Life's state or activity has switched back on. */
  CompletableFuture<?> takeAgain() {
    return CompletableFuture.allOf(life.pause(), switchReflexOff());
  }

  /** Lays the robot on its belly. One that already lies so is only stiffened, where it is. */
  void lieDown() {
    sequencer.run(
        "lie down",
        true,
        List.of(
            life::switchOff,
            this::stiffen,
            () ->
                family()
                    .thenCompose(
                        family ->
                            PRONE.contains(family) ? Calls.done() : goTo("LyingBelly", PRONE))));
  }

  void standUp() {
    sequencer.run(
        "stand up", true, List.of(life::pause, this::stiffen, () -> goTo("StandInit", STANDING)));
  }

  /** Switches the motors off in a pose that needs none, once the robot is still. */
  void rest(CompletableFuture<?> halted, BooleanSupplier crawling) {
    sequencer.run(
        "rest",
        false,
        List.of(
            () -> halted,
            () ->
                sequencer.retry(
                    LONGEST_CRAWL_PHASE,
                    0.1,
                    () -> CompletableFuture.completedFuture(crawling.getAsBoolean()),
                    moving -> !moving),
            () ->
                family()
                    .thenCombine(tilt(), PostureControl::mustCrouch)
                    .thenCompose(this::switchOff),
            () -> vitals.rested()));
  }

  /**
   * NAOqi's rest may raise a robot that lies or sits to a crouch, and something may be above it.
   */
  private static boolean mustCrouch(String family, double tilt) {
    if (LYING.contains(family) || family.equals("Sitting") || tilt > FLAT) {
      return false;
    }
    if (ON_ITS_FEET.contains(family) || tilt < UPRIGHT) {
      return true;
    }
    throw new Sequencer.Refused(
        "posture-unknown",
        "It is neither upright nor lying, so it would fall with its motors off.");
  }

  private CompletableFuture<Object> switchOff(boolean crouch) {
    return sequencer.unlessCancelled(
        () ->
            crouch
                ? calls.blocking(Naoqi.REST, Calls.POSTURE)
                : calls.call(Naoqi.SET_STIFFNESSES, "Body", 0f));
  }

  private CompletableFuture<?> refuseIfLying() {
    return family()
        .thenAccept(
            family -> {
              if (LYING.contains(family)) {
                throw new RobotFault("it is lying down, and something may be above it");
              }
            });
  }

  /**
   * The getter says false on some robots whatever was set. So the reflex counts as having been off,
   * and is left off afterwards, only if the getter then shows it going on.
   */
  private CompletableFuture<?> switchReflexOff() {
    Supplier<CompletableFuture<?>> off = () -> calls.optional(Naoqi.SET_REFLEX, "Move", false);
    if (reflex.owed()) {
      return reflex.change(off);
    }
    return calls
        .optional(Naoqi.GET_REFLEX, "Move")
        .thenCompose(
            on ->
                Boolean.FALSE.equals(on)
                    ? calls
                        .optional(Naoqi.SET_REFLEX, "Move", true)
                        .thenCompose(set -> calls.optional(Naoqi.GET_REFLEX, "Move"))
                    : Calls.done())
        .thenCompose(
            wasOff ->
                (wasOff.equals(true) ? off.get() : reflex.change(off)).thenApply(done -> true));
  }

  /** 2.8 says whether waking worked, and 2.1 has to be asked. */
  private CompletableFuture<?> wake() {
    Predicate<Object> notFalse = said -> Values.number(said) != 0;
    return vitals
        .waking()
        .thenCompose(noted -> slow(Naoqi.WAKE_UP))
        .thenCompose(
            said ->
                said == Nothing.VOID
                    ? sequencer.retry(SETTLING, 0.3, () -> calls.optional(Naoqi.IS_AWAKE), notFalse)
                    : CompletableFuture.completedFuture(said))
        .thenAccept(
            said -> {
              if (!notFalse.test(said)) {
                throw new Sequencer.Refused(
                    "wake-failed",
                    "NAOqi would not switch the motors on. Press the chest button to hear why, or run 'nao-nav doctor'.");
              }
            });
  }

  private CompletableFuture<?> stiffen() {
    return vitals.waking().thenCompose(noted -> calls.optional(Naoqi.SET_STIFFNESSES, "Body", 1f));
  }

  private CompletableFuture<?> standIfNeeded() {
    return family()
        .thenCompose(
            family ->
                STANDING.contains(family) || family.isEmpty()
                    ? Calls.done()
                    : goTo("StandInit", STANDING));
  }

  /** goToPosture may claim a success that it did not have, so the posture is confirmed. */
  private CompletableFuture<Object> goTo(String posture, Set<String> families) {
    return sequencer
        .unlessCancelled(
            () -> calls.blocking(Naoqi.GO_TO_POSTURE, Calls.POSTURE, posture, POSTURE_SPEED))
        .thenCompose(
            claimed ->
                family()
                    .thenApply(
                        family -> {
                          if (family.isEmpty()
                              ? Values.number(claimed) == 0
                              : !families.contains(family)) {
                            throw new RobotFault("it did not reach " + posture);
                          }
                          return family;
                        }));
  }

  /** The posture family, or nothing if the robot cannot tell. It may be Unknown for a moment. */
  private CompletableFuture<String> family() {
    return sequencer.retry(
        SETTLING,
        0.2,
        () ->
            calls
                .optional(Naoqi.POSTURE_FAMILY)
                .thenApply(family -> family instanceof String name ? name : ""),
        family -> !family.equals("Unknown"));
  }

  /** The larger of the torso's roll and pitch, or NaN. */
  private CompletableFuture<Double> tilt() {
    return calls
        .read(List.of(Naoqi.ROLL, Naoqi.PITCH), Calls.PROMPT)
        .thenApply(
            angles ->
                Math.max(
                    Math.abs(Values.number(Values.item(angles, 0))),
                    Math.abs(Values.number(Values.item(angles, 1)))));
  }

  private CompletableFuture<Object> slow(Method method) {
    return sequencer.unlessCancelled(
        () -> calls.tolerate(method, calls.blocking(method, Calls.POSTURE)));
  }
}
