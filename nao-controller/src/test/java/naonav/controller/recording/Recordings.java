package naonav.controller.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.files.Entry;

/** Makes recordings for tests. */
final class Recordings {
  private Recordings() {}

  static Path of(Path file, TrialPlan plan, Consumer<Trial> run) {
    try (Trial trial = plan.start()) {
      Recorder recorder = Recorder.lossless(file, trial.loop());
      run.accept(trial);
      recorder.close();
    }
    return file;
  }

  static Path walk(Path folder, double seconds) {
    return of(
        folder.resolve("run.mcap"), TrialPlan.of("narrow-opening"), trial -> trial.runFor(seconds));
  }

  static List<Tick> ticks(Path file) {
    try (Recording recording = Recording.open(file)) {
      return Stream.generate(recording::next).takeWhile(Objects::nonNull).toList();
    }
  }

  static List<Entry> set(String key, String value) {
    return List.of(new Entry(key, value, "--set", Path.of("")));
  }
}
