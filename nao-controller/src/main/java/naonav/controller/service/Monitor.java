package naonav.controller.service;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.TickListener;
import naonav.controller.page.Drawing;
import naonav.controller.recording.Recorder;
import naonav.controller.route.MapPicture;
import naonav.controller.settings.RobotProfile;
import naonav.controller.state.SiteMemory;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Ending;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Health;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Order;
import naonav.controller.tick.Site;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The loop's side of the HTTP API. Each tick publishes one immutable snapshot, and clients read the
 * newest on their own threads, so the loop never waits for them. Scan and grid are copied only
 * while someone watches.
 */
final class Monitor implements TickListener {
  private static final int ENDINGS_KEPT = 256;
  private static final int TRAIL_KEPT = 4000;
  private static final int PROFILE_TICKS = 10;

  /** About one stride, so that sway hardly shows in the trail or adds to its length. */
  private static final double TRAIL_STEP = 0.075;

  private static final long WATCH_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long GRID_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** A large grid is copied less often: one more second for this many cells. */
  private static final int GRID_CELLS_PER_SECOND = 500_000;

  /** A point of the trail. One that the robot was placed at begins it anew. */
  record Mark(Point at, Mode mode, boolean placed) {}

  /**
   * The state after one tick.
   *
   * @param nanos when it ended, on {@link System#nanoTime}
   * @param took how long it took, in seconds
   * @param timeLeft the seconds to the goal, or NaN
   */
  record Snapshot(
      TickInput input,
      Decision decision,
      long nanos,
      double took,
      long goalId,
      TickTotals totals,
      String progress,
      double timeLeft,
      @Nullable Scan scan) {
    double age() {
      return (System.nanoTime() - nanos) / 1e9;
    }
  }

  private final SharedJson keepOutsText = new SharedJson();
  private final SharedJson sceneryText = new SharedJson();
  private final SharedJson gridText = new SharedJson();
  private final TimeLeft timeLeft = new TimeLeft();
  private final ControlLoop loop;
  private final @Nullable Recorder recorder;
  private final GoalLedger goals;
  private final SiteMemory memory;
  private final AtomicReference<Order.@Nullable Locate> expected = new AtomicReference<>();
  private final AtomicReference<@Nullable CompletableFuture<Optional<MapPicture>>> mapWanted =
      new AtomicReference<>();
  private final Recent<Ending> endings = new Recent<>(ENDINGS_KEPT);
  private final Recent<Mark> trail = new Recent<>(TRAIL_KEPT);
  private volatile @Nullable Snapshot newest;
  private volatile @Nullable GridView grid;
  private volatile RobotProfile profile = RobotProfile.UNKNOWN;
  private volatile long watchedUntil = System.nanoTime();
  private long gridDue = System.nanoTime();

  Monitor(ControlLoop loop, @Nullable Recorder recorder, GoalLedger goals, SiteMemory memory) {
    this.goals = goals;
    this.memory = memory;
    this.loop = loop;
    this.recorder = recorder;
  }

