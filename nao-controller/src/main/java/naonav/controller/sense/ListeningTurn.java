package naonav.controller.sense;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import naonav.controller.settings.RobotDescription;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.geometry.Velocity;
import naonav.planners.guard.Guard;
import naonav.planners.guard.SilentWalls;
import naonav.planners.layers.WalkedFloor;
import naonav.planners.mapping.Cone;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;

/**
 * Turns the body to listen, before a walk by sonar goes where a smooth wall could stand unheard, or
 * where an echo seems to shut the way. Two cones say little at one heading, and a lot over a turn.
 * On floor that is known it walks on, and only weaves, so that a door which was shut is heard. Now
 * and then a turn ends in a short stand, in which the gyro shows its bias.
 *
 * <p>Odometry misjudges every turn by the same share, so its heading is off by that share of the
 * net turn. A robot with nothing else to go by therefore turns a loop back on the spot.
 */
final class ListeningTurn implements SensingManoeuvre {
  /** What the body keeps from a wall that may be there, beyond its radius, in metres. */
  private static final double MARGIN = 0.05;

  /**
   * A turn is commanded this many radians past where it need go, so that it does not stop short.
   */
  private static final double OVERSHOOT = 0.15;

  /** It has turned back when it is within this many radians. */
  private static final double BACK = 0.1;

  /**
   * A stand takes so many seconds, of which the steps' end takes half; and comes once in so many.
   */
  private static final double STAND = 4;

  private static final double BETWEEN_STANDS = 35;

  /**
   * An echo within so many metres ahead is swept by this angle to both sides, once in so many
   * metres.
   */
  private static final double TIGHT = 0.65;

  private static final double SWEEP = 0.5;
  private static final double BETWEEN_SWEEPS = 0.7;

  /** With nothing to measure its turns, the heading may be off by so many standard deviations. */
  private static final double SIGMAS = 2.3;

  /** The first turn to listen takes about so many ticks. */
  private static final double FIRST_TURN = 200;

  /**
   * A wall straight ahead may be silent in both cones. So the heading swings by this many radians
   * to each side, once in so many metres, which takes the body 3 cm off its line.
   */
  private static final double WEAVE = 0.34;

  private static final double WEAVE_LENGTH = 0.45;

  /**
   * Every other turn has this share of the top rate while echoes tell the heading. That tells a
   * veer, which goes by the steps, from a misjudged turn.
   */
  private static final double SLOWER = 0.55;

  /** A net turn of more radians than this is unwound. */
  private static final double WOUND = Math.PI + 1;

  /**
   * A step that is cut to this share for so many seconds is held by a line that no planner knows
   * of. That may have been the floor's echo, so the robot listens again.
   */
  private static final double HELD = 0.1;

  private static final double HELD_SECONDS = 4;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /**
   * With a pose this sure, in metres, the way has not strayed into a wall. An echo that may be
   * one's is then a door's post.
   */
  private static final double SURE_OF_THE_WAY = 0.2;

  /** A turn that is to go on until it has passed a heading, in the frame of the senses. */
  private record Leg(double heading, int side) {}

  private final SilentWalls walls = new SilentWalls();
  private final Deque<Leg> legs = new ArrayDeque<>();
  private Point sweptAt = new Point(Double.NaN, Double.NaN);

  private Pose last = Pose.ORIGIN;
  private double netTurn;
  private boolean hadCompass;
  private double walked;
  private boolean deafAhead;

  private double rate = 1;
  private List<Cone> silences = List.of();

  private double heldSince = NEVER;
  private double lastStood;
  private double standsUntil = Double.NaN;

  /** Takes this tick's cones, each as long as sound is known to have gone in it. */
  void hear(List<Cone> cones) {
    silences = cones;
  }

  void configure(Settings settings) {
    RobotDescription.Sonar sonar = RobotDescription.of(settings).sonar();
    walls.hearWithin(sonar.left().theta(), sonar.incidence());
    deafAhead = sonar.incidence() < sonar.left().theta();
  }

  @Override
  public void update(Senses senses) {
    Pose pose = senses.pose();
    boolean shapes = senses.coverage().covers(Ability.SHAPES);
    if (shapes && senses.canSee()) {
      walls.clear();
      if (senses.aids().doubt() > 0) {
        // The laser has been teaching the gait, so the turn after its loss need not go as far.
        walls.expectDrift(SIGMAS * FIRST_TURN * senses.aids().doubt());
      }
    } else {
      walls.listen(senses.observation().time(), pose, silences, senses.withMemory());
    }
    boolean held = shapes || senses.aids().measureTurns();
    // A camera misjudges every turn by the same share, as odometry does, and outvotes the gyro.
    hadCompass |= senses.aids().compass();
    boolean loopsAreHarmless =
        shapes || senses.aids().landmarks() || (senses.aids().gyro() && !hadCompass);
    netTurn = loopsAreHarmless ? 0 : netTurn + Angles.wrap(pose.theta() - last.theta());
    if (held) {
      walls.steady();
    } else {
      walls.drift(last.position(), pose.position(), SIGMAS * senses.aids().doubt());
    }
    walked += pose.distanceTo(last);
    last = pose;
  }

  @Override
  public void forget() {
    walls.clear();
  }

