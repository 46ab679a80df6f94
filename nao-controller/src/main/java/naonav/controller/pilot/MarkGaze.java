package naonav.controller.pilot;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import naonav.controller.estimate.Estimator;
import naonav.controller.settings.MarkSettings;
import naonav.controller.settings.RobotDescription;
import naonav.controller.tick.Gaze;
import naonav.controller.tick.Setup;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.landmark.Landmark;
import naonav.planners.landmark.Tags;
import naonav.planners.localize.Fix;
import org.jspecify.annotations.Nullable;

/**
 * Turns the head to Naomarks and tags: on the way, to each that should be in sight by turns, and in
 * a stop to look, all round.
 */
final class MarkGaze {
  /** The head turns at this many rad/s, and stays with each gaze for so many seconds in all. */
  private static final double SPEED = 2.5;

  private static final double DWELL = 1.4;

  /** The yaws of a look round. The camera sees half a radian to either side. */
  private static final double[] ROUND = {-0.7, -1.4, -2.05, 0, 0.7, 1.4, 2.05};

  /** Those of a survey, which is made while walking. */
  private static final double[] SURVEY = {0, -1.2, 1.2};

  private static final double MOST_YAW = 1.9;

  /** The pitches that the vendor allows at every yaw. */
  private static final double HIGHEST = -0.33;

  private static final double LOWEST = 0.2;

  /** A mark can be read if it is so many radians across, and within so many of facing. */
  private static final double SMALLEST = 0.04;

  private static final double STEEPEST = 1.05;

  /** A walking robot's blurred pictures show a tag only while it is so many radians across. */
  private static final double SMALLEST_TAG = 0.07;

  /** The head turns to a tag after so many metres without one. Meanwhile it serves the compass. */
  private static final double BETWEEN_TAGS = 1;

  /** A tag must be seen in two frames, so each gaze of a look for tags lasts this many seconds. */
  private static final double TAG_DWELL = 2.1;

  private final Estimator estimator;
  private final List<Landmark> naomarks;
  private final boolean surveying;
  private final double cameraHeight;
  private final Map<Integer, Double> lastTried = new HashMap<>();
  private @Nullable Gaze gaze;
  private double since = Double.NEGATIVE_INFINITY;
  private int turns;
  private double lookDwell = DWELL;
  private double lookBegan = Double.NEGATIVE_INFINITY;

  MarkGaze(Setup setup, Estimator estimator) {
    this.estimator = estimator;
    naomarks = setup.site().marks().stream().filter(mark -> !Tags.isTag(mark.id())).toList();

    cameraHeight = RobotDescription.of(setup.settings()).cameraHeight();
    surveying = setup.settings().get(MarkSettings.SURVEY);
  }

  /**
   * Whether a mark may be in sight from somewhere within some metres of a point. Tags that were
   * surveyed on this very walk are worth a look only at its end.
   */
  boolean mayShow(Point point, double metres, boolean arriving) {
    return marks(estimator.onMap() || arriving).stream()
        .anyMatch(
            mark ->
                mark.pose().position().distanceTo(point) < mark.diameter() / SMALLEST + metres
                    && mark.pose().toLocal(point).x() > -metres);
  }

  void beginLook(double time) {
    lookBegan = time;
    lookDwell = estimator.tags().isEmpty() ? DWELL : TAG_DWELL;
  }

  void endLook() {
    lookBegan = Double.NEGATIVE_INFINITY;
  }

  /** Whether a look round is under way. It has the head to itself. */
  boolean looking(double time) {
    return time - lookBegan < ROUND.length * lookDwell;
  }

  /** Where the head is to go, or null if there is nothing to look for. */
  @Nullable Gaze gaze(double time, Fix fix) {
    Pose pose = fix.pose();
    if (looking(time)) {
      double pitch =
          naomarks.stream()
              .min(Comparator.comparingDouble(mark -> mark.pose().distanceTo(pose)))
              .map(mark -> pitch(mark, pose) / 2)
              .orElse(0.0);
      return new Gaze(
          ROUND[(int) ((time - lookBegan) / lookDwell)], Math.rint(10 * pitch) / 10, SPEED);
    }
    if (fix.lost()) {
      return null;
    }
    if (time - since >= DWELL) {
      since = time;
      Optional<Landmark> next =
          marks(estimator.sinceTag() > BETWEEN_TAGS).stream()
              .filter(mark -> inSight(mark, pose))
              .min(Comparator.comparingDouble(mark -> lastTried.getOrDefault(mark.id(), -1.0)));
      if (next.isPresent() && (!surveying || turns % 2 == 0)) {
        lastTried.put(next.get().id(), time);
        gaze = new Gaze(yaw(next.get(), pose), pitch(next.get(), pose), SPEED);
      } else {
        gaze = surveying ? new Gaze(SURVEY[turns % SURVEY.length], 0, SPEED) : null;
      }
      turns++;
    }
    return gaze;
  }

  private List<Landmark> marks(boolean withTags) {
    return withTags
        ? Stream.concat(naomarks.stream(), estimator.tags().stream()).toList()
        : naomarks;
  }

  private static boolean inSight(Landmark mark, Pose pose) {
    return mark.pose().distanceTo(pose)
            < mark.diameter() / (Tags.isTag(mark.id()) ? SMALLEST_TAG : SMALLEST)
        && mark.slant(pose.position()) < STEEPEST
        && Math.abs(yaw(mark, pose)) < MOST_YAW;
  }

  private static double yaw(Landmark mark, Pose pose) {
    return Angles.wrap(pose.position().bearingTo(mark.pose().position()) - pose.theta());
  }

  private double pitch(Landmark mark, Pose pose) {
    return Math.max(
        HIGHEST,
        Math.min(LOWEST, Math.atan2(cameraHeight - mark.height(), mark.pose().distanceTo(pose))));
  }
}
