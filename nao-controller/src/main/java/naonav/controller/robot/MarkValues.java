package naonav.controller.robot;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.landmark.Sighting;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Reads ALLandMarkDetection's value: {@code [[seconds, microseconds], [[[1, alpha, beta, sizeX,
 * sizeY, ...], [id]], ...], camera in torso, camera in robot, camera's name]}. The manuals also
 * show it with only two fields, and with bare ids.
 */
@API(status = INTERNAL)
public final class MarkValues {
  /** The top camera from the neck, its pitch, and the neck's height on a standing robot. */
  private static final double AHEAD = 0.05871;

  private static final double ABOVE = 0.06364;
  private static final double PITCH = 0.021;
  private static final double NECK = 0.44;
  private static final int MOST_MARKS = 32;

  private MarkValues() {}

  /** The image's time on the robot's clock, or NaN if the value has none. */
  static double stamp(Object value) {
    Object stamp = Values.item(value, 0);
    return at(stamp, 0) + 1e-6 * at(stamp, 1);
  }

  /** The marks in the robot's frame. The head's angles serve where the value has no camera pose. */
  public static List<Sighting> sightings(Object value, double headYaw, double headPitch) {
    double[] given = IntStream.range(0, 6).mapToDouble(i -> at(Values.item(value, 3), i)).toArray();
    double ahead = AHEAD * Math.cos(headPitch) + ABOVE * Math.sin(headPitch);
    double[] camera =
        Double.isFinite(Arrays.stream(given).sum())
            ? given
            : new double[] {
              ahead * Math.cos(headYaw),
              ahead * Math.sin(headYaw),
              NECK + ABOVE * Math.cos(headPitch) - AHEAD * Math.sin(headPitch),
              0,
              headPitch + PITCH,
              headYaw
            };
    return Values.item(value, 1) instanceof List<?> marks
        ? marks.stream()
            .limit(MOST_MARKS)
            .flatMap(mark -> Stream.ofNullable(sighting(mark, camera)))
            .toList()
        : List.of();
  }

  /** Alpha is to the left and beta down, and the camera is turned by Rz Ry Rx. */
  private static @Nullable Sighting sighting(Object mark, double[] camera) {
    Object shape = Values.item(mark, 0);
    Object name = Values.item(mark, 1);
    double id = name instanceof List<?> ? at(name, 0) : Values.number(name);
    // A slanted mark may look narrower, but no less tall.
    double size = Math.max(at(shape, 3), at(shape, 4));
    double x = Math.cos(at(shape, 2)) * Math.cos(at(shape, 1));
    double left = Math.cos(at(shape, 2)) * Math.sin(at(shape, 1));
    double up = -Math.sin(at(shape, 2));
    double y = left * Math.cos(camera[3]) - up * Math.sin(camera[3]);
    double z = left * Math.sin(camera[3]) + up * Math.cos(camera[3]);
    double level = x * Math.cos(camera[4]) + z * Math.sin(camera[4]);
    double rise = z * Math.cos(camera[4]) - x * Math.sin(camera[4]);
    double bearing = camera[5] + Math.atan2(y, level);
    return Double.isFinite(id + bearing + camera[0]) && size > 0.005 && size < 1.5
        ? new Sighting(
            (int) id,
            new Pose(camera[0], camera[1], Angles.wrap(bearing)),
            camera[2],
            Math.atan2(rise, Math.hypot(level, y)),
            size)
        : null;
  }

  private static double at(Object list, int index) {
    return Values.number(Values.item(list, index));
  }
}
