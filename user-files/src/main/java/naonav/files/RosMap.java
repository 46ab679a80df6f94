package naonav.files;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.apiguardian.api.API;

/**
 * A map in the format of ROS's map_server: a YAML file that names an image.
 *
 * @param resolution metres per cell
 * @param originX with {@code originY} and {@code originYaw}, the pose of the outer corner of cell
 *     (0, 0), which is the image's bottom-left pixel
 * @param cells rows from the bottom: 0 free, 100 occupied, -1 unknown; the modes {@code scale} and
 *     {@code raw} also give 1 to 99
 * @param warnings sentences about what is allowed but probably not meant
 */
@SuppressWarnings("ArrayRecordComponent") // Millions of cells, handed over without a copy.
public record RosMap(
    int width,
    int height,
    double resolution,
    double originX,
    double originY,
    double originYaw,
    byte[] cells,
    List<String> warnings) {
  public static final byte FREE = 0;
  public static final byte OCCUPIED = 100;
  public static final byte UNKNOWN = -1;

  /** The most cells that a map may have: 200 m by 200 m at 5 cm, and a little more. */
  public static final int MAX_CELLS = 4096 * 4096;

  /** The grey that ROS's map_saver writes for an unknown cell. */
  static final int UNKNOWN_GREY = 205;

  public RosMap {
    if ((long) width * height != cells.length) {
      throw new IllegalArgumentException(cells.length + " cells for " + width + " by " + height);
    }
    warnings = List.copyOf(warnings);
  }

  /** Reads a map, or throws a {@link BadInputException} that names the file and the field. */
  public static RosMap read(Path yaml) {
    return new MapYaml(yaml).load();
  }

  public byte cell(int column, int row) {
    return cells[row * width + column];
  }

  /**
   * Saves a trinary map as map_saver does, with a PGM image of the same name beside it. Files that
   * were there are kept with {@code .bak} after their names, and a failure leaves them as they
   * were.
   */
  public void write(Path yaml) {
    OutputFiles.check(yaml);
    Map<Path, byte[]> files = new LinkedHashMap<>();
    files(yaml.getFileName().toString())
        .forEach((name, bytes) -> files.put(yaml.resolveSibling(name), bytes));
    OutputFiles.replace(files);
  }

  /** The names and contents of what {@link #write} writes, the image first. */
  public Map<String, byte[]> files(String yaml) {
    ByteArrayOutputStream pgm = new ByteArrayOutputStream(cells.length + 32);
    try {
      writeImage(
          width, height, (out, row) -> System.arraycopy(cells, row * width, out, 0, width), pgm);
    } catch (IOException inMemory) {
      throw new UncheckedIOException(inMemory);
    }
    Map<String, byte[]> files = new LinkedHashMap<>();
    String image = yaml.replaceFirst("(?i)\\.ya?ml$", "") + ".pgm";
    files.put(image, pgm.toByteArray());
    files.put(yaml, yaml(image, resolution, originX, originY, originYaw));
    return files;
  }

  /** Writes a PGM image from cells that are given a row at a time, counted from the bottom. */
  @API(status = INTERNAL)
  public static void writeImage(
      int width, int height, ObjIntConsumer<byte[]> rows, OutputStream out) throws IOException {
    out.write(("P5\n" + width + " " + height + "\n255\n").getBytes(StandardCharsets.US_ASCII));
    byte[] line = new byte[width];
    for (int row = height - 1; row >= 0; row--) {
      rows.accept(line, row);
      for (int column = 0; column < width; column++) {
        int cell = line[column];
        line[column] = (byte) (cell >= 65 ? 0 : cell >= 0 && cell < 20 ? 254 : UNKNOWN_GREY);
      }
      out.write(line);
    }
  }

  /** The YAML file for an image from {@link #writeImage}. */
  @API(status = INTERNAL)
  public static byte[] yaml(
      String image, double resolution, double originX, double originY, double originYaw) {
    String text =
        String.join(
            "\n",
            "image: '" + image.replace("'", "''") + "'",
            "mode: trinary",
            "resolution: " + Numbers.brief(resolution),
            "origin: ["
                + Numbers.brief(originX)
                + ", "
                + Numbers.brief(originY)
                + ", "
                + Numbers.brief(originYaw)
                + "]",
            "negate: 0",
            "occupied_thresh: 0.65",
            "free_thresh: 0.196\n");
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
