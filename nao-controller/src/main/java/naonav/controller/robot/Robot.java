package naonav.controller.robot;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.Supplier;
import naonav.controller.link.Clock;
import naonav.controller.link.Connector;
import naonav.controller.settings.RobotSettings;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.Command;
import naonav.controller.tick.Gait;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.planners.crawl.CrawlCycle;
import naonav.planners.guard.Guard;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A NAO as the loop sees it: readings in, commands out. One thread reads and commands; any thread
 * may {@link #halt}.
 */
public final class Robot implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Robot.class);

  /** The longest that {@link #close} takes, in seconds, of which the last two are for leaving. */
  public static final int CLOSING_SECONDS = 14;

  private static final double LEAVING_SECONDS = 2;
  private static final double CLOSING_TICK = 0.1;

  /** Readings that take more seconds than this miss the torso's sway, and do so for a while. */
  private static final double QUICK_READING = 0.16;

  private static final double STAYS_SLOW = 2;

  private final InertialSampler clock;
  private final Link link;
  private boolean watchingMarks;
  private boolean gyroLives;
  private double slowUntil = Double.NEGATIVE_INFINITY;
  private boolean idle = true;
  private double lastGyro = Double.NaN;
  private final ReadCycle reads;
  private final boolean remote;
  private volatile Settings settings;

  /**
   * A robot that is reached through a connector. With {@code directLaser} the scans come from there
   * and not from ALLaser.
   */
  public Robot(
      Connector connector,
      Clock clock,
      Settings settings,
      @Nullable Supplier<@Nullable LaserSweep> directLaser) {
    this.clock = new InertialSampler(clock);
    this.settings = settings;
    remote = connector.remote();
    Notices notices = new Notices();
    int id = Heartbeat.ownId();
    link =
        new Link(
            connector,
            clock,
            session ->
                Connection.open(new Calls(session, clock, notices), id, settings, directLaser));
    reads = new ReadCycle(link, this.clock, this::halt);
  }

  public void configure(Settings changed) {
    settings = changed;
  }

  /** Waits for the first connection. Throws {@link RobotFault} if it cannot be had. */
  public void connect() {
    link.await(settings.get(RobotSettings.CONNECT_TIME));
  }

  /** How many connections have been made. */
  public int connections() {
    return link.connections();
  }

  /** A number that tells one run of NAOqi from another; 0 while there is none. */
  public int bootMark() {
    return link.bootMark();
  }

  /** Whether the present connection found that NAOqi had been restarted. */
  public boolean restarted() {
    return link.restarted();
  }

  /** Fresh readings, or null if none came in time. */
  public @Nullable Readings read() {
    Readings readings =
        reads.read(
            settings.get(RobotSettings.DEADLINE), onLeash() ? settings.get(Guard.HORIZON) : 0);
    Readings whole = clock.addTo(readings);
    if (readings != null) {
      gyroLives |= Math.abs(readings.gyro() - lastGyro) > 0;
      lastGyro = readings.gyro();
      boolean slow = readings.age() > QUICK_READING || readings.robot().slice() > 0;
      slowUntil = slow ? clock.now() + STAYS_SLOW : slowUntil;
    }
    sampleAfter(readings);
    return whole;
  }

  /** Whether {@link #read} has been waiting long for the robot. For any thread. */
  @API(status = INTERNAL)
  public boolean unanswered() {
    return reads.unanswered();
  }

  /** A laser holds the heading better, and a key that has never changed is no gyro's. */
  private void sampleAfter(@Nullable Readings readings) {
    Connection connection = link.current();
    if (readings == null || connection == null || idle) {
      clock.rest();
    } else if (readings.laser() == null && gyroLives) {
      clock.sampleGyro(connection.calls(), settings.get(RobotSettings.GYRO_RATE));
    } else if (readings.laser() != null && clock.now() < slowUntil) {
      clock.sampleTilt(connection.calls());
    } else {
      clock.rest();
    }
  }

  /** Waits for the next tick. The inertial unit may be read meanwhile. */
  @API(status = INTERNAL)
  public void idleUntil(double time) {
    clock.sleepUntil(time);
  }

  /** Carries out a command without waiting for the robot's answer. */
  public void command(Command command, boolean trackBall) {
    idle = command.action() == Command.Action.RELEASE || command.action() == Command.Action.REST;
    Connection connection = link.current();
    if (connection == null) {
      return;
    }
    if (command.action() == Command.Action.RELEASE || connection.claim().contested()) {
      connection.release(false);
    } else if (command.action() == Command.Action.REST) {
      connection.release(true);
      connection.claim().take();
      connection.posture().rest(connection.walker().halt(), connection.crawler()::moving);
    } else {
      connection.take();
      connection.camera().needTopCamera();
      drive(connection, command, trackBall);
    }
    if (watchingMarks) {
      connection.camera().start();
    }
    connection.attend();
  }

  /** Says a sentence aloud, without waiting. Plain speech moves no joint. */
  @API(status = INTERNAL)
  public void say(String sentence) {
    Connection connection = link.current();
    if (connection != null) {
      Calls.unawaited(
          connection
              .calls()
              .tolerate(
                  Naoqi.SAY, connection.calls().blocking(Naoqi.SAY, Calls.POSTURE, sentence)));
    }
  }

  /** Has the camera look for Naomarks from now on. */
  @API(status = INTERNAL)
  public void watchMarks() {
    watchingMarks = true;
  }

  /** As {@link #halt}, and a change of posture goes no further than the movement that it is in. */
  public void stop() {
    Connection connection = link.current();
    if (connection != null) {
      connection.stop();
    }
  }

  /** Also stops a walk that another program began. */
  @API(status = INTERNAL)
  public void stopAnyWalk() {
    Connection connection = link.current();
    if (connection != null) {
      connection.stopAnyWalk();
    }
  }

  /** Whether all that the last goal took is given back, as far as the link allows. */
  @API(status = INTERNAL)
  public boolean handedBack() {
    Connection connection = link.current();
    return connection == null || connection.handedBack();
  }

  /** Stops the walk or the crawl. It does not wait. */
  public void halt() {
    Connection connection = link.current();
    if (connection != null) {
      connection.crawler().halt();
      Calls.unawaited(connection.walker().halt());
    }
  }

  /** Whether the robot is walking on a command that has not been renewed for link.watchdog. */
  public boolean unattended() {
    Connection connection = link.current();
    return connection != null
        && connection.walker().unattendedSince(clock.now() - settings.get(RobotSettings.WATCHDOG));
  }

  /** The seconds until a walk could first be {@link #unattended}, if link.watchdog were so long. */
  @API(status = INTERNAL)
  public double attendedFor(double watchdog) {
    Connection connection = link.current();
    double now = clock.now();
    return watchdog - (connection == null ? 0 : now - connection.walker().holdsSince(now));
  }

  /**
   * Stops the walk and sees that it stays so, lets a rest finish, and puts back what was changed.
   * It reconnects once for that if it must.
   */
  @Override
  public void close() {
    double until = clock.now() + CLOSING_SECONDS - LEAVING_SECONDS;
    reads.finishBy(until);
    if (!tidyUp(link.current(), until)
        && (link.current() != null || link.owesCleanUp())
        && !tidyUp(link.retry(until), until)) {
      LOG.warn("The robot did not confirm that it has stopped and has its reflex back");
    }
    Connection last = link.current();
    if (last != null) {
      clock.await(last.leave(), clock.now() + LEAVING_SECONDS);
    }
    link.close();
  }

  private boolean tidyUp(@Nullable Connection connection, double until) {
    while (connection != null && connection.equals(link.current()) && clock.now() < until) {
      connection.release(false);
      if (connection.released()) {
        return true;
      }
      clock.sleepUntil(clock.now() + CLOSING_TICK);
      read();
      connection.attend();
    }
    return false;
  }

  private void drive(Connection connection, Command command, boolean trackBall) {
    if (trackBall) {
      connection.tracker().start(settings.get(RobotSettings.BALL_DIAMETER));
    } else {
      connection.tracker().stop();
    }
    Calls.unawaited(connection.neck().look(command.gaze()));
    switch (command.action()) {
      case MOVE -> move(connection, command);
      case HALT -> halt();
      case PREPARE -> connection.posture().prepare();
      case LIE_DOWN -> {
        connection
            .crawler()
            .reset(
                CrawlCycle.named(settings.get(RobotSettings.CRAWL_GAIT)),
                SenseSettings.usesLaser(settings) && SenseSettings.laserOnHead(settings));
        connection.posture().lieDown();
      }
      case STAND_UP -> connection.posture().standUp();
      case LEAVE_ALONE, RELEASE, REST -> {}
    }
  }

  private void move(Connection connection, Command command) {
    if (command.gait() == Gait.CRAWL) {
      connection.crawler().crawl(command.velocity());
    } else {
      connection
          .walker()
          .walk(
              command.velocity(),
              onLeash(),
              settings.get(Guard.HORIZON),
              () -> reads.askAhead(connection));
    }
  }

  private boolean onLeash() {
    String mode = settings.get(RobotSettings.WALK_COMMAND);
    Connection connection = link.current();
    return (mode.equals("leash") || (mode.equals("auto") && remote))
        && (connection == null || connection.walker().hasLeash());
  }
}
