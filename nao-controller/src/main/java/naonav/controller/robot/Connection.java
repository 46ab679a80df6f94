package naonav.controller.robot;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.controller.tick.RobotState;
import naonav.planners.settings.Settings;
import naonav.qi.Method;
import naonav.qi.Nothing;
import org.jspecify.annotations.Nullable;

/** One session with a robot, and the parts that work on it. */
final class Connection {
  /** Seconds between two looks at what changes slowly. */
  private static final double CHECK_UP = 1;

  /** Radians of tilt within which the robot counts as upright. */
  private static final double UPRIGHT = 0.35;

  private final Calls calls;
  private final Claim claim;
  private final SlicedLeash slices;
  private final Walker walker;
  private final Standstill standstill = new Standstill();
  private final Crawler crawler;
  private final Sequencer sequencer;
  private final Vitals vitals;
  private final Neck neck;
  private final Life life;
  private final PostureControl posture;
  private final BallTracker tracker;
  private final Subscription sonars;
  private final MarkCamera camera;
  private final BootMark mark;
  private volatile @Nullable SensorReader reader;
  private volatile CompletableFuture<?> takeOver = Calls.done();
  private volatile boolean contested;
  private CompletableFuture<?> checkUp = Calls.done();
  private double checkUpDue;
  private boolean askedOfWalk;
  private boolean freshReading;
  private boolean upright;

  /** Whether a goal is driving the robot, and whether we still have it to give back after one. */
  private volatile boolean driving;

  private boolean inCharge;
  private boolean othersWalk;
  private String lifeAsTaken = "";

  private Connection(Calls calls, int id) {
    this.calls = calls;
    claim = new Claim(calls, id);
    slices = new SlicedLeash(calls);
    walker = new Walker(calls, slices);
    crawler = new Crawler(calls, calls::now);
    sequencer = new Sequencer(calls::now);
    vitals = new Vitals(calls);
    neck = new Neck(calls);
    life = new Life(calls, sequencer);
    posture = new PostureControl(calls, sequencer, vitals, neck, life);
    tracker = new BallTracker(calls, neck);
    sonars = new Subscription(calls, id, Naoqi.SONAR_ON);
    camera = new MarkCamera(calls, id);
    mark = new BootMark(calls);
  }

  /**
   * Sets a session up. First it stops a walk that a lost connection or a dead controller may have
   * left running.
   */
  static CompletableFuture<Connection> open(
      Calls calls,
      int id,
      Settings settings,
      @Nullable Supplier<@Nullable LaserSweep> directLaser) {
    Connection made = new Connection(calls, id);
    return require(calls, "ALMotion")
        .thenCombine(
            require(calls, "ALMemory").thenCompose(found -> calls.note(Heartbeat.KEY)),
            (found, heartbeat) -> heartbeat)
        .thenCompose(made::stopUnlessClaimed)
        .thenCompose(stopped -> made.switchSensorsOn(settings, directLaser))
        .thenCompose(
            on ->
                CompletableFuture.allOf(
                    made.reader().listen(),
                    made.mark.read(),
                    made.vitals.refresh(),
                    made.contested ? Calls.done() : made.inherit()))
        .thenApply(ready -> made)
        .whenComplete(
            (connection, failure) -> {
              if (failure != null) {
                calls.session().close();
              }
            });
  }

  Calls calls() {
    return calls;
  }

  Claim claim() {
    return claim;
  }

  SensorReader reader() {
    return Objects.requireNonNull(reader);
  }

  SlicedLeash slices() {
    return slices;
  }

  Walker walker() {
    return walker;
  }

  Crawler crawler() {
    return crawler;
  }

  PostureControl posture() {
    return posture;
  }

  BallTracker tracker() {
    return tracker;
  }

  MarkCamera camera() {
    return camera;
  }

  Neck neck() {
    return neck;
  }

  BootMark mark() {
    return mark;
  }

  /** How the last change of posture, or the crawl, stands. */
  Readings.Progress progress() {
    return crawler.progress(sequencer.progress());
  }

