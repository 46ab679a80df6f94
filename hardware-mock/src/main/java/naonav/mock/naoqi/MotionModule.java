package naonav.mock.naoqi;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import naonav.mock.body.Hardware;
import naonav.mock.body.Motor;
import naonav.mock.body.NamedPosture;
import naonav.mock.body.StepLimits;
import naonav.mock.body.StepLimits.Twist;
import naonav.mock.body.WalkEngine;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.world.Placement;
import org.jspecify.annotations.Nullable;

/** ALMotion's walk, and waking and resting. */
final class MotionModule {

  private final Hardware hardware;
  private final WalkEngine walk;
  private final Reflexes reflexes;
  private final Diagnosis diagnosis;
  private final boolean nao6;

  /** Starts the newest walk again, which the walk-late fault does after a stop. */
  private @Nullable Runnable lastWalk;

  /** The walk that is waiting for the robot to take its walking stance. */
  private @Nullable Runnable afterStance;

  private @Nullable CompletableFuture<Boolean> waitingWalk;
  private boolean takingStance;
  private boolean restingItself;

  MotionModule(MethodTable methods, Hardware hardware, Reflexes reflexes, Diagnosis diagnosis) {
    this.hardware = hardware;
    this.reflexes = reflexes;
    this.diagnosis = diagnosis;
    walk = hardware.walk();
    nao6 = hardware.settings().nao6();

    declareWalk(methods);
    declareQueries(methods);
    declareSwitches(methods);
  }

  private void declareWalk(MethodTable methods) {
    String result = nao6 ? "b" : "v";
    for (String config : List.of("", "m")) {
      methods.command(
          "move",
          "(fff" + config + ")",
          args -> move(new Twist(args.number(0), args.number(1), args.number(2)), limits(args, 3)));
      methods.command(
          "moveToward",
          "(fff" + config + ")",
          args -> {
            StepLimits limits = limits(args, 3);
            move(limits.fractions(args.number(0), args.number(1), args.number(2)), limits);
          });
      methods.blocking(
          "moveTo",
          "(fff" + config + ")",
          result,
          args -> moveTo(List.of(target(args)), limits(args, 3)));
      methods.blocking(
          "moveTo",
          "(m" + config + ")",
          result,
          args ->
              moveTo(
                  IntStream.range(0, args.list(0).size())
                      .mapToObj(i -> target(args.list(0).list(i)))
                      .toList(),
                  limits(args, 1)));
    }
    methods.blocking(
        "stopMove",
        "()",
        result,
        args -> {
          overtakeLastWalk();
          CompletableFuture<Boolean> stood = stop();
          return nao6 || hardware.settings().is(Knob.STOP_WAITS, "true")
              ? stood
              : CompletableFuture.completedFuture(true);
        });
    methods.command("killMove", "()", args -> kill());
    methods.command(
        "killAll",
        "()",
        args -> {
          kill();
          hardware.postures().interrupt();
          hardware.servos().release(Motor.ALL);
        });
    methods.blocking("moveInit", "()", "v", args -> takeStance());
    methods.blocking("wakeUp", "()", result, args -> wakeUp());
    methods.blocking("rest", "()", "v", args -> rest());
  }

  private void declareQueries(MethodTable methods) {
    methods.query("moveIsActive", "()", "b", args -> walk.isActive() || afterStance != null);
    methods.query("robotIsWakeUp", "()", "b", args -> hardware.servos().legsStiff());
    methods.query("getRobotPosition", "(b)", "[f]", args -> floats(walk.odometry()));
    methods.query("getNextRobotPosition", "()", "[f]", args -> floats(walk.nextOdometry()));
    methods.query(
        "getRobotVelocity",
        "()",
        "[f]",
        args -> floats(walk.velocity().ahead(), walk.velocity().left(), walk.velocity().turn()));
    methods.query("getMoveConfig", "(s)", "m", args -> config(args.text(0)));
  }

  private void declareSwitches(MethodTable methods) {

    // Accepted and logged; the mock's arms neither swing nor breathe.
    methods.command("setMoveArmsEnabled", "(bb)", args -> {});
    methods.command("setBreathEnabled", "(sb)", args -> {});
    methods.command("setIdlePostureEnabled", "(sb)", args -> {});
    methods.command("setMotionConfig", "(m)", args -> {});
  }

