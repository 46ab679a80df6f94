package naonav.controller.service;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import naonav.controller.loop.ControlLoop;
import naonav.controller.recording.RecordJson;
import naonav.controller.route.PlacesFile;
import naonav.controller.route.Sites;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.state.SiteArchive;
import naonav.controller.state.SiteMemory;
import naonav.controller.state.SiteStore;
import naonav.controller.tick.GridView;
import naonav.files.BadInputException;
import naonav.files.Numbers;
import naonav.files.Spelling;
import naonav.files.TextFiles;
import naonav.planners.geometry.Point;
import naonav.planners.grid.Box;
import naonav.planners.keepout.Area;
import naonav.planners.keepout.KeepOuts;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes that correct the map, and those for the stored site and its versions. */
final class StoredSiteRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(StoredSiteRoutes.class);

  /** Seconds that a request waits for the loop and the disk. */
  private static final double WAIT = 8;

  /** A wipe is done within a tick, so it may cover at most this many metres along each axis. */
  private static final double WIDEST_WIPE = 20;

  private final ControlLoop loop;
  private final Monitor monitor;
  private final SiteMemory memory;

  StoredSiteRoutes(ControlLoop loop, Monitor monitor, SiteMemory memory) {
    this.loop = loop;
    this.monitor = monitor;
    this.memory = memory;
  }

  List<Route> routes() {
    return List.of(
        Route.withBody("POST", "/api/map/wipe", this::wipe),
        Route.bare("GET", "/api/walls", request -> Reply.json(200, walls())),
        Route.withBody("PUT", "/api/walls/{name}", this::putWall),
        Route.bare("DELETE", "/api/walls/{name}", this::deleteWall),
        Route.bare("GET", "/api/site", request -> describe()),
        Route.bare("GET", "/api/site/export", request -> export()),
        Route.withBody("POST", "/api/site/restore", this::restore),
        Route.withBody("PUT", "/api/site/plan", this::givePlan));
  }

  private Reply wipe(Request request) {
    double[] numbers = Bodies.polygon(request.body());
    KeepOuts.fault(numbers).ifPresent(StoredSiteRoutes::refuse);
    List<Point> polygon = KeepOuts.corners(numbers);
    Sites.checkReach(loop.setup(), "a corner", polygon);
    Box box = new Area(polygon).bounds();
    if (Math.max(box.width(), box.height()) > WIDEST_WIPE) {
      refuse("at most " + Numbers.brief(WIDEST_WIPE) + " m along each axis can be wiped at once");
    }
    LOG.info("Wiping the map near {}", polygon.get(0));
    return when(memory.wipe(loop, polygon), done -> Reply.ok("ok", true, List.of()));
  }

  private JsonObject walls() {
    JsonObject all = new JsonObject();
    memory
        .notes()
        .walls()
        .forEach(
            (name, ends) ->
                all.add(
                    name,
                    RecordJson.write(
                        Map.of(
                            "ends",
                            ends.stream().map(end -> List.of(end.x(), end.y())).toList()))));
    return all;
  }

  private Reply putWall(Request request) {
    double[] ends = Bodies.ends(request.body());
    PlacesFile.nameFault(request.name()).ifPresent(StoredSiteRoutes::refuse);
    if (request.asks("replace=false") && walls().has(request.name())) {
      throw new Refusal(409, "there is a wall " + TextFiles.quote(request.name()) + " already");
    }
    List<String> warnings = editWall(request.name(), ends);
    return Reply.ok(walls().getAsJsonObject(request.name()), warnings);
  }

  private Reply deleteWall(Request request) {
    if (!walls().has(request.name())) {
      throw new Refusal(
          404,
          "there is no wall "
              + TextFiles.quote(request.name())
              + Spelling.hint(request.name(), walls().keySet()));
    }
    return Reply.ok("ok", true, editWall(request.name(), new double[0]));
  }

  private List<String> editWall(String name, double[] ends) {
    List<String> warnings =
        memory.notes().edit(PlacesFile.WALL + name, ends, loop::annotate).stream().toList();
    memory.keepMap();
    LOG.info(
        "{} {}", ends.length == 0 ? "Removed" : "Set", TextFiles.quote(PlacesFile.WALL + name));
    return warnings;
  }

  private Reply describe() {
    SiteStore store = memory.store();
    JsonObject json = new JsonObject();
    json.addProperty("name", loop.settings().get(ServiceSettings.SITE));
    json.addProperty("stored", store != null);
    json.add(
        "sites", RecordJson.write(store == null ? List.of() : SiteStore.names(loop.settings())));
    json.add("versions", RecordJson.write(store == null ? List.of() : store.versions()));
    return Reply.json(200, json);
  }

  private Reply export() {
    return when(
        monitor.askForMap().thenCombine(memory.parts(), Map::entry),
        copy ->
            new Reply.Download(
                "site.zip",
                "application/zip",
                SiteArchive.of(
                    copy.getKey()
                        .orElseThrow(
                            () -> new Refusal(409, "with planner.global=none no map is kept")),
                    loop.site(),
                    memory.notes().text(),
                    loop.settings(),
                    copy.getValue())));
  }

  private Reply restore(Request request) {
    JsonObject body = Json.object(Json.parse(request.body(), "{\"version\": 3}"), "the body");
    Json.allowOnly(body, "version");
    double version = Json.number(body.get("version"), "version", 1, 1e9);
    if (version != Math.rint(version)) {
      refuse("version must be a whole number");
    }
    if (memory.store() == null) {
      throw new Refusal(409, "this run does not store its site, so it has no versions");
    }
    return when(memory.restore(loop, (int) version), done -> Reply.ok("ok", true, List.of()));
  }

  private Reply givePlan(Request request) {
    GridView plan = PlanBody.read(request.body());
    if (memory.store() == null) {
      throw new Refusal(409, "this run does not store its site; a simulation does with --remember");
    }
    return when(memory.beginFrom(loop, plan), done -> Reply.ok("ok", true, List.of()));
  }

  /** The reply to work that the loop and the disk have to do first. */
  private static <T> Reply when(CompletableFuture<T> work, Function<T, Reply> reply) {
    return new Reply.Later(
        work::isDone,
        WAIT,
        () -> {
          if (!work.isDone()) {
            throw new Refusal(
                503,
                "the loop or the disk has not answered; look whether it was done before you try again");
          }
          try {
            return reply.apply(work.join());
          } catch (CompletionException failed) {
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
          }
        });
  }

  private static void refuse(String cause) {
    throw new BadInputException(cause);
  }
}
