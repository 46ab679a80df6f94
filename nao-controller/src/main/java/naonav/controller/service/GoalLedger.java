package naonav.controller.service;

import com.google.gson.JsonObject;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.TickListener;
import naonav.controller.recording.RecordJson;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Order;
import naonav.controller.tick.TickInput;
import org.jspecify.annotations.Nullable;

/** What has become of the latest goals, from the moment that they are given. */
final class GoalLedger implements TickListener {
  static final int KEPT = 1000;

  /** A goal that is kept only as its ending takes little room, however many waypoints it had. */
  private record Fate(@Nullable Goal goal, String state, @Nullable Ending ending) {}

  private final ControlLoop loop;
  private final ConcurrentSkipListMap<Long, Fate> fates = new ConcurrentSkipListMap<>();
  private final ConcurrentSkipListMap<Long, String> givers = new ConcurrentSkipListMap<>();
  private long current;

  GoalLedger(ControlLoop loop) {
    this.loop = loop;
  }

  /** Gives the loop a goal, and notes who asked for it. */
  synchronized long go(Goal goal, String giver) {
    long id = loop.go(goal);
    givers.put(id, giver);
    givers.headMap(id - KEPT, true).clear();
    fates.putIfAbsent(id, new Fate(goal, "pending", null));
    return id;
  }

  /** Stops a goal, unless it has ended or another has taken its place. */
  synchronized void cancel(long id) {
    if (!over(id) && fates.lastKey() == id) {
      loop.stopNow();
    }
  }

  /** Only the goals of a command line go to the loop by another way. */
  String giver(long id) {
    return givers.getOrDefault(id, "command-line");
  }

  /** Whether the newest goal has yet to reach a tick. */
  boolean pending() {
    Map.Entry<Long, Fate> newest = fates.lastEntry();
    return newest != null && newest.getValue().state.equals("pending");
  }

  @Override
  public void onTick(TickInput input, Decision decision, double seconds) {
    for (Order order : input.orders()) {
      current = order instanceof Order.Go go ? go.id() : current;
    }
    if (decision.goal() != null) {
      fates.put(
          current,
          new Fate(decision.goal(), decision.mode() == Mode.PAUSED ? "paused" : "active", null));
    }
    for (Ending ending : decision.ended()) {
      fates.put(ending.goalId(), new Fate(null, "ended", ending));
      fates.headMap(ending.goalId() - KEPT, true).clear();
    }
  }

  /** The newest goal, if it was given after this one and has not ended. */
  Order.@Nullable Go newerThan(long id) {
    Map.Entry<Long, Fate> newest = fates.lastEntry();
    Goal goal = newest == null || newest.getKey() <= id ? null : newest.getValue().goal;
    return goal == null ? null : new Order.Go(newest.getKey(), goal);
  }

  @Nullable Ending ending(long id) {
    Fate fate = fates.get(id);
    return fate == null ? null : fate.ending;
  }

  /** Whether a goal has ended, or is not known at all. */
  boolean over(long id) {
    return !fates.containsKey(id) || ending(id) != null;
  }

  /** The body of {@code GET /api/goals/ID}. */
  JsonObject describe(long id) {
    Fate fate = fates.get(id);
    if (fate == null) {
      throw new Refusal(
          404,
          "there is no goal " + id + "; the last " + KEPT + " since the service started are kept");
    }
    JsonObject json = fate.ending == null ? new JsonObject() : RecordJson.object(fate.ending);
    json.remove("goal_id");
    json.addProperty("id", id);
    json.addProperty("state", fate.state);
    json.addProperty("given_by", giver(id));
    if (fate.goal != null) {
      json.add("goal", RecordJson.write(fate.goal));
    }
    return json;
  }
}
