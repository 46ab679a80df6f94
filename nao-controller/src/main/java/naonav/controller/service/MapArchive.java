package naonav.controller.service;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import naonav.controller.route.Sites;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.KeepOutAreas;
import naonav.controller.tick.Site;
import naonav.files.Numbers;
import naonav.files.PropertiesFile;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;

/** A site as a zip of the files that the setting {@code map} reads. The files' names are fixed. */
final class MapArchive {
  private MapArchive() {}

  /**
   * The keep-outs and passages of the settings join those of {@code places}, so that none is left
   * behind.
   */
  static byte[] of(GridView map, Site site, String places, Settings settings) {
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
    Map<String, byte[]> files = new LinkedHashMap<>(Sites.rosMap(map).files("map.yaml"));
    files.put("map.places", text.toString().getBytes(StandardCharsets.UTF_8));
    KeepOutAreas areas = site.keepOuts();
    if (areas != null && areas.mask() != null) {
      files.putAll(Sites.rosMap(areas.mask()).files("keepout.yaml"));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    } catch (IOException inMemory) {
      throw new UncheckedIOException(inMemory);
    }
    return bytes.toByteArray();
  }
}
