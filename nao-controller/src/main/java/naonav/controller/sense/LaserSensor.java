package naonav.controller.sense;

import java.util.List;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.Gaze;
import naonav.controller.tick.Health;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.planners.mapping.Rays;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The laser: whether it is alive, the rays that it shows now, and the nod that it needs. */
final class LaserSensor implements Sensor {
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
  private final BodyHistory history;
  private final FloorFit.Things known;
  private final LaserGeometry geometry;
  private final Rays rays = new Rays();

  private final Nod nod = new Nod();
  private boolean mayNod;
  private boolean nodding;
  private boolean fitted;
  private boolean ever;
  private double firstTime = Double.NaN;
  private boolean live;
  private boolean swung;
  private boolean sawPlainly;
  private boolean sawFloor;

  LaserSensor(Settings settings, BodyHistory history, FloorFit.Things known) {
    this.known = known;
    this.history = history;
    geometry = new LaserGeometry(settings);
  }

  @Override
  public void configure(Settings settings) {
    geometry.configure(settings);
    mayNod = settings.get(SenseSettings.NOD) && geometry.onHead();
  }

  @Override
  public Evidence read(Moment now) {
    double time = now.time();
    Readings readings = now.readings();
    nodding = mayNod && now.headFree();
    nod.age(time);
    nod.carriedTo(now.odometry().position());
    firstTime = Double.isNaN(firstTime) ? time : firstTime;
    ever |= readings.laser() != null;
    // ALLaser runs on a robot with no laser too, and then never makes its key.
    boolean onlySensor = now.others().of(Ability.WAY_AHEAD) == Health.Sensor.OFF;
    fitted = readings.laserFitted() && (ever || onlySensor || time - firstTime < WARM_UP);
    rays.clear();
    if (!fitted) {
      live = false;
      return Evidence.NONE;
    }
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
    if (watch.accept(time, sweep, expectsReturns, now.others().obstructed()) && sweep != null) {
      geometry.project(
          sweep, history, known, !nodding && !now.others().covers(Ability.LOW_THINGS), rays);
      noteWhatIsPlain();
    }
    live = watch.live(time);
    return Evidence.of(
        rays,
        live
            ? new Evidence.View(
                geometry.axis(), geometry.view(), LaserSweep.MAX_RANGE, LaserGeometry.RAY_ANGLE)
            : null);
  }

  @Override
  public void interrupt() {
    watch.resume();
    rays.clear();
    live = false;
  }

  /** A head that does not follow may point anywhere, so then the laser vouches for nothing. */
  @Override
  public Health.Sensor vouches(Ability ability) {
    if (!fitted || (!nodding && (ability == Ability.FLOOR || ability == Ability.LOW_THINGS))) {
      return Health.Sensor.OFF;
    }
    boolean works = ability == Ability.WAY_AHEAD ? live : watch.fault() == null;
    return works && !headStuck() ? Health.Sensor.OK : Health.Sensor.FAILED;
  }

  @Override
  public boolean overdue() {
    return fitted && nodding && nod.overdue();
  }

  @Override
  public void addFaults(List<String> faults) {
    String fault = watch.fault();
    if (fitted && fault != null) {
      faults.add(fault);
    }
    if (headStuck()) {
      faults.add("head-stuck");
    }
  }

  @Override
  public @Nullable Gaze gaze(HeadOffer offer) {
    if (nodding && health() == Health.Sensor.OK) {
      return nod.next(offer);
    }
    withoutHead();
    return null;
  }

  @Override
  public void withoutHead() {
    nod.pause();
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

  /** The state of the device itself, whatever the head does. */
  Health.Sensor health() {
    return Health.Sensor.of(fitted, watch.fault() == null);
  }

  private boolean headStuck() {
    return fitted && nodding && nod.lost();
  }

  private void noteWhatIsPlain() {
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