  SensorReader.Extras extras() {
    askedOfWalk = walker.expectsStandstill();
    return new SensorReader.Extras(tracker.tracking(), askedOfWalk);
  }

  /**
   * Takes in one tick's replies, and gives them as readings if they hold a pose.
   *
   * @param leash the leash's length in seconds; 0 if walk commands hold for ever
   */
  @Nullable Readings interpret(SensorReader.Replies replies, double age, double leash) {
    claim.observe(reader().heartbeat(replies));
    boolean was = contested;
    contested = claim.contested();
    if (was && !contested) {
      takeOver =
          CompletableFuture.allOf(
              claim.uncleared() ? walker.haltAnyway() : Calls.done(), inherit());
    }
    RobotState state =
        vitals.state(
            claim.driver(),
            leash > 0,
            leash > 0 && slices.needed() ? slices.length(leash) : 0,
            sequencer.refusal(),
            neck.lent(),
            othersWalk);
    Readings readings = reader().interpret(replies, age, crawler.crawled(), progress(), state);
    if (readings != null) {
      if (!contested) {
        neck.observe(readings.headYaw(), readings.headPitch());
      }
      boolean posing = sequencer.progress() == Readings.Progress.RUNNING;
      standstill.observe(replies.moveIsActive(), readings.odometry(), posing);
      freshReading = askedOfWalk;
      Readings.Condition body = readings.condition();
      upright = !(Math.abs(body.roll()) > UPRIGHT || Math.abs(body.pitch()) > UPRIGHT);
      if (driving && walker.strays(readings.odometry(), posing || !upright, leash)) {
        giveWay();
      }
    }
    return readings;
  }

  /** Takes the robot for a goal. A walk that is under way gives way, as to any newer command. */
  void take() {
    claim.take();
    if (!driving && standstill.walking()) {
      Calls.unawaited(walker.haltAnyway());
    }
    lifeAsTaken = driving ? lifeAsTaken : vitals.life();
    driving = true;
    inCharge = true;
  }

  /** The chores of a tick, after its command. */
  void attend() {
    claim.beat();
    sequencer.tick();
    if (freshReading && !contested && walker.judge(standstill.walking())) {
      giveWay();
    }
    freshReading = false;
    boolean posing = progress() == Readings.Progress.RUNNING;
    if (inCharge || contested || posing) {
      vitals.inCharge();
    }
    if (checkUp.isDone() && calls.now() >= checkUpDue) {
      checkUpDue = calls.now() + CHECK_UP;
      boolean undone = driving && upright && !posing && !lifeAsTaken.equals(vitals.life());
      lifeAsTaken = undone ? vitals.life() : lifeAsTaken;
      checkUp =
          CompletableFuture.allOf(
              vitals
                  .refresh()
                  .thenCompose(
                      done ->
                          driving || contested
                              ? Calls.done()
                              : vitals.watchForUse().thenApply(seen -> true)),
              sonars.renew(),
              camera.checkUp(),
              undone ? posture.takeAgain() : Calls.done());
    }
  }

  /** Stops whatever walk there is, as a person who says stop expects. */
  void stopAnyWalk() {
    if (!driving && !contested) {
      Calls.unawaited(walker.haltAnyway());
    }
  }

  /** Leaves the robot to the program that is walking it. A goal of ours ends with the next tick. */
  private void giveWay() {
    if (driving) {
      othersWalk = true;
      walker.giveWay();
    }
    Calls.unawaited(vitals.usedByAnother());
  }

  /** Stops the walk or the crawl, and goes no further in a change of posture. */
  void stop() {
    sequencer.cancel();
    crawler.end();
    Calls.unawaited(walker.halt());
  }

  /** Stops, and puts back what was changed. Called each idle tick, it redoes whatever was lost. */
  void release(boolean toRest) {
    stop();
    driving = false;
    othersWalk = false;
    inCharge &= !toRest;
    if (contested || posture.reflex().owed()) {
      slices.leaveReflex();
    } else {
      slices.takeReflex();
    }
    if (!contested) {
      posture.reflex().restore();
      tracker.stop();
      camera.leaveAsFound();
      neck.giveBack(upright);
      life.restore(mayRise());
    }
    if (released() && progress() != Readings.Progress.RUNNING) {
      inCharge = false;
      Calls.unawaited(claim.drop());
    }
  }

