package naonav.controller.trial;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.Order;
import naonav.mock.body.StepLimits;
import naonav.mock.body.VirtualClock;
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
      List.copyOf(
          EnumSet.complementOf(
              EnumSet.of(FaultKind.LASER_CHECKSUM, FaultKind.POSTURE_FAIL, FaultKind.CRAWL_STUCK)));

  /** These matter only before the first step. */
  private static final Set<FaultKind> AT_THE_START =
      Set.of(
          FaultKind.SAFEGUARD,
          FaultKind.LIFE_REFUSES,
          FaultKind.WAKE_FAIL,
          FaultKind.DIAGNOSIS_ACTIVE);

  /**
   * During these, news of an object below the laser cannot reach the controller in time, or its
   * stop the robot.
   */
  private static final Set<FaultKind> HIDE_AN_OBJECT =
      Set.of(
          FaultKind.SONAR_ZERO,
          FaultKind.SONAR_VOID,
          FaultKind.SONAR_DEAD,
          FaultKind.SONAR_FREEZE,
          FaultKind.OTHER_CLIENT,
          FaultKind.LINK_CLOSED,
          FaultKind.LINK_SILENT,
          FaultKind.LINK_LATE,
          FaultKind.LINK_SLOW,
          FaultKind.LINK_ONE_AT_A_TIME);

  /** Seconds in which the robot covers the gap to such an object, with some to spare. */
  private static final double GAP_SECONDS = 2;

  /**
   * The gap, in metres, at which an object appears when the sonars cannot report it at once. It is
   * what the robot walks in one nod of the head and a stop.
   */
  private static final double LONG_GAP = 0.6;

  /** One run in this many has a stall of the control loop. */
  private static final int STALL_ODDS = 16;

  private Chaos() {}

  /** Starts the run, with an operator who says "resume" three seconds after touching the robot. */
  static Trial start(TrialPlan plan) {
    SplittableRandom random = source(plan).split().split();
    double time = WALKING + random.nextDouble(30);
    double seconds = random.nextDouble(1, 10);
    boolean stalls = random.nextInt(STALL_ODDS) == 0;
    TrialPlan stirred = stir(plan);
    List<TimedFault> faults = stirred.scenario().faults();
    boolean hidden =
        !SenseSettings.usesSonar(plan.settings())
            || (stalls && objectAppears(faults, time, seconds))
            || faults.stream()
                .anyMatch(
                    fault ->
                        HIDE_AN_OBJECT.contains(fault.kind())
                            && objectAppears(faults, fault.time(), fault.duration()));
    if (hidden) {
      stirred =
          stirred.set(Knob.OBJECT_GAP_MAX.key(), LONG_GAP).set(Knob.OBJECT_GAP_MIN.key(), LONG_GAP);
    }
    Trial trial = stirred.start();
    VirtualClock clock = trial.mock().hardware().clock();
    trial
        .mock()
        .addFaultListener(
            (kind, began) -> {
              if ((kind == FaultKind.HEAD_TOUCH || kind == FaultKind.CHEST_PRESS) && !began) {
                clock.after(3, () -> trial.loop().submit(new Order.Resume()));
              }
            });
    if (stalls) {
      clock.after(time, () -> trial.stall(seconds));
    }
    return trial;
  }

  /** One to three people who cross the way, one to three faults, and in half of the runs Wi-Fi. */
  static TrialPlan stir(TrialPlan plan) {
    Scenario scenario = plan.scenario();
    SplittableRandom random = source(plan).split();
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
      faults.add(
          new TimedFault(AT_THE_START.contains(kind) ? 0 : time, kind, duration(kind, random)));
    }
    TrialPlan stirred = plan.with(scenario.withTrouble(people, faults));
    return random.nextBoolean() ? stirred.set(Knob.LINK_LATENCY.key(), 0.02) : stirred;
  }

  private static SplittableRandom source(TrialPlan plan) {
    return new SplittableRandom(plan.seed() * 1_000_003 + plan.scenario().name().hashCode());
  }

  private static boolean objectAppears(List<TimedFault> faults, double from, double seconds) {
    return faults.stream()
        .anyMatch(
            fault ->
                fault.kind() == FaultKind.OBJECT_AHEAD
                    && fault.time() > from - GAP_SECONDS
                    && fault.time() < from + seconds + GAP_SECONDS);
  }

  private static double duration(FaultKind kind, SplittableRandom random) {
    return switch (kind) {
      case BUMPER,
          HEAD_TOUCH,
          CHEST_PRESS,
          FALL,
          LOW_OBSTACLE,
          BATTERY_FLAT,
          WALK_LATE,
          LINK_ONE_AT_A_TIME ->
          kind.usualDuration();
      default -> random.nextDouble(3, 15);
    };
  }
}
