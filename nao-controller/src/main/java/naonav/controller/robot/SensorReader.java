package naonav.controller.robot;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.controller.tick.RobotState;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.qi.Nothing;
import naonav.qi.NumberTable;
import naonav.qi.Session;
import org.jspecify.annotations.Nullable;

/** Reads everything that a tick needs in one round trip, as calls that overlap. */
final class SensorReader {
  private static final List<String> HEAD = List.of("HeadYaw", "HeadPitch");
  private static final List<String> MARKS = List.of(Naoqi.MARKS);
  private static final CompletableFuture<Object> NOT_ASKED =
      CompletableFuture.completedFuture(false);
  private static final int ROBOT_FRAME = 2;

  /** Heat and charge change slowly, and are read once in this many seconds. */
  private static final double SLOW_EVERY = 0.45;

  private final Calls calls;
  private final boolean laserFitted;
  private final boolean sonarFitted;
  private final @Nullable Supplier<@Nullable LaserSweep> directLaser;
  private final List<String> quickKeys = new ArrayList<>();
  private final List<String> allKeys;
  private final Map<String, Integer> slots = new HashMap<>();

  // A press or a fall may be over between two ticks, so their events are latched.
  private final AtomicBoolean fell = new AtomicBoolean();
  private final AtomicBoolean leftBumped = new AtomicBoolean();
  private final AtomicBoolean rightBumped = new AtomicBoolean();
  private final AtomicBoolean touched = new AtomicBoolean();

  private final boolean readsHead;
  private final MarkCamera camera;
  private double slowKeysDue = Double.NEGATIVE_INFINITY;
  private double battery = Double.NaN;
  private int heat;

  /** The replies to one read. */
  record Replies(
      Object memory,
      Object position,
      Object head,
      Object ballLost,
      Object ball,
      Object moveIsActive,
      Object marks) {}

  /** What a read asks for beside the usual. */
  record Extras(boolean ball, boolean moveIsActive) {}

  /**
   * A reader of the sensors that are fitted. With {@code directLaser} the scan does not come from
   * ALLaser.
   */
  SensorReader(
      Calls calls,
      boolean laserFitted,
      boolean sonarFitted,
      boolean readsHead,
      @Nullable Supplier<@Nullable LaserSweep> directLaser,
      MarkCamera camera) {
    this.calls = calls;
    this.camera = camera;
    this.laserFitted = laserFitted;
    this.sonarFitted = sonarFitted;
    this.directLaser = directLaser;
    this.readsHead = readsHead;
    if (laserFitted && directLaser == null) {
      quickKeys.add(Naoqi.LASER);
    }
    if (sonarFitted) {
      quickKeys.addAll(List.of(Naoqi.SONAR_LEFT, Naoqi.SONAR_RIGHT));
    }
    quickKeys.addAll(Naoqi.LEFT_BUMPERS);
    quickKeys.addAll(Naoqi.RIGHT_BUMPERS);
    quickKeys.addAll(Naoqi.HEAD_TOUCH);
    quickKeys.addAll(
        List.of(
            Naoqi.CHEST_BUTTON,
            Naoqi.FOOT_CONTACT,
            Naoqi.ROLL,
            Naoqi.PITCH,
            Naoqi.GYRO,
            Naoqi.ROLL_GYRO,
            Heartbeat.KEY));
    allKeys =
        Stream.of(quickKeys, List.of(Naoqi.BATTERY), Naoqi.HEAT).flatMap(List::stream).toList();
    allKeys.forEach(key -> slots.put(key, slots.size()));
  }

  /** Subscribes to the events. 2.1 and 2.8 name the start of a fall differently. */
  CompletableFuture<Void> listen() {
    return CompletableFuture.allOf(
        latch("robotHasFallen", fell),
        latch("robotIsFalling", fell),
        latch("ALMotion/RobotIsFalling", fell),
        latch("LeftBumperPressed", leftBumped),
        latch("RightBumperPressed", rightBumped),
        latch("FrontTactilTouched", touched),
        latch("MiddleTactilTouched", touched),
        latch("RearTactilTouched", touched),
        latch("ChestButtonPressed", touched));
  }

  /**
   * Asks ALMotion now, and ALMemory once {@code turn} completes, when ALMotion gets to our calls.
   */
  CompletableFuture<Replies> ask(Extras extras, CompletableFuture<?> turn, Duration deadline) {
    boolean forBall = extras.ball();
    Session session = calls.session();
    CompletableFuture<Object> none = Calls.done();
    List<String> keys = calls.now() >= slowKeysDue ? allKeys : quickKeys;
    CompletableFuture<Object> memory = readAfter(turn, keys, deadline);
    CompletableFuture<Object> position = session.call(Naoqi.POSITION, deadline, true);
    CompletableFuture<Object> head =
        readsHead || camera.on()
            ? calls.tolerate(Naoqi.GET_ANGLES, session.call(Naoqi.GET_ANGLES, deadline, HEAD, true))
            : none;
    CompletableFuture<Object> lost =
        forBall
            ? calls.tolerate(Naoqi.TARGET_LOST, session.call(Naoqi.TARGET_LOST, deadline))
            : none;
    CompletableFuture<Object> ball =
        forBall
            ? calls.tolerate(
                Naoqi.TARGET_POSITION, session.call(Naoqi.TARGET_POSITION, deadline, ROBOT_FRAME))
            : none;
    CompletableFuture<Object> active =
        extras.moveIsActive()
            ? calls.tolerate(Naoqi.MOVE_IS_ACTIVE, session.call(Naoqi.MOVE_IS_ACTIVE, deadline))
            : NOT_ASKED;
    CompletableFuture<Object> marks = camera.on() ? readAfter(turn, MARKS, deadline) : none;
    return both(both(both(memory, position), both(head, marks)), both(both(lost, ball), active))
        .thenApply(
            all ->
                new Replies(
                    memory.join(),
                    position.join(),
                    head.join(),
                    lost.join(),
                    ball.join(),
                    active.join(),
                    Values.item(marks.join(), 0)));
  }

