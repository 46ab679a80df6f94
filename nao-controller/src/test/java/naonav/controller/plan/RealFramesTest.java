package naonav.controller.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import naonav.controller.logs.FrameLog;
import naonav.files.Photo;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import naonav.planners.vision.Picture;
import naonav.planners.vision.TagReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The compass and the tag reader on pictures from real cameras. */
class RealFramesTest {
  private static Path data() {
    return Terminal.data().resolve("camera");
  }

  @Test
  void followsTheCanteensPicturesWhereOdometrySaysStraightAhead() {
    List<FrameLog.Row> rows =
        FrameLog.read(data().resolve("canteen-b/frames.csv")).subList(111 - 77, 204 - 77);
    List<String> trace =
        new FrameRun(rows, Settings.DEFAULTS, Pose.ORIGIN).trace().lines().toList();
    double turn = Double.parseDouble(trace.get(trace.size() - 1).split(",", -1)[3]);
    // OpenCV's ORB, matching the pictures pair by pair, gives 139°.
    assertThat(Math.abs(Math.toDegrees(turn))).isBetween(0.85 * 139, 1.15 * 139);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "33369213973_9d9bb4cc96_c",
        "34085369442_304b6bafd9_c",
        "34139872896_defdb2f8d9_c"
      })
  void readsTagsInAPhotoAndMisreadsNone(String name) {
    Photo photo = Photo.read(data().resolve("apriltags/" + name + ".jpg"));
    assertThat(new TagReader().read(new Picture(photo.width(), photo.height(), photo.grey())))
        .isNotEmpty()
        .allMatch(tag -> tag.id() == 0);
  }
}
