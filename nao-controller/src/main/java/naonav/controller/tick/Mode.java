package naonav.controller.tick;

/** What the controller is doing. */
public enum Mode {
  /** No goal. */
  IDLE,
  /** Waking and standing up for a goal. */
  PREPARING,
  /** Standing until a route is ready. */
  PLANNING,
  /** Turning on the spot to find the ball, or its own place on the map. */
  SEARCHING,
  STEERING,
  STRAIGHT_LINE,
  ESCAPE,
  FOLLOWING_WALL,
  /** Retreating from something that a foot bumped into. */
  BACKING_OFF,
  /** Turning to the goal's heading, or lining up with a passage. */
  ALIGNING,
  /** Letting the last steps finish at the goal. */
  ARRIVING,
  CHANGING_GAIT,
  CRAWLING,
  /** Stopped with the goal kept, until told to resume. */
  PAUSED,
  /** Stopped with the goal kept, until a fault clears. */
  WAITING,
  /** No goal, and the motors have been switched off or are about to be. */
  RESTING,
  /** Walking as a person's hand says, or ready to. */
  DRIVING,
  /** Standing at a patrol's stop. */
  DWELLING
}
