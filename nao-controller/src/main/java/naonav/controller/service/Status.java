package naonav.controller.service;

import com.google.gson.JsonObject;
import java.util.List;
import naonav.controller.page.Drawing;
import naonav.controller.profile.Habits;
import naonav.controller.recording.RecordJson;
import naonav.controller.recording.Recorder;
import naonav.controller.settings.RobotProfile;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Gait;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Health;
import naonav.controller.tick.Labels;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Order;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import org.jspecify.annotations.Nullable;

/**
 * The body of {@code GET /api/status}. Every field is always there, and is null where it is not
 * known.
 */
final class Status {
  private Status() {}

  /**
   * A goal that no tick has taken yet is {@code pending}. It shows at once, in place of the old
   * one.
   *
   * @param besides the warnings that come from no tick
   */
  static JsonObject of(
      Monitor.@Nullable Snapshot now,
      Order.@Nullable Go pending,
      Pose pose,
      @Nullable Ending lastEnding,
      @Nullable String poseNeed,
      @Nullable Recorder recorder,
      boolean stalled,
      List<Health.Warning> besides) {
    Decision decision = now == null ? null : now.decision();
    Readings readings = now == null ? null : now.input().readings();
    JsonObject json = new JsonObject();
    json.addProperty("time", now == null ? null : Drawing.rounded(now.input().time()));
    json.add("pose", RecordJson.write(pose));
    json.addProperty(
        "uncertainty_m", decision == null ? null : Drawing.rounded(decision.uncertaintyM()));
    json.add("pose_state", RecordJson.write(decision == null ? null : decision.poseState()));
    json.addProperty("needs_pose", poseNeed != null);
    if (pending != null) {
      json.add("goal", goal(pending.id(), pending.goal()));
      json.addProperty("mode", Labels.of(Mode.PREPARING));
      json.addProperty("explanation", "Taking up the new goal.");
    } else {
      json.add("goal", now == null ? null : goal(now.goalId(), now.decision().goal()));
      json.addProperty("mode", decision == null ? "starting" : Labels.of(decision.mode()));
      json.addProperty("explanation", Explanation.of(now, poseNeed));
    }
    if (besides.contains(Health.NO_ANSWER)) {
      json.addProperty("explanation", Health.NO_ANSWER.detail());
    }
    json.addProperty("gait", Labels.of(decision == null ? Gait.WALK : decision.command().gait()));
    json.add(
        "velocity",
        RecordJson.write(decision == null ? Velocity.STOP : decision.command().velocity()));
    json.addProperty("guarded", decision != null && decision.guarded());
    json.add("health", decision == null ? null : health(decision.health(), stalled, besides));
    json.addProperty(
        "battery", readings == null ? null : Drawing.rounded(readings.condition().battery()));
    json.addProperty(
        "heat", readings == null ? null : Integer.valueOf(readings.condition().heat()));
    json.add("loop", now == null ? null : timing(now));
    json.add("last_outcome", RecordJson.write(lastEnding));
    json.add("recording", recorder == null ? null : recording(recorder));
    return json;
  }

  /** What has been learned of the robot's gait, in words and as settings. */
  static JsonObject robot(RobotProfile profile) {
    Habits habits = new Habits(profile);
    JsonObject json = new JsonObject();
    json.addProperty("summary", habits.sentence());
    json.addProperty("veer_deg_per_m", Drawing.rounded(habits.veer()));
    json.add("profile", RecordJson.write(profile.write()));
    return json;
  }

  /** A loop that is stalled now has made no decision that could say so. */
  private static JsonObject health(Health health, boolean stalled, List<Health.Warning> besides) {
    JsonObject json = RecordJson.object(health);
    besides.forEach(warning -> json.getAsJsonArray("warnings").add(RecordJson.object(warning)));
    if (stalled && !health.faults().contains("loop-stalled")) {
      json.getAsJsonArray("faults").add("loop-stalled");
    }
    return json;
  }

  /** A goal of waypoints also gives where it ends, as x and y. */
  private static @Nullable JsonObject goal(long id, @Nullable Goal goal) {
    if (goal == null) {
      return null;
    }
    JsonObject json = RecordJson.write(goal).getAsJsonObject();
    json.addProperty("id", id);
    if (goal instanceof Goal.Waypoints waypoints) {
      Point end = waypoints.points().get(waypoints.points().size() - 1);
      json.addProperty("x", end.x());
      json.addProperty("y", end.y());
    }
    return json;
  }

  private static JsonObject timing(Monitor.Snapshot now) {
    TickTotals totals = now.totals();
    JsonObject json = new JsonObject();
    json.addProperty("ticks", totals.ticks());
    json.addProperty("rate_hz", Drawing.rounded(1 / totals.period()));
    json.addProperty("last_ms", Drawing.rounded(1000 * now.took()));
    json.addProperty("mean_ms", Drawing.rounded(1000 * totals.seconds() / totals.ticks()));
    json.addProperty("max_ms", Drawing.rounded(1000 * totals.longest()));
    json.addProperty("overruns", totals.overruns());
    json.addProperty("age_s", Drawing.rounded(now.age()));
    return json;
  }

  private static JsonObject recording(Recorder recorder) {
    JsonObject json = new JsonObject();
    json.addProperty("file", recorder.file());
    json.addProperty("dropped_ticks", recorder.dropped());
    json.addProperty("failure", recorder.failure());
    return json;
  }
}
