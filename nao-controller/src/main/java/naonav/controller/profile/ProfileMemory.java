package naonav.controller.profile;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import naonav.controller.link.Clock;
import naonav.controller.link.Connector;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.TickListener;
import naonav.controller.settings.LinkSettings;
import naonav.controller.settings.RobotProfile;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.threads.Daemons;
import naonav.controller.tick.Decision;
import naonav.controller.tick.TickInput;
import naonav.files.BadInputException;
import naonav.qi.Session;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts a loop from what earlier runs learned of its robot, and stores what this one learns. The
 * robot walks whatever becomes of the file.
 */
@API(status = INTERNAL)
public final class ProfileMemory implements TickListener, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ProfileMemory.class);

  /** A profile is worth storing again after so many ticks of walking. */
  private static final int WALKING_TICKS = 50;

  private static final long WRITE_EVERY_MILLIS = 30_000;

  private final ControlLoop loop;
  private final AtomicReference<@Nullable RobotProfile> unwritten = new AtomicReference<>();
  private @Nullable ProfileStore store;
  private Runnable stopWriting = () -> {};
  private int walked;

  public ProfileMemory(ControlLoop loop) {
    this.loop = loop;
  }

  /**
   * Asks the robot which one it is, and takes its profile up. The loop must not have ticked yet.
   */
  public synchronized void takeUp(Connector robot, Clock clock) {
    if (!loop.settings().get(ServiceSettings.REMEMBER_ROBOT)) {
      return;
    }
    CompletableFuture<Session> connecting = robot.connect();
    clock.await(connecting, clock.now() + loop.settings().get(LinkSettings.CONNECT_TIMEOUT) + 1);
    try (Session session = connecting.join()) {
      store = ProfileStore.of(loop.settings(), session, clock, robot.address());
      loop.configure(store.applyTo(loop.settings()));
    } catch (CompletionException unanswered) {
      LOG.warn("The robot did not say which one it is, so its gait is learned anew and not stored");
      return;
    } catch (BadInputException damaged) {
      LOG.warn("The robot's gait is learned anew: {}", damaged.getMessage());
    }
    loop.addListener(this);
    stopWriting = Daemons.every(WRITE_EVERY_MILLIS, "profile", this::write);
  }

  @Override
  public void onTick(TickInput input, Decision decision, double seconds) {
    if (!decision.command().velocity().isStop() && ++walked % WALKING_TICKS == 0) {
      unwritten.set(loop.navigator().profile());
    }
  }

  @Override
  public void close() {
    stopWriting.run();
    write();
  }

  private synchronized void write() {
    RobotProfile profile = unwritten.getAndSet(null);
    try {
      if (profile != null && store != null) {
        store.write(profile);
      }
    } catch (BadInputException unwritable) {
      LOG.warn("What was learned of the robot is not stored: {}", unwritable.getMessage());
      store = null;
    }
  }
}
