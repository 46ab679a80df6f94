package naonav.controller.calibrate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import naonav.controller.profile.Habits;
import naonav.controller.settings.RobotProfile;
import naonav.files.Numbers;
import naonav.files.PropertiesFile;
import naonav.planners.localize.Trait;

/**
 * What a calibration walk has measured.
 *
 * @param twin the {@code mock.*} keys that are numbers
 * @param laser whether the robot has a laser that works
 * @param sidestepped whether it could make enough sidesteps to find the laser's yaw
 * @param blocked whether something kept it from a good part of a leg
 */
record Calibration(
    RobotProfile profile,
    Map<String, Double> twin,
    boolean laser,
    boolean sidestepped,
    boolean blocked) {
  /** A sentence for each thing that could not be measured, with what would help. */
  List<String> gaps() {
    Habits habits = new Habits(profile);
    List<String> gaps = new ArrayList<>();
    if (!habits.knows(Trait.VEER_PER_STEP)) {
      gaps.add(
          "The veer could not be measured, so the robot stayed on the spot. It needs a gyro, a laser that sees walls, or a camera in a lit room with things to see.");
      return gaps;
    }
    if (!habits.knows(Trait.LEFT_TURN) || !habits.knows(Trait.RIGHT_TURN)) {
      gaps.add("The size of its turns could not be measured.");
    }
    if (!habits.knows(Trait.FORWARD)) {
      gaps.add(
          "The length of its steps could not be measured. That takes a wall or furniture ahead of it and behind it, just outside the square.");
    }
    if (!habits.knows(Trait.SIDEWAYS)) {
      gaps.add(
          "The length of its sidesteps could not be measured"
              + (laser ? "." : ", since that takes a laser."));
    }
    if (laser && !habits.knowsLaser()) {
      gaps.add(
          "The laser's tilt could not be measured. It needs a view of light, matt floor 1 to 3 m away.");
    }
    if (laser && !sidestepped) {
      gaps.add(
          "The laser's yaw is known only roughly, since the robot had no room to step sideways.");
    }
    if (blocked) {
      gaps.add(
          "Something was in the way of a part of the walk. With more room the figures would be better.");
    }
    return gaps;
  }

  /**
   * The keys of a mock that is like this robot in all that was measured, and any robot in the rest.
   */
  Map<String, String> mockKeys() {
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put("mock.realism", "field");
    keys.put("mock.laser", laser ? "fitted" : "none");
    int sign = profile.gait().gyroSign();
    keys.put("mock.gyro", sign == 0 ? "constant" : "live");
    if (sign != 0) {
      keys.put("mock.gyro.sign", sign > 0 ? "positive" : "negative");
    }
    if (twin.containsKey("mock.laser.pitch")) {
      // The laser's angles were measured with the neck's errors in them.
      keys.put("mock.head.yaw.offset", "0");
      keys.put("mock.head.pitch.offset", "0");
    }
    // The round trips were measured with the time that the readings' bytes take.
    keys.put("mock.link.bandwidth", "0");
    twin.forEach((key, value) -> keys.put(key, Numbers.brief(value)));
    return keys;
  }

  /** The profile as a settings file. */
  String text() {
    StringBuilder text = new StringBuilder("# A profile from 'nao-nav calibrate', for --config.\n");
    new Habits(profile)
        .phrases()
        .forEach(phrase -> text.append("# It ").append(phrase).append(".\n"));
    gaps().forEach(gap -> text.append("# ").append(gap).append('\n'));
    text.append("\n# What the controller starts from: each a value and its standard deviation.\n");
    profile
        .forLater()
        .write()
        .forEach((key, value) -> text.append(PropertiesFile.line(key, value)));
    text.append("\n# The same robot as a mock. What is not set here is drawn anew for each run.\n");
    mockKeys().forEach((key, value) -> text.append(PropertiesFile.line(key, value)));
    return text.toString();
  }
}
