package naonav.mock.body;

/**
 * NAOqi's named postures.
 *
 * @deprecated Use {@link NamedPosture}.
 */
@Deprecated(since = "0.2.0")
public enum Stance {
  STAND,
  STAND_INIT,
  STAND_ZERO,
  CROUCH,
  SIT,
  SIT_RELAX,
  LYING_BELLY,
  LYING_BACK;

  public String label() {
    return posture().label();
  }

  public String family() {
    return posture().family();
  }

  public boolean onFeet() {
    return posture().onFeet();
  }

  public boolean lying() {
    return posture().lying();
  }

  NamedPosture posture() {
    return NamedPosture.valueOf(name());
  }
}
