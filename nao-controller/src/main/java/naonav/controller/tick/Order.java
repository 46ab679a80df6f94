package naonav.controller.tick;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** What a person or program tells the controller. */
public sealed interface Order {
  /** Takes the place of any present goal. The id comes back in that goal's {@link Ending}. */
  record Go(long id, Goal goal) implements Order {}

  /** Stands still and drops the goal. */
  record Stop() implements Order {}

  /** Stands still and keeps the goal. */
  record Pause() implements Order {}

  /** Ends a pause, or the halt that follows a touch on the head. */
  record Resume() implements Order {}

  /** Drops the goal, crouches and switches the motors off. A robot that lies stays as it lies. */
  @API(status = STABLE, since = "0.2.0")
  record Rest() implements Order {}
}
