package naonav.controller.estimate;

import naonav.controller.sense.BodyHistory;
import naonav.controller.settings.CameraSettings;
import naonav.controller.tick.CameraReport;
import naonav.controller.tick.Setup;
import naonav.planners.geometry.Pose;
import naonav.planners.landmark.Anchors;
import naonav.planners.landmark.TagSurvey;
import naonav.planners.localize.CameraStates;
import naonav.planners.localize.GaitModel;
import naonav.planners.localize.ScanOdometry;
import naonav.planners.localize.Trait;
import naonav.planners.vision.CompassReading;

/**
 * Feeds the estimate with what the camera reports: the compass's turns, the course that it sees,
 * and tags.
 */
final class VisualAid {
  /** The compass holds the heading for so many seconds after a frame that matched. */
  private static final double HOLDS = 3;

  /** The head may be this many radians off what its joint reads, which no picture shows. */
  private static final double HEAD_OFFSET = 0.012;

  /** The body may sway for so many seconds after odometry has stopped. */
  private static final double SETTLING = 0.6;

  /** Of a robot that stands, only so many frames count, since they repeat each other's errors. */
  private static final int STANDING_FRAMES = 2;

  private final ScanOdometry local;
  private final TagSurvey tags;
  private final Anchors anchors = new Anchors();

  private GaitModel.Value course =
      new GaitModel.Value(0, Math.hypot(CompassReading.UNKNOWN_COURSE, HEAD_OFFSET));

  private double matchedAt = Double.NEGATIVE_INFINITY;
  private int standingFrames;

  VisualAid(Setup setup, ScanOdometry local) {
    this.local = local;
    tags = new TagSurvey(setup.site().marks(), setup.settings().get(CameraSettings.TAG_SIDE));
  }

  TagSurvey tags() {
    return tags;
  }

  Anchors anchors() {
    return anchors;
  }

  /**
   * Moves all that was surveyed along with the map's frame, whose old origin now lies at a pose.
   */
  void reframe(Pose old) {
    tags.reframe(old);
    anchors.release();
  }

  boolean holdsHeading(double time) {
    return time - matchedAt < HOLDS;
  }

  /** Takes a frame's heading, and tells whether the history still holds the frame's moment. */
  boolean turn(CameraReport frame, double exposed, BodyHistory history) {
    BodyHistory.Span since = history.since(exposed);
    BodyHistory.Span longer = history.since(exposed - SETTLING);
    if (since == null) {
      return false;
    }
    boolean stepping = (longer == null ? since.steps() : longer.steps() - since.steps()) > 0;
    standingFrames = stepping ? 0 : standingFrames + 1;
    CameraStates camera = local.camera();
    camera.beginFrame(since.turn(), stepping, frame.lensYaw());
    CompassReading reading = frame.heading();
    if (reading == null) {
      return true;
    }
    CompassReading.Key key = reading.key();
    if ((standingFrames > STANDING_FRAMES && camera.knows(key.id()))
        || camera.turned(key.id(), key.parent(), key.turn(), reading.turn())) {
      matchedAt = exposed;
    }
    GaitModel.Value seen =
        new GaitModel.Value(reading.course(), Math.hypot(reading.courseSigma(), HEAD_OFFSET));
    local.revise(Trait.SLIP, course, seen);
    course = seen;
    return true;
  }

  /** Says that the robot has moved in a way that odometry missed. */
  void interrupt() {
    tags.interrupt();
    local.forgetKeyFrames();
    matchedAt = Double.NEGATIVE_INFINITY;
  }
}
