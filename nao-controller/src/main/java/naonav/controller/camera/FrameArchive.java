package naonav.controller.camera;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import naonav.files.OutputFiles;
import naonav.files.TextFiles;
import naonav.planners.vision.BodyState;
import naonav.planners.vision.Lens;
import naonav.planners.vision.Picture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps frames as PGM files, with the table that {@code replay} reads. It overwrites no table. */
final class FrameArchive {
  private static final Logger LOG = LoggerFactory.getLogger(FrameArchive.class);

  /** That is 770 MB, or 83 minutes of walking. */
  private static final int MOST_FRAMES = 10_000;

  private final Path table;
  private final String prefix;
  private int frames;

  /** Throws BadInputException if the folder cannot be made. */
  FrameArchive(Path folder) {
    OutputFiles.folder(folder);
    int run = 1;
    while (Files.exists(folder.resolve(stem(run) + ".csv"))) {
      run++;
    }
    prefix = stem(run);
    table = folder.resolve(prefix + ".csv");
  }

  private static String stem(int run) {
    return run == 1 ? "frames" : "frames" + run;
  }

  void add(Picture picture, BodyState body, Lens nominal) {
    if (frames >= MOST_FRAMES) {
      return;
    }
    String name = String.format(Locale.ROOT, "%s-%05d.pgm", prefix, frames);
    String header = frames == 0 ? "t,image,x,y,theta,roll,pitch,head_yaw,head_pitch,view\n" : "";
    try (OutputStream out = Files.newOutputStream(table.resolveSibling(name))) {
      out.write(
          ("P5 " + picture.width() + " " + picture.height() + " 255\n")
              .getBytes(StandardCharsets.US_ASCII));
      out.write(picture.grey());
      out.flush();
      Files.writeString(
          table,
          header
              + String.format(
                  Locale.ROOT,
                  "%.3f,%s,%.5f,%.5f,%.5f,%.4f,%.4f,%.4f,%.4f,%.4f\n",
                  body.time(),
                  name,
                  body.odometry().x(),
                  body.odometry().y(),
                  body.odometry().theta(),
                  body.roll(),
                  body.pitch(),
                  body.headYaw(),
                  body.headPitch(),
                  2 * Math.atan(0.5 / nominal.focal())),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
      frames++;
    } catch (IOException e) {
      frames = MOST_FRAMES;
      LOG.warn("No more frames are kept in {}: {}", table.getParent(), TextFiles.cause(e));
    }
  }
}
