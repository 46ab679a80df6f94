package naonav.mock.body;

import java.util.List;
import naonav.mock.world.Placement;

/**
 * A prone NAO seen from the side, as five links from toes to elbows, by forward kinematics of the
 * joints' present angles. While toes and elbows alone touch the floor they grip it, and the body
 * moves as it does relative to them. Once a knee or the chest is down, that takes the weight and
 * the limbs move freely. So a stroke that is merely played backwards undoes itself.
 */
final class ProneChain {
  private static final double FOOT = Math.hypot(0.04519, 0.0935);
  private static final double TIBIA = 0.1029;
  private static final double THIGH = 0.100;
  private static final double TORSO = 0.1885;

  /** The upper arm is 89.75 mm long from the side, at a shoulder roll of 22°. */
  private static final double UPPER_ARM = 0.08975 / Math.cos(Math.toRadians(22));

  /** With its joint lower than this, a knee or the chest is on the floor. */
  private static final double THICKNESS = 0.04;

  /**
   * Radians a metre, for each radian that both shoulders or both hips roll to the left. The
   * rigid-body model turns so.
   */
  private static final double SHOULDER_BEND = 9.5;

  private static final double SHOULDER_BEND_BACK = 7;
  private static final double HIP_BEND = 2;

  private static final List<Motor> ANKLES = pair("AnklePitch");
  private static final List<Motor> KNEES = pair("KneePitch");
  private static final List<Motor> HIPS = pair("HipPitch");
  private static final List<Motor> SHOULDERS = pair("ShoulderPitch");
  private static final List<Motor> ROLLS = pair("ShoulderRoll");

  private static final List<Motor> HIP_ROLLS = pair("HipRoll");

  /** How far the shoulder was ahead of the grip in the last step; NaN if nothing gripped. */
  private double lead = Double.NaN;

  private static List<Motor> pair(String joint) {
    return List.of(Motor.named("L" + joint), Motor.named("R" + joint));
  }

  /** The metres by which the joints have carried the body ahead since the last call. */
  double advance(Servos servos) {
    double roll = (servos.angle(ROLLS.get(0)) - servos.angle(ROLLS.get(1))) / 2;
    Placement ankle = Placement.ORIGIN.moved(FOOT, 0, mean(servos, ANKLES) - Math.PI / 3);
    Placement knee = ankle.moved(TIBIA, 0, mean(servos, KNEES));
    Placement hip = knee.moved(THIGH, 0, mean(servos, HIPS));
    Placement shoulder = hip.moved(TORSO, 0, -mean(servos, SHOULDERS) - Math.PI / 2);
    Placement elbow = shoulder.moved(UPPER_ARM * Math.cos(roll), 0, 0);

    // The floor, if toes and elbows are what lies on it. Here y is the height.
    Placement floor = new Placement(0, 0, Math.atan2(elbow.y(), elbow.x()));
    boolean grips =
        floor.view(ankle).y() > 0
            && floor.view(knee).y() > THICKNESS
            && floor.view(hip).y() > 0
            && floor.view(shoulder).y() > THICKNESS;
    double before = lead;
    // If the span from toes to elbows changes, each end slides by half of that.
    lead = grips ? floor.view(shoulder).x() - floor.view(elbow).x() / 2 : Double.NaN;
    return Double.isNaN(lead - before) ? 0 : lead - before;
  }

  /** The radians a metre by which limbs that are held to one side bend the way. */
  static double bend(Servos servos, boolean forwards) {
    return (forwards ? SHOULDER_BEND : SHOULDER_BEND_BACK) * mean(servos, ROLLS)
        + HIP_BEND * mean(servos, HIP_ROLLS);
  }

  /** Lets go of the floor, as when the posture changes. */
  void lift() {
    lead = Double.NaN;
  }

  private static double mean(Servos servos, List<Motor> pair) {
    return (servos.angle(pair.get(0)) + servos.angle(pair.get(1))) / 2;
  }
}
