package naonav.controller.camera;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import naonav.controller.link.Clock;
import naonav.controller.link.Connector;
import naonav.controller.settings.CameraSettings;
import naonav.controller.settings.SenseSettings;
import naonav.controller.threads.Daemons;
import naonav.controller.tick.CameraReport;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Health;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.settings.Settings;
import naonav.planners.vision.Album;
import naonav.planners.vision.BodyState;
import naonav.qi.QiException;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The camera as the loop sees it. Each tick it takes the readings and moves one frame a step along:
 * asked for, arrived, being read, reported. It never waits.
 */
@API(status = INTERNAL)
public final class Camera implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Camera.class);

  /** The camera has failed once a frame that was asked for has not come in so many seconds. */
  private static final double OVERDUE = 2;

  /** The same for the time since the last one, which also covers subscribing over a slow link. */
  private static final double PATIENCE = 4;

  /** Seconds between two attempts to subscribe, and for which it goes on after a goal. */
  private static final double RETRY = 1;

  private static final double AFTER_A_GOAL = 5;

  /** After so many seconds with a failed laser, the robot counts as one that has none. */
  private static final double LASER_GONE = 2;

  /** Seconds from the start of a frame's capture to the exposure of its middle row. */
  private static final double MID_EXPOSURE = 0.027;

  /** A torso that leans by more radians than this is not walking. */
  private static final double UPRIGHT = 0.5;

  /** What the sonars have heard is sought along these bearings, and so many metres beside each. */
  private static final double[] ACROSS_THE_VIEW = {-0.4, -0.2, 0, 0.2, 0.4};

  private static final double BESIDE = 0.12;

  /** It counts between these distances, in metres. */
  private static final double NEAREST = 0.25;

  private static final double NEAR = 1;

  private final Connector connector;
  private final Clock clock;
  private final @Nullable ExecutorService thread;
  private final @Nullable FrameArchive archive;
  private final boolean shares;
  private final BodyTrail trail = new BodyTrail();

  /** Only the camera's thread uses it. */
  private @Nullable FrameReader reader;

  private @Nullable CompletableFuture<VideoStream> stream;
  private @Nullable CompletableFuture<VideoStream.Capture> capture;
  private @Nullable CompletableFuture<FrameReader.Result> reading;
  private volatile FrameReader.@Nullable Result shared;
  private CompletableFuture<?> closing = CompletableFuture.completedFuture(true);
  private CameraReport.State state = CameraReport.State.WORKING;
  private double due = Double.NEGATIVE_INFINITY;
  private double wantedUntil = Double.NEGATIVE_INFINITY;
  private double lastNew = Double.NaN;

  /** When the first frame after that one was asked for. */
  private double askedAt = Double.NaN;

  private double laserWorkedAt;
  private volatile boolean inUse;
  private @Nullable Album album;
  private boolean keeps;

  /** Where the origin of NAOqi's odometry lies in the map's frame; null while the robot is lost. */
  private @Nullable Pose odometryInMap;

  private Pose lastOdometry = Pose.ORIGIN;
  private boolean repeating;
  private boolean displaced;
  private boolean closed;

  /**
   * A camera that is not yet subscribed to.
   *
   * @param threaded false to read each frame at once, as a simulation must
   */
  public Camera(Connector connector, Clock clock, Settings settings, boolean threaded) {
    this.connector = connector;
    this.clock = clock;
    thread =
        threaded ? Executors.newSingleThreadExecutor(work -> Daemons.thread("camera", work)) : null;
    String folder = settings.get(CameraSettings.RECORD);
    archive = folder.isEmpty() ? null : new FrameArchive(Path.of(folder));
    shares = settings.get(CameraSettings.SHARE);
  }

  /**
   * Takes a tick's readings, and gives what is new for that tick, if anything is.
   *
   * @param last the decision of the tick before. An idle robot leaves the camera to others
   * @param around the obstacles that that tick knew
   */
  public synchronized @Nullable CameraReport poll(
      @Nullable Readings readings, @Nullable Decision last, Scan around, Settings settings) {
    if (closed || readings == null) {
      // A link that is down says nothing about the camera.
      lastNew = Double.NaN;
      return null;
    }
    double now = clock.now();
    if (last == null || last.health().laser() != Health.Sensor.FAILED) {
      laserWorkedAt = now;
    }
    inUse =
        SenseSettings.usesCamera(
            settings, readings.laserFitted() && now - laserWorkedAt < LASER_GONE);
    if (!inUse) {
      return standDown();
    }
    boolean driving = last != null && last.goal() != null;
    follow(now, readings);
    odometryInMap =
        last == null || last.lost()
            ? null
            : last.poseInMap().compose(Pose.ORIGIN.relativeTo(lastOdometry));
    lastOdometry = readings.odometry();
    wantedUntil = driving || shares ? now + AFTER_A_GOAL : wantedUntil;
    if (now > wantedUntil) {
      unsubscribe();
      lastNew = Double.NaN;
      return null;
    }
    lastNew = Double.isNaN(lastNew) ? now : lastNew;
    receive(now, around);
    ask(now, settings.get(CameraSettings.RATE));
    return report(now);
  }

  /**
   * Has frames compared with a site's key frames, or with none.
   *
   * @param keep whether the pose is good enough for new ones
   */
  public synchronized void use(@Nullable Album keyFrames, boolean keep) {
    album = keyFrames;
    keeps = keep;
  }

  /** Whether the robot goes by the camera, as one does whose laser has failed. For any thread. */
  public boolean inUse() {
    return inUse;
  }

  /** The last frame and what it showed; null unless {@code camera.share} is on. For any thread. */
  public FrameReader.@Nullable Result shared() {
    return shared;
  }

  /** Gives the camera up, and takes back any warning about it. */
  private @Nullable CameraReport standDown() {
    unsubscribe();
    reading = null;
    lastNew = Double.NaN;
    displaced = true;
    trail.clear();
    if (state == CameraReport.State.WORKING) {
      return null;
    }
    state = CameraReport.State.WORKING;
    return CameraReport.without(state);
  }

  private void follow(double now, Readings readings) {
    Readings.Condition body = readings.condition();
    if (!body.footContact()
        || Math.hypot(body.roll(), body.pitch()) > UPRIGHT
        || readings.action() == Readings.Progress.RUNNING) {
      trail.clear();
      displaced = true;
    } else {
      trail.add(now - readings.age() / 2, readings);
    }
  }

  private void ask(double now, double rate) {
    CompletableFuture<VideoStream> opened = stream;
    if (opened == null) {
      if (now >= due && closing.isDone()) {
        stream = VideoStream.open(connector, clock);
      }
    } else if (opened.isCompletedExceptionally()) {
      retry(now, opened);
    } else if (opened.isDone() && capture == null && now >= due && !trail.headTurns()) {
      // A little under the period, so that the jitter of the ticks does not cost a whole one.
      due = now + 0.9 / rate;
      askedAt = askedAt >= lastNew ? askedAt : now;
      capture = opened.join().next();
    }
  }

  private void receive(double now, Scan around) {
    CompletableFuture<VideoStream.Capture> arrived = capture;
    if (arrived == null || !arrived.isDone() || reading != null) {
      return;
    }
    if (arrived.isCompletedExceptionally()) {
      repeating = false;
      retry(now, arrived);
      return;
    }
    VideoStream.Capture frame = arrived.join();
    double exposed = frame.time() + MID_EXPOSURE;
    if (!trail.reaches(exposed) && now - exposed < 1 && !displaced) {
      return;
    }
    capture = null;
    repeating = frame.repeated();
    lastNew = repeating ? lastNew : now;
    BodyState body = repeating ? null : trail.at(exposed);
    if (body != null) {
      boolean interrupted = displaced;
      displaced = false;
      Pose inMap = odometryInMap == null ? null : odometryInMap.compose(body.odometry());
      double nearness =
          nearness(around, body.odometry().theta() + body.headYaw() - lastOdometry.theta());
      FrameReader.Recall recall =
          album == null ? null : new FrameReader.Recall(album, inMap, keeps && !interrupted);
      reading =
          CompletableFuture.supplyAsync(
              () -> read(frame, body, nearness, interrupted, recall),
              thread == null ? Runnable::run : thread);
    }
  }

  /** The inverse distance of the obstacles in a view, per metre, as a mean over its width. */
  private static double nearness(Scan around, double gaze) {
    double sum = 0;
    for (double bearing : ACROSS_THE_VIEW) {
      double free =
          around.freeWay(Math.cos(gaze + bearing), Math.sin(gaze + bearing), BESIDE, NEAR);
      sum += free < NEAR ? 1 / Math.max(NEAREST, free + BESIDE / 2) : 0;
    }
    return sum / ACROSS_THE_VIEW.length;
  }

  private FrameReader.Result read(
      VideoStream.Capture frame,
      BodyState body,
      double nearness,
      boolean interrupted,
      FrameReader.@Nullable Recall recall) {
    if (reader == null) {
      reader = new FrameReader(frame.nominal());
    }
    if (interrupted) {
      reader.interrupt();
    }
    if (archive != null) {
      archive.add(frame.picture(), body, frame.nominal());
    }
    return reader.read(frame.picture(), body, nearness, recall);
  }

  private @Nullable CameraReport report(double now) {
    CompletableFuture<FrameReader.Result> done = reading;
    if (done != null && done.isDone()) {
      reading = null;
      try {
        FrameReader.Result result = done.join();
        shared = shares ? result : null;
        CameraReport report = result.report(now);
        state = report.state();
        return report;
      } catch (CompletionException e) {
        LOG.error("Internal error in reading a frame", e.getCause());
      }
    }
    CameraReport.State failed = repeating ? CameraReport.State.FROZEN : CameraReport.State.SILENT;
    boolean overdue = askedAt >= lastNew && now - askedAt > OVERDUE;
    if ((overdue || now - lastNew > PATIENCE) && state != failed) {
      state = failed;
      return CameraReport.without(failed);
    }
    return null;
  }

  private void retry(double now, CompletableFuture<?> failed) {
    LOG.debug("The camera: {}", failed.handle((none, cause) -> QiException.textOf(cause)).join());
    unsubscribe();
    due = now + (now - lastNew > PATIENCE ? PATIENCE : RETRY);
  }

  private void unsubscribe() {
    if (stream != null) {
      closing = stream.thenCompose(VideoStream::close);
      stream = null;
      capture = null;
    }
  }

  /** Frees the handle, and waits a second at most for that. */
  @Override
  public synchronized void close() {
    closed = true;
    unsubscribe();
    clock.await(closing, clock.now() + 1);
    if (thread != null) {
      thread.shutdown();
    }
  }
}
