package naonav.controller.sense;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * What corrects the heading.
 *
 * @param walls whether the laser's scans do
 * @param veers whether the echoes in turns on the spot speak against odometry
 * @param landmarks a map, marks or tags
 * @param doubt the radians by which odometry alone may have misjudged this tick's turn
 */
@API(status = INTERNAL)
public record HeadingAids(
    boolean walls, boolean gyro, boolean compass, boolean veers, boolean landmarks, double doubt) {
  static final HeadingAids NONE = new HeadingAids(false, false, false, false, false, 0);

  private static final double BERTH = 0.1;

  /**
   * The metres more that a robot keeps from things if it veers, and only echoes tell by how much.
   */
  double berth() {
    return veers && !measureTurns() ? BERTH : 0;
  }

  /** Whether it veers, and nothing at all tells by how much. */
  boolean veersUnchecked() {
    return veers && !measureTurns() && !landmarks;
  }

  /** Whether the heading goes by odometry alone. */
  boolean adrift() {
    return !walls && !measureTurns();
  }

  /** Whether every turn is measured. */
  boolean measureTurns() {
    return gyro || compass;
  }
}
