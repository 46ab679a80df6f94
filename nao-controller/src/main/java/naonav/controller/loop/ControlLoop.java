package naonav.controller.loop;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import naonav.controller.camera.Camera;
import naonav.controller.link.Clock;
import naonav.controller.link.Connector;
import naonav.controller.pilot.Navigator;
import naonav.controller.robot.Robot;
import naonav.controller.robot.RobotFault;
import naonav.controller.route.Sites;
import naonav.controller.settings.MarkSettings;
import naonav.controller.settings.PilotSettings;
import naonav.controller.settings.RobotSettings;
import naonav.controller.tick.Command;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Health;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Order;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.controller.tick.TickInput;
import naonav.planners.landmark.Tags;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The 10 Hz loop: read the robot, let the navigator decide, send the command. One thread calls
 * {@link #step}; orders and settings may come from any.
 */
public final class ControlLoop implements AutoCloseable {
  /** Seconds from one tick to the next. */
  public static final double PERIOD = 0.1;

  /** Seconds between two requests to be let past. */
  private static final double ASK_EVERY = 30;

  private static final Logger LOG = LoggerFactory.getLogger(ControlLoop.class);

  private final Setup setup;
  private final Clock clock;
  private final Jobs jobs;
  private final Robot robot;
  private final Camera camera;
  private final Navigator navigator;
  private final List<TickListener> listeners = new CopyOnWriteArrayList<>(List.of(new StateLog()));
  private final AtomicLong goals = new AtomicLong();

  /** Held while closing, so that a second caller waits until the robot is left in order. */
  private final Object closing = new Object();

  /** Guards the orders, and the moment of sending, so that no command can slip out after a stop. */
  private final Object lock = new Object();

  private final List<Order> orders = new ArrayList<>();
  private boolean stopPending;
  private boolean closed;
  private volatile Settings settings;
  private volatile Site site;
  private Settings applied;
  private double began = Double.NaN;
  private double nextTick;
  private double lastWork;
  private double lastAsked = Double.NEGATIVE_INFINITY;
  private @Nullable Decision last;

  /** When the last readings came, or NaN while the loop is waiting for the next. */
  private volatile double readAt = Double.NaN;

  public ControlLoop(Setup setup, Connector connector, Clock clock, Jobs jobs) {
    this(setup, connector, clock, jobs, null);
  }

  /** A loop whose scans come from {@code directLaser}, if that is given, and not from ALLaser. */
  public ControlLoop(
      Setup setup,
      Connector connector,
      Clock clock,
      Jobs jobs,
      @Nullable Supplier<@Nullable LaserSweep> directLaser) {
    this.setup = setup;
    this.clock = clock;
    this.jobs = jobs;
    settings = setup.settings();
    site = setup.site();
    applied = settings;
    navigator = new Navigator(setup, jobs);
    robot = new Robot(connector, clock, settings, directLaser);
    camera = new Camera(connector, clock, settings, jobs.isThreaded());
    if (setup.site().marks().stream().anyMatch(mark -> !Tags.isTag(mark.id()))
        || settings.get(MarkSettings.SURVEY)) {
      robot.watchMarks();
    }
  }

  /**
   * Waits for the first connection, and throws {@link RobotFault} if it cannot be had. Without this
   * call, the ticks keep trying for ever.
   */
  public void connect() {
    robot.connect();
  }

  /** Runs one tick, then waits until the next is due. */
  public void step() {
    double start = clock.now();
    if (Double.isNaN(began)) {
      began = start;
      nextTick = start;
    }
    double busy = lastWork + Math.max(0, start - nextTick);
    readAt = Double.NaN;
    Readings readings = robot.read();
    readAt = clock.now();
    double asked = readAt - (readings == null ? 0 : readings.age());
    TickInput input =
        new TickInput(
            asked - began,
            readings,
            robot.connections(),
            robot.restarted(),
            takeOrders(),
            takeSettings(),
            jobs.finished(),
            busy,
            camera.poll(readings, last, navigator.around(), applied));
    jobs.reveal(input.jobsFinished());
    Decision decision = navigator.tick(input);
    send(decision, asked);
    askToPass(decision);
    last = decision;
    double seconds = clock.now() - start;
    for (TickListener listener : listeners) {
      listener.onTick(input, decision, seconds);
    }
    lastWork = clock.now() - readAt;
    // A late tick is not made up for by a burst of quick ones.
    nextTick = Math.max(nextTick + PERIOD, clock.now());
    robot.idleUntil(nextTick);
  }

  /**
   * Gives a new goal, and returns the id that its {@link Ending} will carry. Throws
   * BadInputException for a goal that is more than 10 km away.
   */
  public long go(Goal goal) {
    Sites.checkReach(setup, goal);
    synchronized (lock) {
      long id = goals.incrementAndGet();
      orders.add(new Order.Go(id, goal));
      return id;
    }
  }

  /** Queues an order for the next tick. */
  public void submit(Order order) {
    synchronized (lock) {
      orders.add(order);
    }
  }

  /** Stops the walk from the caller's thread, however busy the loop is, and drops the goal. */
  public void stopNow() {
    synchronized (lock) {
      orders.add(new Order.Stop());
      stopPending = true;
    }
    robot.stop();
  }

  /** A person's stop: as {@link #stopNow}, and a walk that another program began ends too. */
  @API(status = INTERNAL)
  public void stopAnyWalk() {
    stopNow();
    robot.stopAnyWalk();
  }

  /** Whether other programs can have the robot after the last goal. For the loop's own thread. */
  @API(status = INTERNAL)
  public boolean handedBack() {
    return robot.handedBack();
  }

  /** Replaces the settings, whole, between two ticks. */
  public void configure(Settings changed) {
    settings = changed;
  }

  /** The newest settings, which apply from the next tick at the latest. */
  public Settings settings() {
    return settings;
  }

  /**
   * Replaces the places, links, passages and keep-out polygons from the next tick on. Throws
   * BadInputException if they are out of reach, or make no sense with the settings.
   */
  public void annotate(Site notes) {
    Site changed = site.annotated(notes);
    Sites.check(changed, settings);
    Sites.checkReach(new Setup(settings, changed, setup.start(), setup.seed()));
    synchronized (lock) {
      site = changed;
      orders.add(new Order.Annotate(notes));
    }
  }

  /** Replaces the whole site from the next tick on, which also gets the orders that go with it. */
  @API(status = INTERNAL)
  public void changeSite(Site changed, List<Order> with) {
    synchronized (lock) {
      site = changed;
      orders.add(new Order.ChangeSite(changed));
      orders.addAll(with);
    }
  }

  /** The site with the newest places and keep-outs. */
  public Site site() {
    return site;
  }

  /**
   * A number that tells one run of NAOqi from another; 0 while there is none. For the loop's own
   * thread.
   */
  public int bootMark() {
    return robot.bootMark();
  }

  public Setup setup() {
    return setup;
  }

  public void addListener(TickListener listener) {
    listeners.add(listener);
  }

  /** For the loop's own thread only, as in a {@link TickListener}. */
  public Navigator navigator() {
    return navigator;
  }

  @API(status = INTERNAL)
  public Camera camera() {
    return camera;
  }

  /** The navigator's background work. For the loop's own thread only. */
  @API(status = INTERNAL)
  public Jobs jobs() {
    return jobs;
  }

  /**
   * Stops the walk if the loop has stalled. A watchdog calls it often, from a thread of its own.
   */
  public void watch() {
    if (robot.unattended()) {
      robot.halt();
      LOG.warn("loop-stalled: no command was sent within link.watchdog, so the walk is stopped");
    }
  }

  /**
   * The seconds for which {@link #watch} will find nothing, whatever the loop and the settings do.
   */
  double untilStall() {
    return robot.attendedFor(RobotSettings.WATCHDOG.min());
  }

  /** Whether the loop is overdue by link.watchdog at this moment, for any thread. */
  public boolean stalled() {
    return clock.now() - readAt > settings.get(RobotSettings.WATCHDOG);
  }

  /** Whether the tick has been waiting long for the robot's readings, for any thread. */
  @API(status = INTERNAL)
  public boolean unanswered() {
    return robot.unanswered();
  }

  /** Leaves the robot in order, as {@link Robot#close} does. */
  @Override
  public void close() {
    synchronized (closing) {
      synchronized (lock) {
        if (closed) {
          return;
        }
        closed = true;
      }
      robot.close();
      camera.close();
      jobs.close();
    }
  }

  private List<Order> takeOrders() {
    synchronized (lock) {
      List<Order> taken = List.copyOf(orders);
      orders.clear();
      stopPending = false;
      return taken;
    }
  }

  @SuppressWarnings("ReferenceEquality") // Any new instance is a change worth recording.
  private @Nullable Settings takeSettings() {
    Settings newest = settings;
    if (newest == applied) {
      return null;
    }
    applied = newest;
    robot.configure(newest);
    return newest;
  }

  private void askToPass(Decision decision) {
    if (decision.health().warnings().contains(Health.HELD_UP)
        && applied.get(PilotSettings.ASK)
        && clock.now() - lastAsked > ASK_EVERY) {
      lastAsked = clock.now();
      robot.say(applied.get(PilotSettings.PHRASE));
    }
  }

  private void send(Decision decision, double asked) {
    Command command = decision.command();
    boolean stale =
        command.action() == Command.Action.MOVE
            && clock.now() - asked
                > applied.get(RobotSettings.DEADLINE) + applied.get(RobotSettings.WATCHDOG);
    synchronized (lock) {
      if (!closed) {
        robot.command(
            (stopPending && decision.goal() != null) || stale ? Command.HALT : command,
            decision.goal() instanceof Goal.RedBall && decision.mode() != Mode.PREPARING);
      }
    }
  }
}
