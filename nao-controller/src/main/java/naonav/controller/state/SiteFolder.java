package naonav.controller.state;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import naonav.controller.recording.RecordJson;
import naonav.controller.tick.GridView;
import naonav.files.BadInputException;
import naonav.files.OutputFiles;
import naonav.files.TextFiles;
import naonav.planners.geometry.Pose;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The files of one stored site. Each is replaced whole or not at all, and the one before stays as
 * its backup. A file that turns out to be damaged is kept aside, and its backup takes its place.
 */
final class SiteFolder {
  private static final Logger LOG = LoggerFactory.getLogger(SiteFolder.class);
  private static final String BACKUP = ".bak";
  private static final String ADVICE = "; --fresh sets the stored site aside";

  /** A reader throws this for a sound file from a later release, which must be left as it is. */
  static final class LaterFormat extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Path path;
  private final SiteVersions versions;
  private final List<String> notices = new CopyOnWriteArrayList<>();

  SiteFolder(Path path, int mostVersions) {
    this.path = path;
    versions = new SiteVersions(path.resolve("versions"), mostVersions);
  }

  Path path() {
    return path;
  }

  SiteVersions versions() {
    return versions;
  }

  /** What was found damaged, and what was done about it, in sentences. */
  List<String> notices() {
    return List.copyOf(notices);
  }

  /** Whether there is such a file, or a backup of one. */
  boolean has(String name) {
    return Files.exists(path.resolve(name)) || Files.exists(path.resolve(name + BACKUP));
  }

  /** Whether a file has a backup with something in it. */
  boolean hasBackup(String name) {
    return path.resolve(name + BACKUP).toFile().length() > 0;
  }

  /**
   * Reads a file, or else its backup, or else its newest sound version. Throws BadInputException if
   * none is sound.
   *
   * @param reader throws a RuntimeException for what is damaged
   */
  <T> T read(String name, Function<byte[], T> reader) {
    Path file = path.resolve(name);
    try {
      return reader.apply(TextFiles.bytes(file, SitePart.MOST_BYTES));
    } catch (LaterFormat later) {
      throw new BadInputException(file + ": it was written by a later nao-nav" + ADVICE, later);
    } catch (RuntimeException damage) {
      Map<String, Supplier<byte @Nullable []>> spares = new LinkedHashMap<>();
      spares.put(
          "its backup", () -> TextFiles.bytes(path.resolve(name + BACKUP), SitePart.MOST_BYTES));
      for (SiteVersion version : versions.list()) {
        spares.put("version " + version.number(), () -> versions.read(version.number()).get(name));
      }
      for (Map.Entry<String, Supplier<byte @Nullable []>> spare : spares.entrySet()) {
        try {
          byte[] bytes = Objects.requireNonNull(spare.getValue().get());
          T value = reader.apply(bytes);
          mend(file, bytes, spare.getKey());
          return value;
        } catch (RuntimeException damagedToo) {
          LOG.debug("{} of {} is no good either", spare.getKey(), file, damagedToo);
        }
      }
      String cause =
          damage instanceof BadInputException
              ? damage.getMessage()
              : file + ": the file is damaged";
      throw new BadInputException(cause + ", and it has no sound backup" + ADVICE, damage);
    }
  }

  /** The content of those of some files that exist. */
  SortedMap<String, byte[]> contents(Collection<String> names) {
    SortedMap<String, byte[]> files = new TreeMap<>();
    for (String name : names) {
      if (Files.exists(path.resolve(name))) {
        files.put(name, TextFiles.bytes(path.resolve(name), SitePart.MOST_BYTES));
      }
    }
    return files;
  }

  /**
   * Replaces files that belong together. Throws BadInputException, and leaves them as they were, if
   * it cannot.
   */
  synchronized void write(Map<String, byte[]> files) {
    OutputFiles.folder(path);
    Map<Path, byte[]> placed = new LinkedHashMap<>();
    files.forEach((name, bytes) -> placed.put(path.resolve(name), bytes));
    OutputFiles.replace(placed);
  }

  /** Deletes a file and its backup. */
  synchronized void delete(String name) {
    try {
      Files.deleteIfExists(path.resolve(name + BACKUP));
      Files.deleteIfExists(path.resolve(name));
    } catch (IOException e) {
      throw new BadInputException(
          "cannot delete " + path.resolve(name) + ": " + TextFiles.cause(e), e);
    }
  }

  /** Deletes the drafts that a kill has left. */
  void tidy() {
    OutputFiles.deleteDrafts(path);
    OutputFiles.deleteDrafts(path.resolve("versions"));
  }

  static byte[] json(Record value) {
    return RecordJson.object(value).toString().getBytes(StandardCharsets.UTF_8);
  }

  static <T extends Record> T fromJson(byte[] bytes, Class<T> type) {
    return RecordJson.read(JsonParser.parseString(TextFiles.decode(bytes)), type);
  }

  static GridView grid(byte[] json) {
    GridView map = fromJson(json, GridView.class);
    Pose origin = map.originInMap();
    if (map.width() < 1
        || map.height() < 1
        || (long) map.width() * map.height() != map.cells().length
        || !(map.resolution() > 0)
        || !Double.isFinite(origin.x() + origin.y() + origin.theta())) {
      throw new IllegalArgumentException("the grid has the wrong shape");
    }
    return map;
  }

  /** The damaged file is copied and not moved, so that no kill leaves the site without one. */
  private void mend(Path file, byte[] sound, String source) {
    String notice = file + " was missing";
    try {
      if (Files.exists(file)) {
        Path kept = Path.of(file + ".damaged");
        for (int number = 2; Files.exists(kept); number++) {
          kept = Path.of(file + ".damaged-" + number);
        }
        notice = file + " was damaged";
        Files.copy(file, kept);
        notice += ", and is kept as " + kept.getFileName();
      }
      OutputFiles.write(file, sound);
    } catch (IOException | BadInputException unwritable) {
      LOG.debug("{} stays damaged", file, unwritable);
    }
    notice += ". In its place " + source + " is used, which may lack the latest changes.";
    LOG.warn("{}", notice);
    notices.add(notice);
  }
}
