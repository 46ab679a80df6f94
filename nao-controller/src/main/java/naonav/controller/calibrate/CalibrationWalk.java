package naonav.controller.calibrate;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.TickListener;
import naonav.controller.profile.Habits;
import naonav.controller.profile.RobotSurvey;
import naonav.controller.settings.RobotDescription;
import naonav.controller.settings.RobotProfile;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Health;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Order;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.planners.localize.Trait;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Drives a robot through the {@link Leg}s as a person would with the stick, so the guard judges
 * each step and whatever stops a goal stops this. The estimator does the measuring.
 */
@API(status = INTERNAL)
public final class CalibrationWalk implements TickListener {
  /** A leg is given up after this many times its own length, and so many seconds more. */
  private static final double PATIENCE = 1.4;

  private static final double GRACE = 3;

  /** The whole walk is cut short after so many seconds, whatever holds it up. */
  private static final double LONGEST = 285;

  /**
   * The turn rate for each radian off course, and the metres from which the end is not aimed at.
   */
  private static final double STEERING = 0.4;

  private static final double NEAR_THE_END = 0.3;

  private final ControlLoop loop;
  private final Consumer<String> progress;
  private final RobotSurvey survey = new RobotSurvey();
  private final Sidesteps sidesteps = new Sidesteps();
  private final List<Leg> legs = new ArrayList<>(Leg.ON_THE_SPOT);
  private final long goal;
  private int index = -1;
  private double began = Double.NaN;
  private double legBegan;
  private Pose last = Pose.ORIGIN;

  /** Where the present leg should end, and the robot's heading. Both count whole turns too. */
  private Pose planned = Pose.ORIGIN;

  private double turned;

  /** The way since the last stand ended. */
  private double ahead;

  private double left;
  private boolean laser;
  private boolean blocked;
  private boolean done;
  private @Nullable Ending interruption;

  public CalibrationWalk(ControlLoop loop, Consumer<String> progress) {
    this.loop = loop;
    this.progress = progress;
    legs.addAll(Leg.across());
    goal = loop.go(new Goal.Drive());
  }

  @Override
  public void onTick(TickInput input, Decision decision, double seconds) {
    if (isOver()) {
      return;
    }
    survey.take(input, decision);
    decision.ended().stream()
        .filter(ended -> ended.goalId() == goal)
        .forEach(ended -> interruption = ended);
    if (decision.health().faults().contains("head-touched")) {
      interruption =
          new Ending(
              goal,
              Ending.Outcome.STOPPED,
              "head-touched",
              "The robot's head was touched.",
              input.time());
    }
    laser = decision.health().laser() == Health.Sensor.OK;
    Pose pose = loop.navigator().smoothPose();
    Pose motion = pose.relativeTo(last);
    last = pose;
    turned += motion.theta();
    began = Double.isNaN(began) ? input.time() : began;
    if (index >= 0) {
      follow(legs.get(index), motion, input.time());
    } else if (decision.mode() == Mode.DRIVING) {
      next(input.time());
    }
    done |= input.time() - began > LONGEST;
    loop.submit(
        isOver()
            ? new Order.Stop()
            : new Order.Drive(index < 0 ? Velocity.STOP : onCourse(legs.get(index).velocity())));
  }

  public boolean isOver() {
    return done || interruption != null;
  }

  /** What ended the walk before its time, if anything did. */
  @Nullable Ending interruption() {
    return interruption;
  }

  /** What has been measured of the robot. For the loop's own thread, or once it has ended. */
  public RobotProfile profile() {
    RobotProfile learned = loop.navigator().profile();
    return new RobotProfile(sidesteps.refine(learned.gait()), learned.laser(), learned.lag());
  }

  /** The same, with its twin and what could not be measured. */
  Calibration result() {
    RobotProfile profile = profile();
    Map<String, Double> twin = survey.twin(profile);
    return new Calibration(profile, twin, laser, sidesteps.enough(), blocked);
  }

  private void follow(Leg leg, Pose motion, double time) {
    Velocity velocity = leg.velocity();
    ahead += motion.x();
    left += motion.y();
    double rate = velocity.speed() + Math.abs(velocity.turn());
    Point toEnd = new Pose(last.x(), last.y(), planned.theta()).toLocal(planned.position());
    double remaining =
        velocity.isStop()
            ? 0
            : (velocity.forward() * toEnd.x()
                    + velocity.left() * toEnd.y()
                    + velocity.turn() * (planned.theta() - turned))
                / rate;
    // The steps that are already on their way will cover the rest.
    double coming =
        rate * (RobotDescription.WALK_PREVIEW + loop.navigator().profile().lag().mean());
    boolean whole = velocity.isStop() ? time - legBegan > leg.amount() : remaining < coming;
    if (whole || time - legBegan > PATIENCE * leg.seconds() + GRACE) {
      blocked |= !whole && remaining > leg.amount() / 2;
      if (velocity.isStop()) {
        if (laser) {
          sidesteps.add(ahead, left);
        }
        ahead = 0;
        left = 0;
      }
      next(time);
    }
  }

  /**
   * A walk is steered at its end, and a sidestep keeps its heading, so that errors do not add up.
   */
  private Velocity onCourse(Velocity velocity) {
    if (velocity.speed() == 0) {
      return velocity;
    }
    boolean aims = velocity.forward() > 0 && last.distanceTo(planned) > NEAR_THE_END;
    double heading = aims ? last.position().bearingTo(planned.position()) : planned.theta();
    double turn = STEERING * Angles.wrap(heading - last.theta());
    return new Velocity(velocity.forward(), velocity.left(), turn);
  }

  private void next(double time) {
    boolean blind =
        index + 1 == Leg.ON_THE_SPOT.size()
            && !new Habits(loop.navigator().profile()).knows(Trait.VEER_PER_STEP);
    if (index + 1 == legs.size() || blind) {
      done = true;
      return;
    }
    Leg leg = legs.get(++index);
    legBegan = time;
    Velocity velocity = leg.velocity();
    Point end =
        planned.toOuter(
            new Point(velocity.forward() * leg.seconds(), velocity.left() * leg.seconds()));
    planned = new Pose(end.x(), end.y(), planned.theta() + velocity.turn() * leg.seconds());
    double remaining = legs.stream().skip(index).mapToDouble(each -> each.seconds() + 1).sum();
    progress.accept(
        String.format(
            Locale.ROOT,
            "%2d of %d, about %3.0f s left: %s",
            index + 1,
            legs.size(),
            remaining,
            leg.words()));
  }
}
