package naonav.mock.naoqi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import naonav.mock.body.Hardware;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.world.Frame3d;
import naonav.mock.world.Naomark;
import naonav.mock.world.Placement;
import naonav.mock.world.Vector3d;
import org.jspecify.annotations.Nullable;

/** Finds the Naomarks in one camera image, with the detector's limits and errors. */
final class MarkFinder {
  /** The ids on the vendor's sheet, which a misread mark is taken for. */
  private static final List<Integer> SHEET = List.of(64, 68, 80, 84, 85, 107, 108, 112, 114, 119);

  /** A mark is looked for this far in front of itself, so that its own wall does not hide it. */
  private static final double PROUD = 0.03;

  private static final int IMAGE_WIDTH = 320;

  /** One mark in camera angles: alpha is to the left, and beta down. */
  record Sighting(int id, double alpha, double beta, double sizeX, double sizeY, double heading) {}

  private final Hardware hardware;
  private final MockSettings settings;
  private final SplittableRandom random;
  private final double halfWidth;
  private final double halfHeight;

  /** What NAOqi 2.8 takes each mark for when it sees it at a steep slant. */
  private final Map<Integer, Integer> steepIds = new HashMap<>();

  MarkFinder(Hardware hardware, SplittableRandom random) {
    this.hardware = hardware;
    this.random = random;
    settings = hardware.settings();
    halfWidth = Math.toRadians(settings.nao6() ? 56.3 : 60.9) / 2;
    halfHeight = Math.toRadians(settings.nao6() ? 43.7 : 47.6) / 2;
  }

  List<Sighting> find(Frame3d camera) {
    Knob missed =
        hardware.walk().velocity().isStill() ? Knob.MARKS_MISSED : Knob.MARKS_MISSED_WALKING;
    if (random.nextDouble() < settings.number(missed)) {
      return List.of();
    }
    List<Sighting> found = new ArrayList<>();
    for (Naomark mark : hardware.world().marks()) {
      Sighting sighting = sight(mark, camera);
      if (sighting != null) {
        found.add(sighting);
      }
    }
    return found;
  }

  private @Nullable Sighting sight(Naomark mark, Frame3d camera) {
    Vector3d seen = camera.view(new Vector3d(mark.place().x(), mark.place().y(), mark.height()));
    if (seen.x() <= 0 || mark.diameter() < seen.length() * settings.number(Knob.MARKS_SIZE_MIN)) {
      return null;
    }
    Frame3d sheet = Frame3d.above(mark.place(), mark.height());
    double size = 2 * Math.atan(mark.diameter() / (2 * seen.length()));
    double facing = sheet.view(camera.origin()).x() / seen.length();
    if (size < settings.number(Knob.MARKS_SIZE_MIN)
        || size > settings.number(Knob.MARKS_SIZE_MAX)
        || facing < Math.cos(settings.radians(Knob.MARKS_SLANT))
        || !isWhollySeen(sheet, mark.diameter() / 2, camera)) {
      return null;
    }
    boolean steep = facing < Math.cos(settings.radians(Knob.MARKS_WRONG_SLANT));
    boolean doubtful = steep || size < settings.number(Knob.MARKS_WRONG_SIZE);
    int id = mark.id();
    if (steep && settings.nao6()) {
      if (random.nextDouble() < settings.number(Knob.MARKS_STEEP_MISSED)) {
        return null;
      }
      id = steepIds.computeIfAbsent(id, this::misreadAtASlant);
    }
    double bearingNoise = settings.radians(Knob.MARKS_BEARING);
    double pixel = 2 * halfWidth / IMAGE_WIDTH;
    double measured =
        Math.max(
            pixel, size + settings.number(Knob.MARKS_SIZE_NOISE) * pixel * random.nextGaussian());
    double turn = Placement.wrap(mark.place().theta() + Math.PI - camera.yaw());
    return new Sighting(
        doubtful && random.nextDouble() < settings.number(Knob.MARKS_WRONG)
            ? otherThan(mark.id())
            : id,
        Math.atan2(seen.y(), seen.x()) + bearingNoise * random.nextGaussian(),
        -Math.asin(seen.z() / seen.length()) + bearingNoise * random.nextGaussian(),
        settings.is(Knob.MARKS_FORESHORTENED, "true") ? measured * facing : measured,
        measured,
        switch (settings.word(Knob.MARKS_HEADING)) {
          case "left" -> turn;
          case "right" -> -turn;
          default -> 0;
        });
  }

  /** Whether its four extremes are in the image, and neither they nor its centre are hidden. */
  private boolean isWhollySeen(Frame3d sheet, double radius, Frame3d camera) {
    List<Frame3d> points =
        List.of(
            sheet,
            sheet.moved(0, radius, 0),
            sheet.moved(0, -radius, 0),
            sheet.moved(0, 0, radius),
            sheet.moved(0, 0, -radius));
    return points.stream().allMatch(point -> isInImage(camera.view(point.origin())))
        && points.stream()
            .allMatch(
                point -> hardware.inSight(camera.origin(), point.moved(PROUD, 0, 0).origin()));
  }

  private boolean isInImage(Vector3d seen) {
    return Math.abs(seen.y()) <= seen.x() * Math.tan(halfWidth)
        && Math.abs(seen.z()) <= seen.x() * Math.tan(halfHeight);
  }

  private int misreadAtASlant(int id) {
    return random.nextDouble() < settings.number(Knob.MARKS_STEEP_WRONG) ? otherThan(id) : id;
  }

  private int otherThan(int id) {
    List<Integer> others = SHEET.stream().filter(each -> each != id).toList();
    return others.get(random.nextInt(others.size()));
  }
}
