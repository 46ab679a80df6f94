package naonav.controller.tick;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.planners.landmark.Recognition;
import naonav.planners.landmark.Sighting;
import naonav.planners.vision.CompassReading;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What one frame showed, or why there is none. It holds no pixels, so a recording replays exactly
 * without them.
 *
 * @param age seconds from the exposure to having this tick's readings; NaN if there is no frame
 * @param lensYaw the radians by which the lens, as it has been learned, turns each ray to the left
 * @param heading null if the compass refused the frame
 * @param tags in the frame that the robot had at the exposure
 * @param recognized likewise, the best first
 */
@API(status = INTERNAL)
public record CameraReport(
    State state,
    double age,
    double lensYaw,
    @Nullable CompassReading heading,
    List<Sighting> tags,
    List<Recognition> recognized,
    double headYaw) {
  /** A frame that was compared with no stored key frames. */
  public CameraReport(
      State state,
      double age,
      double lensYaw,
      @Nullable CompassReading heading,
      List<Sighting> tags) {
    this(state, age, lensYaw, heading, tags, List.of(), Double.NaN);
  }

  /** How the camera does. */
  public enum State {
    WORKING,
    /** The lights are out, or the lens is covered. */
    DARK,
    /** The same frame comes again and again. */
    FROZEN,
    /** No frame comes. */
    SILENT
  }

  public static CameraReport without(State state) {
    return new CameraReport(state, Double.NaN, 0, null, List.of());
  }
}
