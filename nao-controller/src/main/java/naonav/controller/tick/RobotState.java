package naonav.controller.tick;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What is known of NAOqi and of the way to it, beside the sensors. Most of it is up to a second
 * old.
 *
 * @param leashed whether the walk ends by itself when the controller falls silent
 * @param slice seconds that each walk command lasts, and waits behind the one before it, on a NAOqi
 *     that serves one call at a time; else 0
 * @param awake whether the motors are on
 * @param woken whether a nao-nav switched them on, and nobody has rested or used the robot since
 * @param safeguard whether Autonomous Life is protecting the robot
 * @param diagnosis ALDiagnosis's worst finding: 0 negligible, 1 serious, 2 critical
 * @param devices the devices that have that finding
 * @param fallManager whether NAOqi's fall protection is on, or NAOqi does not say
 * @param refusal why the last change of posture failed, if the cause has a name
 * @param plugged whether the charger's cable is in
 * @param headLent whether another program has taken the head from us for now
 * @param othersWalk whether another program has taken the walk from our goal
 */
@API(status = STABLE, since = "0.2.0")
public record RobotState(
    Driver driver,
    boolean leashed,
    double slice,
    boolean awake,
    boolean woken,
    boolean safeguard,
    int diagnosis,
    String devices,
    boolean fallManager,
    @Nullable Refusal refusal,
    boolean plugged,
    boolean headLent,
    boolean othersWalk) {
  /** The state of a robot that is not on its charger, and that no other program is using. */
  public RobotState(
      Driver driver,
      boolean leashed,
      double slice,
      boolean awake,
      boolean woken,
      boolean safeguard,
      int diagnosis,
      String devices,
      boolean fallManager,
      @Nullable Refusal refusal) {
    this(
        driver,
        leashed,
        slice,
        awake,
        woken,
        safeguard,
        diagnosis,
        devices,
        fallManager,
        refusal,
        false,
        false,
        false);
  }

  /** A robot of which nothing bad is known. */
  public static final RobotState UNREMARKABLE =
      new RobotState(Driver.NO_OTHER, false, 0, false, false, false, 0, "", true, null);

  /** The answer to a goal while {@link #safeguard} holds. */
  public static final Refusal SAFEGUARD =
      new Refusal(
          "safeguard",
          "NAOqi is protecting the robot from heat, a fall or a hardware fault. Wait until that ends.");

  /** Whether another controller is driving the robot. */
  public enum Driver {
    NO_OTHER,
    /** One has claimed it, and it is too early to tell whether that one still lives. */
    UNSURE,
    OTHER
  }

  /** A name to switch on, and a sentence for people. */
  public record Refusal(String reason, String detail) {}
}
