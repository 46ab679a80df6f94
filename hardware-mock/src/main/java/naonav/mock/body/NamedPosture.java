package naonav.mock.body;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** NAOqi's named postures. Their joint angles are our own approximations. */
@API(status = STABLE, since = "0.2.0")
public enum NamedPosture {
  STAND("Stand", "Standing", 1.47, 0.13, -0.09, 0.09),
  STAND_INIT("StandInit", "Standing", 1.40, -0.45, 0.70, -0.35),
  STAND_ZERO("StandZero", "Standing", 0, 0, 0, 0),
  CROUCH("Crouch", "Standing", 1.40, -0.70, 2.11, -1.18),
  SIT("Sit", "Sitting", 0.90, -1.53, 1.40, 0.85),
  SIT_RELAX("SitRelax", "Sitting", 2.00, -1.10, 0.60, 0.85),
  LYING_BELLY("LyingBelly", "LyingBelly", -1.45, 0.10, 0, 0.90),
  LYING_BACK("LyingBack", "LyingBack", 1.60, 0.10, 0, 0.80);

  private final String label;
  private final String family;

  @SuppressWarnings("ImmutableEnumChecker") // Never written after it is made.
  private final double[] angles;

  NamedPosture(
      String label, String family, double shoulder, double hip, double knee, double ankle) {
    this.label = label;
    this.family = family;
    angles =
        Motor.ALL.stream()
            .mapToDouble(
                motor ->
                    switch (motor.name().substring(1)) {
                      case "ShoulderPitch" -> shoulder;
                      case "HipPitch" -> hip;
                      case "KneePitch" -> knee;
                      case "AnklePitch" -> ankle;
                      default -> StepLimits.clamp(0, motor.min(), motor.max());
                    })
            .toArray();
  }

  public String label() {
    return label;
  }

  /** The family as NAOqi 2.1 names it. */
  public String family() {
    return family;
  }

  public boolean onFeet() {
    return family.equals("Standing");
  }

  public boolean lying() {
    return this == LYING_BELLY || this == LYING_BACK;
  }

  double angle(Motor motor) {
    return angles[motor.index()];
  }
}
