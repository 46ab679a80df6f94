package naonav.mock.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import naonav.files.BadInputException;
import naonav.files.Spelling;
import naonav.files.TextFiles;

/** Finds scenarios by what a person types: a file, a folder or a built-in name. */
public final class Scenarios {
  public static final List<String> BUILT_IN =
      List.of(
          "open",
          "narrow-opening",
          "large-obstacle",
          "u-trap",
          "sonar-only",
          "narrow-50",
          "narrow-45",
          "box-canyon",
          "walled-in",
          "empty-hall",
          "low-obstacle",
          "people",
          "red-ball",
          "under-the-table",
          "round-the-table",
          "table-in-the-way",
          "furnished-room",
          "stairwell",
          "stairs-only",
          "find-the-way-under");

  private Scenarios() {}

  /** A file if there is one of that name, or else a built-in scenario. */
  public static Scenario load(String name) {
    Path file = path(name);
    if (BUILT_IN.contains(name) && !Files.isRegularFile(file)) {
      return Scenario.parse(name, text(name));
    }
    if (!Files.exists(file)) {
      String hint = Spelling.hint(name, BUILT_IN);
      throw new BadInputException(
          name
              + ": no such file or built-in scenario"
              + (hint.isEmpty() ? "; built in are " + String.join(", ", BUILT_IN) : hint));
    }
    return Scenario.read(file);
  }

  /** As {@link #load}, where a folder stands for its {@code .scenario} files in name order. */
  public static List<Scenario> loadAll(List<String> names) {
    List<Scenario> all = new ArrayList<>();
    for (String name : names) {
      if (Files.isDirectory(path(name)) && !BUILT_IN.contains(name)) {
        filesIn(path(name)).forEach(file -> all.add(Scenario.read(file)));
      } else {
        all.add(load(name));
      }
    }
    return all;
  }

  /** The text of a built-in scenario. */
  public static String text(String name) {
    try (InputStream in = Scenarios.class.getResourceAsStream(name + ".scenario")) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Path> filesIn(Path folder) {
    try (Stream<Path> listing = Files.list(folder)) {
      List<Path> files =
          listing
              .filter(file -> file.getFileName().toString().matches("(?is)[^.].*\\.scenario"))
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new BadInputException(folder + ": holds no .scenario file");
      }
      return files;
    } catch (IOException e) {
      throw new BadInputException(folder + ": " + TextFiles.cause(e), e);
    }
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new BadInputException(TextFiles.quote(name) + " is not a file name", e);
    }
  }
}
