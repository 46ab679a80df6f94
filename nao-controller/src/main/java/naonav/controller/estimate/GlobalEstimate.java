package naonav.controller.estimate;

import java.util.List;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pinned;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.localize.Estimate;
import naonav.planners.localize.Fix;
import naonav.planners.localize.Viewpoint;
import org.jspecify.annotations.Nullable;

/**
 * The pose in the map's frame. It adds up the steps of the local estimate, takes measurements, and
 * may jump. {@link Estimator} says what each method means.
 */
sealed interface GlobalEstimate permits MapEstimate, MaplessEstimate {
  /** How far off a pose is that a person gives, in metres and in radians. */
  double BY_EYE = 0.15;

  Fix fix();

  /** The pose and its error as they are summed, before anything is added for the report. */
  Estimate held();

  void update(Estimate step, @Nullable Scan laser, @Nullable Scan faces);

  boolean measure(Measurement measurement);

  void relocate(Estimate found);

  void locate(Pose inMap);

  void carried();

  boolean onMap();

  int corrections();

  List<Viewpoint> viewpoints();

  Pinned<Pose> trace();

  Pinned<Point> tie(Point inMap);

  boolean settle();

  /** Whether what was mapped from one pose is wrong for the other. */
  static boolean differ(Pose one, Pose other) {
    return one.distanceTo(other) > 0.15
        || Math.abs(Angles.wrap(one.theta() - other.theta())) > 0.05;
  }
}
