package naonav.controller.pilot;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import naonav.controller.estimate.Estimator;
import naonav.controller.sense.BodyHistory;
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
  private final Estimator estimator;
  private final Set<Integer> known;
  private final @Nullable MarkSurvey survey;

  MarkWatch(Setup setup, Estimator estimator) {
    this.estimator = estimator;
    known = setup.site().marks().stream().map(Landmark::id).collect(Collectors.toSet());
    survey =
        setup.settings().get(MarkSettings.SURVEY)
            ? new MarkSurvey(setup.settings().get(MarkSettings.DIAMETER))
            : null;
  }

  /** Takes the readings of a robot that stands on its feet, after the estimator has its motion. */
  void update(double time, Readings readings, BodyHistory history) {
    MarkImage image = readings.marks();
    Pose then = image == null ? null : history.poseAt(time + readings.age() - image.age());
    if (image != null && then != null) {
      for (Sighting old : image.sightings()) {
        Sighting sighting = old.from(then);
        if (known.contains(sighting.id())) {
          estimator.sight(sighting);
        } else if (survey != null && !estimator.lost()) {
          survey.add(sighting, estimator.trace());
        }
      }
    }
  }

  List<Landmark> surveyed() {
    return survey == null
        ? List.of()
        : Stream.concat(
                survey.marks().stream(),
                estimator.tags().stream().filter(tag -> !known.contains(tag.id())))
            .toList();
  }
}
