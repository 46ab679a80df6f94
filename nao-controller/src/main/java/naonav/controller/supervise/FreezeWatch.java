package naonav.controller.supervise;

import naonav.controller.robot.Heartbeat;
import naonav.controller.settings.RobotSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stops the walk when the controller that drives the robot lives on but no longer ticks, as under
 * SIGSTOP, a long collection or swapping. Its own watchdog is then frozen too.
 */
final class FreezeWatch {
  static final long LOOK_MILLIS = 100;

  private static final Logger LOG = LoggerFactory.getLogger(FreezeWatch.class);

  /** Seconds between two stops. A call that the controller had sent may come after the first. */
  private static final double REPEAT = 0.4;

  /** Our own service is ended after this many seconds, so that a new one can tend the robot. */
  private static final double HOPELESS = 20;

  private final int serviceId;
  private final Runnable stopWalk;
  private final Runnable killService;
  private final Heartbeat heartbeat = new Heartbeat();
  private double nextStop = RobotSettings.FROZEN_SECONDS;

  FreezeWatch(int serviceId, Runnable stopWalk, Runnable killService) {
    this.serviceId = serviceId;
    this.stopWalk = stopWalk;
    this.killService = killService;
  }

  /** Takes what the heartbeat's key held at a time. */
  void look(double time, Object held) {
    heartbeat.observe(time, held);
    double silence = heartbeat.silence();
    if (silence == 0) {
      nextStop = RobotSettings.FROZEN_SECONDS;
    } else if (silence >= nextStop) {
      stopWalk.run();
      if (nextStop == RobotSettings.FROZEN_SECONDS) {
        LOG.warn("The controller's heartbeat has stopped, so the walk is stopped");
      }
      nextStop = silence + REPEAT;
      if (silence > HOPELESS && heartbeat.driver() == serviceId) {
        killService.run();
      }
    }
  }
}
