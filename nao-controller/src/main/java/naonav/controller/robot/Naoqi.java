package naonav.controller.robot;

import java.util.List;
import java.util.stream.Stream;
import naonav.qi.Method;

/** The methods and ALMemory keys that the controller uses. */
public final class Naoqi {
  public static final Method MOVE = motion("move", "(fff)");
  public static final Method MOVE_WITH_GAIT = motion("move", "(fffm)");
  public static final Method MOVE_TO = motion("moveTo", "(fffm)");
  public static final Method STOP_MOVE = motion("stopMove", "()");
  public static final Method MOVE_INIT = motion("moveInit", "()");
  public static final Method WAKE_UP = motion("wakeUp", "()");
  public static final Method REST = motion("rest", "()");
  public static final Method IS_AWAKE = motion("robotIsWakeUp", "()");
  public static final Method MOVE_IS_ACTIVE = motion("moveIsActive", "()");
  public static final Method FALL_MANAGER = motion("getFallManagerEnabled", "()");
  public static final Method POSITION = motion("getRobotPosition", "(b)");
  public static final Method GET_ANGLES = motion("getAngles", "(mb)");
  public static final Method SET_ANGLES = motion("setAngles", "(mmf)");
  public static final Method SET_STIFFNESSES = motion("setStiffnesses", "(mm)");
  public static final Method INTERPOLATE = motion("angleInterpolation", "(mmmb)");
  public static final Method GET_REFLEX = motion("getExternalCollisionProtectionEnabled", "(s)");
  public static final Method SET_REFLEX = motion("setExternalCollisionProtectionEnabled", "(sb)");
  public static final Method READ = new Method("ALMemory", "getListData", "(m)");
  public static final Method WRITE_INT = new Method("ALMemory", "insertData", "(si)");
  public static final Method SUBSCRIBER = new Method("ALMemory", "subscriber", "(s)");
  public static final Method SONAR_ON = new Method("ALSonar", "subscribe", "(s)");
  public static final Method SONAR_OFF = new Method("ALSonar", "unsubscribe", "(s)");
  public static final Method SONAR_USERS = new Method("ALSonar", "getSubscribersInfo", "()");
  public static final Method MARKS_ON = new Method("ALLandMarkDetection", "subscribe", "(sif)");
  public static final Method MARKS_OFF = new Method("ALLandMarkDetection", "unsubscribe", "(s)");
  public static final Method ACTIVE_CAMERA = new Method("ALVideoDevice", "getActiveCamera", "()");
  static final Method SET_ACTIVE_CAMERA = new Method("ALVideoDevice", "setActiveCamera", "(i)");
  public static final Method TIMESTAMP = new Method("ALMemory", "getTimestamp", "(s)");
  public static final Method PASSIVE_DIAGNOSIS =
      new Method("ALDiagnosis", "getPassiveDiagnosis", "()");
  public static final Method ACTIVE_DIAGNOSIS =
      new Method("ALDiagnosis", "getActiveDiagnosis", "()");
  static final Method SAY = new Method("ALTextToSpeech", "say", "(s)");
  public static final Method LASER_ON = new Method("ALLaser", "laserON", "()");
  public static final Method GO_TO_POSTURE = new Method("ALRobotPosture", "goToPosture", "(sf)");
  public static final Method POSTURE_FAMILY =
      new Method("ALRobotPosture", "getPostureFamily", "()");
  public static final Method GET_LIFE = new Method("ALAutonomousLife", "getState", "()");
  public static final Method SET_LIFE = new Method("ALAutonomousLife", "setState", "(s)");
  static final Method FOCUSED_ACTIVITY = new Method("ALAutonomousLife", "focusedActivity", "()");
  static final Method JOINTS_FREE = motion("areResourcesAvailable", "([s])");
  public static final Method REGISTER_TARGET = new Method("ALTracker", "registerTarget", "(sm)");
  public static final Method TRACKER_MODE = new Method("ALTracker", "setMode", "(s)");
  public static final Method TRACK = new Method("ALTracker", "track", "(s)");
  public static final Method TARGET_LOST = new Method("ALTracker", "isTargetLost", "()");
  public static final Method TARGET_POSITION = new Method("ALTracker", "getTargetPosition", "(i)");
  public static final Method STOP_TRACKER = new Method("ALTracker", "stopTracker", "()");

