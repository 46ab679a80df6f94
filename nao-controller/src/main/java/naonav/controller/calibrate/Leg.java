package naonav.controller.calibrate;

import java.util.ArrayList;
import java.util.List;
import naonav.planners.geometry.Velocity;

/**
 * One part of the calibration walk: a velocity, until it has covered some metres or radians.
 *
 * @param words what the person who watches is told
 * @param amount for a stand, its seconds
 */
record Leg(String words, Velocity velocity, double amount) {
  /** From the middle of the square the body goes this many metres, and keeps clear of its edge. */
  private static final double REACH = 0.55;

  private static final double SIDESTEP = 0.45;
  private static final double SPEED = 0.095;
  private static final double SIDE_SPEED = 0.05;
  private static final double TURN = 0.5;
  private static final double SLOW_TURN = 0.15;

  /** The legs that come first, and that move the robot nowhere. */
  static final List<Leg> ON_THE_SPOT =
      List.of(
          stand("Standing still to look at the floor", 7),
          turn("Turning once round to the left", TURN, 2 * Math.PI),
          stand("Standing still", 3),
          turn("Turning once round to the right", -TURN, 2 * Math.PI),
          stand("Standing still", 3),
          // A veer comes with each step, so slow turns tell it from the error of a turn.
          turn("Turning slowly to the left", SLOW_TURN, 1),
          turn("Turning slowly to the right", -SLOW_TURN, 1));

  /** The rest, which takes a heading that is measured, or the robot could stray from the square. */
  static List<Leg> across() {
    List<Leg> legs = new ArrayList<>(List.of(walk(REACH)));
    for (int length = 1; length <= 4; length++) {
      legs.add(turn("Turning round", length % 2 == 0 ? TURN : -TURN, Math.PI));
      legs.add(walk(length < 4 ? 2 * REACH : REACH));
    }
    for (int side : new int[] {1, -1, -1, 1, 1, -1}) {
      legs.add(stand("Standing still", 2.5));
      legs.add(
          new Leg(
              "Stepping to the " + (side > 0 ? "left" : "right"),
              new Velocity(0, side * SIDE_SPEED, 0),
              SIDESTEP));
    }
    legs.add(stand("Standing still", 2.5));
    return legs;
  }

  /** The seconds that it takes if nothing is in the way. */
  double seconds() {
    return velocity.isStop() ? amount : amount / (velocity.speed() + Math.abs(velocity.turn()));
  }

  private static Leg stand(String words, double seconds) {
    return new Leg(words, Velocity.STOP, seconds);
  }

  private static Leg turn(String words, double rate, double angle) {
    return new Leg(words, new Velocity(0, 0, rate), angle);
  }

  private static Leg walk(double metres) {
    return new Leg("Walking straight on", new Velocity(SPEED, 0, 0), metres);
  }
}
