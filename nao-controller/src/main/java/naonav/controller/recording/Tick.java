package naonav.controller.recording;

import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Readings;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;

/**
 * One recorded tick.
 *
 * @param number counts from 0 at the start of the run, so a jump shows ticks that were dropped
 * @param settings those in force during the tick
 */
record Tick(long number, TickInput input, Decision decision, Settings settings) {
  /** Where the laser sat on the body, seen from above. */
  Pose laserOnBody() {
    Readings readings = input.readings();
    boolean turns =
        readings != null
            && SenseSettings.laserOnHead(settings)
            && Double.isFinite(readings.headYaw());
    double[] mount = settings.numbers(SenseSettings.LASER_POSE);
    return new Pose(0, 0, readings != null && turns ? readings.headYaw() : 0)
        .compose(new Pose(mount[0], mount[1], mount[2]));
  }
}
