package naonav.controller.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.files.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
  private static final long BUDGET = 1_200_000;

  @TempDir Path folder;

  private List<Path> recordInFolder(double seconds) throws IOException {
    return recordInFolder(TrialPlan.of("narrow-opening"), BUDGET, seconds);
  }

  private List<Path> recordInFolder(TrialPlan plan, long budget, double seconds)
      throws IOException {
    try (Trial trial = plan.start();
        Recorder recorder =
            Recorder.attach(
                trial.loop(), new RotatingStore(folder, budget, Instant.EPOCH), 0, true)) {
      trial.runFor(seconds);
      assertThat(recorder.failure()).isNull();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("run-"))
          .sorted()
          .toList();
    }
  }

  @Test
  void aRunInPartsReplaysFromAnyOfThem() throws IOException {
    List<Path> parts = recordInFolder(15);
    assertThat(parts).hasSizeGreaterThan(2);
    Replay.Result result = Replay.of(parts.get(parts.size() - 1), List.of());
    assertThat(result.ticks())
        .isEqualTo(parts.stream().mapToLong(part -> Recordings.ticks(part).size()).sum());
    assertThat(result.different()).isZero();
  }

  @Test
  void theOldestPartsMakeRoomAndTheRestOpenAndSayThatTheyCannotBeReplayed() throws IOException {
    Path keepsake = Files.write(folder.resolve("the-fall.mcap"), new byte[100]);
    recordInFolder(3);
    List<Path> parts = recordInFolder(120);
    assertThat(parts.stream().mapToLong(part -> part.toFile().length()).sum())
        .isBetween(BUDGET / 2, BUDGET);
    assertThat(keepsake).exists();
    for (Path part : parts) {
      assertThat(part.getFileName().toString()).startsWith("run-0002-");
      assertThat(new Report(part).summary().notes())
          .anyMatch(note -> note.contains("cannot be replayed"));
      assertThatThrownBy(() -> Replay.of(part, List.of()))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("cannot be replayed");
    }
  }

  @Test
  void aRunWhoseStartIsGoneReplaysFromACheckpoint() throws IOException {
    List<Path> parts =
        recordInFolder(TrialPlan.of("furnished-room").goal(new Goal.Explore(5)), 8_000_000, 150);
    assertThat(parts).hasSizeGreaterThan(1);
    Files.delete(parts.get(0));
    Replay.Result result = Replay.of(parts.get(parts.size() - 1), List.of());
    assertThat(result.ticks()).isGreaterThan(300);
    assertThat(result.different()).isZero();
    assertThat(result.notes()).singleElement().asString().contains("checkpoint");
    assertThat(
            Replay.of(parts.get(parts.size() - 1), Recordings.set("walk.max-speed", "0.04"))
                .different())
        .isPositive();
  }

  @Test
  @Timeout(120)
  void theRobotWalksOnWhileTheDiskHangsAndTheReplayEndsAtTheGap() throws Exception {
    Path file = folder.resolve("slow.mcap");
    Semaphore disk = new Semaphore(0);
    Store hanging =
        Store.single(
            "slow.mcap",
            () -> {
              disk.acquireUninterruptibly();
              return Files.newOutputStream(file);
            });
    try (Trial trial = TrialPlan.of("narrow-opening").start()) {
      Recorder recorder = new Recorder(trial.loop().setup(), hanging, 0, false);
      trial.loop().addListener(recorder);
      trial.runUntil(() -> recorder.dropped() > 10, 200);
      assertThat(trial.truth().travelled()).isGreaterThan(2);
      disk.release();
      for (long dropped = -1; dropped != recorder.dropped(); Thread.sleep(20)) {
        dropped = recorder.dropped();
        trial.step();
      }
      do {
        recorder.close();
      } while (!isFinished(file));
    }
    Replay.Result result = Replay.of(file, List.of());
    assertThat(result.ticks()).isBetween((long) Recorder.QUEUE_TICKS, Recorder.QUEUE_TICKS + 1L);
    assertThat(result.different()).isZero();
    assertThat(result.notes()).singleElement().asString().contains("too slow");
  }

  private static boolean isFinished(Path file) {
    try (Recording recording = Recording.open(file)) {
      return recording.finished();
    }
  }

  @Test
  void aFullDiskEndsTheRecordingAndNotTheWalk() {
    Store full =
        Store.single(
            "full.mcap",
            () ->
                new OutputStream() {
                  private int room = 30_000;

                  @Override
                  public void write(int value) throws IOException {
                    if (room-- <= 0) {
                      throw new IOException("No space left on device");
                    }
                  }
                });
    try (Trial trial = TrialPlan.of("open").goal(Goal.at(1, 0)).start()) {
      Recorder recorder = new Recorder(trial.loop().setup(), full, 0, true);
      trial.loop().addListener(recorder);
      trial.finish();
      assertThat(trial.ending().outcome()).isEqualTo(Ending.Outcome.REACHED);
      assertThatThrownBy(recorder::close).hasMessageContaining("No space left");
      assertThat(recorder.dropped()).isPositive();
    }
  }

  @Test
  void aRunThatNeverTicksLeavesAnEarlierRecordingAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("old.mcap"), "yesterday");
    Recordings.of(file, TrialPlan.of("open"), trial -> {});
    assertThat(file).hasContent("yesterday");
  }
}
