package naonav.mock.scenario;

import java.util.Locale;

/** What the mock can do wrong. A scenario names a kind in lower case with hyphens. */
public enum FaultKind {
  LASER_FREEZE("The last scan stays in ALMemory. Over SCIP the sensor falls silent"),
  LASER_ZEROS("Every row of the scan is zero"),
  LASER_MISSING("The scan's key is gone. Over SCIP the status is 50"),
  LASER_UNPLUG(
      "ALLaser freezes until NAOqi restarts. A SCIP connection closes, and the sensor boots anew"),
  LASER_CHECKSUM("Each SCIP scan has one flipped bit"),
  SONAR_ZERO("The left sonar reads 0"),
  SONAR_VOID("The right sonar's key is void"),
  SONAR_DEAD("Both sonars read 0"),
  SONAR_FLOOR("30 % of readings are the floor, at 0.69 m"),
  SONAR_ARM("20 % of the left sonar's readings are an arm, at 0.25 m"),
  LINK_CLOSED(0, "Connections close, and new ones are refused for the duration"),
  LINK_SILENT("Messages are lost"),
  LINK_LATE("Replies come 0.3 s late"),
  NAOQI_RESTART(5, "NAOqi is gone, and returns with motors off, empty memory and odometry at zero"),
  BUMPER(0.5, "The left bumper is pressed"),
  LOW_OBSTACLE("Something 5 cm tall drops 15 cm ahead of the body"),
  FALL(0, "The robot topples on to its back, and its motors go off"),
  PICKED_UP("The feet lose the ground, which kills the walk"),
  HOT_JOINTS("The knees report status 2, and get hotter"),
  BATTERY_FLAT("The charge is 2 %. After 120 s the battery is empty"),
  WALK_VETO("Walk commands do nothing"),
  POSTURE_FAIL("A posture change takes its time, and fails"),
  HEAD_TOUCH(0.5, "The head is touched"),
  SONAR_FREEZE("Both sonars keep their last values"),
  OBJECT_AHEAD("Something 0.4 m tall and wide appears 8-10 cm ahead of the body"),
  WALK_LATE(
      "The last walk call before each stop takes effect again 0.5 s after that stop, as if it had been overtaken"),
  LINK_SLOW("Each round trip takes 0.3-0.5 s, half of it each way"),
  LINK_ONE_AT_A_TIME("A blocking call holds up its service, for every client"),
  SAFEGUARD(
      "Autonomous Life is in that state. It is never entered from `disabled`, so time it at 0 on a robot at rest"),
  LIFE_REFUSES("Autonomous Life refuses `setState`"),
  WAKE_FAIL("A resting robot's motors stay off. On 2.8 `wakeUp` says false"),
  DIAGNOSIS_SERIOUS(
      "ALDiagnosis reports severity 1. The fall manager is off, or a chain cannot be stiffened"),
  DIAGNOSIS_CRITICAL("ALDiagnosis reports severity 2. The robot rests, and refuses to wake"),
  HOT_HEAD("A head joint reports status 2, and gets hotter"),
  HOT_ARM("An arm joint reports status 2, and gets hotter"),
  BATTERY_EMPTY("The robot shuts down"),
  CARRIED(
      3,
      "The robot is picked up, and put down at the pose given or at a free place in sight 1-3 m away. Odometry notices nothing, but a gyro feels the turn. It is held for as long as a mover is in its place"),
  CHEST_PRESS(0.5, "The chest button is pressed"),
  CRAWL_STUCK("The limbs move, and the body gets nowhere"),
  CAMERA_FREEZE("Each handle gives its last frame again and again"),
  CAMERA_COVERED("The frames are black, and no Naomark is seen"),
  LIGHTS_OUT("The frames have 1 % of the light, and no Naomark is seen"),
  CAMERA_UNSUBSCRIBED(0.1, "ALVideoDevice forgets every handle, and gives no new one meanwhile"),
  HEAD_STUCK("The neck does not move"),
  HEAD_BORROWED("Another program sends the head somewhere new every 0.4 s, with `setAngles`"),
  OTHER_CLIENT(
      "Once a second another program stops the walk, turns the robot on the spot, or unsubscribes the sonars"),
  DIAGNOSIS_ACTIVE(
      "An arm fails the active tests. They run in `wakeUp`, on 2.1 also at start-up and in `rest`, and their result stands until the next"),
  CHARGER("The charger's cable is in");

  private final double usualDuration;
  private final String meaning;

  FaultKind(String meaning) {
    this(Double.POSITIVE_INFINITY, meaning);
  }

  FaultKind(double usualDuration, String meaning) {
    this.meaning = meaning;
    this.usualDuration = usualDuration;
  }

  /** How many seconds it lasts when no duration is given. */
  public double usualDuration() {
    return usualDuration;
  }

  /** What happens, for the reference in the manual. */
  String meaning() {
    return meaning;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
