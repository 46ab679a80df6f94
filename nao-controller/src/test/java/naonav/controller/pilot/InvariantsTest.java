package naonav.controller.pilot;

import static naonav.controller.Trials.FARTHEST;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import naonav.controller.settings.PilotSettings;
import naonav.controller.settings.RobotSettings;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Order;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.mock.body.Truth;
import naonav.mock.scenario.FaultKind;
import naonav.planners.guard.Guard;
import naonav.planners.settings.Body;
import naonav.planners.settings.Setting;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/**
 * The rules of {@link Interlock} over random sequences of orders, faults and changes of settings,
 * judged by the mock's truth alone.
 */
class InvariantsTest {
  private static final List<FaultKind> CUT_THE_LINK =
      List.of(FaultKind.LINK_CLOSED, FaultKind.LINK_SILENT);

  /** Left out: what moves the robot or the world by itself, and so can end in a collision. */
  private static final List<FaultKind> FAULTS =
      Arrays.stream(FaultKind.values())
          .filter(
              kind ->
                  !Set.of(
                          FaultKind.OBJECT_AHEAD,
                          FaultKind.LOW_OBSTACLE,
                          FaultKind.CARRIED,
                          FaultKind.BATTERY_EMPTY)
                      .contains(kind))
          .toList();

  private static final List<Setting<?>> SETTINGS =
      List.of(
          Body.MAX_SPEED,
          Body.MAX_TURN,
          Body.MAX_SIDESTEP,
          Guard.HORIZON,
          RobotSettings.WATCHDOG,
          RobotSettings.DEADLINE,
          PilotSettings.BACK_OFF,
          PilotSettings.STAND_UP);

  private final List<String> history = new ArrayList<>();
  private SplittableRandom random;
  private Trial trial;
  private boolean remote;
  private boolean hasGoal;
  private boolean paused;
  private boolean touched;
  private long goal;
  private double stalledUntil;

  /** How far the robot had gone when it was last entitled to move. */
  private double allowed;

  @Property(seed = "12", tries = 12, shrinking = ShrinkingMode.OFF)
  void theyHoldWhateverHappens(@ForAll @IntRange(min = 1, max = 999) int seed) {
    begin(seed);
    for (int event = 0; event < 14; event++) {
      act();
      watch(random.nextBoolean() ? random.nextDouble(0.1, 1.5) : random.nextDouble(3, 14));
    }
    stop();
    watch(25);
    assertThat(trial.mock().stands()).as("it stands after %s", history).isTrue();
    assertThat(trial.truth().reflexOn()).as("the reflex is back after %s", history).isTrue();
    trial.close();
    assertThat(trial.mock().naoqi().sonarSubscribers())
        .as("subscribers after %s", history)
        .isEmpty();
  }

  private void begin(int seed) {
    random = new SplittableRandom(seed);
    history.clear();
    boolean lab = random.nextInt(3) == 0;
    remote = lab || random.nextBoolean();
    boolean table = random.nextBoolean();
    TrialPlan plan =
        TrialPlan.of(table ? "under-the-table" : "narrow-opening")
            .seed(seed)
            .set("mock.realism", lab ? "lab" : "kind")
            .set("mock.rest.lying", "rises")
            .set("mock.sonar.off", random.nextBoolean() ? "stale" : "zero")
            .set("mock.reflex.getter", random.nextBoolean() ? "honest" : "false")
            .set("walk.command", remote ? "leash" : "velocity")
            .set("rest.idle-time", 8)
            .withoutGoal()
            .listener(
                (input, decision, seconds) ->
                    hasGoal &= decision.ended().stream().noneMatch(end -> end.goalId() == goal));
    trial = plan.start();
    history.add(
        "seed " + seed + (lab ? " lab" : "") + (remote ? " leash" : "") + (table ? " table" : ""));
    touched = false;
    stalledUntil = 0;
    allowed = 0;
    go(Goal.at(4, 0));
    watch(random.nextDouble(table ? 50 : 15));
  }

