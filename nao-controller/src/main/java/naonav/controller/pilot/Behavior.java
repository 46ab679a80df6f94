package naonav.controller.pilot;

import naonav.controller.settings.PilotSettings;
import naonav.controller.tick.Order;
import naonav.planners.route.Passage;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** How one goal is pursued, once the robot is ready and no fault or reflex comes first. */
interface Behavior {
  /** The step of a robot that stands. */
  Step step(TickContext now);

  /** The step of a robot that lies, or null once it stands again. */
  default @Nullable Step stepLowered(TickContext now, CrawlPilot crawl, boolean tilted) {
    return crawl.step(now, null, tilted);
  }

  /** Takes an order that was given while this goal is in hand. */
  default void obey(double time, Order order) {}

  /** Whether a robot that has fallen gets up and goes on. */
  default boolean getsUp(Settings settings) {
    return settings.get(PilotSettings.STAND_UP);
  }

  /** Whether it means to come the same way more than once, which is otherwise going in circles. */
  default boolean repeats() {
    return false;
  }

  /** Whether NAOqi's ball tracker has the head. */
  default boolean tracksBall() {
    return false;
  }

  /** What rules the goal out, in whatever state the pilot is. */
  default Step.@Nullable End impossible(TickContext now) {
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
