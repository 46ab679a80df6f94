package naonav.controller.robot;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import naonav.controller.link.Clock;
import naonav.controller.link.Connector;
import naonav.controller.settings.RobotSettings;
import naonav.controller.tick.Command;
import naonav.controller.tick.Gait;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.planners.crawl.Pull;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A NAO as the loop sees it: readings in, commands out. One thread reads and commands; any thread
 * may {@link #halt}.
 */
public final class Robot implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Robot.class);

  private static final double CLEAN_UP_SECONDS = 4;

  private final Clock clock;
  private final Link link;
  private final ReadCycle reads;
  private final boolean remote;
  private volatile Settings settings;

  private @Nullable Connection released;

  /**
   * A robot that is reached through a connector. With {@code directLaser} the scans come from there
   * and not from ALLaser.
   */
  public Robot(
      Connector connector,
      Clock clock,
      Settings settings,
      @Nullable Supplier<@Nullable LaserSweep> directLaser) {
    this.clock = clock;
    this.settings = settings;
    remote = connector.remote();
    Notices notices = new Notices();
    link =
        new Link(
            connector,
            clock,
            session -> Connection.open(session, clock, settings, notices, directLaser));
    reads = new ReadCycle(link, clock, this::halt);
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

  /** Whether the present connection found that NAOqi had been restarted. */
  public boolean restarted() {
    return link.restarted();
  }

  /** Fresh readings, or null if none came in time. */
  public @Nullable Readings read() {
    return reads.read(settings.get(RobotSettings.DEADLINE));
  }

  /** Carries out a command without waiting for the robot's answer. */
  public void command(Command command, boolean trackBall) {
    Connection connection = link.current();
    if (connection == null) {
      return;
    }
    if (command.action() == Command.Action.RELEASE) {
      if (!connection.equals(released)) {
        released = connection;
        Calls.unawaited(connection.release());
      }
      halt();
      return;
    }
    released = null;
    Calls.unawaited(connection.neck().look(command.gaze()));
    if (trackBall) {
      connection.tracker().start(settings.get(RobotSettings.BALL_DIAMETER));
    } else {
      Calls.unawaited(connection.tracker().stop());
    }
    switch (command.action()) {
      case MOVE -> move(connection, command);
      case HALT -> halt();
      case PREPARE -> connection.posture().prepare();
      case LIE_DOWN -> {
        connection
            .crawler()
            .reset(
                settings.get(RobotSettings.CRAWL_GAIT).equals("nominal")
                    ? Pull.NOMINAL
                    : Pull.LEAST_TORQUE);
        connection.posture().lieDown();
      }
      case STAND_UP -> connection.posture().standUp();
      case LEAVE_ALONE, RELEASE -> {}
    }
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

  /**
   * Stops the walk, puts the reflex back and releases the sonars, reconnecting for that if it must.
   */
  @Override
  public void close() {
    if (!tidyUp(link.current()) && link.owesCleanUp()) {
      try {
        tidyUp(link.await(0));
      } catch (RobotFault unreachable) {
        LOG.warn("The robot could not be reached to stop it: {}", unreachable.getMessage());
      }
    }
    link.close();
  }

  private boolean tidyUp(@Nullable Connection connection) {
    if (connection == null) {
      return false;
    }
    CompletableFuture<?> done =
        CompletableFuture.allOf(connection.release(), connection.releaseSonars());
    clock.await(done, clock.now() + CLEAN_UP_SECONDS);
    if (done.isCompletedExceptionally() || connection.walker().mayBeWalking()) {
      link.drop("the stop was not confirmed");
      return false;
    }
    return true;
  }

  private void move(Connection connection, Command command) {
    if (command.gait() == Gait.CRAWL) {
      connection.crawler().crawl(command.velocity());
    } else {
      connection.walker().walk(clock.now(), command.velocity(), onLeash(), settings);
    }
  }

  private boolean onLeash() {
    String mode = settings.get(RobotSettings.WALK_COMMAND);
    return mode.equals("leash") || (mode.equals("auto") && remote);
  }
}
