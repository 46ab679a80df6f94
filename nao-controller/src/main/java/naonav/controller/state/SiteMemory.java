package naonav.controller.state;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import naonav.controller.loop.ControlLoop;
import naonav.controller.threads.Daemons;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Goal;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Health;
import naonav.controller.tick.Order;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.TickInput;
import naonav.files.BadInputException;
import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running service's site: what it started from, and the storing of map and pose as they change.
 * The loop only hands them over; a thread of its own writes them.
 */
@API(status = INTERNAL)
public final class SiteMemory {
  private static final Logger LOG = LoggerFactory.getLogger(SiteMemory.class);

  /** Seconds between two stored poses, and two stored maps, while the robot walks. */
  private static final double POSE_PERIOD = 1;

  private static final double MAP_PERIOD = 60;

  /**
   * A standing robot's pose is stored again only once it has crept by this many metres or radians.
   */
  private static final double CREEP = 0.03;

  private static final long CLOSE_SECONDS = 3;

  private final Setup setup;
  private final SiteNotes notes;
  private final @Nullable SiteStore store;
  private final PoseMemory pose;
  private final boolean ownMap;
  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(work -> Daemons.thread("site", work));
  private final AtomicReference<@Nullable LastPose> unwrittenPose = new AtomicReference<>();
  private final AtomicReference<@Nullable GridView> unwrittenMap = new AtomicReference<>();
  private volatile boolean keepsMap;
  private volatile boolean mapDue;

  // The loop's thread.
  private @Nullable LastPose latest;
  private @Nullable LastPose stored;
  private double poseStoredAt = Double.NEGATIVE_INFINITY;
  private double mapStoredAt;
  private boolean mappable;

  // The writer's thread.
  private @Nullable String failure;

  SiteMemory(
      Setup setup,
      SiteNotes notes,
      @Nullable SiteStore store,
      PoseMemory pose,
      boolean ownMap,
      boolean keepsMap) {
    this.setup = setup;
    this.notes = notes;
    this.store = store;
    this.pose = pose;
    this.ownMap = ownMap;
    this.keepsMap = keepsMap;
  }

  /** A site that lasts only as long as the program. */
  public static SiteMemory unstored(Setup setup) {
    return new SiteMemory(
        setup,
        new SiteNotes(SiteStore.placesFile(setup.settings()), null),
        null,
        new PoseMemory(null, false),
        false,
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

  /**
   * Follows a loop that has not ticked yet. What it returns stores the last of it, once the loop
   * has ended.
   */
  public Runnable follow(ControlLoop loop) {
    loop.addListener((input, decision, seconds) -> onTick(loop, input, decision));
    return () -> {
      storePose();
      storeMap(loop);
      writer.shutdown();
      try {
        if (!writer.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS)) {
          LOG.warn("The disk is too slow: the last map and pose may not be stored");
        }
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
      }
    };
  }

  private void onTick(ControlLoop loop, TickInput input, Decision decision) {
    Pose resumed = pose.update(input, decision, loop.bootMark());
    if (resumed != null) {
      loop.submit(new Order.Locate(resumed));
    }
    Readings readings = input.readings();
    boolean trusted = pose.trusted(input, decision);
    mappable = trusted && (mappable || decision.health().laser() == Health.Sensor.OK);
    keepsMap |= decision.goal() instanceof Goal.Explore || decision.goal() instanceof Goal.Drive;
    if (readings != null && (trusted || decision.lost())) {
      boolean afoot =
          !decision.health().faults().contains("picked-up")
              && !decision.health().faults().contains("fallen");
      latest =
          new LastPose(
              decision.poseInMap(), readings.odometry(), trusted && afoot ? loop.bootMark() : 0);
    }
    if (input.time() - poseStoredAt >= POSE_PERIOD && hasChanged()) {
      poseStoredAt = input.time();
      storePose();
    }
    mapDue |=
        !decision.ended().isEmpty()
            || (decision.goal() != null && input.time() - mapStoredAt > MAP_PERIOD);
    if (mapDue && mappable) {
      mapDue = false;
      mapStoredAt = input.time();
      storeMap(loop);
    }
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
    if (store != null && latest != null) {
      hand(unwrittenPose, latest, store::save);
    }
  }

  private void storeMap(ControlLoop loop) {
    GridView map = store != null && ownMap && keepsMap && mappable ? loop.navigator().map() : null;
    if (store != null && map != null) {
      hand(unwrittenMap, map, store::save);
    }
  }

  /** Only the newest value waits for a slow disk. */
  private <T> void hand(AtomicReference<@Nullable T> slot, T value, Consumer<T> save) {
    if (slot.getAndSet(value) != null || writer.isShutdown()) {
      return;
    }
    writer.execute(
        () -> {
          try {
            save.accept(Objects.requireNonNull(slot.getAndSet(null)));
          } catch (BadInputException unwritable) {
            if (!Objects.equals(failure, unwritable.getMessage())) {
              LOG.warn(
                  "The site is not stored, and the robot goes on: {}", unwritable.getMessage());
            }
            failure = unwritable.getMessage();
          }
        });
  }
}
