package naonav.controller.state;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import naonav.controller.loop.ControlLoop;
import naonav.controller.settings.RouteSettings;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Goal;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Health;
import naonav.controller.tick.Order;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A running service's site: what it started from, and the storing of map and pose as they change.
 * The loop only hands them over; a thread of its own writes them.
 */
@API(status = INTERNAL)
public final class SiteMemory {
  private static final double HOUR = 3600;

  /** Seconds between two stored poses, and two stored maps, while the robot walks. */
  private static final double POSE_PERIOD = 1;

  private static final double MAP_PERIOD = 60;

  /**
   * A standing robot's pose is stored again only once it has crept by this many metres or radians.
   */
  private static final double CREEP = 0.03;

  private final Setup setup;
  private final SiteNotes notes;
  private final @Nullable SiteWriter writer;
  private final PoseMemory pose;
  private final NotePins pins;

  /** What other threads want done on the loop's, once the map has been handed to the writer. */
  private final Queue<Consumer<ControlLoop>> errands = new ConcurrentLinkedQueue<>();

  private volatile boolean keepsMap;
  private volatile boolean mapDue;

  /** Whether the loop has yet to take a site that is being read from the disk. */
  private volatile boolean changing;

  // The loop's thread.
  private @Nullable LastPose latest;
  private @Nullable LastPose stored;
  private double poseStoredAt = Double.NEGATIVE_INFINITY;
  private double mapStoredAt;
  private double visitBegan;
  private boolean walked;
  private boolean sure;

  /**
   * Whether the robot was carried with no map to find itself on, and has not been told where to.
   */
  private boolean misplaced;

  SiteMemory(
      Setup setup,
      SiteNotes notes,
      @Nullable SiteWriter writer,
      PoseMemory pose,
      boolean keepsMap) {
    this.setup = setup;
    this.notes = notes;
    this.writer = writer;
    this.pose = pose;
    pins = new NotePins(notes);
    this.keepsMap = keepsMap;
  }

  /** A site that lasts only as long as the program. */
  public static SiteMemory unstored(Setup setup) {
    return new SiteMemory(
        setup,
        new SiteNotes(SiteStore.usersNotes(setup.settings()), null),
        null,
        new PoseMemory(null, false),
        false);
  }

  /** What the loop is to start from. */
  public Setup setup() {
    return setup;
  }

  public SiteNotes notes() {
    return notes;
  }

  /** Why the robot has to be told its pose, or null if it need not be. */
  public @Nullable String poseNeed() {
    return pose.need();
  }

  /** Whether the stored pose is yet to be compared with the robot's. */
  public boolean checksPose() {
    return pose.checking();
  }

  /** Whether goals are refused until the robot is told its pose. */
  public boolean blocksGoals() {
    return pose.blocksGoals();
  }

  /** Notes that a pose is on its way to the loop. */
  public void poseTold() {
    pose.told();
  }

  /**
   * Says that someone cares for the map. One that only grew on the way to some points is not
   * stored.
   */
  public void keepMap() {
    mapDue = true;
    keepsMap = true;
  }

  /** The store on disk, or null if the site is not stored. */
  public @Nullable SiteStore store() {
    return writer == null ? null : writer.store();
  }

  /**
   * What a person should know about the stored site: damage that was found, and a disk that fails.
   */
  public List<Health.Warning> warnings() {
    List<Health.Warning> warnings = new ArrayList<>();
    if (writer != null) {
      writer
          .store()
          .notices()
          .forEach(notice -> warnings.add(new Health.Warning("site-recovered", notice)));
      Optional.ofNullable(writer.failure())
          .ifPresent(
              cause ->
                  warnings.add(
                      new Health.Warning(
                          "site-not-stored", "The site is not being stored: " + cause + ".")));
    }
    return warnings;
  }

  /**
   * Takes the obstacles in a polygon off the map. The site as it was is kept as a version. The
   * answer comes once the loop has the order.
   */
  public CompletableFuture<?> wipe(ControlLoop loop, List<Point> polygon) {
    keepsMap = true;
    Supplier<Boolean> wipe =
        () -> {
          Optional.ofNullable(store()).ifPresent(SiteStore::keepVersion);
          loop.submit(new Order.Wipe(polygon));
          return true;
        };
    return writer == null
        ? CompletableFuture.completedFuture(wipe.get())
        : onceStored(writer, wipe, false);
  }

  /** Goes back to an earlier version of a stored site. The goal is dropped. */
  public CompletableFuture<?> restore(ControlLoop loop, int version) {
    return replace(loop, store -> store.version(version));
  }

  /** Begins a stored site anew from a floor plan. The goal is dropped. */
  public CompletableFuture<?> beginFrom(ControlLoop loop, GridView plan) {
    keepsMap = true;
    return replace(loop, store -> store.filesOfPlan(plan));
  }

  private CompletableFuture<?> replace(
      ControlLoop loop, Function<SiteStore, Map<String, byte[]>> files) {
    SiteWriter disk = Objects.requireNonNull(writer);
    return onceStored(
        disk,
        () -> {
          disk.revisit(loop, files.apply(disk.store()));
          loop.submit(new Order.Stop());
          return true;
        },
        true);
  }

  /** The files that make a map's zip a whole site, with all that has been seen so far. */
  public CompletableFuture<Map<String, byte[]>> parts() {
    keepsMap = true;
    return writer == null
        ? CompletableFuture.completedFuture(Map.of())
        : onceStored(writer, writer.store()::partFiles, false);
  }

