package naonav.controller.route;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import naonav.controller.tick.GridView;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.files.PropertiesFile;
import naonav.files.TextFiles;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A map as a zip file, such as the service gives: a ROS map, and perhaps its places and a keep-out
 * mask.
 */
@API(status = INTERNAL)
public final class MapZip implements AutoCloseable {
  public static final String MASK = "keepout.yaml";
  private static final int MOST_FILES = 100;
  private static final long MOST_BYTES = 200L << 20;

  private final Path zip;
  private final Path folder;
  private final SortedSet<String> names = new TreeSet<>();

  /** Unpacks it into a temporary folder. Throws BadInputException if it cannot. */
  public MapZip(Path zip) {
    this.zip = zip;
    try {
      folder = Files.createTempDirectory("nao-nav-");
    } catch (IOException e) {
      throw new BadInputException(zip + ": cannot be unpacked: " + TextFiles.cause(e), e);
    }
    try (ZipFile file = new ZipFile(zip.toFile(), StandardCharsets.ISO_8859_1)) {
      long left = MOST_BYTES;
      for (ZipEntry entry : Collections.list(file.entries())) {
        left -= unpack(file, entry, left);
      }
      if (!namesAgree(file)) {
        throw new ZipException("a name is damaged");
      }
    } catch (IOException | IllegalArgumentException e) {
      close();
      boolean malformed =
          e instanceof ZipException || e instanceof EOFException || !(e instanceof IOException);
      throw new BadInputException(
          zip
              + ": "
              + (malformed
                  ? "not a zip file, or one that is cut off or damaged"
                  : TextFiles.cause((IOException) e)),
          e);
    }
  }

  /** Whether a file begins as a zip does. */
  public static boolean is(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4});
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The names of its files, without their folders. */
  public List<String> names() {
    return List.copyOf(names);
  }

  public GridView map() {
    return grid(yaml());
  }

  public @Nullable GridView mask() {
    return names.contains(MASK) ? grid(MASK) : null;
  }

  /** The entries of the places file beside the map. */
  public List<Entry> notes() {
    String name = yaml().replaceFirst("\\.[^.]*$", ".places");
    return names.contains(name)
        ? PropertiesFile.parse(
            named(() -> TextFiles.read(folder.resolve(name), PropertiesFile.MAX_BYTES)),
            zip + "/" + name,
            Path.of(""))
        : List.of();
  }

  /** The content of a file, or null if the zip has none of that name. */
  public byte @Nullable [] bytes(String name, long most) {
    return names.contains(name) ? named(() -> TextFiles.bytes(folder.resolve(name), most)) : null;
  }

  @Override
  public void close() {
    names.forEach(name -> folder.resolve(name).toFile().delete());
    folder.toFile().delete();
  }

  private String yaml() {
    List<String> maps =
        names.stream()
            .filter(name -> name.matches("(?i).*\\.ya?ml") && !name.equals(MASK))
            .toList();
    if (maps.size() != 1) {
      throw new BadInputException(
          zip + ": expected one map's YAML file in it, found " + maps.size());
    }
    return maps.get(0);
  }

  private GridView grid(String name) {
    return named(() -> Sites.read(folder.resolve(name), false));
  }

  /** Has a reader's message name the zip, and not the temporary folder. */
  private <T> T named(Supplier<T> reader) {
    try {
      return reader.get();
    } catch (BadInputException wrong) {
      throw new BadInputException(
          String.valueOf(wrong.getMessage()).replace(folder.toString(), zip.toString()), wrong);
    }
  }

  /**
   * Whether each file has the same name in its own header as in the zip's list. No checksum covers
   * the names, and a places file under another would be passed over, keep-outs and all.
   */
  private boolean namesAgree(ZipFile file) throws IOException {
    try (ZipInputStream in =
        new ZipInputStream(
            new BufferedInputStream(Files.newInputStream(zip)), StandardCharsets.ISO_8859_1)) {
      for (int left = file.size(); left > 0; left--) {
        ZipEntry entry = in.getNextEntry();
        if (entry != null && file.getEntry(entry.getName()) == null) {
          return false;
        }
      }
      return true;
    } catch (ZipException onlyReadableByItsList) {
      return true;
    }
  }

  /** Unpacks a file without its folders, so that nothing lands elsewhere, and gives its size. */
  private long unpack(ZipFile file, ZipEntry entry, long room) throws IOException {
    String name = entry.getName().replaceFirst("(?s).*[/\\\\]", "");
    if (name.isEmpty() || name.startsWith(".")) {
      return 0;
    }
    if (!names.add(name) || names.size() > MOST_FILES) {
      throw new IOException("it has two files of one name, or more than " + MOST_FILES);
    }
    CRC32 sum = new CRC32();
    long size = 0;
    byte[] block = new byte[1 << 16];
    try (InputStream in = file.getInputStream(entry);
        OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        size += count;
        if (size > room) {
          throw new IOException("it unpacks to more than " + (MOST_BYTES >> 20) + " MiB");
        }
        sum.update(block, 0, count);
        out.write(block, 0, count);
      }
    }
    if (sum.getValue() != entry.getCrc()) {
      throw new ZipException("wrong checksum");
    }
    return size;
  }
}
