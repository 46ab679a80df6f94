package naonav.controller.robot;

/** Runs ALTracker on the red ball, in the mode that moves only the head. */
final class BallTracker {
  private final Calls calls;
  private final Switch tracker;
  private volatile boolean tracking;

  BallTracker(Calls calls, Neck neck) {
    this.calls = calls;
    // The tracker leaves the head looking at the floor, where a laser on it would see a wall.
    tracker =
        new Switch(
            calls,
            "NaoNav/TrackerOwed",
            () -> calls.optional(Naoqi.STOP_TRACKER).thenCompose(stopped -> neck.reclaim()));
  }

  boolean tracking() {
    return tracking;
  }

  Switch debt() {
    return tracker;
  }

  void start(double diameter) {
    if (!tracking) {
      tracking = true;
      Calls.unawaited(
          tracker.change(
              () ->
                  calls
                      .optional(Naoqi.REGISTER_TARGET, "RedBall", (float) diameter)
                      .thenCompose(registered -> calls.optional(Naoqi.TRACKER_MODE, "Head"))
                      .thenCompose(set -> calls.optional(Naoqi.TRACK, "RedBall"))));
    }
  }

  void stop() {
    tracking = false;
    tracker.restore();
  }
}
