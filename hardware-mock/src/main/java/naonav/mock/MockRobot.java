package naonav.mock;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import naonav.files.BadInputException;
import naonav.mock.body.Hardware;
import naonav.mock.body.Truth;
import naonav.mock.body.VirtualClock;
import naonav.mock.naoqi.CallLog;
import naonav.mock.naoqi.NaoqiProcess;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.Scenario;
import naonav.mock.scenario.TimedFault;
import naonav.mock.world.Placement;
import naonav.qi.LocalSession;
import naonav.qi.QiException;
import naonav.qi.ServedObject;
import naonav.qi.Session;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A NAO in a scenario's world. Time passes only in {@link #advanceTo} and {@link #advanceUntil},
 * and the same seed and calls give the same run. Safe for several threads: the hardware is the
 * lock.
 */
public final class MockRobot {
  static final Set<FaultKind> ENDS_NAOQI = Set.of(FaultKind.NAOQI_RESTART, FaultKind.BATTERY_EMPTY);

  /** Timed at 0, these are in force before a client's first call. */
  private static final Set<FaultKind> FOUND_AT_START =
      Set.of(
          FaultKind.SAFEGUARD,
          FaultKind.LIFE_REFUSES,
          FaultKind.WAKE_FAIL,
          FaultKind.DIAGNOSIS_ACTIVE,
          FaultKind.CHARGER,
          FaultKind.DIAGNOSIS_SERIOUS,
          FaultKind.DIAGNOSIS_CRITICAL);

  private static final Logger LOG = LoggerFactory.getLogger(MockRobot.class);

  /** Hears of each fault as it begins and ends, under the robot's lock. */
  public interface FaultListener {
    void changed(FaultKind kind, boolean began);
  }

  private final Scenario scenario;
  private final long seed;
  private final Hardware hardware;
  private final LinkDelays delays;
  private final CallLog calls = new CallLog();
  private final List<LocalSession> sessions = new ArrayList<>();
  private final List<Consumer<Truth>> observers = new CopyOnWriteArrayList<>();
  private final List<FaultListener> faultListeners = new CopyOnWriteArrayList<>();
  private final Queue<Runnable> outbox = new ConcurrentLinkedQueue<>();
  private NaoqiProcess naoqi;
  private long steps;

  /** Throws a {@link BadInputException} if the robot has no room at its start. */
  public MockRobot(Scenario scenario, long seed) {
    this.scenario = scenario;
    this.seed = seed;
    hardware = new Hardware(scenario, seed);
    delays = new LinkDelays(hardware, seed);
    naoqi = new NaoqiProcess(hardware, scenario.ball(), calls, seed);
    hardware.clock().after(VirtualClock.STEP, this::step);
    for (TimedFault fault : scenario.faults()) {
      if (fault.time() == 0 && FOUND_AT_START.contains(fault.kind())) {
        inject(fault);
      } else {
        hardware.clock().after(fault.time(), () -> inject(fault));
      }
    }
  }

  /** Seconds since the robot was made. */
  public double now() {
    synchronized (hardware) {
      return hardware.clock().now();
    }
  }

  public void advanceTo(double time) {
    advanceUntil(() -> false, time);
  }

  /** Lets time pass until the condition holds, and at most until {@code time}. */
  public void advanceUntil(BooleanSupplier condition, double time) {
    boolean more = true;
    while (more && !condition.getAsBoolean()) {
      synchronized (hardware) {
        more = hardware.clock().runNext(time);
      }
      flush();
    }
  }

  /** Opens one more session in this process. It fails while the link or NAOqi is down. */
  public CompletableFuture<Session> connect() {
    synchronized (hardware) {
      if (refusesConnections()) {
        return CompletableFuture.failedFuture(
            new QiException(QiException.Kind.CLOSED, "the mock refuses connections"));
      }
      if (has(FaultKind.LINK_SILENT)) {
        CompletableFuture<Session> attempt = new CompletableFuture<>();
        QiException silence = new QiException(QiException.Kind.TIMEOUT, "the mock does not answer");
        hardware.clock().after(2, () -> post(() -> attempt.completeExceptionally(silence)));
        return attempt;
      }
      LocalSession session =
          new LocalSession(services()::get, new VirtualLink(this, hardware, delays));
      sessions.add(session);
      return CompletableFuture.completedFuture(session);
    }
  }

  /** Cuts every session in process, as the death of the client would. The walk goes on. */
  public void dropSessions() {
    synchronized (hardware) {
      sessions.forEach(session -> post(session::close));
      sessions.clear();
      naoqi.clientsGone();
    }
    flush();
  }

  /** Begins a fault now, for a number of seconds that may be infinite. */
  public void inject(FaultKind kind, double seconds) {
    inject(new TimedFault(now(), kind, seconds));
  }

