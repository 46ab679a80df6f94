package naonav.controller.robot;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import naonav.controller.tick.Readings;
import naonav.qi.Method;
import naonav.qi.Nothing;
import naonav.qi.QiException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Changes of posture, and the switches that go with driving. Each runs on while the loop ticks. */
final class PostureControl {
  private static final Logger LOG = LoggerFactory.getLogger(PostureControl.class);
  private static final float POSTURE_SPEED = 0.6f;
  private static final Set<String> PRONE = Set.of("LyingBelly", "Belly");
  private static final Set<String> LYING =
      Set.of(
          "LyingBelly", "Belly", "LyingBack", "Back", "LyingLeft", "LyingRight", "Left", "Right");

  /**
   * Holds 1 in ALMemory while we owe the robot its reflex, so that the debt outlives a killed
   * process.
   */
  private static final String REFLEX_OWED = "NaoNav/ReflexOwed";

  private final Calls calls;
  private final AtomicBoolean reflexOwed = new AtomicBoolean();
  private volatile Readings.Progress progress = Readings.Progress.NONE;

  /** Counts actions and releases. A sequence goes no further once it is out of date. */
  private final AtomicInteger turn = new AtomicInteger();

  private volatile int latestAction;

  private CompletableFuture<?> running = CompletableFuture.completedFuture(null);

  PostureControl(Calls calls) {
    this.calls = calls;
  }

  Readings.Progress progress() {
    return progress;
  }

  /** Takes over the debt of an earlier connection. */
  CompletableFuture<?> inherit() {
    return calls.note(REFLEX_OWED).thenAccept(owed -> reflexOwed.set(Values.number(owed) == 1));
  }

  /**
   * Makes the robot ready to walk. Waking raises a robot that lies, so one that lies is left alone.
   */
  void prepare() {
    run(
        "get ready to walk",
        List.of(
            this::refuseIfLying,
            this::silenceLife,
            this::wake,
            this::standIfNeeded,
            this::moveInit,
            this::levelHead,
            this::switchReflexOff));
  }

  /** Lays the robot on its belly. One that already lies so is only stiffened, where it is. */
  void lieDown() {
    run(
        "lie down",
        List.of(
            this::silenceLife,
            () -> calls.optional(Naoqi.SET_STIFFNESSES, "Body", 1f),
            () ->
                family()
                    .thenCompose(
                        family -> PRONE.contains(family) ? done() : goTo("LyingBelly", PRONE))));
  }

  void standUp() {
    run(
        "stand up",
        List.of(
            this::silenceLife,
            () -> calls.optional(Naoqi.SET_STIFFNESSES, "Body", 1f),
            () -> goTo("StandInit", Set.of("Standing"))));
  }

  /**
   * Drops what is left of the present action, and puts NAOqi's reflex back once the robot stands.
   */
  synchronized CompletableFuture<?> release(CompletableFuture<?> standing) {
    turn.incrementAndGet();
    running =
        settled(CompletableFuture.allOf(running, standing))
            .thenCompose(
                still ->
                    reflexOwed.getAndSet(false)
                        ? calls
                            .optional(Naoqi.SET_REFLEX, "Move", true)
                            .thenCompose(set -> calls.optional(Naoqi.WRITE_INT, REFLEX_OWED, 0))
                        : done());
    return running;
  }

  private synchronized void run(String purpose, List<Supplier<CompletableFuture<Object>>> steps) {
    int mine = turn.incrementAndGet();
    latestAction = mine;
    progress = Readings.Progress.RUNNING;
    CompletableFuture<Object> sequence = settled(running);
    for (Supplier<CompletableFuture<Object>> step : steps) {
      sequence = sequence.thenCompose(previous -> turn.get() == mine ? step.get() : done());
    }
    running =
        sequence.whenComplete(
            (result, failure) -> {
              if (turn.get() != mine) {
                if (latestAction == mine) {
                  progress = Readings.Progress.NONE;
                }
                return;
              }
              if (failure == null) {
                progress = Readings.Progress.DONE;
                return;
              }
              Throwable cause = failure.getCause() == null ? failure : failure.getCause();
              LOG.warn("The robot could not {}: {}", purpose, cause.getMessage());
              boolean linkGone =
                  cause instanceof QiException error && error.kind() == QiException.Kind.CLOSED;
              progress = linkGone ? Readings.Progress.NONE : Readings.Progress.FAILED;
            });
  }

  private CompletableFuture<Object> refuseIfLying() {
    return family()
        .thenApply(
            family -> {
              if (LYING.contains(family)) {
                throw new RobotFault("it is lying down, and something may be above it");
              }
              return family;
            });
  }

  /**
   * Switching Life off may make the robot rest, so it comes before waking and is never repeated.
   */
  private CompletableFuture<Object> silenceLife() {
    return calls
        .optional(Naoqi.GET_LIFE)
        .thenCompose(state -> state.equals("disabled") ? done() : slow(Naoqi.SET_LIFE, "disabled"));
  }

  private CompletableFuture<Object> wake() {
    return slow(Naoqi.WAKE_UP);
  }

  private CompletableFuture<Object> standIfNeeded() {
    return family()
        .thenCompose(
            family ->
                family.equals("Standing") || family.isEmpty()
                    ? done()
                    : goTo("StandInit", Set.of("Standing")));
  }

  private CompletableFuture<Object> moveInit() {
    return slow(Naoqi.MOVE_INIT);
  }

  private CompletableFuture<Object> levelHead() {
    return calls.optional(Naoqi.SET_ANGLES, List.of("HeadYaw", "HeadPitch"), List.of(0f, 0f), 0.2f);
  }

  private CompletableFuture<Object> switchReflexOff() {
    return calls
        .optional(Naoqi.GET_REFLEX, "Move")
        .thenCompose(
            on -> {
              // If the robot will not say, the reflex is taken to have been on, which is the safe
              // way to leave it.
              if (Values.number(on) == 0) {
                return done();
              }
              reflexOwed.set(true);
              return calls
                  .optional(Naoqi.WRITE_INT, REFLEX_OWED, 1)
                  .thenCompose(noted -> calls.optional(Naoqi.SET_REFLEX, "Move", false));
            });
  }

  /** goToPosture may claim a success that it did not have, so the posture is confirmed. */
  private CompletableFuture<Object> goTo(String posture, Set<String> families) {
    return calls
        .blocking(Naoqi.GO_TO_POSTURE, Calls.POSTURE, posture, POSTURE_SPEED)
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

  /** The posture family, or nothing if the robot cannot tell. */
  private CompletableFuture<String> family() {
    return calls
        .optional(Naoqi.POSTURE_FAMILY)
        .thenApply(family -> family instanceof String name ? name : "");
  }

  private CompletableFuture<Object> slow(Method method, Object... arguments) {
    return calls.tolerate(method, calls.blocking(method, Calls.POSTURE, arguments));
  }

  private static CompletableFuture<Object> settled(CompletableFuture<?> future) {
    return future.handle((result, failure) -> Nothing.VOID);
  }

  private static CompletableFuture<Object> done() {
    return CompletableFuture.completedFuture(Nothing.VOID);
  }
}
