package naonav.controller.settings;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.planners.settings.Setting;
import org.apiguardian.api.API;

/** The settings of the camera and of AprilTags. */
@API(status = INTERNAL)
public final class CameraSettings {
  public static final Setting<Double> RATE =
      Setting.number(
          "camera.rate",
          2,
          "Hz",
          0.5,
          5,
          "Frames a second that are read during a goal. Lower it if the robot's processor cannot keep up.");

  public static final Setting<Boolean> SHARE =
      Setting.flag(
              "camera.share",
              false,
              "Whether the page and the HTTP API show the camera's picture. Whoever can open the page then sees the room.")
          .needsRestart();

  public static final Setting<String> RECORD =
      Setting.path(
              "camera.record",
              "A folder in which to keep the first 10,000 frames, with a frames.csv for replay. By default no frame is kept.")
          .needsRestart();

  public static final Setting<Boolean> KEY_FRAMES =
      Setting.flag(
              "camera.key-frames",
              true,
              "Whether a stored site keeps the corners of key frames, by which a robot with no laser finds itself where no tags hang. They are not pictures.")
          .needsRestart();

  public static final Setting<Double> TAG_SIDE =
      Setting.number(
              "tags.side",
              0.16,
              "m",
              0.04,
              1,
              "The side of the black square of an AprilTag that the places file does not list, and of those that the tags command prints.")
          .needsRestart();

  public static final List<Setting<?>> ALL = List.of(RATE, SHARE, RECORD, KEY_FRAMES, TAG_SIDE);

  private CameraSettings() {}
}
