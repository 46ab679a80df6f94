package naonav.controller.service;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import naonav.controller.config.Catalog;
import naonav.controller.loop.ControlLoop;
import naonav.controller.page.Page;
import naonav.controller.recording.RecordJson;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Order;
import naonav.planners.local.LocalPlanners;
import naonav.planners.settings.Setting;

/** What each path of the HTTP API does. */
final class HttpRoutes {
  /** The parts of a request that a handler needs. */
  record Request(String query, String body) {
    boolean asks(String parameter) {
      return Arrays.asList(query.split("&", -1)).contains(parameter);
    }
  }

  record Route(
      String method,
      String path,
      boolean needsToken,
      boolean readsBody,
      Function<Request, Reply> handler) {}

  private final ControlLoop loop;
  private final Tuning tuning;
  private final List<Route> routes;

  HttpRoutes(ControlLoop loop, Monitor monitor, Tuning tuning) {
    this.loop = loop;
    this.tuning = tuning;
    routes =
        List.of(
            // The page holds no data, and must load in order to ask for the token.
            new Route("GET", "/", false, false, request -> page()),
            get("/api/status", request -> Reply.json(200, monitor.status())),
            get(
                "/api/events",
                request ->
                    new Reply.Events(new EventFeed(loop, monitor, request.asks("view=true")))),
            get("/api/config", this::config),
            get("/api/settings", request -> declarations()),
            get(
                "/metrics",
                request ->
                    new Reply.Text(
                        200, "text/plain; version=0.0.4", Metrics.text(monitor), Map.of())),
            withBody("PUT", "/api/config", this::configure),
            withBody(
                "POST",
                "/api/goal",
                request -> go(Bodies.goal(request.body(), loop.setup().site().places().keySet()))),
            withBody("POST", "/api/crawl", request -> go(Bodies.crawl(request.body()))),
            order("/api/stop", loop::stopNow),
            order("/api/rest", () -> loop.submit(new Order.Rest())),
            order("/api/pause", () -> loop.submit(new Order.Pause())),
            order("/api/resume", () -> loop.submit(new Order.Resume())));
  }

  List<Route> routes() {
    return routes;
  }

  private static Route get(String path, Function<Request, Reply> handler) {
    return new Route("GET", path, true, false, handler);
  }

  private static Route withBody(String method, String path, Function<Request, Reply> handler) {
    return new Route(method, path, true, true, handler);
  }

  /** An order does not wait for a body, whatever the client sends. */
  private static Route order(String path, Runnable order) {
    return new Route(
        "POST",
        path,
        true,
        false,
        request -> {
          order.run();
          return Reply.json(200, RecordJson.write(Map.of("ok", true)));
        });
  }

  private static Reply page() {
    Page page = Page.assemble("live", "null");
    return new Reply.Text(
        200,
        "text/html",
        page.html(),
        Map.of("Content-Security-Policy", page.policy() + "; frame-ancestors 'none'"));
  }

  private Reply go(Goal goal) {
    return Reply.json(200, RecordJson.write(Map.of("id", loop.go(goal))));
  }

  private Reply config(Request request) {
    return request.asks("format=properties")
        ? new Reply.Text(
            200,
            "text/plain",
            Catalog.toProperties(loop.settings()),
            Map.of("Content-Disposition", "attachment; filename=\"nao-nav.properties\""))
        : Reply.json(200, RecordJson.write(loop.settings()));
  }

  private Reply configure(Request request) {
    return Reply.json(
        200, RecordJson.write(Map.of("changed", tuning.put(Bodies.entries(request.body())))));
  }

  private static Reply declarations() {
    JsonArray all = new JsonArray();
    for (Setting<?> setting : Catalog.all()) {
      JsonObject json = RecordJson.object(setting);
      json.add("default", json.remove("fallback"));
      json.add(
          "planners",
          RecordJson.write(
              LocalPlanners.REGISTERED.stream()
                  .filter(planner -> planner.settings().contains(setting))
                  .map(LocalPlanners.Registration::name)
                  .toList()));
      all.add(json);
    }
    return Reply.json(200, all);
  }
}
