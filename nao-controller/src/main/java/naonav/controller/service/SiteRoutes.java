package naonav.controller.service;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import naonav.controller.loop.ControlLoop;
import naonav.controller.recording.RecordJson;
import naonav.controller.route.PlacesFile;
import naonav.controller.route.Sites;
import naonav.controller.state.SiteMemory;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Order;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.files.BadInputException;
import naonav.files.Spelling;
import naonav.files.TextFiles;
import naonav.planners.geometry.Pose;
import naonav.planners.keepout.KeepOuts;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes for the pose, the map, places and keep-outs. */
final class SiteRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(SiteRoutes.class);

  /** Seconds that a request waits for the loop. */
  private static final double LOOP_WAIT = 4;

  private static final double[] NOTHING = {};

  private final ControlLoop loop;
  private final Monitor monitor;
  private final SiteMemory memory;

  SiteRoutes(ControlLoop loop, Monitor monitor, SiteMemory memory) {
    this.loop = loop;
    this.monitor = monitor;
    this.memory = memory;
  }

  List<Route> routes() {
    return List.of(
        Route.withBody("POST", "/api/pose", this::locate),
        Route.bare("GET", "/api/map", request -> map()),
        Route.bare("GET", "/api/places", request -> Reply.json(200, places())),
        Route.bare(
            "GET",
            "/api/places/{name}",
            request -> Reply.json(200, one(places(), "place", request.name()))),
        Route.withBody("PUT", "/api/places/{name}", this::putPlace),
        Route.bare(
            "DELETE",
            "/api/places/{name}",
            request -> remove(places(), "place", PlacesFile.PLACE, request.name())),
        Route.bare("GET", "/api/keepouts", request -> Reply.json(200, keepOuts())),
        Route.bare(
            "GET",
            "/api/keepouts/{name}",
            request -> Reply.json(200, one(keepOuts(), "keep-out", request.name()))),
        Route.withBody("PUT", "/api/keepouts/{name}", this::putKeepOut),
        Route.bare(
            "DELETE",
            "/api/keepouts/{name}",
            request -> remove(keepOuts(), "keep-out", PlacesFile.KEEP_OUT, request.name())));
  }

  /**
   * The reply to a request that needs the pose. A service that has just started is given time to
   * check it.
   */
  static Reply withPose(SiteMemory memory, Supplier<Reply> reply) {
    Supplier<Reply> checked =
        () -> {
          if (memory.checksPose()) {
            throw new Refusal(503, "the robot has not answered yet, so its pose is not known");
          }
          if (memory.blocksGoals()) {
            throw new Refusal(
                409,
                "the robot needs a pose, because "
                    + memory.poseNeed()
                    + "; set it on the page or with POST /api/pose");
          }
          return reply.get();
        };
    return memory.checksPose()
        ? new Reply.Later(() -> !memory.checksPose(), LOOP_WAIT, checked)
        : checked.get();
  }

  private Reply locate(Request request) {
    Bodies body = new Bodies();
    Order.Locate order = new Order.Locate(body.pose(request.body()));
    Setup setup = loop.setup();
    Sites.checkReach(setup, "the pose", List.of(order.pose().position()));
    body.warnings().forEach(LOG::warn);
    monitor.expect(order);
    loop.submit(order);
    memory.poseTold();
    return Reply.ok("pose", order.pose(), body.warnings());
  }

  private Reply map() {
    memory.keepMap();
    CompletableFuture<Optional<GridView>> copy = monitor.askForMap();
    return new Reply.Later(
        copy::isDone,
        LOOP_WAIT,
        () -> {
          if (!copy.isDone()) {
            throw new Refusal(503, "the loop has made no tick, so it cannot copy its map");
          }
          GridView map =
              copy.join()
                  .orElseThrow(() -> new Refusal(409, "with planner.global=none no map is kept"));
          return new Reply.Download(
              "map.zip",
              "application/zip",
              MapArchive.of(map, loop.site(), memory.notes().text(), loop.settings()));
        });
  }

  private JsonObject places() {
    Site site = loop.site();
    JsonObject all = new JsonObject();
    site.places()
        .forEach(
            (name, point) -> {
              JsonObject place = RecordJson.object(point);
              place.addProperty("theta", site.headings().get(name));
              all.add(name, place);
            });
    return all;
  }

  private JsonObject keepOuts() {
    JsonObject all = new JsonObject();
    memory
        .notes()
        .keepOuts()
        .forEach(
            (name, corners) ->
                all.add(
                    name,
                    RecordJson.write(
                        Map.of(
                            "polygon",
                            corners.stream()
                                .map(corner -> List.of(corner.x(), corner.y()))
                                .toList()))));
    return all;
  }

  private Reply putPlace(Request request) {
    Bodies body = new Bodies();
    double[] given = body.place(request.body());
    String name = named(request);
    return given.length > 0
        ? place(name, given, body.warnings())
        : withPose(memory, () -> place(name, here(), body.warnings()));
  }

  private synchronized Reply place(String name, double[] pose, List<String> warnings) {
    edit(PlacesFile.PLACE, name, pose, warnings);
    return Reply.ok(one(places(), "place", name), warnings);
  }

  private synchronized Reply putKeepOut(Request request) {
    List<String> warnings = new ArrayList<>();
    double[] corners = Bodies.polygon(request.body());
    edit(PlacesFile.KEEP_OUT, named(request), corners, warnings);
    if (new KeepOuts(List.of(KeepOuts.corners(corners)), null, Pose.ORIGIN)
        .contains(monitor.pose().position())) {
      warnings.add("the robot stands in this keep-out, and will not walk until it is carried out");
    }
    return Reply.ok(one(keepOuts(), "keep-out", request.name()), warnings);
  }

  private synchronized Reply remove(JsonObject all, String kind, String prefix, String name) {
    one(all, kind, name);
    List<String> warnings = new ArrayList<>();
    edit(prefix, name, NOTHING, warnings);
    return Reply.ok("ok", true, warnings);
  }

  private void edit(String prefix, String name, double[] numbers, List<String> warnings) {
    memory.notes().edit(prefix + name, numbers, loop::annotate).ifPresent(warnings::add);
    memory.keepMap();
    LOG.info("{} {}", numbers.length == 0 ? "Removed" : "Set", TextFiles.quote(prefix + name));
    warnings.forEach(LOG::warn);
  }

  private double[] here() {
    Monitor.Snapshot now = monitor.newest();

    if (now != null && now.decision().lost()) {
      throw new Refusal(409, "the robot is lost, so it cannot say where here is");
    }
    Pose pose = monitor.pose();
    return Stream.of(pose.x(), pose.y(), pose.theta())
        .mapToDouble(number -> Math.round(1000 * number) / 1000.0)
        .toArray();
  }

  private static String named(Request request) {
    PlacesFile.nameFault(request.name())
        .ifPresent(
            cause -> {
              throw new BadInputException(cause);
            });
    return request.name();
  }

  private static JsonObject one(JsonObject all, String kind, String name) {
    if (!all.has(name)) {
      throw new Refusal(
          404,
          "there is no " + kind + " " + TextFiles.quote(name) + Spelling.hint(name, all.keySet()));
    }
    return all.getAsJsonObject(name);
  }
}
