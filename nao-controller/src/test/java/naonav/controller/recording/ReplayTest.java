package naonav.controller.recording;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Main;
import naonav.controller.tick.Command;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Gait;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Order;
import naonav.controller.tick.TickInput;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.planners.geometry.Point;
import naonav.planners.local.LocalPlanners;
import naonav.planners.settings.Body;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
  @TempDir Path folder;

  @Test
  void everyInputComesBackBitForBitAndEveryCommandWithIt() {
    List<TickInput> inputs = new ArrayList<>();
    TrialPlan plan =
        TrialPlan.of("u-trap")
            .fault("12 laser-freeze 2")
            .fault("18 link-closed 2")
            .listener((input, decision, seconds) -> inputs.add(input));
    Path file =
        Recordings.of(
            folder.resolve("run.mcap"),
            plan,
            trial -> {
              trial.runFor(25);
              trial
                  .loop()
                  .configure(
                      trial
                          .loop()
                          .settings()
                          .with(Body.MAX_SPEED, 0.07)
                          .with(LocalPlanners.CHOICE, "vfh-plus"));
              trial.loop().submit(new Order.Pause());
              trial.runFor(2);
              trial.go(new Goal.Waypoints(List.of(new Point(0, -0.0), new Point(1e-9, 1)), 0.5));
              trial.loop().submit(new Order.Resume());
              trial.runFor(10);
            });
    List<TickInput> read = Recordings.ticks(file).stream().map(Tick::input).toList();
    assertThat(read)
        .extracting(TickInput::readings)
        .isEqualTo(inputs.stream().map(TickInput::readings).toList());
    assertThat(read)
        .extracting(TickInput::orders)
        .isEqualTo(inputs.stream().map(TickInput::orders).toList());
    Replay.Result result = Replay.of(file, List.of());
    assertThat(result.ticks()).isEqualTo(inputs.size());
    assertThat(result.stretches()).isEmpty();
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void aWalkByCameraReplaysExactlyWithoutItsFrames() {
    TrialPlan plan =
        TrialPlan.ofText("goal = 1.5 0", "wall.1 = 2.2 -3 2.2 3", "tag.3 = 2.19 0 0.5 3.14 0.16")
            .set("mock.realism", "field")
            .set("mock.laser", "none");
    Path file = Recordings.of(folder.resolve("run.mcap"), plan, trial -> trial.runFor(40));
    assertThat(Recordings.ticks(file))
        .anyMatch(tick -> tick.input().camera() != null && !tick.input().camera().tags().isEmpty());
    assertThat(Replay.of(file, List.of()).different()).isZero();
  }

  @Test
  void aCrawlReplaysExactly() {
    Path file =
        Recordings.of(
            folder.resolve("run.mcap"),
            TrialPlan.of("open").goal(new Goal.Crawl(0.15, true)),
            Trial::finish);
    assertThat(Recordings.ticks(file))
        .anyMatch(tick -> tick.decision().command().gait() == Gait.CRAWL);
    assertThat(Replay.of(file, List.of()).different()).isZero();
  }

  @Test
  void otherGainsShowWhereTheyWouldHaveDecidedOtherwise() {
    Path file = Recordings.walk(folder, 15);
    Replay.Result result = Replay.of(file, Recordings.set("walk.max-speed", "0.04"));
    Replay.Stretch first = result.stretches().get(0);
    assertThat(first.from()).isGreaterThan(0.2);
    assertThat(first.recorded().velocity().forward()).isGreaterThan(0.06);
    assertThat(first.replayed().velocity().forward()).isLessThanOrEqualTo(0.04);
    assertThat(Main.execute("replay", file.toString(), "--set", "walk.max-speed=0.04"))
        .isEqualTo(Exit.DONE);
  }

  @Test
  void aCommandThatTheControllerWouldNotGiveFailsTheReplay() throws IOException {
    Path file = folder.resolve("changed.mcap");
    try (Recording recording = Recording.open(Recordings.walk(folder, 10));
        TickWriter writer = new TickWriter(Files.newOutputStream(file), 0, 1, "")) {
      for (Tick tick = recording.next(); tick != null; tick = recording.next()) {
        if (tick.number() == 0) {
          writer.begin(recording.setup(), tick);
        }
        JsonObject decision = RecordJson.object(tick.decision());
        if (tick.number() == 90) {
          decision.add("command", RecordJson.object(Command.HALT));
        }
        writer.write(
            new Tick(
                tick.number(),
                tick.input(),
                RecordJson.read(decision, Decision.class),
                tick.settings()));
      }
    }
    assertThat(Replay.of(file, List.of()).different()).isEqualTo(1);
    assertThat(Main.execute("replay", file.toString())).isEqualTo(Exit.NOT_REACHED);
  }
}
