package naonav.files;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.apiguardian.api.API;

/** Writes results so that a failure leaves the earlier file whole and says why in one line. */
public final class OutputFiles {
  private OutputFiles() {}

  /** Refuses a file that could not be written, so that no long job is run for nothing. */
  public static void check(Path file) {
    if (Files.isDirectory(file)) {
      throw cannotWrite(file, "it is a folder");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw cannotWrite(file, "its folder does not exist");
    }
    if ((Files.exists(file) && !Files.isWritable(file))
        || (!isStream(file) && !Files.isWritable(folder))) {
      throw cannotWrite(file, "permission denied");
    }
  }

  /** As {@link #check}, for an SVG picture. It also refuses a name that promises another format. */
  public static void checkSvg(Path file) {
    if (file.toString().matches("(?is).*\\.(png|jpe?g|gif|bmp|tiff?|webp|pdf|e?ps|p[bgp]m)")) {
      throw cannotWrite(file, "the picture is SVG, so let its name end in .svg");
    }
    check(file);
  }

  /** Makes a folder for results, with its parents. */
  public static void folder(Path folder) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw cannotWrite(folder, "it is not a folder");
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw cannotWrite(folder, TextFiles.cause(e));
    }
  }

  /** Writes UTF-8 text, all of it or none. */
  public static void write(Path file, String text) {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Writes beside the file and then renames. A link, device or pipe is written through instead. */
  public static void write(Path file, byte[] bytes) {
    check(file);
    try {
      if (isStream(file)) {
        Files.write(file, bytes);
        return;
      }
      Path draft = draftBeside(file);
      try {
        Files.write(draft, bytes, StandardOpenOption.CREATE_NEW);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw cannotWrite(file, TextFiles.cause(e));
    }
  }

  /**
   * Writes files that belong together, and keeps each old one with {@code .bak} after its name. All
   * are on the disk before the first is renamed into place. A link's target is what is replaced.
   */
  public static void replace(Map<Path, byte[]> files) {
    files.keySet().forEach(OutputFiles::check);
    Map<Path, Path> renames = new LinkedHashMap<>();
    Path current = Path.of("");
    try {
      for (Map.Entry<Path, byte[]> file : files.entrySet()) {
        current = file.getKey();
        if (Files.isRegularFile(current)) {
          Path old = current.toRealPath();
          draft(old.resolveSibling(old.getFileName() + ".bak"), Files.readAllBytes(old), renames);
        }
      }
      for (Map.Entry<Path, byte[]> file : files.entrySet()) {
        current = file.getKey();
        if (isStream(current) && !Files.isRegularFile(current)) {
          Files.write(current, file.getValue());
        } else {
          draft(Files.exists(current) ? current.toRealPath() : current, file.getValue(), renames);
        }
      }
      for (Map.Entry<Path, Path> rename : renames.entrySet()) {
        current = rename.getValue();
        Files.move(rename.getKey(), current, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      renames.keySet().forEach(draft -> draft.toFile().delete());
      throw cannotWrite(current, TextFiles.cause(e));
    }
  }

  /** Deletes what a killed writer has left in a folder. Nothing may be writing there. */
  @API(status = INTERNAL)
  public static void deleteDrafts(Path folder) {
    File[] drafts = folder.toFile().listFiles((in, name) -> name.matches("\\.nao-nav-.*\\.tmp"));
    for (int i = 0; drafts != null && i < drafts.length; i++) {
      drafts[i].delete();
    }
  }

  private static void draft(Path file, byte[] bytes, Map<Path, Path> renames) throws IOException {
    Path draft = draftBeside(file);
    renames.put(draft, file);
    Files.write(draft, bytes, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
  }

  private static Path draftBeside(Path file) {
    return file.resolveSibling(".nao-nav-" + UUID.randomUUID() + ".tmp");
  }

  private static boolean isStream(Path file) {
    return Files.isSymbolicLink(file) || (Files.exists(file) && !Files.isRegularFile(file));
  }

  private static BadInputException cannotWrite(Path file, String cause) {
    return new BadInputException("cannot write " + file + ": " + cause);
  }
}
