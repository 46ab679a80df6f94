package naonav.controller.recording;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import naonav.controller.route.Sites;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Setup;
import naonav.files.BadInputException;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The map of what a recording saw, along its recorded poses. It needs no replay, and so no whole
 * run.
 */
@API(status = INTERNAL)
public final class RecordedMap {
  private RecordedMap() {}

  /** Maps this file, and those of its run before it that are still beside it. */
  public static @Nullable GridView of(Path last) {
    Deque<Path> parts = new ArrayDeque<>();
    Optional<Path> part = Optional.of(last);
    while (part.isPresent() && !parts.contains(part.get())) {
      parts.addFirst(part.get());
      try (Recording recording = Recording.open(part.get())) {
        part = recording.previous().filter(Files::exists);
      }
    }
    Setup setup;
    try (Recording first = Recording.open(parts.getFirst())) {
      setup = first.setup();
    }
    RecordedSenses senses = new RecordedSenses(setup);
    for (Path file : parts) {
      try (Recording recording = Recording.open(file)) {
        for (Tick tick = recording.next(); tick != null; tick = recording.next()) {
          senses.take(tick);
        }
      }
    }
    return Sites.toKeep(senses.ground(), setup.site().map());
  }

  /** Whether every earlier part of a file's run is beside it. */
  public static boolean isWhole(Path last) {
    try {
      return !Replay.chain(last).isEmpty();
    } catch (BadInputException partMissing) {
      return false;
    }
  }
}