  @Override
  public double weave() {
    return walls.known() && deafAhead ? WEAVE * Math.sin(2 * Math.PI * walked / WEAVE_LENGTH) : 0;
  }

  @Override
  public boolean underWay() {
    return !legs.isEmpty() || !Double.isNaN(standsUntil);
  }

  @Override
  public void cancel() {
    legs.clear();
    standsUntil = Double.NaN;
  }

  @Override
  public Velocity before(
      double time, Velocity velocity, Pose committed, Senses senses, Settings settings) {
    if ((!walls.known() || isExcused(committed, senses, settings)) && !underWay()) {
      return velocity;
    }
    Pose ahead = senses.pose().compose(committed);
    if (!underWay() && !begin(velocity, ahead, senses, settings)) {
      Point end = ahead.compose(velocity.over(settings.get(Guard.HORIZON))).position();
      double share =
          walls.safeShare(
              ahead.position(), end, settings.get(Body.RADIUS) + settings.get(Body.MARGIN));
      heldSince = share < HELD && velocity.speed() > 0 ? Math.min(heldSince, time) : NEVER;
      if (time - heldSince > HELD_SECONDS) {
        walls.distrust();
        heldSince = NEVER;
      }
      return share == 1
          ? velocity
          : new Velocity(share * velocity.forward(), share * velocity.left(), velocity.turn());
    }
    // The steps already sent are counted on. If they fall short, the next step is barred again.
    while (!legs.isEmpty()
        && legs.getFirst().side * Angles.wrap(ahead.theta() - legs.getFirst().heading) > 0) {
      legs.removeFirst();
    }
    if (!legs.isEmpty()) {
      return new Velocity(0, 0, legs.getFirst().side * rate * settings.get(Body.MAX_TURN));
    }
    if (Double.isNaN(standsUntil)) {
      boolean due =
          senses.aids().gyro() && !senses.aids().compass() && time - lastStood > BETWEEN_STANDS;
      lastStood = due ? time : lastStood;
      standsUntil = due ? time + STAND : time;
    }
    standsUntil = time >= standsUntil ? Double.NaN : standsUntil;
    return Velocity.STOP;
  }

  /** Known floor is no excuse so near to a thing that the robot's way may have strayed onto it. */
  private boolean isExcused(Pose committed, Senses senses, Settings settings) {
    Scan scan = senses.withMemory();
    double reach = settings.get(Body.RADIUS) + WalkedFloor.ON_THE_WAY;
    return senses.onKnownFloor()
        && (senses.poseUncertainty() < SURE_OF_THE_WAY
            || !walls.heardNear(senses.pose().compose(committed).position(), reach))
        && IntStream.range(0, scan.size())
            .noneMatch(
                i ->
                    scan.end(i) != Scan.End.OPEN
                        && Math.hypot(scan.x(i) - committed.x(), scan.y(i) - committed.y())
                            < reach);
  }

  private boolean begin(Velocity velocity, Pose ahead, Senses senses, Settings settings) {
    if (Math.abs(netTurn) > WOUND && velocity.forward() > 0) {
      int side = netTurn > 0 ? -1 : 1;
      for (int third = 1; third <= 3; third++) {
        legs.add(new Leg(ahead.theta() + side * third * 2 * Math.PI / 3, side));
      }
      return true;
    }

    double room = settings.get(Body.RADIUS) + MARGIN + senses.aids().berth();
    Point end = ahead.compose(velocity.over(settings.get(Guard.HORIZON))).position();
    boolean tight =
        velocity.forward() > 0
            && !(ahead.position().distanceTo(sweptAt) < BETWEEN_SWEEPS)
            && echoAhead(senses, room);
    sweptAt = tight ? ahead.position() : sweptAt;
    if (!tight
        && (velocity.speed() == 0
            || !walls.bar(senses.pose().position(), ahead.position(), end, room))) {
      return false;
    }

    rate = senses.aids().veers() && !senses.aids().measureTurns() && rate == 1 ? SLOWER : 1;
    Pose from = new Pose(senses.pose().x(), senses.pose().y(), ahead.theta());
    int first = velocity.turn() > 0 ? -1 : 1;
    for (int side : new int[] {first, -first}) {
      double turn = walls.turnNeeded(from, ahead.position().bearingTo(end), room, side);
      turn = tight ? side * Math.max(SWEEP, side * turn) : turn;
      if (turn != 0) {
        // By way of the middle, since a leg is told by an angle of less than half a turn.
        legs.add(new Leg(ahead.theta(), side));
        legs.add(new Leg(ahead.theta() + turn + side * OVERSHOOT, side));
      }
    }

    if (!legs.isEmpty()) {
      int side = legs.getLast().side;
      legs.add(new Leg(ahead.theta() + side * BACK, -side));
    }
    return true;
  }

  private static boolean echoAhead(Senses senses, double room) {
    Scan scan = senses.withMemory();
    return !senses.coverage().covers(Ability.SHAPES)
        && IntStream.range(0, scan.size())
            .anyMatch(
                i ->
                    scan.end(i) == Scan.End.ECHO
                        && scan.x(i) > room
                        && scan.x(i) < TIGHT
                        && Math.abs(scan.y(i)) < room);
  }
}
