package naonav.controller.pilot;

/**
 * The states of the {@link Pilot}, in order of urgency. In each tick it is in the first whose
 * condition holds. docs/architecture.md draws them.
 */
enum PilotState {
  /** There is no goal. */
  IDLE,
  /** A person has paused the goal, or touched the head. */
  PAUSED,
  /** The readings are not fresh, or another controller may be driving. */
  HELD,
  /** The robot has fallen, and is allowed to get up. */
  FALLEN,
  /** The robot lies, or is on its way down or up. */
  CRAWLING,
  /** The robot is being woken and stood up. */
  PREPARING,
  /** Another program has the head, and the floor ahead has not been seen. */
  HEAD_LENT,
  /** No working sensor watches the way. */
  BLIND,
  /** A foot has met something. */
  BACKING_OFF,
  /** The route leads under an overhang that nobody declared. */
  INSPECTING,
  /** The route has come to a declared passage. */
  LINING_UP,
  /** The goal's {@link Behavior} commands. */
  WALKING;

  /** Whether the robot is ready, sees, and is given walk commands. */
  boolean walks() {
    return compareTo(BACKING_OFF) >= 0;
  }
}