  private void inject(TimedFault fault) {
    FaultKind kind = fault.kind();
    double seconds = fault.duration();
    synchronized (hardware) {
      LOG.info("Mock fault {} begins", kind.label());
      hardware.faults().begin(kind);
      hardware.health().pass(0);
      switch (kind) {
        case LINK_CLOSED -> dropSessions();
        case FALL -> hardware.knockOver();
        case LOW_OBSTACLE -> hardware.clock().after(seconds, hardware.dropLowObstacle());
        case OBJECT_AHEAD -> hardware.clock().after(seconds, hardware.mishaps().dropObject());
        case NAOQI_RESTART -> restartNaoqi();
        case CARRIED ->
            hardware.carry(
                Objects.requireNonNullElseGet(
                    fault.destination(), hardware.mishaps()::somewhereElse),
                seconds);
        case BATTERY_FLAT -> drain(seconds);
        case BATTERY_EMPTY -> {
          if (scenario.mock().is(Knob.BATTERY_CROUCHES, "false")) {
            hardware.giveWay();
          }
          restartNaoqi();
        }
        default -> {}
      }
      faultListeners.forEach(listener -> listener.changed(kind, true));
      hardware
          .clock()
          .after(
              seconds,
              () -> {
                hardware.faults().end(kind);
                hardware.health().pass(0);
                faultListeners.forEach(listener -> listener.changed(kind, false));
              });
    }
    flush();
  }

  private void restartNaoqi() {
    dropSessions();
    naoqi.end();
    hardware.reboot();
    naoqi = new NaoqiProcess(hardware, scenario.ball(), calls, seed);
  }

  /** A battery that stays flat for longer than its reserve is empty for the rest of that time. */
  private void drain(double seconds) {
    double reserve = scenario.mock().number(Knob.BATTERY_RESERVE);
    if (seconds > reserve) {
      hardware.clock().after(reserve, () -> inject(FaultKind.BATTERY_EMPTY, seconds - reserve));
    }
  }

  /** Lifts the robot for some seconds and puts it down elsewhere. Odometry notices nothing. */
  public void carryTo(Placement place, double seconds) {
    synchronized (hardware) {
      hardware.carry(place, seconds);
      inject(FaultKind.PICKED_UP, seconds);
    }
  }

  public boolean has(FaultKind kind) {
    synchronized (hardware) {
      return hardware.faults().has(kind);
    }
  }

  public Truth truth() {
    synchronized (hardware) {
      return hardware.truth();
    }
  }

  /** Whether the body is still, with no step committed or asked for. */
  public boolean stands() {
    synchronized (hardware) {
      return !hardware.truth().moving() && !hardware.walk().hasSteps();
    }
  }

  /** Is given the truth now, and then every 0.1 s under the robot's lock. */
  public void observe(Consumer<Truth> observer) {
    synchronized (hardware) {
      observers.add(observer);
      observer.accept(truth());
    }
  }

  public void addFaultListener(FaultListener listener) {
    faultListeners.add(listener);
  }

  public CallLog calls() {
    return calls;
  }

  public Scenario scenario() {
    return scenario;
  }

  /** The running NAOqi, whose state a test may look at. A restart replaces it. */
  public NaoqiProcess naoqi() {
    synchronized (hardware) {
      return naoqi;
    }
  }

  /** The body. While other threads use the robot, hold its monitor. */
  public Hardware hardware() {
    return hardware;
  }

  public Map<String, ServedObject> services() {
    return naoqi().services();
  }

  /** Queues what runs a client's callbacks. Under our lock they could deadlock with its own. */
  void post(Runnable delivery) {
    outbox.add(delivery);
  }

  /** Delivers what was posted, unless this thread still holds the lock and so will do it later. */
  void flush() {
    if (!outbox.isEmpty() && !Thread.holdsLock(hardware)) {
      for (Runnable next = outbox.poll(); next != null; next = outbox.poll()) {
        next.run();
      }
    }
  }

  boolean refusesConnections() {
    return has(FaultKind.LINK_CLOSED) || ENDS_NAOQI.stream().anyMatch(this::has);
  }

  double replyDelay() {
    synchronized (hardware) {
      LinkDelays.RoundTrip trip = delays.draw();
      return trip.out() + trip.back();
    }
  }

  private void step() {
    hardware.clock().after(VirtualClock.STEP, this::step);
    boolean tenth = ++steps % 5 == 0;
    hardware.step();
    naoqi.step(tenth);
    if (tenth && !observers.isEmpty()) {
      Truth truth = hardware.truth();
      observers.forEach(observer -> observer.accept(truth));
    }
  }
}
