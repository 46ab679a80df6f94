package naonav.mock.naoqi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import naonav.mock.body.Motor;
import naonav.mock.body.Servos;

/** ALMotion's joint control. Angles past a limit, and moves past a top speed, are refused. */
final class JointMethods {
  private JointMethods() {}

  static void declare(MethodTable methods, Servos servos) {
    methods.command(
        "setAngles",
        "(mmf)",
        args -> {
          List<Motor> motors = args.motors(0);
          List<Double> angles = args.perJoint(1, motors.size());
          for (int i = 0; i < motors.size(); i++) {
            servos.aim(motors.get(i), angles.get(i), args.number(2));
          }
        });
    methods.blocking(
        "angleInterpolation",
        "(mmmb)",
        "v",
        args -> servos.interpolate(tracks(args), args.flag(3)));
    methods.query("getAngles", "(mb)", "[f]", args -> each(args.motors(0), servos::angle));
    methods.command(
        "setStiffnesses",
        "(mm)",
        args -> {
          List<Motor> motors = args.motors(0);
          List<Double> values = args.perJoint(1, motors.size());
          for (int i = 0; i < motors.size(); i++) {
            servos.stiffen(List.of(motors.get(i)), values.get(i));
          }
        });
    methods.query("getStiffnesses", "(m)", "[f]", args -> each(args.motors(0), servos::stiffness));
    methods.query("areResourcesAvailable", "([s])", "b", args -> servos.free(args.motors(0)));
    methods.command("killTasksUsingResources", "([s])", args -> servos.release(args.motors(0)));
    methods.query(
        "getBodyNames", "(s)", "[s]", args -> args.motors(0).stream().map(Motor::name).toList());
    // The fourth figure is the torque, which the mock does not know.
    methods.query(
        "getLimits",
        "(s)",
        "m",
        args ->
            args.motors(0).stream()
                .map(m -> List.of((float) m.min(), (float) m.max(), (float) m.speed(), 0f))
                .toList());
  }

  private static List<Float> each(List<Motor> motors, ToDoubleFunction<Motor> value) {
    List<Float> values = new ArrayList<>(motors.size());
    motors.forEach(motor -> values.add((float) value.applyAsDouble(motor)));
    return values;
  }

  private static List<Servos.Track> tracks(Arguments args) {
    List<Motor> motors = args.motors(0);
    List<Servos.Track> tracks = new ArrayList<>();
    for (int i = 0; i < motors.size(); i++) {
      List<Double> angles = keys(args.list(1), i, motors.size());
      List<Double> times = keys(args.list(2), i, motors.size());
      if (angles.isEmpty() || angles.size() != times.size()) {
        throw new IllegalArgumentException(motors.get(i).name() + ": each angle needs one time");
      }
      tracks.add(new Servos.Track(motors.get(i), angles, times));
    }
    return tracks;
  }

  /** One joint's share of a list per joint, a number per joint, or one number for all. */
  private static List<Double> keys(Arguments given, int joint, int joints) {
    boolean flat = given.size() > 0 && given.get(0) instanceof Number;
    if (flat && (joints == 1 || given.size() == 1)) {
      return given.numbers();
    }
    if (given.size() != joints) {
      throw new IllegalArgumentException(given.size() + " lists for " + joints + " joints");
    }
    return given.list(joint).numbers();
  }
}
