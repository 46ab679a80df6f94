package naonav.controller.profile;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import naonav.controller.settings.RobotDescription;
import naonav.controller.settings.RobotProfile;
import naonav.planners.localize.GaitModel;
import naonav.planners.localize.Trait;
import naonav.planners.settings.Body;
import org.apiguardian.api.API;

/** A robot's profile as people would put it. What has not been measured is left out. */
@API(status = INTERNAL)
public record Habits(RobotProfile profile) {
  /** A quantity counts as measured once its error is under this share of an unknown robot's. */
  private static final double MEASURED = 0.6;

  /** The metres of a step at the usual speed. */
  static final double STRIDE = Body.MAX_SPEED.fallback() * RobotDescription.STEP_SECONDS;

  public boolean knows(Trait trait) {
    return knows(profile.gait().value(trait), GaitModel.UNKNOWN.value(trait));
  }

  public boolean knowsLag() {
    return knows(profile.lag(), RobotProfile.UNKNOWN.lag());
  }

  /** Whether the laser has seen enough floor to tell how it is mounted. */
  public boolean knowsLaser() {
    return knows(profile.laser().pitch(), RobotProfile.UNKNOWN.laser().pitch());
  }

  /** Radians to the left in each step at the usual speed. */
  double veerPerStep() {
    return mean(Trait.VEER_PER_STEP) + STRIDE * mean(Trait.VEER_PER_METRE);
  }

  /** Degrees to the left in each metre at the usual speed; NaN until that has been measured. */
  public double veer() {
    return knows(Trait.VEER_PER_STEP)
        ? Math.toDegrees(veerPerStep()) / (STRIDE * (1 + mean(Trait.FORWARD)))
        : Double.NaN;
  }

  /** Phrases such as "veers 14° a metre to the left". */
  public List<String> phrases() {
    List<String> phrases = new ArrayList<>();
    if (knows(Trait.VEER_PER_STEP)) {
      phrases.add(
          Math.abs(veer()) < 1.5
              ? "walks straight"
              : format("veers %.0f° a metre to the %s", Math.abs(veer()), side(veer())));
    }
    addScale(phrases, Trait.FORWARD, "walks");
    addScale(phrases, Trait.SIDEWAYS, "sidesteps");
    addScale(phrases, Trait.LEFT_TURN, "turns left");
    addScale(phrases, Trait.RIGHT_TURN, "turns right");
    if (knowsLag()) {
      phrases.add(
          format("obeys after %.1f s", RobotDescription.WALK_PREVIEW + profile.lag().mean()));
    }
    double pitch = Math.toDegrees(profile.laser().pitch().mean());
    if (knowsLaser() && Math.abs(pitch) >= 0.5) {
      phrases.add(
          format("aims its laser %.0f° too %s", Math.abs(pitch), pitch > 0 ? "low" : "high"));
    }
    return phrases;
  }

  /** All of that as one sentence. */
  public String sentence() {
    List<String> phrases = phrases();
    if (phrases.isEmpty()) {
      return "Nothing has been measured of this robot's gait yet.";
    }
    String last = phrases.get(phrases.size() - 1);
    String others = String.join(", ", phrases.subList(0, phrases.size() - 1));
    return "This robot " + (others.isEmpty() ? "" : others + " and ") + last + ".";
  }

  private void addScale(List<String> phrases, Trait trait, String verb) {
    long percent = Math.round(100 * mean(trait));
    if (knows(trait) && Math.abs(mean(trait)) > Math.max(0.015, profile.gait().sigma(trait))) {
      phrases.add(
          format("%s %d %% too %s", verb, Math.abs(percent), percent > 0 ? "far" : "little"));
    }
  }

  private double mean(Trait trait) {
    return profile.gait().mean(trait);
  }

  private static boolean knows(GaitModel.Value now, GaitModel.Value unknown) {
    return now.sigma() < MEASURED * unknown.sigma();
  }

  private static String side(double toTheLeft) {
    return toTheLeft > 0 ? "left" : "right";
  }

  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