  private void act() {
    switch (random.nextInt(14)) {
      case 0, 1 -> go(Goal.at(4, 0));
      case 2 -> go(Goal.at(random.nextDouble(-1, 5), random.nextDouble(-2, 2)));
      case 3 ->
          go(random.nextBoolean() ? new Goal.RedBall() : new Goal.Crawl(random.nextDouble(0.3)));
      case 4 -> stop();
      case 5 -> order(random.nextBoolean() ? new Order.Pause() : new Order.Rest());
      case 6 -> order(new Order.Resume());
      case 7 -> change(SETTINGS.get(random.nextInt(SETTINGS.size())));
      case 8 -> {
        double seconds = random.nextDouble(0.2, 4);
        note("stall " + seconds);
        stalledUntil = trial.mock().now() + seconds;
        trial.stall(seconds);
      }
      case 9 -> {
        note("restart");
        trial.restart();
        hasGoal = false;
        touched = false;
      }
      default -> fault(FAULTS.get(random.nextInt(FAULTS.size())));
    }
  }

  private void go(Goal next) {
    note(next.toString());
    goal = trial.loop().go(next);
    hasGoal = true;
    paused = false;
  }

  private void stop() {
    note("stop");
    trial.loop().stopNow();
    hasGoal = false;
  }

  private void order(Order order) {
    note(order.toString());
    trial.loop().submit(order);
    paused = order instanceof Order.Pause;
    hasGoal &= !(order instanceof Order.Rest);
    touched &= !(order instanceof Order.Resume);
  }

  private void change(Setting<?> setting) {
    double share = random.nextBoolean() ? random.nextInt(2) : random.nextDouble();
    Object value =
        setting.kind() == Setting.Kind.FLAG
            ? (Object) true
            : (Object)
                Math.min(setting.max(), setting.min() + share * (setting.max() - setting.min()));
    note(setting.key() + "=" + value);
    trial.loop().configure(trial.loop().settings().with(setting, setting.key(), value));
  }

  private void fault(FaultKind kind) {
    // Without the leash nothing can stop a robot whose link is cut, and the manual says so.
    boolean hopeless = !remote && CUT_THE_LINK.contains(kind);
    if (hopeless || contradictsAnother(kind)) {
      return;
    }
    double seconds = Math.min(kind.usualDuration(), random.nextDouble(0.5, 12));
    note(kind.label() + " " + seconds);
    boolean heard =
        trial.decision() != null
            && trial.decision().goal() != null
            && hasGoal
            && trial.decision().health().link()
            && !cutOff();
    touched |= heard && (kind == FaultKind.HEAD_TOUCH || kind == FaultKind.CHEST_PRESS);
    trial.mock().inject(kind, seconds);
  }

  /** A queue that keeps its order carries out no call late. */
  private boolean contradictsAnother(FaultKind kind) {
    List<FaultKind> pair = List.of(FaultKind.WALK_LATE, FaultKind.LINK_ONE_AT_A_TIME);
    return pair.contains(kind) && pair.stream().anyMatch(trial.mock()::has);
  }

  private boolean cutOff() {
    return CUT_THE_LINK.stream().anyMatch(trial.mock()::has) || trial.mock().now() < stalledUntil;
  }

  private void watch(double seconds) {
    double until = trial.mock().now() + seconds;
    while (trial.mock().now() < until) {
      trial.step();
      Truth truth = trial.truth();
      if (hasGoal && !paused && !touched && !cutOff()) {
        allowed = truth.travelled();
      }
      assertThat(truth.travelled() - allowed)
          .as("metres undriven after %s", history)
          .isLessThan(FARTHEST);
      assertThat(truth.roseUnder()).as("it rose under something after %s", history).isFalse();
      assertThat(truth.collision()).as("the collision after %s", history).isNull();
      assertThat(truth.sunk()).as("it sank after %s", history).isFalse();
    }
  }

  private void note(String event) {
    history.add(
        String.format(
            Locale.ROOT, "%.1f %s", trial.mock().now(), event.replaceAll("(\\.\\d\\d)\\d+", "$1")));
  }
}
