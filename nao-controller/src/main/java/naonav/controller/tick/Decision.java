package naonav.controller.tick;

import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.planners.localize.Fix;
import org.jspecify.annotations.Nullable;

/**
 * What one tick decided, and why.
 *
 * @param wanted the planner's velocity before the guard
 * @param guarded whether the guard shortened or cancelled it
 * @param target the point being steered at, in the map's frame
 * @param vectors goal, near, far and inertia vectors in the robot's frame; empty when not steering
 * @param route the global route in the map's frame; the same instance until it changes
 * @param ended the goals that ended in this tick
 * @param escapes escapes begun since the loop started
 * @param uncertaintyM the radius that holds the true position 95 % of the time; NaN if not stated
 * @param poseState what the pose rests on; null if not stated
 */
public record Decision(
    Command command,
    Mode mode,
    Pose poseInMap,
    @Nullable Goal goal,
    @Nullable Point target,
    Velocity wanted,
    boolean guarded,
    List<Point> vectors,
    List<Point> route,
    Health health,
    List<Ending> ended,
    int escapes,
    double uncertaintyM,
    Fix.@Nullable State poseState) {
  /** A decision that does not say how sure its pose is. */
  public Decision(
      Command command,
      Mode mode,
      Pose poseInMap,
      @Nullable Goal goal,
      @Nullable Point target,
      Velocity wanted,
      boolean guarded,
      List<Point> vectors,
      List<Point> route,
      Health health,
      List<Ending> ended,
      int escapes) {
    this(
        command,
        mode,
        poseInMap,
        goal,
        target,
        wanted,
        guarded,
        vectors,
        route,
        health,
        ended,
        escapes,
        Double.NaN,
        null);
  }

  /** Whether the pose is no good for walking or mapping. */
  public boolean lost() {
    return poseState == null ? !health.localized() : poseState.lost();
  }
}
