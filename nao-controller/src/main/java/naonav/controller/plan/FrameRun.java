package naonav.controller.plan;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import naonav.controller.camera.FrameReader;
import naonav.controller.estimate.Estimator;
import naonav.controller.logs.FrameLog;
import naonav.controller.loop.Jobs;
import naonav.controller.route.Sites;
import naonav.controller.sense.BodyHistory;
import naonav.controller.settings.RobotDescription;
import naonav.controller.tick.Setup;
import naonav.files.BadInputException;
import naonav.files.Photo;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.Odometry;
import naonav.planners.localize.Trait;
import naonav.planners.settings.Settings;
import naonav.planners.vision.BodyState;
import naonav.planners.vision.Lens;
import naonav.planners.vision.Picture;
import naonav.planners.vision.VisualCompass;
import org.jspecify.annotations.Nullable;

/** Camera frames with odometry, taken through the robot's own compass, tag reader and estimator. */
final class FrameRun {
  /**
   * After a gap, or where time steps back, the robot is taken to have stepped for so many seconds.
   */
  private static final double LONGEST_STEPPING = 2.5;

  private static final double USUAL_GAP = 0.5;

  private final FrameReader reader;
  private final Estimator estimator;
  private final BodyHistory history = new BodyHistory();
  private final StringBuilder trace = new StringBuilder("t,x,y,theta,gait\n");
  private BodyState last;
  private Pose odometry = Pose.ORIGIN;
  private double time;
  private int frames;
  private int matched;
  private double reportedTurn;
  private double estimatedTurn;

  /** Starts from a pose, or from the first row's odometry. */
  FrameRun(List<FrameLog.Row> rows, Settings settings, @Nullable Pose start) {
    last = rows.get(0).body();
    Setup setup =
        new Setup(settings, Sites.load(settings), start == null ? last.odometry() : start, 1);
    Sites.checkReach(setup);
    reader = new FrameReader(Lens.ofView(rows.get(0).view()));
    try (Jobs jobs = Jobs.inline()) {
      estimator = Estimator.create(setup, jobs);
      for (FrameLog.Row row : rows) {
        jobs.reveal(jobs.finished());
        take(row);
      }
    }
  }

  private void take(FrameLog.Row row) {
    BodyState body = row.body();
    Pose motion = body.odometry().relativeTo(last.odometry());
    if (Math.hypot(motion.x(), motion.y()) > Sites.REACH) {
      throw new BadInputException("odometry moves by more than 10 km at " + row.image());
    }
    double seconds = body.time() > last.time() ? body.time() - last.time() : USUAL_GAP;
    boolean stepping = !Odometry.isNone(motion);
    double steps =
        stepping ? Math.min(seconds, LONGEST_STEPPING) / RobotDescription.STEP_SECONDS : 0;
    double before = estimator.fix().pose().theta();
    last = body;
    time += seconds;
    odometry = odometry.compose(estimator.gait().actual(motion, steps));
    history.add(
        new BodyHistory.Attitude(
            time, odometry, body.roll(), body.pitch(), body.headYaw(), body.headPitch()));
    estimator.update(
        new Odometry(motion, true, steps, seconds, Double.NaN, Double.NaN), null, null);
    FrameReader.Result seen =
        reader.read(
            picture(row.image()),
            new BodyState(
                time,
                body.odometry(),
                body.roll(),
                body.pitch(),
                body.headYaw(),
                body.headPitch(),
                stepping));
    estimator.see(seen.report(time), time, history);
    // What a frame shows reaches the pose with the next update.
    Pose pose = estimator.update(Pose.ORIGIN, null);
    frames++;
    matched += seen.matched().isEmpty() ? 0 : 1;
    reportedTurn += motion.theta();
    estimatedTurn += Angles.wrap(pose.theta() - before);
    trace.append(
        String.format(
            Locale.ROOT,
            "%.4f,%.4f,%.4f,%.4f,walk\n",
            body.time(),
            pose.x(),
            pose.y(),
            pose.theta()));
  }

  private static Picture picture(Path file) {
    Photo photo = Photo.read(file);
    if (photo.width() < VisualCompass.LEAST_WIDTH
        || 2 * photo.height() < photo.width()
        || photo.height() > photo.width()) {
      throw new BadInputException(
          file
              + ": a frame must be at least "
              + VisualCompass.LEAST_WIDTH
              + " pixels wide, and half to fully as high");
    }
    return new Picture(photo.width(), photo.height(), photo.grey());
  }

  /** The estimated pose at each frame. */
  String trace() {
    return trace.toString();
  }

  void print(boolean asJson) {
    double veer = estimator.gait().mean(Trait.VEER_PER_STEP);
    if (asJson) {
      JsonObject json = new JsonObject();
      json.addProperty("frames", frames);
      json.addProperty("matched", matched);
      json.addProperty("odometry_turn_rad", reportedTurn);
      json.addProperty("turn_rad", estimatedTurn);
      json.addProperty("veer_rad_per_step", veer);
      json.addProperty("tags", estimator.tags().size());
      System.out.println(json);
    } else {
      System.out.printf(
          Locale.ROOT,
          "%d of %d frames matched. The robot turned %.0f degrees to the left, where odometry says %.0f, and veers by %.2f degrees a step. %d tags were placed.%n",
          matched,
          frames,
          Math.toDegrees(estimatedTurn),
          Math.toDegrees(reportedTurn),
          Math.toDegrees(veer),
          estimator.tags().size());
    }
  }
}
