package naonav.controller.camera;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import naonav.controller.link.Clock;
import naonav.controller.link.Connector;
import naonav.controller.robot.CameraClock;
import naonav.controller.robot.Naoqi;
import naonav.planners.vision.Lens;
import naonav.planners.vision.Picture;
import naonav.qi.Method;
import naonav.qi.Nothing;
import naonav.qi.Session;

/**
 * A subscription to the top camera, on a session of its own so that no reading queues behind a
 * frame. It changes none of the camera's parameters, which other programs share.
 */
final class VideoStream {
  private static final Duration DEADLINE = Duration.ofSeconds(2);

  /** Seconds after which the quickest frame arrives, if the robot's clock cannot tell. */
  private static final double USUAL_AGE = 0.15;

  /** The robot's clock is read with one frame in so many, once a few readings are in. */
  private static final int SYNCHRONIZE_EVERY = 8;

  /**
   * A frame as it came.
   *
   * @param time when its capture began, on our clock
   * @param repeated whether it is the one before again
   */
  record Capture(Picture picture, Lens nominal, double time, boolean repeated) {}

  private final Session session;
  private final Clock clock;
  private final CameraClock stamps = new CameraClock(USUAL_AGE);
  private volatile String handle = "";
  private volatile Lens nominal = Video.lens(Nothing.VOID);
  private volatile double lastStamp = Double.NaN;
  private int asked;

  private VideoStream(Session session, Clock clock) {
    this.session = session;
    this.clock = clock;
  }

  /** Connects and subscribes. It fails if the robot gives no handle. */
  static CompletableFuture<VideoStream> open(Connector connector, Clock clock) {
    return connector
        .connect()
        .thenCompose(
            session ->
                new VideoStream(session, clock)
                    .subscribe()
                    .whenComplete(
                        (stream, failure) -> {
                          if (failure != null) {
                            session.close();
                          }
                        }));
  }

  /** A name may be used only six times, so the handles that earlier runs left are freed first. */
  private CompletableFuture<VideoStream> subscribe() {
    CompletableFuture<?> model =
        optional(Video.MODEL, Video.TOP_CAMERA).thenAccept(reply -> nominal = Video.lens(reply));
    return CompletableFuture.allOf(
            model, synchronize(), optional(Video.HANDLES).thenCompose(this::free))
        .thenCompose(
            freed -> session.call(Video.SUBSCRIBE, DEADLINE, Video.subscription(Naoqi.CLIENT)))
        .thenApply(
            reply -> {
              if (!(reply instanceof String given) || given.isEmpty()) {
                throw new IllegalStateException("ALVideoDevice gives no handle");
              }
              handle = given;
              return this;
            });
  }

  private CompletableFuture<?> free(Object handles) {
    return CompletableFuture.allOf(
        Video.handlesOf(Naoqi.CLIENT, handles).stream()
            .map(old -> optional(Video.UNSUBSCRIBE, old))
            .toArray(CompletableFuture<?>[]::new));
  }

  /** The newest frame. It fails if the link or the handle is lost. One call may be under way. */
  CompletableFuture<Capture> next() {
    CompletableFuture<?> synchronizing =
        ++asked < SYNCHRONIZE_EVERY || asked % SYNCHRONIZE_EVERY == 0
            ? synchronize()
            : CompletableFuture.completedFuture(Nothing.VOID);
    return session
        .call(Video.IMAGE, DEADLINE, handle)
        .thenCombine(synchronizing, (reply, done) -> capture(reply));
  }

  private Capture capture(Object reply) {
    Video.Frame frame = Video.frame(reply);
    if (frame == null) {
      throw new IllegalStateException("ALVideoDevice gives no frame");
    }
    boolean repeated = frame.stamp() == lastStamp;
    lastStamp = frame.stamp();
    double time = repeated ? Double.NaN : stamps.timeOf(frame.stamp(), clock.now());
    return new Capture(frame.picture(), nominal, time, repeated);
  }

  private CompletableFuture<?> synchronize() {
    double sent = clock.now();
    return optional(Naoqi.TIMESTAMP, Naoqi.PITCH)
        .thenAccept(reply -> stamps.synchronize(reply, sent, clock.now()));
  }

  /** Frees the handle, and ends the session. */
  CompletableFuture<?> close() {
    return optional(Video.UNSUBSCRIBE, handle).thenRun(session::close);
  }

  private CompletableFuture<Object> optional(Method method, Object... arguments) {
    return session.call(method, DEADLINE, arguments).exceptionally(failure -> Nothing.VOID);
  }
}
