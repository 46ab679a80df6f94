package naonav.controller.recording;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.List;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Setup;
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
    List<Path> parts = Replay.chain(last);
    Setup setup;
    try (Recording first = Recording.open(parts.get(0))) {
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
    return senses.picture().toKeep().grid();
  }
}
