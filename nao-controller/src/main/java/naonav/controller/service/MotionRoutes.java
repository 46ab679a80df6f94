package naonav.controller.service;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import naonav.controller.loop.ControlLoop;
import naonav.controller.settings.RouteSettings;
import naonav.controller.state.SiteMemory;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Order;
import naonav.files.BadInputException;
import naonav.files.TextFiles;
import naonav.planners.geometry.Velocity;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes that make the robot walk, stand or rest. */
final class MotionRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(MotionRoutes.class);

  /** The longest wait for a goal, in seconds. A client that has gone holds its thread that long. */
  private static final double LONGEST_WAIT = 600;

  /**
   * Seconds without a request after which a hand has let go. They must pass on the wall's clock and
   * on the loop's, since one late tick is no silence.
   */
  private static final double LET_GO = 1;

  private final ControlLoop loop;
  private final Monitor monitor;
  private final GoalLedger goals;
  private final SiteMemory memory;
  private final AtomicLong stops = new AtomicLong();
  private final OrderSequence sequence = new OrderSequence();
  private long driveId;
  private boolean pushing;
  private double pushedAt;
  private long pushedNanos;

  MotionRoutes(ControlLoop loop, Monitor monitor, GoalLedger goals, SiteMemory memory) {
    this.loop = loop;
    this.monitor = monitor;
    this.goals = goals;
    this.memory = memory;
  }

  List<Route> routes() {
    return List.of(
        Route.withBody("POST", "/api/goal", this::goal),
        Route.bare("GET", "/api/goals/{id}", this::await),
        Route.withBody(
            "POST",
            "/api/drive",
            request -> sequence.unlessOvertaken(request, () -> drive(request))),
        Route.withBody(
            "POST",
            "/api/crawl",
            request -> give(request, Bodies.crawl(request.body()), List.of())),
        order("/api/stop", this::stop),
        order("/api/pause", request -> loop.submit(new Order.Pause())),
        Route.bare(
            "POST", "/api/resume", request -> sequence.unlessOvertaken(request, this::resume)),
        order(
            "/api/rest",
            request -> {
              stop(request);
              loop.submit(new Order.Rest());
            }));
  }

  private static Route order(String path, Consumer<Request> order) {
    return Route.bare(
        "POST",
        path,
        request -> {
          order.accept(request);
          return Reply.ok("ok", true, List.of());
        });
  }

  private void stop(Request request) {
    sequence.stopped(request);
    stops.incrementAndGet();
    loop.stopAnyWalk();
  }

  private Reply resume() {
    loop.submit(new Order.Resume());
    return Reply.ok("ok", true, List.of());
  }

  private Reply give(Request request, Goal goal, List<String> warnings) {
    return sequence.unlessOvertaken(
        request, () -> Reply.ok("id", goals.go(goal, giver(request)), warnings));
  }

  /** What a client calls itself. It is shown to people, and proves nothing. */
  private static String giver(Request request) {
    String name = request.parameter("by").orElse("http");
    if (!name.matches("[^\\p{Cc}]{1,40}")) {
      throw new BadInputException("by must be one line of 1 to 40 characters");
    }
    return name;
  }

  private Reply goal(Request request) {
    Bodies body = new Bodies();
    Goal goal = body.goal(request.body(), loop.site().places().keySet());
    if (goal instanceof Goal.Explore
        && loop.settings().get(RouteSettings.PLANNER).equals(RouteSettings.NONE)) {
      throw new Refusal(409, "no map is kept to explore while the setting planner.global is none");
    }
    body.warnings().stream().limit(1).forEach(LOG::warn);
    long stopsBefore = stops.get();
    return SiteRoutes.withPose(
        memory,
        () -> {
          if (stops.get() != stopsBefore) {
            throw new Refusal(409, "the robot was told to stop meanwhile");
          }
          return give(request, goal, body.warnings());
        });
  }

  private Reply await(Request request) {
    if (!request.name().matches("\\d{1,18}")) {
      throw new Refusal(404, "there is no goal " + TextFiles.quote(request.name()));
    }
    long id = Long.parseLong(request.name());
    String wait = request.parameter("wait").orElse("0");
    if (!wait.matches("\\d{1,9}(\\.\\d*)?|\\.\\d+")) {
      throw new BadInputException("wait must be a number of seconds from 0 up");
    }
    return new Reply.Later(
        () -> goals.over(id),
        Math.min(LONGEST_WAIT, Double.parseDouble(wait)),
        () -> Reply.json(200, goals.describe(id)));
  }

  /**
   * The first push gives a goal, and the later ones steer it. Whatever ends that goal, such as
   * someone else's stop, holds until the hand has let go.
   */
  private synchronized Reply drive(Request request) {
    Bodies body = new Bodies();
    Velocity velocity = body.velocity(request.body());
    Monitor.Snapshot now = monitor.newest();
    double time = now == null ? 0 : now.input().time();
    boolean held =
        pushing && Math.min(time - pushedAt, (System.nanoTime() - pushedNanos) / 1e9) <= LET_GO;
    pushing = !velocity.isStop();
    pushedAt = time;
    pushedNanos = System.nanoTime();
    if (!velocity.isStop() && (goals.over(driveId) || goals.newerThan(driveId) != null)) {
      Ending ending = goals.ending(driveId);
      if (held && (ending == null || !ending.reason().equals("released"))) {
        throw new Refusal(
            409,
            (ending == null ? "A new goal took its place." : ending.detail())
                + " Let go, then drive again.");
      }
      driveId = goals.go(new Goal.Drive(), giver(request));
    }
    loop.submit(new Order.Drive(velocity));
    return goals.over(driveId)
        ? Reply.ok("ok", true, body.warnings())
        : Reply.ok("id", driveId, body.warnings());
  }
}
