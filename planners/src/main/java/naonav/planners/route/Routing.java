package naonav.planners.route;

import naonav.planners.global.PlanResult;

/** A route, or the reason that there is none. */
public sealed interface Routing {
  /** There is a route. */
  record Routed(Route route) implements Routing {}

  /**
   * There is none.
   *
   * @param buried whether the goal lies deeper inside something than it could inside a person
   */
  record Refused(PlanResult.Reason reason, boolean buried) implements Routing {
    public Refused(PlanResult.Reason reason) {
      this(reason, false);
    }
  }
}
