package naonav.controller.sense;

import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.Rays;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The laser from readings to rays: whether it is alive, and what it shows now. */
final class LaserSight {
  /** So many returns, this many rays inside the edges of the view, cannot all leave in one scan. */
  private static final int PLAIN_RETURNS = 3;

  private static final int PLAIN_BORDER = 25;

  /**
   * A level laser keeps what is within so many metres in view; one that nods, only what is near and
   * tall.
   */
  private static final double PLAIN_RANGE = 5.3;

  private static final double PLAIN_RANGE_NODDING = 2.5;

  /** From this head pitch on, a floor that was seen before must show again. */
  private static final double LOOKS_AT_FLOOR = 0.2;

  /** A laser that has given nothing at all for so many seconds is not there. */
  private static final double WARM_UP = 1.9;

  /** A head that turned by more radians in so many seconds leaves a sweep's bearing in doubt. */
  private static final double SWING = 0.15;

  private static final double SWING_SECONDS = 0.25;

  private final LaserWatch watch = new LaserWatch();
  private final BodyHistory history = new BodyHistory();
  private final LaserGeometry geometry;
  private final Rays rays = new Rays();

  private boolean fitted;
  private boolean ever;
  private double firstTime = Double.NaN;
  private boolean live;
  private boolean swung;
  private boolean sawPlainly;
  private boolean sawFloor;

  LaserSight(Settings settings) {
    geometry = new LaserGeometry(settings);
  }

  void configure(Settings settings) {
    geometry.configure(settings);
  }

  /** Takes the readings of an upright robot at a pose in the odometry frame. */
  void update(double time, Pose pose, Readings readings, boolean nodding, Sonars sonars) {
    firstTime = Double.isNaN(firstTime) ? time : firstTime;
    ever |= readings.laser() != null;
    // ALLaser runs on a robot with no laser too, and then never makes its key.
    fitted = readings.laserFitted() && (ever || !sonars.fitted() || time - firstTime < WARM_UP);
    rays.clear();
    if (!fitted) {
      live = false;
      return;
    }
    history.add(time + readings.age() / 2, pose, readings);
    swung =
        geometry.onHead()
            && Math.abs(
                    readings.headYaw()
                        - history.at(time - SWING_SECONDS, BodyHistory.Attitude::headYaw))
                > SWING;
    LaserSweep sweep = readings.laser();
    boolean looksDown =
        history.at(time - 0.2, BodyHistory.Attitude::headPitch) > LOOKS_AT_FLOOR
            && readings.headPitch() > LOOKS_AT_FLOOR;
    boolean expectsReturns = sawPlainly || (sawFloor && looksDown);
    if (watch.accept(time, sweep, expectsReturns, sonars.bothEcho()) && sweep != null) {
      geometry.project(sweep, history, !nodding && !sonars.bothWork(), rays);
      noteWhatIsPlain(nodding);
    }
    live = watch.live(time);
  }

  /** Starts over after a gap in the readings. */
  void interrupt() {
    watch.resume();
    history.clear();
    rays.clear();
    live = false;
  }

  /** This tick's rays: none unless the sweep is new, and to be believed. */
  Rays rays() {
    return rays;
  }

  LaserGeometry geometry() {
    return geometry;
  }

  /** Whether the head was turning too fast for this tick's rays to tell the body's heading. */
  boolean swung() {
    return swung;
  }

  boolean fitted() {
    return fitted;
  }

  /** Whether a sweep that can be believed has come lately. */
  boolean live() {
    return live;
  }

  @Nullable String fault() {
    return fitted ? watch.fault() : null;
  }

  private void noteWhatIsPlain(boolean nodding) {
    int plain = 0;
    int floor = 0;
    for (int ray = PLAIN_BORDER; ray < rays.size() - PLAIN_BORDER; ray++) {
      floor += rays.end(ray) == Rays.End.FLOOR ? 1 : 0;
      boolean stays =
          nodding
              ? rays.reach(ray) < PLAIN_RANGE_NODDING
                  && Math.abs(rays.z(ray) - geometry.height()) < 0.1
              : rays.reach(ray) < PLAIN_RANGE && Math.abs(geometry.steepness()) < 0.02;
      plain += rays.end(ray) == Rays.End.SOLID && stays ? 1 : 0;
    }
    sawPlainly = plain >= PLAIN_RETURNS;
    sawFloor |= floor >= PLAIN_RETURNS;
  }
}