  private void move(Twist twist, StepLimits limits) {
    if (twist.isStill()) {
      overtakeLastWalk();
      forgetWaitingWalk();
      walk.move(twist, limits);
    } else {
      lastWalk = () -> walk.move(twist, limits);
      whenReady(lastWalk, null);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Its outcome goes to the reply.
  private CompletableFuture<Boolean> moveTo(List<Placement> targets, StepLimits limits) {
    CompletableFuture<Boolean> reply = new CompletableFuture<>();
    Runnable start = () -> walk.moveTo(targets, limits).thenAccept(reply::complete);
    if (targets.stream().allMatch(Placement.ORIGIN::equals)) {
      overtakeLastWalk();
    } else {
      lastWalk = start;
    }
    whenReady(start, reply);
    return reply;
  }

  /** A client stops the walk. Under the walk-late fault its last walk call takes effect later. */
  private void overtakeLastWalk() {
    Runnable overtaken = lastWalk;
    lastWalk = null;
    if (overtaken != null && hardware.faults().has(FaultKind.WALK_LATE)) {
      hardware
          .clock()
          .after(hardware.settings().number(Knob.WALK_LATE), () -> whenReady(overtaken, null));
    }
  }

  /** Starts a walk, first taking the stance if need be. A refused walk simply does nothing. */
  @SuppressWarnings("FutureReturnValueIgnored") // A posture change never fails with an exception.
  private void whenReady(Runnable start, @Nullable CompletableFuture<Boolean> reply) {
    forgetWaitingWalk();
    afterStance = start;
    waitingWalk = reply;
    if (takingStance) {
      return;
    }
    if (!hardware.canWalk()) {
      forgetWaitingWalk();
      return;
    }
    takingStance = true;
    takeStance()
        .thenAccept(
            ready -> {
              takingStance = false;
              Runnable newest = afterStance;
              if (ready && newest != null) {
                afterStance = null;
                waitingWalk = null;
                newest.run();
                reflexes.guardWalk();
              } else {
                forgetWaitingWalk();
              }
            });
  }

  private void forgetWaitingWalk() {
    CompletableFuture<Boolean> reply = waitingWalk;
    afterStance = null;
    waitingWalk = null;
    if (reply != null) {
      reply.complete(false);
    }
  }

  private CompletableFuture<Boolean> takeStance() {
    return hardware.canWalk() && hardware.postures().reached() != NamedPosture.STAND_INIT
        ? hardware.goTo(NamedPosture.STAND_INIT, 1)
        : CompletableFuture.completedFuture(hardware.canWalk());
  }

  CompletableFuture<Boolean> stop() {
    forgetWaitingWalk();
    return walk.halt();
  }

  private void kill() {
    forgetWaitingWalk();
    walk.kill();
  }

  /** Waking stands the robot up, wherever it lies. */
  private CompletableFuture<Boolean> wakeUp() {
    if (refusesToWake()) {
      return CompletableFuture.completedFuture(false);
    }
    diagnosis.test();
    boolean awake = hardware.servos().legsStiff();
    hardware.servos().stiffen(Motor.ALL, 1);
    return awake && (nao6 || hardware.postures().onFeet())
        ? CompletableFuture.completedFuture(true)
        : hardware.goTo(NamedPosture.STAND, 1);
  }

  CompletableFuture<Boolean> rest() {
    return rest(hardware.postures().onFeet() || hardware.settings().is(Knob.REST_LYING, "rises"));
  }

  private CompletableFuture<Boolean> rest(boolean crouch) {
    kill();
    CompletableFuture<Boolean> crouched =
        crouch && hardware.servos().legsStiff()
            ? hardware.goTo(NamedPosture.CROUCH, 1)
            : CompletableFuture.completedFuture(true);
    return crouched.thenApply(
        done -> {
          if (done) {
            hardware.goLimp();
          }
          if (done && !nao6) {
            diagnosis.test();
          }
          return done;
        });
  }

  /** Whether the motors stay off, whatever a client asks. */
  boolean refusesToWake() {
    return diagnosis.isCritical()
        || (hardware.faults().has(FaultKind.WAKE_FAIL) && !hardware.servos().legsStiff());
  }

  /** Called ten times a second. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for this rest.
  void refresh() {
    if (!restingItself && hardware.servos().legsStiff() && diagnosis.isCritical()) {
      restingItself = true;
      rest(hardware.postures().onFeet()).thenRun(() -> restingItself = false);
    }
    reflexes.guardWalk();
  }

  private static Placement target(Arguments args) {
    if (args.size() < 3 || Math.abs(args.number(2)) > 3.1416) {
      throw new IllegalArgumentException("expected x, y and a theta within ±3.1415");
    }
    return new Placement(
        args.number(0), args.number(1), Math.max(-3.1415, Math.min(3.1415, args.number(2))));
  }

  private StepLimits limits(Arguments args, int index) {
    StepLimits limits = StepLimits.DEFAULT;
    Arguments pairs = index < args.size() ? args.list(index) : new Arguments(List.of());
    for (int i = 0; i < pairs.size(); i++) {
      Arguments pair = pairs.list(i);
      if (pair.size() != 2) {
        throw new IllegalArgumentException("a move config is a list of [name, value] pairs");
      }
      limits = limits.with(pair.text(0), pair.number(1));
    }
    return limits.needingRoom(hardware.settings().number(Knob.TURN_ROOM));
  }

  private List<List<Object>> config(String name) {
    return switch (name) {
      case "Default" -> config(StepLimits.DEFAULT, 0.020f, 0);
      case "Min" -> config(StepLimits.MIN, 0.005f, -0.122f);
      case "Max" -> config(StepLimits.MAX, nao6 ? 0.035f : 0.040f, 0.122f);
      default -> throw new IllegalArgumentException("expected Default, Min or Max");
    };
  }

  private static List<List<Object>> config(StepLimits limits, float height, float lean) {
    return List.of(
        List.of("MaxStepX", (float) limits.stepX()),
        List.of("MaxStepY", (float) limits.stepY()),
        List.of("MaxStepTheta", (float) limits.stepTheta()),
        List.of("MaxStepFrequency", (float) limits.frequency()),
        List.of("StepHeight", height),
        List.of("TorsoWx", lean),
        List.of("TorsoWy", lean));
  }

  private static List<Float> floats(Placement pose) {
    return floats(pose.x(), pose.y(), pose.theta());
  }

  static List<Float> floats(double first, double second, double third) {
    return List.of((float) first, (float) second, (float) third);
  }
}