  /** Whether the robot needs nothing more from us. */
  boolean released() {
    return walker.done()
        && !sequencer.insists()
        && (contested
            || (takeOver.isDone()
                && !life.owed(mayRise())
                && !posture.reflex().owed()
                && !camera.debt().owed()
                && !tracker.debt().owed()));
  }

  /** Whether a goal has ended and all is given back, or there has been none. */
  boolean handedBack() {
    return !inCharge;
  }

  /** Life is switched on again only as our goal ends, and never on a robot that is down or limp. */
  private boolean mayRise() {
    return inCharge && upright && vitals.awake() && progress() != Readings.Progress.RUNNING;
  }

  /** Gives up the claim and the sonars. */
  CompletableFuture<?> leave() {
    return CompletableFuture.allOf(claim.drop(), sonars.close(), camera.close());
  }

  private CompletableFuture<?> stopUnlessClaimed(Object heartbeat) {
    claim.observe(heartbeat);
    contested = claim.contested();
    if (heartbeat != Nothing.VOID) {
      return contested || !claim.uncleared() ? Calls.done() : walker.haltAnyway();
    }
    // A robot that cannot keep the key cannot tell us whose walk it is on.
    return calls
        .optional(Naoqi.WRITE_INT, Heartbeat.KEY, 0)
        .thenCompose(written -> calls.note(Heartbeat.KEY))
        .thenCompose(
            kept -> kept == Nothing.VOID ? Calls.settled(walker.haltAnyway()) : Calls.done());
  }

  private CompletableFuture<?> inherit() {
    return CompletableFuture.allOf(
        posture.reflex().inherit(),
        life.inherit(),
        tracker.debt().inherit(),
        camera.debt().inherit(),
        sonars.removeOthers());
  }

  private CompletableFuture<?> switchSensorsOn(
      Settings settings, @Nullable Supplier<@Nullable LaserSweep> directLaser) {
    CompletableFuture<Boolean> sonar =
        SenseSettings.usesSonar(settings)
            ? sonars.open()
            : CompletableFuture.completedFuture(false);
    CompletableFuture<Boolean> laser =
        SenseSettings.usesLaser(settings) && directLaser == null
            ? switchLaserOn()
            : CompletableFuture.completedFuture(directLaser != null);
    return sonar.thenAcceptBoth(
        laser,
        (hasSonar, hasLaser) -> {
          if (!hasSonar && !hasLaser) {
            throw new RobotFault(
                "it has none of the range sensors in sensors="
                    + settings.get(SenseSettings.SENSORS)
                    + "; for a Hokuyo without ALLaser, set laser.device");
          }
          reader =
              new SensorReader(
                  calls,
                  hasLaser,
                  hasSonar,
                  (hasLaser && SenseSettings.laserOnHead(settings))
                      || SenseSettings.usesCamera(settings, false),
                  directLaser,
                  camera);
        });
  }

  /**
   * Tells whether the robot has ALLaser. laserON reopens the port, which can end a laser that runs.
   */
  private CompletableFuture<Boolean> switchLaserOn() {
    return calls
        .note(Naoqi.LASER_ENABLED)
        .thenCompose(
            enabled -> Values.number(enabled) == 0 ? calls.optional(Naoqi.LASER_ON) : Calls.done())
        .thenCombine(calls.offers(Naoqi.LASER_ON.service()), (on, offered) -> offered);
  }

  private static CompletableFuture<?> require(Calls calls, String service) {
    return calls
        .session()
        .methods(service, Calls.PROMPT)
        .thenAccept(
            offered -> {
              for (Method method : Naoqi.REQUIRED) {
                if (method.service().equals(service) && !offered.contains(method)) {
                  throw new RobotFault("it has no " + method);
                }
              }
            });
  }
}
