package naonav.controller.service;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import naonav.controller.tick.Ending;
import naonav.files.BadInputException;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.qi.CancellableCall;
import naonav.qi.Futures;
import naonav.qi.Nothing;
import naonav.qi.ServedObject;

/**
 * The methods of the NAOqi service. Each is a request to the routes of the HTTP API, so both check,
 * refuse and do the same. Values are numbers, strings and lists, since ALProxy has no maps.
 */
@SuppressWarnings("FutureReturnValueIgnored") // The caller's connection waits for each call.
final class NaoNavMethods {
  private static final String BY = "by=naoqi";
  private static final int MOST_WAITING = 64;

  /** A call whose route has to wait for the loop. */
  private record Waiting(Reply.Later later, long since, CancellableCall call, Runnable answer) {}

  private final HttpRoutes routes;
  private final Monitor monitor;
  private final GoalLedger goals;
  private final NaoNavEvents events;
  private final ServedObject object = new ServedObject();
  private final Queue<Waiting> waiting = new ConcurrentLinkedQueue<>();

  NaoNavMethods(HttpRoutes routes, Monitor monitor, GoalLedger goals, NaoNavEvents events) {
    this.routes = routes;
    this.monitor = monitor;
    this.goals = goals;
    this.events = events;
    goal("NavigateTo", "(dd)", call -> point(monitor.pose().toOuter(point(call))));
    goal("NavigateToInMap", "(dd)", call -> point(point(call)));
    goal(
        "NavigateToInMap",
        "(ddd)",
        call -> with(point(point(call)), "theta", number(call, 2, "theta")));
    goal(
        "GoToPlace",
        "(s)",
        call -> {
          JsonObject place = new JsonObject();
          place.addProperty("place", (String) call.get(0));
          return place;
        });
    goal("Explore", "()", call -> JsonParser.parseString("{\"explore\": true}").getAsJsonObject());
    for (String order : List.of("stop", "pause", "resume")) {
      object.method(
          order, "()", "v", call -> request("POST", "/api/" + order, "", "", NaoNavMethods::done));
    }
    object.method(
        "savePlace",
        "(s)",
        "v",
        call ->
            request("PUT", "/api/places/{name}", (String) call.get(0), "{}", NaoNavMethods::done));
    object.method(
        "getPlaces",
        "()",
        "m",
        call -> request("GET", "/api/places", "", "", NaoNavMethods::places));
    object.method("getRobotPositionInMap", "()", "m", call -> position());
    object.method("getStatus", "()", "s", call -> events.status());
    object.method("getLastResult", "()", "m", call -> events.lastResult());
    // Every module of the vendor has this, and clients call it to see whether one is there.
    object.method("ping", "()", "b", call -> true);
  }

  ServedObject object() {
    return object;
  }

  /** Answers the calls that have waited for the loop, once in each tick. */
  void attend() {
    waiting.removeIf(
        each -> {
          boolean due =
              each.later.ready().getAsBoolean()
                  || System.nanoTime() - each.since > each.later.seconds() * 1e9;
          if (due && !each.call.isDone()) {
            each.answer.run();
          }
          return due;
        });
  }

  /** Declares a goal's two methods: one that blocks until its end, and one that only starts it. */
  private void goal(String name, String parameters, Function<List<Object>, JsonObject> body) {
    object.method(
        Character.toLowerCase(name.charAt(0)) + name.substring(1),
        parameters,
        "b",
        call -> request("POST", "/api/goal", "", body.apply(call).toString(), this::await));
    object.method(
        "start" + name,
        parameters,
        "i",
        call ->
            request(
                "POST",
                "/api/goal",
                "",
                body.apply(call).toString(),
                (reply, answer) -> answer.complete(reply.get("id").getAsInt())));
  }

  private void await(JsonObject reply, CancellableCall call) {
    long id = reply.get("id").getAsLong();
    events.whenEnded(id, ending -> call.complete(ending.outcome() == Ending.Outcome.REACHED));
    Futures.whenDone(call, arrived -> {}, cancelled -> goals.cancel(id));
  }

  private CancellableCall request(
      String method,
      String path,
      String name,
      String body,
      BiConsumer<JsonObject, CancellableCall> then) {
    CancellableCall call = new CancellableCall();
    answer(
        () -> routes.find(method, path).handler().apply(new Request(name, BY, body)), call, then);
    return call;
  }

  private void answer(
      Supplier<Reply> handler, CancellableCall call, BiConsumer<JsonObject, CancellableCall> then) {
    try {
      Reply reply = handler.get();
      if (reply instanceof Reply.Later later) {
        if (waiting.size() >= MOST_WAITING) {
          throw new Refusal(503, MOST_WAITING + " calls are waiting already");
        }
        waiting.add(
            new Waiting(later, System.nanoTime(), call, () -> answer(later.reply(), call, then)));
      } else {
        then.accept(JsonParser.parseString(((Reply.Text) reply).body()).getAsJsonObject(), call);
      }
    } catch (Refusal | BadInputException refused) {
      call.completeExceptionally(refused);
    }
  }

  private static void done(JsonObject reply, CancellableCall call) {
    call.complete(Nothing.VOID);
  }

  private static void places(JsonObject reply, CancellableCall call) {
    call.complete(
        reply.entrySet().stream()
            .map(
                place -> {
                  JsonObject at = place.getValue().getAsJsonObject();
                  return List.<Object>of(
                      place.getKey(), at.get("x").getAsDouble(), at.get("y").getAsDouble());
                })
            .toList());
  }

  /** The uncertainty is a circle, so its two radii are alike and it has no orientation. */
  private Object position() {
    JsonObject status = monitor.status();
    JsonElement radius = status.get("uncertainty_m");
    if (status.get("needs_pose").getAsBoolean() || radius.isJsonNull()) {
      throw new Refusal(
          409, "the robot's pose is not known. " + status.get("explanation").getAsString());
    }
    Pose pose = monitor.pose();
    return List.of(
        List.of(pose.x(), pose.y(), pose.theta()),
        List.of(radius.getAsDouble(), radius.getAsDouble(), 0.0));
  }

  private static Point point(List<Object> call) {
    return new Point(number(call, 0, "x"), number(call, 1, "y"));
  }

  private static JsonObject point(Point point) {
    return with(with(new JsonObject(), "x", point.x()), "y", point.y());
  }

  private static JsonObject with(JsonObject json, String name, double value) {
    json.addProperty(name, value);
    return json;
  }

  /** JSON could not carry any other number to the routes. */
  private static double number(List<Object> call, int index, String name) {
    double number = (Double) call.get(index);
    if (!Double.isFinite(number)) {
      throw new BadInputException(name + " must be a finite number");
    }
    return number;
  }
}
