package naonav.controller.pilot;

import java.util.Locale;
import naonav.planners.geometry.Point;
import naonav.planners.settings.Setting;
import org.jspecify.annotations.Nullable;

/**
 * What an exploration has left unmapped, as one point in the map's frame for each cause.
 *
 * @param keptOut floor that the robot would have looked at, but for a keep-out
 * @param beyond floor that it would have looked at, but for its radius
 * @param missed floor that it set out for and did not get to
 * @param gap a gap that was too narrow, with floor beyond it
 */
record Unexplored(
    @Nullable Point keptOut, @Nullable Point beyond, @Nullable Point missed, @Nullable Point gap) {
  static final Unexplored NOTHING = new Unexplored(null, null, null, null);

  Unexplored withMissed(@Nullable Point point) {
    return new Unexplored(keptOut, beyond, point, gap);
  }

  String sentences(double radius) {
    StringBuilder text = new StringBuilder("Exploring has ended.");
    if (equals(NOTHING)) {
      text.append(" The robot has mapped all the floor that it can reach.");
    }
    add(text, keptOut, "a keep-out is in the way");
    add(text, beyond, "the robot goes no farther than " + Setting.format(radius) + " m");
    add(text, missed, "the robot found no way there");
    if (gap != null) {
      text.append(
          String.format(
              Locale.ROOT,
              " The floor beyond %.1f, %.1f is not mapped, because the gap there is too narrow. If someone stood in it, explore again.",
              gap.x(),
              gap.y()));
    }
    return text.toString();
  }

  private static void add(StringBuilder text, @Nullable Point near, String cause) {
    if (near != null) {
      text.append(
          String.format(
              Locale.ROOT,
              " The floor near %.1f, %.1f is not mapped, because %s.",
              near.x(),
              near.y(),
              cause));
    }
  }
}
