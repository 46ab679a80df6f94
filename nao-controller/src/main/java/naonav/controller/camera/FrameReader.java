package naonav.controller.camera;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.controller.tick.CameraReport;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.landmark.Recognition;
import naonav.planners.vision.Album;
import naonav.planners.vision.BodyState;
import naonav.planners.vision.CompassReading;
import naonav.planners.vision.Lens;
import naonav.planners.vision.Picture;
import naonav.planners.vision.TagReader;
import naonav.planners.vision.VisualCompass;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Runs the compass and the tag reader on frames, live or from files. For one thread at a time. */
@API(status = INTERNAL)
public final class FrameReader {
  /**
   * What one frame showed.
   *
   * @param matched the corners that the compass matched: right of and below the picture's middle,
   *     in widths of it
   */
  public record Result(
      Picture picture,
      BodyState body,
      @Nullable CompassReading heading,
      List<Point> matched,
      List<TagReader.Tag> tags,
      Lens lens,
      List<Recognition> recognized) {
    /** The tick's input, for readings that came at a time on the body's clock. */
    public CameraReport report(double now) {
      return new CameraReport(
          picture.brightness() < Video.DARKEST
              ? CameraReport.State.DARK
              : CameraReport.State.WORKING,
          now - body.time(),
          lens.centreX() / lens.focal(),
          heading,
          tags.stream().map(tag -> tag.sighting(lens, body)).toList(),
          recognized,
          body.headYaw());
    }
  }

  private final VisualCompass compass;
  private final TagReader tags = new TagReader();

  public FrameReader(Lens nominal) {
    compass = new VisualCompass(nominal);
  }

  /** The stored key frames that a frame is compared with. See {@link Album#look}. */
  record Recall(Album album, @Nullable Pose inMap, boolean keep) {}

  public Result read(Picture picture, BodyState body) {
    return read(picture, body, 0, null);
  }

  Result read(Picture picture, BodyState body, double nearness, @Nullable Recall recall) {
    CompassReading heading = compass.read(picture, body, nearness);
    // A tag has corners of its own, so a picture with none needs no search.
    List<TagReader.Tag> found = compass.corners() == 0 ? List.of() : tags.read(picture);
    List<Recognition> recognized =
        recall == null ? List.of() : recall.album.look(compass, recall.inMap, recall.keep);
    return new Result(picture, body, heading, compass.matched(), found, compass.lens(), recognized);
  }

  /** Says that the robot was moved in a way that odometry missed. */
  void interrupt() {
    compass.forget();
  }

  /** How many corners the last picture had. */
  public int corners() {
    return compass.corners();
  }
}
