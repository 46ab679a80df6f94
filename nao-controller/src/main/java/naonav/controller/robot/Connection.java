package naonav.controller.robot;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import naonav.controller.link.Clock;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.planners.settings.Settings;
import naonav.qi.Method;
import naonav.qi.Nothing;
import naonav.qi.QiException;
import naonav.qi.Session;
import org.jspecify.annotations.Nullable;

/** One session with a robot that has been stopped, checked and had its sensors switched on. */
record Connection(
    Calls calls,
    SensorReader reader,
    Walker walker,
    Crawler crawler,
    PostureControl posture,
    BallTracker tracker,
    Neck neck,
    boolean sonarOn,
    boolean marked) {
  /** A key of ours in ALMemory. If it is gone on a reconnect, NAOqi was restarted. */
  private static final String MARK = "NaoNav/Connected";

  /**
   * Sets a session up. Before anything else it stops the walk, which a lost connection leaves
   * running.
   */
  static CompletableFuture<Connection> open(
      Session session,
      Clock clock,
      Settings settings,
      Notices notices,
      @Nullable Supplier<@Nullable LaserSweep> directLaser) {
    Calls calls = new Calls(session, notices);
    Walker walker = new Walker(calls);
    PostureControl posture = new PostureControl(calls);
    CompletableFuture<?> checked =
        require(session, "ALMotion")
            .thenCompose(found -> walker.haltAnyway())
            .thenCompose(stopped -> require(session, "ALMemory"));
    CompletableFuture<Boolean> sonar =
        checked.thenCompose(
            ready ->
                SenseSettings.usesSonar(settings)
                    ? switchOn(calls, Naoqi.SONAR_ON, Naoqi.CLIENT)
                    : CompletableFuture.completedFuture(false));
    CompletableFuture<Boolean> laser =
        checked.thenCompose(
            ready ->
                SenseSettings.usesLaser(settings) && directLaser == null
                    ? switchOn(calls, Naoqi.LASER_ON)
                    : CompletableFuture.completedFuture(directLaser != null));
    CompletableFuture<Object> mark = checked.thenCompose(ready -> calls.note(MARK));
    return CompletableFuture.allOf(sonar, laser, mark)
        .thenCompose(
            all -> {
              if (!sonar.join() && !laser.join()) {
                throw new RobotFault(
                    "it has none of the range sensors in sensors="
                        + settings.get(SenseSettings.SENSORS)
                        + "; for a Hokuyo without ALLaser, set laser.device");
              }
              SensorReader reader =
                  new SensorReader(
                      calls,
                      laser.join(),
                      sonar.join(),
                      SenseSettings.laserOnHead(settings),
                      directLaser);
              boolean marked = mark.join() != Nothing.VOID;
              CompletableFuture<Boolean> markable =
                  calls.call(Naoqi.WRITE_INT, MARK, 1).handle((result, failure) -> failure == null);
              return CompletableFuture.allOf(reader.listen(), posture.inherit(), markable)
                  .thenApply(
                      set ->
                          new Connection(
                              calls,
                              reader,
                              walker,
                              new Crawler(calls, clock::now),
                              posture,
                              new BallTracker(calls),
                              new Neck(calls),
                              sonar.join(),
                              marked || !markable.join()));
            })
        .whenComplete(
            (connection, failure) -> {
              if (failure != null) {
                session.close();
              }
            });
  }

  /** Ends the driving: the walk is halted, the tracker stopped and the reflex put back. */
  CompletableFuture<?> release() {
    crawler.end();
    return CompletableFuture.allOf(posture.release(walker.halt()), tracker.stop(), neck.look(null));
  }

  /** How the last change of posture, or the crawl, stands. */
  Readings.Progress progress() {
    return crawler.progress(posture.progress());
  }

  CompletableFuture<?> releaseSonars() {
    return sonarOn
        ? calls.optional(Naoqi.SONAR_OFF, Naoqi.CLIENT)
        : CompletableFuture.completedFuture(null);
  }

  private static CompletableFuture<?> require(Session session, String service) {
    return session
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

  /** Switches a sensor on, and tells whether the robot has its service. */
  private static CompletableFuture<Boolean> switchOn(
      Calls calls, Method method, Object... arguments) {
    CompletableFuture<Object> call = calls.call(method, arguments);
    return calls
        .tolerate(method, call)
        .thenCompose(
            tolerated ->
                call.handle(
                    (result, failure) ->
                        failure == null
                            || QiException.of(failure).kind() != QiException.Kind.NO_SERVICE));
  }
}
