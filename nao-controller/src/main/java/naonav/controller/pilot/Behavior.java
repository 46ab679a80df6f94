package naonav.controller.pilot;

import naonav.planners.geometry.Scan;
import naonav.planners.route.Passage;
import org.jspecify.annotations.Nullable;

/** How one goal is pursued on foot, once the robot is ready and no fault or reflex comes first. */
interface Behavior {
  Step step(TickContext now, Scan scan);

  /** What rules the goal out before the robot has moved at all. */
  default Step.@Nullable End impossible() {
    return null;
  }

  /** The passage that the route has come to, which must be crawled before the walk goes on. */
  default @Nullable Passage passage() {
    return null;
  }

  /** Plans afresh from wherever the robot now stands. */
  default void restartRoute() {}

  /** How far it has got, in words; empty if the route says it all. */
  default String progress() {
    return "";
  }
}