  private CompletableFuture<Object> readAfter(
      CompletableFuture<?> turn, List<String> keys, Duration deadline) {
    return Calls.succeeded(turn)
        ? calls.read(keys, deadline)
        : turn.thenCompose(now -> calls.read(keys, deadline));
  }

  /** Most of a tick's replies are not asked for, and to wait for those costs nothing here. */
  private static CompletableFuture<?> both(CompletableFuture<?> one, CompletableFuture<?> other) {
    return Calls.succeeded(one)
        ? other
        : Calls.succeeded(other) ? one : CompletableFuture.allOf(one, other);
  }

  Object heartbeat(Replies replies) {
    return raw(replies.memory(), Heartbeat.KEY);
  }

  /**
   * The replies as readings, or null if they hold no pose, without which nothing can be placed. It
   * uses up their scan.
   */
  @Nullable Readings interpret(
      Replies replies, double age, double crawled, Readings.Progress action, RobotState robot) {
    Pose odometry =
        new Pose(at(replies.position(), 0), at(replies.position(), 1), at(replies.position(), 2));
    if (Double.isNaN(odometry.x() + odometry.y() + odometry.theta())) {
      calls.notices().once("pose", Naoqi.POSITION + " gave no pose");
      return null;
    }
    Object memory = replies.memory();
    if (memory instanceof List<?> values && values.size() == allKeys.size()) {
      slowKeysDue = calls.now() + SLOW_EVERY - age;
      battery = Values.charge(value(memory, Naoqi.BATTERY));
      heat = (int) highest(memory, Naoqi.HEAT);
    }
    double contact = Values.number(value(memory, Naoqi.FOOT_CONTACT));
    Readings.Condition condition =
        new Readings.Condition(
            leftBumped.getAndSet(false) || highest(memory, Naoqi.LEFT_BUMPERS) > 0.5,
            rightBumped.getAndSet(false) || highest(memory, Naoqi.RIGHT_BUMPERS) > 0.5,
            touched.getAndSet(false)
                || highest(memory, Naoqi.HEAD_TOUCH) > 0.5
                || Values.number(raw(memory, Naoqi.CHEST_BUTTON)) > 0.5,
            contact != 0,
            fell.getAndSet(false),
            Values.number(value(memory, Naoqi.ROLL)),
            Values.number(value(memory, Naoqi.PITCH)),
            battery,
            heat);
    double ballX = at(replies.ball(), 0);
    double ballY = at(replies.ball(), 1);
    boolean ballSeen = Values.number(replies.ballLost()) != 1 && Double.isFinite(ballX + ballY);
    return new Readings(
        age,
        odometry,
        laserFitted,
        sonarFitted,
        directLaser != null ? directLaser.get() : sweep(raw(memory, Naoqi.LASER)),
        at(replies.head(), 0),
        at(replies.head(), 1),
        Values.number(raw(memory, Naoqi.SONAR_LEFT)),
        Values.number(raw(memory, Naoqi.SONAR_RIGHT)),
        condition,
        ballSeen ? new Point(ballX, ballY) : null,
        crawled,
        action,
        robot,
        Values.number(raw(memory, Naoqi.GYRO)),
        camera.interpret(replies.marks(), at(replies.head(), 0), at(replies.head(), 1)),
        Double.NaN,
        Values.number(raw(memory, Naoqi.ROLL_GYRO)));
  }

  private static @Nullable LaserSweep sweep(Object table) {
    LaserSweep sweep = Values.sweep(table);
    if (table instanceof NumberTable numbers) {
      numbers.recycle();
    }
    return sweep;
  }

  private CompletableFuture<Object> latch(String event, AtomicBoolean flag) {
    return calls.tolerate(
        Naoqi.SUBSCRIBER,
        calls
            .session()
            .subscribe(
                Naoqi.SUBSCRIBER,
                List.of(event),
                "signal",
                Calls.PROMPT,
                tuple -> {
                  if (Values.number(Values.item(tuple, 0)) != 0) {
                    flag.set(true);
                  }
                })
            .thenApply(subscription -> Nothing.VOID));
  }

  private double highest(Object memory, List<String> keys) {
    double highest = 0;
    for (int i = 0; i < keys.size(); i++) {
      double number = Values.number(value(memory, keys.get(i)));
      highest = number > highest ? number : highest;
    }
    return highest;
  }

  /** A key's value, with one log line if the robot does not have the key. */
  private Object value(Object memory, String key) {
    Object value = raw(memory, key);
    if (value == Nothing.VOID) {
      calls.notices().once(key, "ALMemory has no " + key + "; going on without it");
    }
    return value;
  }

  private Object raw(Object memory, String key) {
    Integer slot = slots.get(key);
    return slot == null ? Nothing.VOID : Values.item(memory, slot);
  }

  private static double at(Object list, int index) {
    return Values.number(Values.item(list, index));
  }
}
