package naonav.controller.service;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Supplier;
import naonav.controller.threads.Daemons;
import naonav.files.BadInputException;
import naonav.files.PropertiesFile;
import naonav.files.TextFiles;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches the {@code --config} files. It polls their text, which also works on network disks and
 * with editors that save by renaming.
 *
 * <p>Half a properties file is often a valid one. So a save counts only once the text has stopped
 * changing; one that could be a beginning must stand for longer; and one that is empty, or stops
 * mid-line with something lost, is refused.
 */
final class ConfigWatch {
  private static final Logger LOG = LoggerFactory.getLogger(ConfigWatch.class);
  private static final long POLL_MILLIS = 200;
  static final int SETTLED_POLLS = 2;
  static final int DOUBTFUL_POLLS = 10;

  /** A file's text at one moment, or why it could not be read. */
  private record Text(Path file, String text, @Nullable String error) {
    static Text of(Path file) {
      try {
        return new Text(file, TextFiles.read(file, PropertiesFile.MAX_BYTES), null);
      } catch (BadInputException unreadable) {
        return new Text(file, "", unreadable.getMessage());
      }
    }

    Map<String, String> values() {
      Map<String, String> values = new HashMap<>();
      PropertiesFile.parse(text, file.toString(), Path.of(""))
          .forEach(entry -> values.put(entry.key(), entry.value()));
      return values;
    }
  }

  private final List<Path> files;
  private final Supplier<Settings> reader;
  private final Tuning tuning;
  private List<Text> accepted;
  private Settings acceptedSettings;
  private List<Text> seen;
  private int steadyPolls;
  private boolean pending;

  /**
   * Takes the files as they are now for the starting point. {@code reader} reads them anew, with
   * any --set.
   */
  ConfigWatch(List<Path> files, Supplier<Settings> reader, Tuning tuning) {
    this.files = files;
    this.reader = reader;
    this.tuning = tuning;
    accepted = read();
    seen = accepted;
    acceptedSettings = reader.get();
  }

  /**
   * Watches on a thread of its own, and gives what stops it. A pipe cannot be read twice, so it is
   * not watched.
   */
  static Runnable start(List<Path> files, Supplier<Settings> reader, Tuning tuning) {
    if (files.isEmpty() || !files.stream().allMatch(Files::isRegularFile)) {
      return () -> {};
    }
    return Daemons.every(POLL_MILLIS, "config-watch", new ConfigWatch(files, reader, tuning)::poll);
  }

  void poll() {
    List<Text> now = read();
    if (!now.equals(seen)) {
      seen = now;
      steadyPolls = 0;
      pending = !now.equals(accepted);
    } else if (pending && ++steadyPolls >= SETTLED_POLLS) {
      try {
        consider(now);
      } catch (BadInputException bad) {
        pending = false;
        LOG.warn("The old settings stay: {}", bad.getMessage());
      }
    }
  }

  private void consider(List<Text> now) {
    boolean doubtful = false;
    StringJoiner edited = new StringJoiner(" and ");
    for (int i = 0; i < now.size(); i++) {
      if (!now.get(i).equals(accepted.get(i))) {
        doubtful |= mayBeUnfinished(accepted.get(i), now.get(i));
        edited.add(files.get(i).toString());
      }
    }
    if (doubtful && steadyPolls < DOUBTFUL_POLLS) {
      return;
    }
    Settings settings = reader.get();
    if (read().equals(now)) {
      tuning.edited(acceptedSettings, settings, edited.toString());
      acceptedSettings = settings;
      accepted = now;
      pending = false;
    }
  }

  /** Throws BadInputException for a save that is plainly unfinished. */
  private static boolean mayBeUnfinished(Text before, Text after) {
    if (after.error() != null) {
      throw new BadInputException(after.error());
    }
    if (after.text().isBlank()) {
      throw new BadInputException(
          after.file()
              + " is empty, as if half-written; to go back to the defaults, leave a comment in it");
    }
    boolean lostKeys = !after.values().keySet().containsAll(before.values().keySet());
    boolean midLine = !after.text().endsWith("\n");
    if (midLine
        && (lostKeys || before.text().stripTrailing().startsWith(after.text()))
        && !after.values().equals(before.values())) {
      throw new BadInputException(
          after.file()
              + " stops in mid-line, as if half-written; if it is whole, end its last line");
    }
    return lostKeys || midLine;
  }

  private List<Text> read() {
    return files.stream().map(Text::of).toList();
  }
}
