package naonav.mock.body;

import naonav.mock.world.Placement;
import org.jspecify.annotations.Nullable;

/**
 * What really happened up to some moment. No NAOqi module gives any of it away.
 *
 * @param moving whether the body was carried along or turned in the last step of the clock
 * @param travelled metres walked and crawled
 * @param turned radians turned, either way
 * @param leastClearance metres between the body and the nearest solid, at their closest; a drop
 *     counts from where coming nearer is a collision
 * @param bumps how often the feet met something low
 * @param collision the first collision in words, if there was one
 * @param fellAgainst whether an injected fall left the body lying against something, which no
 *     command caused and which is therefore no collision
 * @param resting whether every motor is off
 * @param sunk whether the legs ever gave way under the standing robot, from heat, an empty battery
 *     or a call that took their stiffness
 * @param reflexOn whether NAOqi's own obstacle stop is on
 * @param roseUnder whether the body ever rose under an overhang, which is a collision too
 * @param headYaw radians to the left
 * @param headPitch radians down
 * @param roll the torso's, in radians with the left side up
 * @param pitch the torso's, in radians forward
 * @param neckTravel radians that the neck's two motors have turned, added up
 * @param neckSeconds for how long either has been turning
 */
public record Truth(
    double time,
    Placement pose,
    Carriage carriage,
    boolean moving,
    double travelled,
    double turned,
    double leastClearance,
    int bumps,
    @Nullable String collision,
    boolean fellAgainst,
    boolean resting,
    boolean sunk,
    boolean reflexOn,
    boolean roseUnder,
    double headYaw,
    double headPitch,
    double roll,
    double pitch,
    double neckTravel,
    double neckSeconds) {
  /** The truth about a robot that is awake, with its head straight and its reflex off. */
  public Truth(
      double time,
      Placement pose,
      Carriage carriage,
      boolean moving,
      double travelled,
      double turned,
      double leastClearance,
      int bumps,
      @Nullable String collision,
      boolean fellAgainst) {
    this(
        time,
        pose,
        carriage,
        moving,
        travelled,
        turned,
        leastClearance,
        bumps,
        collision,
        fellAgainst,
        false,
        false,
        false,
        false,
        0,
        0,
        0,
        0,
        0,
        0);
  }

  /** The share of the time so far in which the neck was turning. */
  public double neckDuty() {
    return time > 0 ? neckSeconds / time : 0;
  }
}
