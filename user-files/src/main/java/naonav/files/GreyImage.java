package naonav.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** An image whose size is known and within the limit, and whose pixels are yet to be decoded. */
interface GreyImage {
  /** A level is the sum of red, green and blue, since ROS averages them without rounding. */
  int WHITE = 3 * 255;

  /** The level of a pixel that is not fully opaque. */
  int TRANSPARENT = -1;

  /** Enough for the largest map as text. */
  int MAX_BYTES = 96 << 20;

  int MAPPED_FROM = 4 << 20;

  /** Takes the pixels, whose rows count from the top. */
  interface Sink {
    void pixel(int column, int row, int level);
  }

  int width();

  int height();

  void forEach(Sink sink);

  /** Tells the format by its first bytes, whatever the file is called. */
  static GreyImage open(Path file) {
    ByteBuffer bytes = content(file);
    String magic =
        StandardCharsets.ISO_8859_1.decode(bytes.slice(0, Math.min(2, bytes.limit()))).toString();
    return switch (magic) {
      case "P1", "P2", "P3", "P4", "P5", "P6" -> new NetpbmImage(file, bytes);
      case "\u0089P" -> new RasterImage(file, bytes, "png");
      case "BM" -> new RasterImage(file, bytes, "bmp");
      case "\u00ff\u00d8" -> new RasterImage(file, bytes, "jpeg");
      case "GI" -> new RasterImage(file, bytes, "gif");
      case "II", "MM" -> new RasterImage(file, bytes, "tiff");
      default ->
          throw new BadInputException(
              file + ": not a PGM, PPM, PBM, PNG, BMP, JPEG, GIF or TIFF image");
    };
  }

  /**
   * A large file is mapped and not copied, since its cells alone may take a quarter of the heap.
   */
  private static ByteBuffer content(Path file) {
    long size = file.toFile().length();
    if (size < MAPPED_FROM || size > MAX_BYTES) {
      return ByteBuffer.wrap(TextFiles.bytes(file, MAX_BYTES));
    }
    try (FileChannel channel = FileChannel.open(file)) {
      return channel.map(FileChannel.MapMode.READ_ONLY, 0, size);
    } catch (IOException e) {
      throw new BadInputException(file + ": " + TextFiles.cause(e), e);
    }
  }

  static void checkSize(Path file, long width, long height) {
    if (width < 1 || height < 1) {
      throw new BadInputException(file + ": the image has no pixels");
    }
    if (width * height > RosMap.MAX_CELLS) {
      throw new BadInputException(
          file
              + ": "
              + width
              + " by "
              + height
              + " is past the limit of "
              + RosMap.MAX_CELLS
              + " cells");
    }
  }
}
