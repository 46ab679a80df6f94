package naonav.controller.trial;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import naonav.controller.tick.Order;
import naonav.mock.body.StepLimits;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.Mover;
import naonav.mock.scenario.Scenario;
import naonav.mock.scenario.TimedFault;
import naonav.mock.world.Placement;

/** Adds walking people and random faults to a run. The scenario's name and the seed decide them. */
final class Chaos {
  /** The robot is up and walking by about this many seconds. */
  private static final double WALKING = 6;

  /** Faults of the SCIP wire and of posture changes do not touch an ordinary walk. */
  private static final List<FaultKind> KINDS =
      EnumSet.range(FaultKind.LASER_FREEZE, FaultKind.HEAD_TOUCH).stream()
          .filter(kind -> kind != FaultKind.LASER_CHECKSUM && kind != FaultKind.POSTURE_FAIL)
          .toList();

  private Chaos() {}

  /** Starts the run, with an operator who says "resume" three seconds after touching the head. */
  static Trial start(TrialPlan plan) {
    Trial trial = stir(plan).start();
    trial
        .mock()
        .addFaultListener(
            (kind, began) -> {
              if (kind == FaultKind.HEAD_TOUCH && !began) {
                trial
                    .mock()
                    .hardware()
                    .clock()
                    .after(3, () -> trial.loop().submit(new Order.Resume()));
              }
            });
    return trial;
  }

  /** One to three people who cross the way, one to three faults, and in half of the runs Wi-Fi. */
  static TrialPlan stir(TrialPlan plan) {
    Scenario scenario = plan.scenario();
    SplittableRandom random =
        new SplittableRandom(plan.seed() * 1_000_003 + scenario.name().hashCode()).split();
    Placement start = scenario.start(plan.seed());
    Placement goal = Objects.requireNonNullElse(scenario.goal(), start.moved(4, 0, 0));
    Placement line = start.moved(0, 0, start.bearingOf(goal.x(), goal.y()));
    double length = Math.max(1, start.distanceTo(goal.x(), goal.y()));
    List<Mover> people = new ArrayList<>();
    for (int i = random.nextInt(1, 4); i > 0; i--) {
      Placement crossing =
          line.moved(
              length * random.nextDouble(0.2, 0.9), 0, random.nextDouble(0.4, Math.PI - 0.4));
      double reach = random.nextDouble(1.5, 3) * (random.nextBoolean() ? 1 : -1);
      Mover person =
          new Mover(
              random.nextDouble(0.15, 0.3),
              random.nextDouble(0.2, 1.2),
              List.of(crossing.moved(reach, 0, 0), crossing.moved(-reach, 0, 0)));
      Placement first = person.waypoints().get(0);
      if (start.distanceTo(first.x(), first.y())
          > person.radius() + scenario.mock().number(Knob.BODY_RADIUS) + 0.2) {
        people.add(person);
      }
    }
    List<TimedFault> faults = new ArrayList<>();
    for (int i = random.nextInt(1, 4); i > 0; i--) {
      FaultKind kind = KINDS.get(random.nextInt(KINDS.size()));
      double time =
          WALKING + random.nextDouble(length / StepLimits.DEFAULT.fractions(1, 0, 0).ahead());
      faults.add(new TimedFault(time, kind, duration(kind, random)));
    }
    TrialPlan stirred = plan.with(scenario.withTrouble(people, faults));
    return random.nextBoolean() ? stirred.set(Knob.LINK_LATENCY.key(), 0.02) : stirred;
  }

  private static double duration(FaultKind kind, SplittableRandom random) {
    return switch (kind) {
      case BUMPER, HEAD_TOUCH, FALL, LOW_OBSTACLE, BATTERY_FLAT -> kind.usualDuration();
      default -> random.nextDouble(3, 15);
    };
  }
}
