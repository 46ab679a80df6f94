package naonav.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import naonav.controller.loop.Jobs;
import naonav.controller.settings.RouteSettings;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.global.Expansions;
import naonav.planners.global.Topology;
import naonav.planners.grid.Box;
import naonav.planners.grid.CostGrid;
import naonav.planners.grid.DistanceField;
import naonav.planners.grid.Inflation;
import naonav.planners.grid.PointCloud;
import naonav.planners.localize.MapLocalizer;
import naonav.planners.localize.OdometryNoise;
import naonav.planners.mapping.OccupancyGrid;
import naonav.planners.mapping.PriorMap;
import naonav.planners.route.Route;
import naonav.planners.route.Router;
import naonav.planners.route.Routing;
import naonav.planners.route.Surroundings;
import naonav.planners.settings.Settings;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The cost of a map against its size: a floor of 9 rooms by 3, and one of 27 by 10 with ten times
 * the cells. Every buffer is made anew, so with {@code -prof gc} the bytes allocated bound the
 * memory.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g"})
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class MapScalingBenchmark {
  private static final double RESOLUTION = 0.05;

  /** The side of a room and the width of a door, in cells. */
  private static final int ROOM = 64;

  private static final int DOOR = 18;

  @Param({"9x3", "27x10"})
  public String rooms;

  private PriorMap floor;
  private CostGrid costs;

  /** The planner that routes. */
  @State(Scope.Benchmark)
  public static class Choice {
    @Param({
      "a-star",
      "dijkstra",
      "breadth-first",
      "depth-first",
      "wavefront",
      "d-star-lite",
      "harmonic",
      "visibility",
      "voronoi",
      "exact-cells",
      "quadtree",
      "lattice"
    })
    public String planner;
  }

  /** Each room has a door at a random place in its west wall and in its south wall. */
  @Setup
  public void draw() {
    String[] counts = rooms.split("x", -1);
    int width = ROOM * Integer.parseInt(counts[0]);
    int height = ROOM * Integer.parseInt(counts[1]);
    byte[] cells = new byte[width * height];
    RandomGenerator random = new SplittableRandom(1);
    for (int row = 0; row < height; row += ROOM) {
      for (int column = 0; column < width; column += ROOM) {
        int westDoor = random.nextInt(1, ROOM - DOOR);
        int southDoor = random.nextInt(1, ROOM - DOOR);
        for (int i = 0; i < ROOM; i++) {
          cells[(row + i) * width + column] =
              i < westDoor || i >= westDoor + DOOR ? OccupancyGrid.OCCUPIED : OccupancyGrid.FREE;
          cells[row * width + column + i] =
              i < southDoor || i >= southDoor + DOOR ? OccupancyGrid.OCCUPIED : OccupancyGrid.FREE;
        }
      }
    }
    floor = new PriorMap(RESOLUTION, width, height, cells, true);
    Inflation inflation = RouteSettings.options(Settings.DEFAULTS).inflation();
    DistanceField field = new DistanceField();
    field.reset(floor.raster(), inflation.reach());
    floor.outline(floor.raster().bounds(), field);
    floor.fillSolid(field);
    costs = new CostGrid(floor.raster());
    inflation.apply(field, costs);
  }

  /** From the prior map to a smoothed route between opposite corners. */
  @Benchmark
  public Route route(Choice choice) {
    Router router =
        new Router(
            new Surroundings(floor, Topology.NONE, List.of()),
            RouteSettings.options(Settings.DEFAULTS.with(RouteSettings.PLANNER, choice.planner)));
    Box bounds = floor.raster().bounds();
    return ((Routing.Routed)
            router.route(
                new Pose(1, 1, 0),
                new Point(bounds.maxX() - 1, bounds.maxY() - 1),
                new PointCloud()))
        .route();
  }

  /** The cells that one search by A* expands. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Work {
    public long expansions;
  }

  /** A* alone between the same corners. With {@code -i 1} the counter is that of one search. */
  @Benchmark
  public void search(Work work) {
    Box bounds = floor.raster().bounds();
    work.expansions =
        Expansions.ofAStar(costs, new Point(1, 1), new Point(bounds.maxX() - 1, bounds.maxY() - 1));
  }

  /** What the particle filter makes of the map before it starts. */
  @Benchmark
  public MapLocalizer prepareLocalizer() {
    return new MapLocalizer(
        floor, new Pose(1, 1, 0), new OdometryNoise(0.05, 0.06), Jobs.inline(), 1);
  }
}
