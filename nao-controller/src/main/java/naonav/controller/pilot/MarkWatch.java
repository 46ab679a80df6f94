package naonav.controller.pilot;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import naonav.controller.estimate.Estimator;
import naonav.controller.settings.MarkSettings;
import naonav.controller.tick.MarkImage;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.planners.geometry.Pose;
import naonav.planners.landmark.Landmark;
import naonav.planners.landmark.MarkSurvey;
import naonav.planners.landmark.Sighting;
import org.jspecify.annotations.Nullable;

/** Hands each image's Naomarks to the estimator and the survey, from the pose of its exposure. */
final class MarkWatch {
  /** The poses of this many seconds are kept. */
  private static final double PAST = 2.5;

  private final Estimator estimator;
  private final Set<Integer> known;
  private final @Nullable MarkSurvey survey;
  private final TreeMap<Double, Pose> past = new TreeMap<>();

  MarkWatch(Setup setup, Estimator estimator) {
    this.estimator = estimator;
    known = setup.site().marks().stream().map(Landmark::id).collect(Collectors.toSet());
    survey =
        setup.settings().get(MarkSettings.SURVEY)
            ? new MarkSurvey(setup.settings().get(MarkSettings.DIAMETER))
            : null;
  }

  /** Takes the readings of a robot that stands on its feet, after the estimator has its motion. */
  void update(double time, Readings readings) {
    if (known.isEmpty() && survey == null) {
      return;
    }
    Pose now = estimator.smoothPose();
    past.put(time + readings.age() / 2, now);
    past.headMap(time - PAST).clear();
    MarkImage image = readings.marks();
    Pose then = image == null ? null : at(time + readings.age() - image.age());
    if (image != null && then != null) {
      for (Sighting old : image.sightings()) {
        Sighting sighting = old.from(then.relativeTo(now));
        if (known.contains(sighting.id())) {
          estimator.sight(sighting);
        } else if (survey != null && !estimator.lost()) {
          survey.add(sighting, estimator.trace());
        }
      }
    }
  }

  /**
   * Says that the robot is off its feet, so that images from before it stands again are dropped.
   */
  void interrupt() {
    past.clear();
  }

  List<Landmark> surveyed() {
    return survey == null ? List.of() : survey.marks();
  }

  private @Nullable Pose at(double time) {
    Map.Entry<Double, Pose> before = past.floorEntry(time);
    Map.Entry<Double, Pose> after = past.higherEntry(time);
    if (before == null || after == null) {
      return before == null ? null : before.getValue();
    }
    return before
        .getValue()
        .toward(after.getValue(), (time - before.getKey()) / (after.getKey() - before.getKey()));
  }
}
