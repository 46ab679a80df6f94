package naonav.planners.route;

import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.PointCloud;
import naonav.planners.grid.PointSink;
import org.jspecify.annotations.Nullable;

/** Plans one route at a time in the background, on copies of the obstacles. */
final class PlanQueue {
  /** A plan, and whether it had to leave out the obstacles that were not seen again. */
  record Answer(Routing routing, boolean fromConfirmedOnly) {}

  /** Where the obstacles come from. */
  interface Obstacles {
    void give(boolean confirmedOnly, PointSink out);
  }

  private final Background background;
  private final Obstacles obstacles;
  private final PointCloud all = new PointCloud();
  private final PointCloud confirmed = new PointCloud();
  private Background.@Nullable Job<Answer> job;
  private boolean stale;

  PlanQueue(Background background, Obstacles obstacles) {
    this.background = background;
    this.obstacles = obstacles;
  }

  boolean idle() {
    return job == null;
  }

  /** Starts a plan. In a second look, one that fails is tried again among confirmed obstacles. */
  void submit(Router router, Pose pose, Point goal, boolean secondLook) {
    all.clear();
    obstacles.give(false, all);
    if (secondLook) {
      confirmed.clear();
      obstacles.give(true, confirmed);
    }
    job =
        background.submit(
            () -> {
              Routing routing = router.route(pose, goal, all);
              return secondLook && routing instanceof Routing.Refused
                  ? new Answer(router.route(pose, goal, confirmed), true)
                  : new Answer(routing, false);
            });
    stale = false;
  }

  /** Has the plan under way thrown away when it comes. */
  void discard() {
    stale = true;
  }

  /** The plan that has just come, once. */
  @Nullable Answer take() {
    Answer answer = job == null ? null : job.result();
    if (answer != null) {
      job = null;
    }
    return stale ? null : answer;
  }
}
