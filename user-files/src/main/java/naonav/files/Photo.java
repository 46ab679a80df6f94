package naonav.files;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import org.apiguardian.api.API;

/** A picture from a file, as one byte of grey a pixel, row by row from the top. */
@API(status = INTERNAL)
public final class Photo {
  private final int width;
  private final int height;
  private final byte[] grey;

  private Photo(GreyImage image) {
    width = image.width();
    height = image.height();
    grey = new byte[width * height];
    image.forEach(
        (column, row, level) ->
            grey[row * width + column] = (byte) (level == GreyImage.TRANSPARENT ? 255 : level / 3));
  }

  /** Reads any format that a map's image may have. What is not opaque is white. */
  public static Photo read(Path file) {
    return new Photo(GreyImage.open(file));
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public byte[] grey() {
    return grey;
  }
}
