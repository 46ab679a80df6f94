package naonav.controller.trial;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import naonav.controller.tick.Labels;

/**
 * How one run went, judged on the true pose.
 *
 * @param reason the controller's name for the ending, or the trial's for a collision or a timeout
 * @param path metres walked and crawled
 * @param minClearance the least gap between the body and anything solid, up to 5 m
 * @param turning radians turned, either way
 * @param remaining metres from where it ended to the goal
 * @param fellAgainst whether an injected fall left the body lying against something
 * @param uncertainty the radius that the controller gave its last pose; NaN if it gave none
 * @param shortBy metres that the controller says it stopped short, for lack of room; else NaN
 * @param robot the {@code mock.*} keys that the population drew for this run, if any
 * @param error metres from the controller's last pose to the true one; NaN if it had none
 * @param unsure whether the controller reported an arrival, and warned that it may be elsewhere
 */
public record TrialResult(
    String scenario,
    long seed,
    String planner,
    Verdict outcome,
    String reason,
    String detail,
    double seconds,
    double path,
    double minClearance,
    double turning,
    double remaining,
    int escapes,
    int bumps,
    boolean fellAgainst,
    List<Reaction> reactions,
    double uncertainty,
    double shortBy,
    Map<String, Object> robot,
    double error,
    boolean unsure) {
  /** A result of a robot that was not drawn from a population. */
  public TrialResult(
      String scenario,
      long seed,
      String planner,
      Verdict outcome,
      String reason,
      String detail,
      double seconds,
      double path,
      double minClearance,
      double turning,
      double remaining,
      int escapes,
      int bumps,
      boolean fellAgainst,
      List<Reaction> reactions,
      double uncertainty,
      double shortBy) {
    this(
        scenario,
        seed,
        planner,
        outcome,
        reason,
        detail,
        seconds,
        path,
        minClearance,
        turning,
        remaining,
        escapes,
        bumps,
        fellAgainst,
        reactions,
        uncertainty,
        shortBy,
        Map.of(),
        Double.NaN,
        false);
  }

  /** A result with no uncertainty, that did not stop short. */
  public TrialResult(
      String scenario,
      long seed,
      String planner,
      Verdict outcome,
      String reason,
      String detail,
      double seconds,
      double path,
      double minClearance,
      double turning,
      double remaining,
      int escapes,
      int bumps,
      boolean fellAgainst,
      List<Reaction> reactions) {
    this(
        scenario,
        seed,
        planner,
        outcome,
        reason,
        detail,
        seconds,
        path,
        minClearance,
        turning,
        remaining,
        escapes,
        bumps,
        fellAgainst,
        reactions,
        Double.NaN,
        Double.NaN);
  }

  /** The outcomes of a run. */
  public enum Verdict {
    REACHED,
    /** The controller said that it had arrived, and stood somewhere else. */
    MISSED,
    COLLIDED,
    TIMEOUT,
    UNREACHABLE,
    FAULT
  }

  /** The metres walked from the start of a fault until the robot stood or changed sensor. */
  public record Reaction(String fault, double time, double walked) {}

  public boolean reached() {
    return outcome == Verdict.REACHED;
  }

  /** One line for people. */
  public String summary() {
    return String.format(
        Locale.ROOT,
        "%s, seed %d: %s after %.1f s and %.2f m; least clearance %.2f m, %d %s%s",
        scenario,
        seed,
        Labels.of(outcome),
        seconds,
        path,
        minClearance,
        escapes,
        escapes == 1 ? "escape" : "escapes",
        reached() && Double.isNaN(shortBy) && !unsure ? "" : " (" + reason + ": " + detail + ")");
  }

  public JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("scenario", scenario);
    json.addProperty("seed", seed);
    json.addProperty("outcome", Labels.of(outcome));
    json.addProperty("seconds", rounded(seconds, 1));
    json.addProperty("path_m", rounded(path, 2));
    json.addProperty("min_clearance_m", rounded(minClearance, 3));
    json.addProperty("escapes", escapes);
    json.addProperty("reason", reason);
    json.addProperty("detail", detail);
    json.addProperty("planner", planner);
    json.addProperty("turning_rad", rounded(turning, 2));
    json.addProperty("remaining_m", rounded(remaining, 2));
    json.addProperty("bumps", bumps);
    json.addProperty(
        "uncertainty_m", Double.isFinite(uncertainty) ? rounded(uncertainty, 3) : null);
    json.addProperty("error_m", Double.isFinite(error) ? rounded(error, 3) : null);
    if (reached() || outcome == Verdict.MISSED) {
      json.addProperty("sure", !unsure);
    }
    if (!Double.isNaN(shortBy)) {
      json.addProperty("short_m", rounded(shortBy, 2));
    }
    if (fellAgainst) {
      json.addProperty("fell_against", true);
    }
    JsonArray faults = new JsonArray();
    for (Reaction reaction : reactions) {
      JsonObject each = new JsonObject();
      each.addProperty("fault", reaction.fault());
      each.addProperty("time", rounded(reaction.time(), 1));
      each.addProperty("walked_m", rounded(reaction.walked(), 3));
      faults.add(each);
    }
    if (!faults.isEmpty()) {
      json.add("after_faults", faults);
    }
    if (!robot.isEmpty()) {
      JsonObject drawn = new JsonObject();
      robot.forEach(
          (key, value) ->
              drawn.add(
                  key,
                  value instanceof Double number
                      ? new JsonPrimitive(
                          new BigDecimal(
                              BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()))
                      : new JsonPrimitive(value.toString())));
      json.add("robot", drawn);
    }
    return json;
  }

  static BigDecimal rounded(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP);
  }
}
