package naonav.controller.recording;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import naonav.controller.cli.Main;
import naonav.controller.route.Sites;
import naonav.controller.tick.Goal;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Order;
import naonav.controller.tick.Site;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.planners.grid.Raster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordedMapTest {
  @TempDir Path folder;

  @Test
  void everyOrderReplaysExactlyAndTheRecordingGivesItsMap() {
    Path file = folder.resolve("day.mcap");
    try (Trial trial =
            TrialPlan.ofText("start = 0 0 0", "wall.1 = 2.02 -2 2.02 2")
                .goal(new Goal.Drive())
                .start();
        Recorder unused = Recorder.lossless(file, trial.loop())) {
      for (int tick = 0; tick < 80; tick++) {
        trial.loop().submit(new Order.Drive(new Velocity(0.05, 0, 0)));
        trial.step();
      }
      trial.runFor(2);
      trial.loop().submit(new Order.Locate(new Pose(10 + trial.truth().pose().x(), 0, 0)));
      trial
          .loop()
          .annotate(
              new Site(
                  null,
                  Map.of("a", new Point(10.6, 0)),
                  List.of(),
                  List.of(),
                  null,
                  Map.of("a", 1.0),
                  List.of()));
      trial.go(new Goal.Patrol(List.of(new Goal.Stop("a", null, null, 1)), 2));
      assertThat(trial.runUntil(() -> trial.ending() != null, 60)).isTrue();
      trial.go(new Goal.Explore(2));
      trial.runFor(15);
    }
    Path yaml = folder.resolve("map.yaml");

    assertThat(Main.execute("replay", file.toString(), "--save-map", yaml.toString())).isZero();
    for (GridView map : List.of(Sites.read(yaml), RecordedMap.of(file))) {
      Raster raster =
          new Raster(
              map.originInMap().x(),
              map.originInMap().y(),
              map.resolution(),
              map.width(),
              map.height());
      assertThat(
              IntStream.range(0, raster.size())
                  .filter(cell -> map.cells()[cell] == 100)
                  .mapToObj(raster::centre))
          .hasSizeGreaterThan(40)
          .allMatch(wall -> Math.abs(wall.x() - 12.02) < 0.3);
      assertThat(map.cells()[raster.cellAt(11.5, 0)]).isZero();
    }
  }

  @Test
  void whatAStockRobotRecalledIsOnTheMapOfItsRecording() {
    Path file = folder.resolve("stock.mcap");
    try (Trial trial = TrialPlan.of("open").set("sensors", "sonar").withoutGoal().start();
        Recorder unused = Recorder.lossless(file, trial.loop())) {
      trial
          .loop()
          .submit(
              new Order.Recall(
                  List.of(), List.of(new Point(-2, 0)), List.of(new Point(-2.52, 0.52))));
      trial.runFor(1);
    }
    GridView map = RecordedMap.of(file);
    Raster raster =
        new Raster(
            map.originInMap().x(),
            map.originInMap().y(),
            map.resolution(),
            map.width(),
            map.height());
    assertThat(map.cells()[raster.cellAt(-2, 0)]).isZero();
    assertThat(map.cells()[raster.cellAt(-2.52, 0.52)]).isEqualTo((byte) 100);
  }

  @Test
  void aLargeGridIsCoarsenedWithoutLosingAWall() {
    GridView map =
        new GridView(Pose.ORIGIN, 0.05, 5, 2, new byte[] {0, 0, 0, -1, -1, 0, 100, -1, -1, -1});
    JsonObject json = JsonParser.parseString(Foxglove.grid(0, map, 3)).getAsJsonObject();

    assertThat(Base64.getDecoder().decode(json.get("data").getAsString()))
        .containsExactly(100, 0, 50);
    assertThat(json.getAsJsonObject("cell_size").get("x").getAsDouble()).isEqualTo(0.1);
  }
}
