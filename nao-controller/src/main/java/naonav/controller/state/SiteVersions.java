package naonav.controller.state;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import naonav.controller.route.MapZip;
import naonav.files.BadInputException;
import naonav.files.OutputFiles;
import naonav.files.TextFiles;

/**
 * The earlier states of a site, each a numbered zip of its files. The oldest go when there are too
 * many.
 */
final class SiteVersions {
  private static final Pattern NAME = Pattern.compile("(\\d{1,9})\\.zip");

  private final Path folder;
  private final int most;

  SiteVersions(Path folder, int most) {
    this.folder = folder;
    this.most = most;
  }

  /** The newest first. */
  List<SiteVersion> list() {
    List<SiteVersion> found = new ArrayList<>();
    for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      Matcher name = NAME.matcher(file.getName());
      if (name.matches()) {
        Instant time = Instant.ofEpochMilli(file.lastModified()).truncatedTo(ChronoUnit.SECONDS);
        found.add(new SiteVersion(Integer.parseInt(name.group(1)), time.toString(), file.length()));
      }
    }
    found.sort(Comparator.comparingInt(SiteVersion::number).reversed());
    return found;
  }

  /** Puts some files by, unless there are none or they are the newest version already. */
  synchronized void keep(SortedMap<String, byte[]> files) {
    if (files.isEmpty()) {
      return;
    }
    List<SiteVersion> before = list();
    int newest = before.isEmpty() ? 0 : before.get(0).number();
    byte[] zip = pack(files);
    if (newest > 0
        && before.get(0).bytes() == zip.length
        && Arrays.equals(zip, TextFiles.bytes(file(newest), zip.length))) {
      return;
    }
    OutputFiles.folder(folder);
    OutputFiles.replace(Map.of(file(newest + 1), zip));
    before.stream().skip(most - 1L).forEach(old -> file(old.number()).toFile().delete());
  }

  /**
   * The files of a version. Throws BadInputException if there is no such version, or it is damaged.
   */
  Map<String, byte[]> read(int number) {
    Path file = file(number);
    if (!Files.exists(file)) {
      List<SiteVersion> all = list();
      throw new BadInputException(
          "the site has no version "
              + number
              + (all.isEmpty()
                  ? ", nor any other"
                  : "; it has " + all.get(all.size() - 1).number() + " to " + all.get(0).number()));
    }
    Map<String, byte[]> files = new TreeMap<>();
    try (MapZip zip = new MapZip(file)) {
      zip.names()
          .forEach(
              name ->
                  files.put(name, Objects.requireNonNull(zip.bytes(name, SitePart.MOST_BYTES))));
    }
    return files;
  }

  private Path file(int number) {
    return folder.resolve(String.format(Locale.ROOT, "%04d.zip", number));
  }

  /** Equal files give equal bytes, since no entry has a time of its own. */
  private static byte[] pack(SortedMap<String, byte[]> files) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    } catch (IOException inMemory) {
      throw new UncheckedIOException(inMemory);
    }
    return bytes.toByteArray();
  }
}
