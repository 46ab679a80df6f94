package naonav.planners.route;

import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.PointCloud;
import naonav.planners.mapping.Layer;
import naonav.planners.mapping.LayeredMap;
import naonav.planners.mapping.Obstacles;
import naonav.planners.mapping.PriorMap;
import org.jspecify.annotations.Nullable;

/** Plans one route at a time in the background, on copies of the map's obstacles. */
final class PlanQueue {
  /** What a plan had to count, or leave out, to come to its answer. */
  enum Basis {
    /** All obstacles. */
    ALL,
    /** Only the obstacles that were seen again in a second look. */
    CONFIRMED,
    /** Not the black of a prior map that may be revised, which the robot must go and look at. */
    UNCHECKED,
    /** The prior map alone shuts every way, so no wait can help. */
    PRIOR,
    /** The keep-outs shut every way that the prior map has. */
    KEEP_OUTS
  }

  record Answer(Routing routing, Basis basis) {}

  private final Background background;
  private final LayeredMap map;
  private final Obstacles all = new Obstacles();
  private final Obstacles confirmed = new Obstacles();
  private final Obstacles permanent = new Obstacles();
  private Background.@Nullable Job<Answer> job;
  private boolean stale;

  /** Whether the last plan was refused for what may yet move. The next need not ask why again. */
  private boolean waiting;

  PlanQueue(Background background, LayeredMap map) {
    this.background = background;
    this.map = map;
  }

  boolean idle() {
    return job == null;
  }

  /** Starts a plan. In a second look, one that fails is tried again among confirmed obstacles. */
  void submit(Router router, Pose pose, Point goal, boolean secondLook) {
    map.collect(all, Layer.Trust.ALL);
    map.collect(permanent, Layer.Trust.PERMANENT);
    if (secondLook) {
      map.collect(confirmed, Layer.Trust.CONFIRMED);
    }
    boolean diagnosed = waiting;
    job = background.submit(() -> plan(new Request(router, pose, goal), secondLook, diagnosed));
    stale = false;
  }

  /** Has the plan under way thrown away when it comes. */
  void discard() {
    stale = true;
    waiting = false;
  }

  /** The plan that has just come, once. */
  @Nullable Answer take() {
    Answer answer = job == null ? null : job.result();
    if (answer == null) {
      return null;
    }
    job = null;
    waiting = !stale && answer.basis == Basis.ALL && answer.routing instanceof Routing.Refused;
    return stale ? null : answer;
  }

  private record Request(Router router, Pose pose, Point goal) {
    Routing among(PointCloud points, @Nullable PriorMap cells) {
      return router.route(pose, goal, points, cells);
    }

    boolean refused(PointCloud points, @Nullable PriorMap cells) {
      return among(points, cells) instanceof Routing.Refused;
    }
  }

  @SuppressWarnings("ReferenceEquality") // A map that cannot be revised is shared by both.
  private Answer plan(Request request, boolean secondLook, boolean diagnosed) {
    Routing routing = request.among(all.points(), all.cells());
    if (routing instanceof Routing.Routed) {
      return new Answer(routing, Basis.ALL);
    }
    boolean revisable = all.cells() != permanent.cells();
    if (secondLook) {
      routing = request.among(confirmed.points(), all.cells());
      if (revisable && routing instanceof Routing.Refused) {
        routing = request.among(confirmed.points(), permanent.cells());
      }
      return new Answer(routing, Basis.CONFIRMED);
    }
    if (!diagnosed) {
      if (request.among(permanent.points(), permanent.cells()) instanceof Routing.Refused shut) {
        return new Answer(
            shut,
            request.refused(new PointCloud(), permanent.cells()) ? Basis.PRIOR : Basis.KEEP_OUTS);
      }
      if (revisable && request.refused(permanent.points(), all.cells())) {
        return new Answer(request.among(all.points(), permanent.cells()), Basis.UNCHECKED);
      }
    }
    return new Answer(routing, Basis.ALL);
  }
}
