package naonav.mock.body;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A joint with its limits in radians and its top speed in rad/s. */
public record Motor(int index, String name, String chain, double min, double max, double speed) {
  public static final List<Motor> ALL = declare();
  public static final Motor HEAD_YAW = named("HeadYaw");
  public static final Motor HEAD_PITCH = named("HeadPitch");
  static final List<Motor> LEGS = ALL.stream().filter(Motor::isLeg).toList();
  static final List<Motor> BELOW_HEAD =
      ALL.stream().filter(motor -> !motor.chain.equals("Head")).toList();

  private static List<Motor> declare() {
    List<Motor> all = new ArrayList<>();
    add(all, "HeadYaw", "Head", -2.0857, 2.0857, 8.27);
    add(all, "HeadPitch", "Head", -0.6720, 0.5149, 7.19);
    arm(all, "L");
    leg(all, "L");
    leg(all, "R");
    arm(all, "R");
    return List.copyOf(all);
  }

  private static void arm(List<Motor> all, String side) {
    String chain = side + "Arm";
    add(all, side + "ShoulderPitch", chain, -2.0857, 2.0857, 8.27);
    add(all, side + "ShoulderRoll", chain, -0.3142, 1.3265, 7.19);
    add(all, side + "ElbowYaw", chain, -2.0857, 2.0857, 8.27);
    add(all, side + "ElbowRoll", chain, -1.5446, -0.0349, 7.19);
    add(all, side + "WristYaw", chain, -1.8238, 1.8238, 24.62);
    // A hand takes how far it is open, not an angle. Its speed is our guess.
    add(all, side + "Hand", chain, 0, 1, 8);
  }

  private static void leg(List<Motor> all, String side) {
    String chain = side + "Leg";
    boolean left = side.equals("L");
    add(all, side + "HipYawPitch", chain, -1.1453, 0.7408, 4.16);
    add(all, side + "HipRoll", chain, -0.3795, 0.7905, 4.16);
    add(all, side + "HipPitch", chain, -1.5359, 0.4841, 6.40);
    add(all, side + "KneePitch", chain, left ? -0.0923 : -0.1031, left ? 2.1125 : 2.1202, 6.40);
    add(all, side + "AnklePitch", chain, left ? -1.1895 : -1.1864, left ? 0.9227 : 0.9321, 6.40);
    add(all, side + "AnkleRoll", chain, -0.3979, 0.7690, 4.16);
  }

  /** Takes the left side's limits for a roll joint, which the right side mirrors. */
  private static void add(
      List<Motor> all, String name, String chain, double min, double max, double speed) {
    boolean mirrored = name.startsWith("R") && name.endsWith("Roll");
    all.add(
        new Motor(all.size(), name, chain, mirrored ? -max : min, mirrored ? -min : max, speed));
  }

  public static Motor named(String name) {
    return group(name).get(0);
  }

  /** The joints that a joint's name, a chain's name or "Body" stands for. */
  public static List<Motor> group(String name) {
    List<Motor> found = new ArrayList<>(2);
    boolean whole = name.equals("Body") || name.equals("JointActuators");
    for (Motor motor : ALL) {
      if (whole || motor.name.equals(name) || motor.chain.equals(name)) {
        found.add(motor);
      }
    }
    if (found.isEmpty()) {
      throw new IllegalArgumentException("no joint or chain is named " + name);
    }
    return found;
  }

  public boolean isLeg() {
    return chain.endsWith("Leg");
  }

  /** Refuses an angle past the limits, by more than the rounding of a float. */
  void check(double angle) {
    if (!(angle >= min - 1e-6 && angle <= max + 1e-6)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT, "%s: %.4f is past its limits, %.4f to %.4f", name, angle, min, max));
    }
  }
}
