package naonav.controller.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import naonav.controller.robot.MarkValues;
import naonav.controller.robot.Naoqi;
import naonav.controller.robot.Values;
import naonav.controller.route.Sites;
import naonav.controller.settings.MarkSettings;
import naonav.planners.landmark.Landmark;

/**
 * Lists the Naomarks in view with their ranges, so that a wrong print size shows against a tape.
 */
final class MarkCheck {
  private static final String CHECK = "Naomarks";
  private static final String CLIENT = Naoqi.CLIENT + "-doctor";
  private static final int LOOKS = 6;
  private static final double PERIOD = 0.2;

  private MarkCheck() {}

  static Finding examine(RobotProbe probe) {
    List<Landmark> known = Sites.load(probe.settings()).marks();
    if (probe.methods(Naoqi.MARKS_ON.service()).isEmpty()) {
      return known.isEmpty()
          ? Finding.ok(CHECK, "ALLandMarkDetection is missing, and no mark is listed")
          : Finding.warn(
              CHECK,
              "ALLandMarkDetection is missing",
              "Restart NAOqi. Without it the listed marks are of no use.");
    }
    SortedMap<Integer, List<Double>> sizes = look(probe);
    if (sizes.isEmpty() && Values.number(probe.ask(Naoqi.ACTIVE_CAMERA)) == 1) {
      return Finding.ok(
          CHECK,
          "none in view of the bottom camera, which another program has made the default. A goal switches to the top one, and back");
    }
    if (sizes.isEmpty()) {
      return known.isEmpty()
          ? Finding.ok(CHECK, "none in view")
          : Finding.warn(
              CHECK,
              "none in view",
              "Stand the robot 1 m in front of a mark, in good light, and try again.");
    }
    StringJoiner detail = new StringJoiner("; ");
    sizes.forEach(
        (id, seen) -> {
          Optional<Landmark> mark = known.stream().filter(each -> each.id() == id).findFirst();
          double diameter =
              mark.map(Landmark::diameter).orElse(probe.settings().get(MarkSettings.DIAMETER));
          double size = seen.stream().mapToDouble(each -> each).average().orElseThrow();
          detail.add(
              Finding.format(
                  "%d at %.2f m from the camera, if it is %.3f m across%s",
                  id,
                  diameter / (2 * Math.tan(size / 2)),
                  diameter,
                  mark.isPresent() ? "" : " (not listed)"));
        });
    return Finding.ok(CHECK, detail.toString());
  }

  /** The angular sizes at which each id was seen. What the key held before does not count. */
  private static SortedMap<Integer, List<Double>> look(RobotProbe probe) {
    SortedMap<Integer, List<Double>> sizes = new TreeMap<>();
    Object before = Values.item(probe.ask(Naoqi.READ, List.of(Naoqi.MARKS)), 0);
    probe.ask(Naoqi.MARKS_ON, CLIENT, (int) (1000 * PERIOD), 0f);
    for (int i = 0; i < LOOKS; i++) {
      probe.pause(PERIOD);
      Object value = Values.item(probe.ask(Naoqi.READ, List.of(Naoqi.MARKS)), 0);
      if (!value.equals(before)) {
        MarkValues.sightings(value, 0, 0)
            .forEach(
                sighting ->
                    sizes
                        .computeIfAbsent(sighting.id(), id -> new ArrayList<>())
                        .add(sighting.size()));
      }
    }
    probe.ask(Naoqi.MARKS_OFF, CLIENT);
    return sizes;
  }
}
