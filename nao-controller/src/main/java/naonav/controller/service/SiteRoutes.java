package naonav.controller.service;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import naonav.controller.loop.ControlLoop;
import naonav.controller.recording.RecordJson;
import naonav.controller.route.MapPicture;
import naonav.controller.route.PlacesFile;
import naonav.controller.route.Sites;
import naonav.controller.state.SiteArchive;
import naonav.controller.state.SiteMemory;
import naonav.controller.tick.Order;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.files.BadInputException;
import naonav.files.Spelling;
import naonav.files.TextFiles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.keepout.KeepOuts;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The routes for the pose, the map, places and keep-outs. They are answered {@link Route#inTurn}.
 */
final class SiteRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(SiteRoutes.class);

  /** Seconds that a request waits for the loop. */
  private static final double LOOP_WAIT = 4;

  private static final double[] NOTHING = {};
  private static final String KEEP_EXISTING = "replace=false";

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
        Route.withBody("PATCH", "/api/places/{name}", this::patchPlace),
        Route.bare(
            "DELETE",
            "/api/places/{name}",
            request -> remove(places(), "place", PlacesFile.PLACE, request.name())),
        Route.bare("GET", "/api/keepouts", request -> Reply.json(200, keepOuts(memory))),
        Route.bare(
            "GET",
            "/api/keepouts/{name}",
            request -> Reply.json(200, one(keepOuts(memory), "keep-out", request.name()))),
        Route.withBody("PUT", "/api/keepouts/{name}", this::putKeepOut),
        Route.withBody("PATCH", "/api/keepouts/{name}", this::patchKeepOut),
        Route.bare(
            "DELETE",
            "/api/keepouts/{name}",
            request -> remove(keepOuts(memory), "keep-out", PlacesFile.KEEP_OUT, request.name())));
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
                "the robot needs a pose, because " + memory.poseNeed() + "; set its pose first");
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
    CompletableFuture<Optional<MapPicture>> copy = monitor.askForMap();
    return new Reply.Later(
        copy::isDone,
        LOOP_WAIT,
        () -> {
          if (!copy.isDone()) {
            throw new Refusal(503, "the loop has made no tick, so it cannot copy its map");
          }
          MapPicture map =
              copy.join()
                  .orElseThrow(() -> new Refusal(409, "with planner.global=none no map is kept"));
          return new Reply.Download(
              "map.zip",
              "application/zip",
              SiteArchive.of(map, loop.site(), memory.notes().text(), loop.settings(), Map.of()));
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

  static JsonObject keepOuts(SiteMemory memory) {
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
    String name = named(request.name());
    Function<double[], Reply> save =
        pose -> {
          synchronized (this) {
            if (request.asks(KEEP_EXISTING)) {
              unused(places(), "place", name);
            }
            return place(name, name, pose, body.warnings());
          }
        };
    return given.length > 0 ? save.apply(given) : withPose(memory, () -> save.apply(here()));
  }

  private Reply patchPlace(Request request) {
    JsonObject change = Bodies.change(request.body(), "name", "x", "y", "theta");
    String name = renamed(places(), "place", request.name(), change);
    Bodies body = new Bodies();
    double[] pose = body.place(patched(one(places(), "place", request.name()), change));
    return place(request.name(), name, pose, body.warnings());
  }

  private Reply place(String oldName, String name, double[] pose, List<String> warnings) {
    edit(PlacesFile.PLACE, oldName, name, pose, warnings);
    KeepOutWarnings.ofPlace(
            new Point(pose[0], pose[1]), memory.notes().keepOuts(), loop.site(), loop.settings())
        .ifPresent(warnings::add);
    return Reply.ok(one(places(), "place", name), warnings);
  }

  private Reply putKeepOut(Request request) {
    double[] corners = Bodies.polygon(request.body());
    String name = named(request.name());
    if (request.asks(KEEP_EXISTING)) {
      unused(keepOuts(memory), "keep-out", name);
    }
    return keepOut(name, name, corners);
  }

  private Reply patchKeepOut(Request request) {
    JsonObject change = Bodies.change(request.body(), "name", "polygon");
    JsonObject all = keepOuts(memory);
    String name = renamed(all, "keep-out", request.name(), change);
    return keepOut(
        request.name(),
        name,
        Bodies.polygon(patched(one(all, "keep-out", request.name()), change)));
  }

  private Reply keepOut(String oldName, String name, double[] corners) {
    KeepOuts.fault(corners).ifPresent(SiteRoutes::refuse);
    List<String> warnings = new ArrayList<>();
    edit(PlacesFile.KEEP_OUT, oldName, name, corners, warnings);
    KeepOutWarnings.ofKeepOut(KeepOuts.corners(corners), monitor.pose().position(), loop.site())
        .ifPresent(warnings::add);
    return Reply.ok(one(keepOuts(memory), "keep-out", name), warnings);
  }

  /** The name that a change leaves an existing thing with. It never takes another thing's. */
  private static String renamed(JsonObject all, String kind, String old, JsonObject change) {
    one(all, kind, old);
    String name = named(Bodies.newName(change, old));
    if (!name.equals(old)) {
      unused(all, kind, name);
    }
    return name;
  }

  /** The body of a PUT that would give a thing these changed fields. */
  private static String patched(JsonObject thing, JsonObject change) {
    change.asMap().forEach(thing::add);
    thing.remove("name");
    return thing.toString();
  }

  private static void unused(JsonObject all, String kind, String name) {
    if (all.has(name)) {
      throw new Refusal(409, "there is a " + kind + " named " + TextFiles.quote(name) + " already");
    }
  }

  private Reply remove(JsonObject all, String kind, String prefix, String name) {
    one(all, kind, name);
    List<String> warnings = new ArrayList<>();
    edit(prefix, name, name, NOTHING, warnings);
    return Reply.ok("ok", true, warnings);
  }

  private void edit(
      String prefix, String oldName, String name, double[] numbers, List<String> warnings) {
    memory
        .notes()
        .move(prefix + oldName, prefix + name, numbers, loop::annotate)
        .ifPresent(warnings::add);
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

  private static String named(String name) {
    PlacesFile.nameFault(name).ifPresent(SiteRoutes::refuse);
    return name;
  }

  private static void refuse(String cause) {
    throw new BadInputException(cause);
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
