package naonav.controller.service;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import naonav.controller.config.Catalog;
import naonav.controller.loop.ControlLoop;
import naonav.controller.page.Page;
import naonav.controller.recording.RecordJson;
import naonav.controller.state.SiteMemory;
import naonav.files.PropertiesFile;
import naonav.planners.local.LocalPlanners;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Every route of the HTTP API, and the handlers of those that only tell or tune. */
final class HttpRoutes {
  private final ControlLoop loop;
  private final Tuning tuning;
  private final SupportRoute support;
  private final List<Route> routes = new ArrayList<>();

  HttpRoutes(
      ControlLoop loop, Monitor monitor, Tuning tuning, GoalLedger goals, SiteMemory memory) {
    this.loop = loop;
    this.tuning = tuning;
    routes.addAll(
        List.of(
            // The page holds no data, and must load in order to ask for the token.
            new Route("GET", "/", false, false, request -> page()),
            Route.bare("GET", "/api/openapi.json", request -> Reply.json(200, openApi())),
            Route.bare("GET", "/api/status", request -> Reply.json(200, monitor.status())),
            Route.bare(
                "GET",
                "/api/events",
                request ->
                    new Reply.Events(new EventFeed(loop, monitor, request.asks("view=true")))),
            Route.bare("GET", "/api/config", this::config),
            Route.withBody("PUT", "/api/config", this::configure),
            Route.bare("GET", "/api/settings", request -> declarations()),
            Route.bare(
                "GET",
                "/metrics",
                request ->
                    new Reply.Text(
                        200, "text/plain; version=0.0.4", Metrics.text(monitor), Map.of()))));
    support = new SupportRoute(loop, monitor);
    routes.add(support.route());
    routes.addAll(new MotionRoutes(loop, monitor, goals, memory).routes());
    new SiteRoutes(loop, monitor, memory).routes().forEach(route -> routes.add(route.inTurn()));
    CameraRoutes camera = new CameraRoutes(loop);
    loop.addListener(camera);
    camera.routes().forEach(route -> routes.add(route.inTurn()));
    new StoredSiteRoutes(loop, monitor, memory)
        .routes()
        .forEach(route -> routes.add(route.inTurn()));
  }

  SupportRoute support() {
    return support;
  }

  List<Route> routes() {
    return routes;
  }

  /** The route with this method, and this path as OpenAPI writes it. */
  Route find(String method, String path) {
    return routes.stream()
        .filter(route -> route.method().equals(method) && route.path().equals(path))
        .findFirst()
        .orElseThrow();
  }

  private static JsonElement openApi() {
    try (InputStream in =
        Objects.requireNonNull(HttpRoutes.class.getResourceAsStream("openapi.yaml"))) {
      return RecordJson.write(
          new Load(LoadSettings.builder().setMaxAliasesForCollections(Integer.MAX_VALUE).build())
              .loadFromInputStream(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Reply page() {
    Page page = Page.assemble("live", "null");
    return new Reply.Text(
        200,
        "text/html",
        page.html(),
        Map.of("Content-Security-Policy", page.policy() + "; frame-ancestors 'none'"));
  }

  private Reply config(Request request) {
    Settings settings = loop.settings();
    boolean onlyChanged = request.asks("changed=true");
    if (!request.asks("format=properties")) {
      return Reply.json(200, RecordJson.write(onlyChanged ? changed(settings) : settings));
    }
    return new Reply.Text(
        200,
        "text/plain",
        onlyChanged
            ? changed(settings).entrySet().stream()
                .map(each -> PropertiesFile.line(each.getKey(), Setting.format(each.getValue())))
                .collect(
                    Collectors.joining("", "# The settings that differ from the defaults.\n", ""))
            : Catalog.toProperties(settings),
        Map.of("Content-Disposition", "attachment; filename=\"nao-nav.properties\""));
  }

  private static Map<String, Object> changed(Settings settings) {
    Map<String, Object> values = Catalog.values(settings);
    values.entrySet().removeAll(Catalog.values(Settings.DEFAULTS).entrySet());
    return values;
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