  /** Without these the controller refuses to start. */
  public static final List<Method> REQUIRED = List.of(MOVE, POSITION, READ);

  /** Each of these that is missing costs one log line, and the ability that it serves. */
  public static final List<Method> OPTIONAL =
      List.of(
          STOP_MOVE,
          MOVE_WITH_GAIT,
          MOVE_TO,
          MOVE_INIT,
          WAKE_UP,
          REST,
          IS_AWAKE,
          MOVE_IS_ACTIVE,
          FALL_MANAGER,
          GET_ANGLES,
          SET_ANGLES,
          SET_STIFFNESSES,
          INTERPOLATE,
          SET_REFLEX,
          WRITE_INT,
          SUBSCRIBER,
          SONAR_ON,
          SONAR_OFF,
          SONAR_USERS,
          PASSIVE_DIAGNOSIS,
          ACTIVE_DIAGNOSIS,
          LASER_ON,
          GO_TO_POSTURE,
          POSTURE_FAMILY,
          GET_LIFE,
          SET_LIFE,
          REGISTER_TARGET,
          TRACKER_MODE,
          TRACK,
          TARGET_LOST,
          TARGET_POSITION,
          STOP_TRACKER);

  /** Begins each name under which we subscribe to ALSonar. */
  public static final String CLIENT = "nao-nav";

  public static final String LASER = "Device/Laser/Value";
  public static final String LASER_ENABLED = "Device/Laser/LaserEnable";
  public static final String MARKS = "LandmarkDetected";
  public static final String SONAR_LEFT = sensor("US/Left");
  public static final String SONAR_RIGHT = sensor("US/Right");
  public static final List<String> LEFT_BUMPERS =
      List.of(sensor("LFoot/Bumper/Left"), sensor("LFoot/Bumper/Right"));
  public static final List<String> RIGHT_BUMPERS =
      List.of(sensor("RFoot/Bumper/Left"), sensor("RFoot/Bumper/Right"));
  public static final List<String> HEAD_TOUCH =
      List.of(sensor("Head/Touch/Front"), sensor("Head/Touch/Middle"), sensor("Head/Touch/Rear"));
  public static final String CHEST_BUTTON = sensor("ChestBoard/Button");
  static final String PLUGGED = "BatteryPowerPluggedChanged";
  public static final String FOOT_CONTACT = "footContact";
  public static final String ROLL = sensor("InertialSensor/AngleX");
  public static final String PITCH = sensor("InertialSensor/AngleY");
  public static final String HEAD_PITCH = sensor("HeadPitch/Position");
  public static final String GYRO = sensor("InertialSensor/GyroscopeZ");
  public static final String ROLL_GYRO = sensor("InertialSensor/GyroscopeX");
  public static final String BATTERY = sensor("Battery/Charge");

  /**
   * The temperature status of every joint, since on 2.8 a hot one takes its whole chain with it.
   */
  public static final List<String> HEAT =
      Stream.concat(
              Stream.of("HeadYaw", "HeadPitch", "LHipYawPitch"),
              Stream.of(
                      "HipRoll",
                      "HipPitch",
                      "KneePitch",
                      "AnklePitch",
                      "AnkleRoll",
                      "ShoulderPitch",
                      "ShoulderRoll",
                      "ElbowYaw",
                      "ElbowRoll",
                      "WristYaw")
                  .flatMap(joint -> Stream.of("L" + joint, "R" + joint)))
          .map(joint -> "Device/SubDeviceList/" + joint + "/Temperature/Sensor/Status")
          .toList();

  private Naoqi() {}

  private static Method motion(String name, String parameters) {
    return new Method("ALMotion", name, parameters);
  }

  private static String sensor(String device) {
    return "Device/SubDeviceList/" + device + "/Sensor/Value";
  }
}