  @Override
  public void onTick(TickInput input, Decision decision, double seconds) {
    Snapshot last = newest;
    long now = System.nanoTime();
    long goalId = last == null ? 0 : last.goalId();
    for (Order order : input.orders()) {
      if (order instanceof Order.Go go) {
        goalId = go.id();
      }
    }
    Point at = decision.poseInMap().position();
    Mark mark = trail.last();
    double moved = mark == null ? 0 : mark.at().distanceTo(at);
    if (input.orders().stream().anyMatch(Order.Locate.class::isInstance)) {
      moved = 0;
      trail.add(new Mark(at, Mode.IDLE, true));
    } else if (mark == null || moved >= TRAIL_STEP) {
      trail.add(new Mark(at, decision.mode(), false));
    }
    boolean watched = now - watchedUntil < 0;
    if (!watched) {
      grid = null;
    } else if (now - gridDue >= 0) {
      MapPicture picture = loop.navigator().siteMap().picture();
      GridView copy = picture == null ? null : picture.grid(MapPicture.SHOWN_CELLS);
      grid = copy;
      gridDue =
          now + GRID_NANOS * (1 + (copy == null ? 0 : copy.cells().length / GRID_CELLS_PER_SECOND));
    }
    double elapsed = last == null ? ControlLoop.PERIOD : input.time() - last.input().time();
    TickTotals totals =
        (last == null ? TickTotals.NONE : last.totals())
            .plus(decision, seconds, elapsed, moved >= TRAIL_STEP ? moved : 0);
    if (totals.ticks() % PROFILE_TICKS == 1 || !decision.ended().isEmpty()) {
      profile = loop.navigator().profile();
    }
    decision.ended().forEach(endings::add);
    newest =
        new Snapshot(
            input,
            decision,
            now,
            seconds,
            goalId,
            totals,
            loop.navigator().progress(),
            timeLeft.after(decision, elapsed, loop.site(), loop.settings()),
            watched ? loop.navigator().scan().copy() : null);
    for (Order order : input.orders()) {
      if (order instanceof Order.Locate locate) {
        expected.compareAndSet(locate, null);
      }
    }
    CompletableFuture<Optional<MapPicture>> asked = mapWanted.getAndSet(null);
    if (asked != null) {
      asked.complete(Optional.ofNullable(loop.navigator().siteMap().picture()));
    }
  }

  /** Shows a pose from now on, though no tick has taken it yet. */
  void expect(Order.Locate order) {
    expected.set(order);
  }

  Pose pose() {
    Order.Locate told = expected.get();
    Snapshot now = newest;
    if (told != null) {
      return told.pose();
    }
    return now == null ? loop.setup().start() : now.decision().poseInMap();
  }

  /** The map as the next tick leaves it; empty if none is kept. */
  CompletableFuture<Optional<MapPicture>> askForMap() {
    return Objects.requireNonNull(
        mapWanted.updateAndGet(asked -> asked == null ? new CompletableFuture<>() : asked));
  }

  /** Asks for scan and grid in the coming ticks. */
  void watch() {
    watchedUntil = System.nanoTime() + WATCH_NANOS;
  }

  /** Null before the first tick. */
  @Nullable Snapshot newest() {
    return newest;
  }

  @Nullable GridView grid() {
    return grid;
  }

  @Nullable Recorder recorder() {
    return recorder;
  }

  Recent<Ending> endings() {
    return endings;
  }

  Recent<Mark> trail() {
    return trail;
  }

  /** A number that changes with every edit of a place or keep-out. */
  long edits() {
    return memory.notes().revision();
  }

  String keepOuts() {
    return keepOutsText.of(edits(), () -> SiteRoutes.keepOuts(memory));
  }

  String scenery(Site site, Settings settings) {
    return sceneryText.of(List.of(site, settings), () -> Drawing.scenery(site, settings));
  }

  String drawn(GridView copy) {
    return gridText.of(copy, () -> Drawing.grid(copy));
  }

  JsonObject status() {
    Snapshot now = newest;
    List<Health.Warning> warnings = new ArrayList<>(memory.warnings());
    if (loop.unanswered()) {
      warnings.add(Health.NO_ANSWER);
    }
    JsonObject status =
        Status.of(
            now,
            goals.newerThan(now == null ? 0 : now.goalId()),
            pose(),
            endings.last(),
            memory.poseNeed(),
            recorder,
            loop.stalled(),
            warnings);
    status.add("robot", Status.robot(profile));
    if (status.get("goal") instanceof JsonObject goal) {
      long id = goal.get("id").getAsLong();
      goal.addProperty("given_by", goals.giver(id));
      goal.addProperty(
          "time_left_s",
          now == null || now.goalId() != id ? null : Drawing.rounded(Math.rint(now.timeLeft())));
    }
    return status;
  }
}