  /**
   * Follows a loop that has not ticked yet. What it returns stores the last of it, once the loop
   * has ended.
   */
  public Runnable follow(ControlLoop loop) {
    if (writer != null) {
      writer.begin(loop);
    }
    loop.addListener((input, decision, seconds) -> onTick(loop, input, decision));
    return () -> {
      if (writer != null) {
        storePose();
        storeMap(loop);
        writer.close();
      }
    };
  }

  private <T> CompletableFuture<T> onceStored(
      SiteWriter disk, Supplier<T> work, boolean changesSite) {
    CompletableFuture<ControlLoop> handedOver = new CompletableFuture<>();
    CompletableFuture<T> done =
        handedOver
            .thenCompose(
                loop -> {
                  if (changesSite) {
                    changing = true;
                  }
                  return disk.then(work);
                })
            .whenComplete(
                (result, failed) -> {
                  if (failed != null && changesSite) {
                    changing = false;
                  }
                });
    errands.add(handedOver::complete);
    return done;
  }

  private void onTick(ControlLoop loop, TickInput input, Decision decision) {
    boolean sighted = loop.navigator().findsItselfBySight();
    Order resumed = pose.update(input, decision, loop.bootMark(), sighted);
    if (resumed != null) {
      loop.submit(resumed);
    }
    input.orders().forEach(order -> obey(input.time(), order));
    List<String> faults = decision.health().faults();
    boolean afoot = !faults.contains("picked-up") && !faults.contains("fallen");
    boolean onMap = loop.navigator().siteMap().site().map() != null;
    misplaced = !onMap && !sighted && (misplaced || faults.contains("picked-up"));
    boolean trusted = pose.trusted(input, decision) && afoot && !misplaced;
    sure = trusted && decision.health().localized() && (!onMap || pose.proven(input.time()));
    if (decision.goal() instanceof Goal.Explore || decision.goal() instanceof Goal.Drive) {
      keepsMap = true;
    }
    walked |= decision.goal() != null;

    Readings readings = input.readings();
    if (readings != null && (trusted || decision.lost() || !afoot || misplaced)) {
      latest =
          new LastPose(decision.poseInMap(), readings.odometry(), trusted ? loop.bootMark() : 0);
    }
    if (input.time() - poseStoredAt >= POSE_PERIOD && hasChanged()) {
      poseStoredAt = input.time();
      storePose();
    }
    moveNotes(loop, pins.update(loop.navigator()));
    if (writer != null) {
      writer.store().parts().forEach(part -> part.follow(loop, input, decision, sure && !changing));
      keepMapStored(loop, writer, input.time(), decision);
    }
  }

  private void moveNotes(ControlLoop loop, List<SiteNotes.Shift> shifts) {
    if (shifts.isEmpty()) {
      return;
    }
    mapDue = true;
    Runnable move = () -> notes.shift(shifts, loop::annotate);
    if (writer == null) {
      move.run();
    } else {
      writer.attempt(move);
    }
  }

  private void obey(double time, Order order) {
    if (writer != null) {
      writer.store().parts().forEach(part -> part.obey(order));
    }
    if (order instanceof Order.Wipe) {
      // A wipe is stored even by a robot that is not sure of its pose.
      if (errands.isEmpty()) {
        errands.add(loop -> {});
      }
    } else if (order instanceof Order.Locate) {
      misplaced = false;
    } else if (order instanceof Order.Unplace) {
      misplaced = true;
    } else if (order instanceof Order.ChangeSite) {
      changing = false;
      visitBegan = time;
      walked = false;
    }
  }

  private void keepMapStored(ControlLoop loop, SiteWriter disk, double time, Decision decision) {
    if (!decision.ended().isEmpty()
        || (decision.goal() != null && time - mapStoredAt > MAP_PERIOD)) {
      mapDue = true;
    }
    boolean visitOver = time - visitBegan > HOUR * loop.settings().get(ServiceSettings.VISIT);
    if (visitOver
        && walked
        && sure
        && keepsMap
        && decision.goal() == null
        && setup.settings().get(RouteSettings.MAP).isEmpty()) {
      walked = false;
      var unused = onceStored(disk, () -> beginVisit(loop, disk), true);
    }
    Consumer<ControlLoop> errand = changing ? null : errands.poll();
    if (errand != null || (mapDue && sure && !changing && !disk.busy())) {
      if (sure) {
        mapDue = false;
      }
      mapStoredAt = time;
      storeMap(loop);
      Optional.ofNullable(errand).ifPresent(work -> work.accept(loop));
    }
  }

  /** What could not be stored would be lost by reading the disk, so then the visit goes on. */
  private boolean beginVisit(ControlLoop loop, SiteWriter disk) {
    if (disk.failure() != null || !disk.store().partFiles().containsKey(LearnedMap.FILE)) {
      changing = false;
      return false;
    }
    disk.revisit(loop, null);
    return true;
  }

  private boolean hasChanged() {
    LastPose now = latest;
    LastPose before = stored;
    if (now == null || before == null) {
      return now != null;
    }
    Pose motion = now.inMap().relativeTo(before.inMap());
    return now.boot() != before.boot()
        || Math.hypot(motion.x(), motion.y()) + Math.abs(motion.theta()) > CREEP;
  }

  private void storePose() {
    stored = latest;
    if (writer != null && latest != null) {
      writer.save(latest);
    }
  }

  private void storeMap(ControlLoop loop) {
    if (writer != null && !changing) {
      writer.save(loop.navigator(), sure && keepsMap);
    }
  }
}
