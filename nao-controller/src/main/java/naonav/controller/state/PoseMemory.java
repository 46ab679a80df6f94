package naonav.controller.state;

import naonav.controller.tick.Decision;
import naonav.controller.tick.Order;
import naonav.controller.tick.Readings;
import naonav.controller.tick.TickInput;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides whether a restarted service may go on from its last pose. NAOqi's odometry tells whether
 * the robot has walked, and only the laser on a map whether it was carried.
 */
final class PoseMemory {
  private static final Logger LOG = LoggerFactory.getLogger(PoseMemory.class);

  /**
   * Seconds in which a map shows a pose to be wrong: the localizer wants three scans, a second
   * apart.
   */
  private static final double PROBATION = 6;

  private volatile boolean anchored;
  private @Nullable LastPose unchecked;
  private volatile @Nullable String need;
  private volatile boolean checking;
  private double probationEnds = Double.NEGATIVE_INFINITY;
  private double givenAt;
  private boolean wasLost;

  /**
   * Starts from a stored pose, or with none from one that is given.
   *
   * @param anchored whether a map, places or keep-outs depend on the frame
   */
  PoseMemory(@Nullable LastPose last, boolean anchored) {
    unchecked = last;
    this.anchored = anchored;
    checking = last != null;
  }

  /** Why the robot has to be told its pose, or null. */
  @Nullable String need() {
    return need;
  }

  /** Whether it is too early to say, because the robot has not answered yet. */
  boolean checking() {
    return checking;
  }

  /**
   * With nothing that depends on the old frame, a goal simply counts from where the robot started.
   */
  boolean blocksGoals() {
    return anchored && need != null;
  }

  void told() {
    checking = false;
    need = null;
  }

  /**
   * Takes a tick, and gives what the navigator must be told of its pose, if anything.
   *
   * @param sighted whether the robot knows tags or key frames by which it can find itself
   */
  @Nullable Order update(TickInput input, Decision decision, int boot, boolean sighted) {
    for (Order order : input.orders()) {
      if (order instanceof Order.Unplace && sighted) {
        told();
      } else if (order instanceof Order.Unplace) {
        anchored = true;
        unchecked = null;
        ask("the site has another map now");
      }
      boolean resumed = order instanceof Order.Locate && probationEnds == Double.POSITIVE_INFINITY;
      if (order instanceof Order.Locate || (order instanceof Order.Go && !anchored)) {
        probationEnds = resumed ? input.time() + PROBATION : Double.NEGATIVE_INFINITY;
        givenAt = order instanceof Order.Locate ? input.time() : givenAt;
        unchecked = null;
        told();
      }
    }
    if (decision.lost() && input.time() < probationEnds && need == null) {
      ask("what the laser sees does not fit the map at the last pose");
    } else if (wasLost && decision.health().localized()) {
      need = null;
    }
    wasLost = decision.lost() || (wasLost && !decision.health().localized());

    LastPose last = unchecked;
    Readings readings = input.readings();
    if (last == null || readings == null || !checking) {
      return null;
    }
    unchecked = null;
    String doubt = last.doubt(readings.odometry(), boot);
    if (doubt != null && sighted) {
      LOG.info("The robot will look round before its next goal, because {}", doubt);
      return new Order.Unplace();
    }
    if (doubt != null) {
      ask(doubt);
      return null;
    }
    LOG.info("The robot has not moved, so its last pose is taken up");
    probationEnds = Double.POSITIVE_INFINITY;
    return new Order.Locate(last.now(readings.odometry()));
  }

  /** Whether what is seen now may be stored. */
  boolean trusted(TickInput input, Decision decision) {
    return !checking && need == null && !decision.lost() && input.time() >= probationEnds;
  }

  /** Whether a map has had time to contradict the pose that was last given. */
  boolean proven(double time) {
    return time - givenAt >= PROBATION;
  }

  private void ask(String cause) {
    need = cause;
    checking = false;
    LOG.warn(
        "The robot needs a pose, because {}. Set it on the page, with POST /api/pose, or with --start{}",
        cause,
        anchored ? "" : ". Until then it counts from 0,0,0");
  }
}
