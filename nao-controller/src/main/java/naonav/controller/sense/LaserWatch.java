package naonav.controller.sense;

import naonav.controller.tick.LaserSweep;
import org.jspecify.annotations.Nullable;

/**
 * Tells a live laser from a dead one. ALLaser has no timestamp and keeps its last scan when the
 * cable comes out, so only the data can show it: a live scan is never the same twice, because of
 * noise.
 *
 * <p>A sweep with no returns is an empty hall, unless things in plain view have all just vanished,
 * or both sonars meet something and the laser has never met anything.
 */
final class LaserWatch {
  /** Three scans in a row; a single repeat only means that our tick and the laser's have slid. */
  private static final double PATIENCE = 0.25;

  /**
   * The scans of this long after a gap may have been taken before it, as when the robot still lay.
   */
  private static final double STALE = 0.25;

  /** Ticks may be seconds apart, so time alone convicts no laser. */
  private static final int SUSPECT_SWEEPS = 3;

  /** ALLaser publishes zeros first, and a motor takes a moment to come up to speed. */
  private static final double WARM_UP = 2;

  private @Nullable LaserSweep last;
  private double began = Double.NaN;
  private double lastFresh = Double.NEGATIVE_INFINITY;
  private int suspect;

  private boolean everReturned;
  private boolean contradicted;
  private boolean blank;
  private @Nullable String fault;

  /**
   * Takes a sweep, and tells whether it is fresh and to be believed.
   *
   * @param expectsReturns whether the last good sweeps showed things that this one cannot all miss
   */
  boolean accept(
      double time,
      @Nullable LaserSweep sweep,
      boolean expectsReturns,
      boolean sonarsMeetSomething) {
    if (Double.isNaN(began)) {
      began = time;
    }
    String suspicion = suspect(sweep, expectsReturns, sonarsMeetSomething);
    if (suspicion == null && time - began < (everReturned ? STALE : WARM_UP / 2)) {
      return false;
    }
    if (suspicion == null) {
      lastFresh = time;
      suspect = 0;
      fault = null;
    } else if (++suspect >= SUSPECT_SWEEPS
        && time - lastFresh > PATIENCE
        && (lastFresh >= began || time - began > WARM_UP)) {
      fault = suspicion;
    }
    return suspicion == null;
  }

  /** Starts over after a gap in the readings, across which no two scans can be compared. */
  void resume() {
    began = Double.NaN;
    lastFresh = Double.NEGATIVE_INFINITY;
  }

  /** Whether a sweep that can be believed has come lately. */
  boolean live(double time) {
    return time - lastFresh <= PATIENCE;
  }

  @Nullable String fault() {
    return fault;
  }

  private @Nullable String suspect(
      @Nullable LaserSweep sweep, boolean expectsReturns, boolean sonarsMeetSomething) {
    if (sweep == null) {
      return "laser-missing";
    }
    int returns = 0;

    for (int beam = 0; beam < LaserSweep.BEAMS; beam++) {
      int range = sweep.millimetres(beam);
      returns += range > 0 ? 1 : 0;
    }
    if (returns == 0) {
      contradicted |= sonarsMeetSomething && !everReturned;
      blank |= expectsReturns;
      return blank || contradicted ? "laser-blank" : null;
    }
    LaserSweep before = last;
    last = sweep;
    // The very first sweep may be one that has stood in ALMemory for hours.
    if (before == null || sweep.equals(before)) {
      blank |= before != null && fault != null;
      return "laser-frozen";
    }
    blank = false;
    everReturned = true;
    contradicted = false;
    return null;
  }
}
