package naonav.controller.state;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import naonav.controller.route.MapPicture;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Site;
import naonav.files.Numbers;
import naonav.files.PropertiesFile;
import naonav.files.RosMap;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/** A site as a zip of the files that the setting {@code map} reads. The files' names are fixed. */
@API(status = INTERNAL)
public final class SiteArchive {
  /** A zip with this file has a picture of the walked floor in the place of a map. */
  static final String SKETCH = "sketch.txt";

  private SiteArchive() {}

  /**
   * The keep-outs and passages of the settings join those of {@code places}, so that none is left
   * behind.
   *
   * @param parts more files, which make it a whole site
   */
  public static byte[] of(
      MapPicture map, Site site, String places, Settings settings, Map<String, byte[]> parts) {
    StringBuilder text =
        new StringBuilder("# Places, keep-outs and passages on map.yaml, in metres and radians.\n")
            .append(places);
    for (Setting<String> family : List.of(RouteSettings.KEEP_OUT, RouteSettings.PASSAGE)) {
      settings
          .family(family)
          .forEach(
              (key, numbers) -> {
                String unused = key;
                while (text.indexOf("\n" + PropertiesFile.line(unused, "").stripTrailing()) >= 0) {
                  unused += "-set";
                }
                text.append(
                    PropertiesFile.line(
                        unused,
                        Arrays.stream(numbers)
                            .mapToObj(Numbers::brief)
                            .collect(Collectors.joining(" "))));
              });
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      MapPicture kept = map.toKeep();
      putGrid(
          zip,
          "map",
          map.originInMap(),
          map.resolution(),
          map.width(),
          map.height(),
          (out, row) -> kept.row(row, out));
      put(zip, "map.places", text.toString().getBytes(StandardCharsets.UTF_8));
      GridView mask = site.keepOuts() == null ? null : site.keepOuts().mask();
      if (mask != null) {
        putGrid(
            zip,
            "keepout",
            mask.originInMap(),
            mask.resolution(),
            mask.width(),
            mask.height(),
            (out, row) -> System.arraycopy(mask.cells(), row * mask.width(), out, 0, mask.width()));
      }
      if (site.map() == null
          && parts.containsKey(WalkedSite.FILE)
          && !parts.containsKey(LearnedMap.FILE)) {
        put(
            zip,
            SKETCH,
            "This site has no map. map.pgm shows where the robot walked, and what it heard.\n"
                .getBytes(StandardCharsets.UTF_8));
      }
      for (Map.Entry<String, byte[]> part : parts.entrySet()) {
        put(zip, part.getKey(), part.getValue());
      }
    } catch (IOException inMemory) {
      throw new UncheckedIOException(inMemory);
    }
    return bytes.toByteArray();
  }

  private static void putGrid(
      ZipOutputStream zip,
      String name,
      Pose origin,
      double resolution,
      int width,
      int height,
      ObjIntConsumer<byte[]> rows)
      throws IOException {
    zip.putNextEntry(new ZipEntry(name + ".pgm"));
    RosMap.writeImage(width, height, rows, zip);
    put(
        zip,
        name + ".yaml",
        RosMap.yaml(name + ".pgm", resolution, origin.x(), origin.y(), origin.theta()));
  }

  private static void put(ZipOutputStream zip, String name, byte[] content) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(content);
  }
}
