package naonav.controller.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import naonav.controller.tick.GridView;
import naonav.mock.world.Placement;

/**
 * The moving parts of an animated plot: the map as it grew, the trail and the body. They are SVG's
 * own animations, which a browser plays in a loop with no script.
 */
final class Film {
  /** The map is shown as it was at up to this many moments, and at least half as many. */
  private static final int MOST_SCENES = 24;

  private static final int POSES = 120;

  /** The walk plays for this many seconds, and its end then stands until the loop is over. */
  private static final double PLAYS = 12;

  private static final double LOOP = 15;

  private record Scene(double time, GridView seen) {}

  private final List<Scene> scenes = new ArrayList<>();
  private double period = 1;
  private double next;

  /** Follows a trial from now on. */
  Film(Trial trial) {
    trial
        .mock()
        .observe(
            truth -> {
              GridView seen = truth.time() < next ? null : trial.loop().navigator().ground();
              if (seen != null) {
                keep(new Scene(truth.time(), seen));
              }
            });
  }

  private void keep(Scene scene) {
    if (scenes.size() == MOST_SCENES) {
      for (int i = MOST_SCENES - 1; i > 0; i -= 2) {
        scenes.remove(i);
      }
      period *= 2;
    }
    scenes.add(scene);
    next = scene.time() + period;
  }

  /** Each scene's map, shown until the next one's moment. The last is {@code atEnd}. */
  String maps(List<Track.Sample> samples, GridView atEnd) {
    double start = samples.get(0).time();
    double end = samples.get(samples.size() - 1).time();
    List<Scene> all = new ArrayList<>(scenes);
    all.add(new Scene(end, atEnd));
    IntFunction<Double> shown =
        i ->
            i == all.size()
                ? 1
                : (all.get(i).time() - start) / Math.max(1, end - start) * PLAYS / LOOP;
    StringBuilder svg = new StringBuilder();
    for (int i = 0; i < all.size(); i++) {
      boolean last = i == all.size() - 1;
      svg.append(
          String.format(
              Locale.ROOT,
              "<g visibility='%s'><animate attributeName='visibility' calcMode='discrete'"
                  + " values='hidden;visible;hidden' keyTimes='0;%.4f;%.4f' dur='%.0fs' repeatCount='indefinite'/>",
              last ? "visible" : "hidden",
              Math.max(0, shown.apply(i)),
              shown.apply(i + 1),
              LOOP));
      for (SeenLayer.Ink ink : SeenLayer.INKS) {
        svg.append(SeenLayer.path(all.get(i).seen(), ink));
      }
      svg.append("</g>\n");
    }
    return svg.toString();
  }

  /** The trail, and the body of this radius at its head. A pixel is given in metres. */
  static String walk(List<Track.Sample> samples, double radius, double pixel, String colour) {
    List<Placement> poses =
        IntStream.rangeClosed(0, POSES)
            .mapToObj(i -> samples.get((int) ((long) i * (samples.size() - 1) / POSES)).pose())
            .toList();
    double[] walked = new double[poses.size()];
    double[] heading = new double[poses.size()];
    heading[0] = poses.get(0).theta();
    for (int i = 1; i < poses.size(); i++) {
      Placement pose = poses.get(i);
      walked[i] = walked[i - 1] + poses.get(i - 1).distanceTo(pose.x(), pose.y());
      heading[i] = heading[i - 1] + Math.IEEEremainder(pose.theta() - heading[i - 1], 2 * Math.PI);
    }
    double length = walked[POSES];
    IntFunction<String> place = i -> number(poses.get(i).x()) + "," + number(poses.get(i).y());
    return String.format(
        Locale.ROOT,
        """
        <polyline points='%s' fill='none' stroke='%s' stroke-width='%.4f' stroke-dasharray='%.3f %4$.3f'>\
        <animate attributeName='stroke-dashoffset' %s/></polyline>
        <g transform='translate(%s)'><animateTransform attributeName='transform' type='translate' %s/>\
        <g><animateTransform attributeName='transform' type='rotate' %s/>\
        <circle r='%.3f' fill='%2$s'/><path d='M0 0H%9$.3f' stroke='white' stroke-width='%3$.4f'/></g></g>""",
        IntStream.rangeClosed(0, POSES).mapToObj(place).collect(Collectors.joining(" ")),
        colour,
        3 * pixel,
        length,
        keyFrames(i -> number(length - walked[i])),
        place.apply(POSES),
        keyFrames(place),
        keyFrames(i -> number(Math.toDegrees(heading[i]))),
        radius);
  }

  /** One value for each pose, evenly spaced, and the last one held to the end of the loop. */
  private static String keyFrames(IntFunction<String> value) {
    return IntStream.rangeClosed(0, (int) (POSES * LOOP / PLAYS))
        .mapToObj(i -> value.apply(Math.min(i, POSES)))
        .collect(
            Collectors.joining(
                ";", "values='", "' dur='" + (int) LOOP + "s' repeatCount='indefinite'"));
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }
}
