package naonav.mock.scenario;

import java.util.Locale;

/** What the mock can do wrong. A scenario names a kind in lower case with hyphens. */
public enum FaultKind {
  LASER_FREEZE,
  LASER_ZEROS,
  LASER_MISSING,
  LASER_UNPLUG,
  LASER_CHECKSUM,
  SONAR_ZERO,
  SONAR_VOID,
  SONAR_DEAD,
  SONAR_FLOOR,
  SONAR_ARM,
  LINK_CLOSED(0),
  LINK_SILENT,
  LINK_LATE,
  NAOQI_RESTART(5),
  BUMPER(0.5),
  LOW_OBSTACLE,
  FALL(0),
  PICKED_UP,
  HOT_JOINTS,
  BATTERY_FLAT,
  WALK_VETO,
  POSTURE_FAIL,
  HEAD_TOUCH(0.5),
  SONAR_FREEZE,
  OBJECT_AHEAD,
  WALK_LATE,
  LINK_SLOW,
  LINK_ONE_AT_A_TIME,
  SAFEGUARD,
  LIFE_REFUSES,
  WAKE_FAIL,
  DIAGNOSIS_SERIOUS,
  DIAGNOSIS_CRITICAL,
  HOT_HEAD,
  HOT_ARM,
  BATTERY_EMPTY,
  CARRIED(3),
  CHEST_PRESS(0.5),
  CRAWL_STUCK,
  CAMERA_FREEZE,
  CAMERA_COVERED,
  LIGHTS_OUT,
  CAMERA_UNSUBSCRIBED(0.1),
  HEAD_STUCK,
  HEAD_BORROWED,
  OTHER_CLIENT,
  DIAGNOSIS_ACTIVE,
  CHARGER;

  private final double usualDuration;

  FaultKind() {
    this(Double.POSITIVE_INFINITY);
  }

  FaultKind(double usualDuration) {
    this.usualDuration = usualDuration;
  }

  /** How many seconds it lasts when no duration is given. */
  public double usualDuration() {
    return usualDuration;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
