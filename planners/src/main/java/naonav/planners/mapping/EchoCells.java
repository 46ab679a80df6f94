package naonav.planners.mapping;

import java.util.BitSet;
import naonav.planners.geometry.Angles;

/** For each cell of a tile, what the sonars have heard there, and from which direction. */
final class EchoCells {
  /**
   * The evidence at which a cell is an obstacle. A sure echo gives this much, and a vague one 1.
   */
  static final int ECHO = 6;

  private static final int SUREST_ECHO = 48;
  private static final int SUREST_SILENCE = -20;

  /** A smooth face answers two sonars alike if they look along bearings this near, in radians. */
  private static final double SQUARE = 0.42;

  private static final double STEPS_PER_RADIAN = 128 / Math.PI;
  private static final int DEPTH_BITS = 3;
  private static final double DEPTH_STEP = SonarModel.DEEPEST / DEPTH_BITS;

  private final HeightTile tile;

  /** Positive where a sonar heard something, and negative where its cone was empty. */
  private final byte[] evidence = new byte[HeightTile.CELLS];

  /**
   * The bearing of the last echo or silence, in 256ths of a turn. For an echo, the two lowest bits
   * hold its {@link #depth} instead.
   */
  private final byte[] bearings = new byte[HeightTile.CELLS];

  private final BitSet pencilled = new BitSet(0);

  EchoCells(HeightTile tile) {
    this.tile = tile;
  }

  boolean holds(int index) {
    return isSettled(index) || pencilled.get(index);
  }

  boolean isSettled(int index) {
    return evidence[index] >= ECHO;
  }

  /** Puts a mark on a cell, or takes it off, whatever its evidence. Silence does not fade it. */
  void pencil(int index, boolean on) {
    pencilled.set(index, on);
    tile.refresh(index);
  }

  boolean silent(int index) {
    return evidence[index] < 0;
  }

  /** Whether several cones have been silent here, the last of them along about this bearing. */
  boolean surelySilent(int index, double bearing) {
    return evidence[index] <= SUREST_SILENCE / 2 && heardAlong(index, bearing);
  }

  /** Whether the last echo or silence came along about this bearing. */
  boolean heardAlong(int index, double bearing) {
    return heardWithin(index, bearing, SQUARE);
  }

  boolean heardWithin(int index, double bearing, double radians) {
    return Math.abs(Angles.wrap(bearing(index) - bearing)) < radians;
  }

  /** The direction along which the last echo or silence came. */
  private double bearing(int index) {
    return bearings[index] / STEPS_PER_RADIAN;
  }

  /** The most metres by which the top of what echoed here can lie under the sonars. */
  double depth(int index) {
    return DEPTH_STEP * (bearings[index] & DEPTH_BITS);
  }

  /** Adds the evidence of an echo. One that is {@code sure} makes an obstacle by itself. */
  void echo(int index, double bearing, boolean sure, double depth) {
    long steps = Math.round(Math.max(depth, isSettled(index) ? depth(index) : 0) / DEPTH_STEP);
    evidence[index] =
        (byte) Math.min(SUREST_ECHO, Math.max(0, evidence[index]) + (sure ? ECHO : 1));
    bearings[index] = (byte) ((Math.round(bearing * STEPS_PER_RADIAN) & ~DEPTH_BITS) | steps);
    tile.refresh(index);
  }

  /** Notes that the cell lay inside a silent cone. An obstacle in it is left to {@link #fade}. */
  void silence(int index, double axis) {
    if (!holds(index)) {
      bearings[index] = (byte) Math.round(axis * STEPS_PER_RADIAN);
      evidence[index] = (byte) Math.max(SUREST_SILENCE, evidence[index] - ECHO);
    }
  }

  /** Forgets some of the evidence of an echo, without taking the cell for empty. */
  void fade(int index, int amount) {
    if (evidence[index] > 0) {
      evidence[index] = (byte) Math.max(0, evidence[index] - amount);
      tile.refresh(index);
    }
  }

  /** Forgets all echoes. */
  void forget(int index) {
    fade(index, SUREST_ECHO);
    if (pencilled.get(index)) {
      pencil(index, false);
    }
  }

  /** Takes over what another cell knows, in a frame that is turned by an angle. */
  void copy(int index, EchoCells other, int from, double turn) {
    evidence[index] = other.evidence[from];
    bearings[index] = (byte) (other.bearings[from] + 4 * Math.round(turn * STEPS_PER_RADIAN / 4));
    if (other.pencilled.get(from)) {
      evidence[index] = (byte) Math.max(ECHO, evidence[index]);
    }
  }
}
