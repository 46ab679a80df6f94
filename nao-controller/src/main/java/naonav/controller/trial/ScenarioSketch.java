package naonav.controller.trial;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import naonav.controller.tick.GridView;
import naonav.files.Entry;
import naonav.files.RosMap;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.Scenario;
import naonav.mock.scenario.Scenarios;
import naonav.mock.world.FloorPlan;
import naonav.mock.world.Piece;
import naonav.mock.world.Solid;
import naonav.mock.world.World;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.Raster;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's world drawn as a grid, for previewing a route. No run is ever given one.
 *
 * @param solids every cell that the walking body must not touch is occupied
 * @param settings the scenario's own settings for the controller
 */
public record ScenarioSketch(
    GridView solids, Pose start, @Nullable Point goal, List<Entry> settings) {
  private static final double FINEST = 0.01;
  private static final double MOST_CELLS = 4e6;

  /** Metres of open floor around a world that has no map. */
  private static final double SURROUND = 2;

  /** Draws a scenario file or a built-in one, widely enough to hold some more points. */
  public static ScenarioSketch of(String name, List<Point> alsoHolding) {
    Scenario scenario = Scenarios.load(name);
    Pose start = new Pose(scenario.start().x(), scenario.start().y(), scenario.start().theta());
    Point goal =
        scenario.goal() == null ? null : new Point(scenario.goal().x(), scenario.goal().y());
    FloorPlan plan = scenario.world().plan();
    GridView grid =
        plan != null
            ? copy(plan.map())
            : blank(
                scenario.world(),
                Stream.concat(
                        Stream.of(start.position(), goal).filter(Objects::nonNull),
                        alsoHolding.stream())
                    .toList());
    for (Solid solid : scenario.world().solids()) {
      if (solid.bottom() < scenario.mock().number(Knob.BODY_HEIGHT)) {
        paint(grid, solid);
      }
    }
    scenario.world().drops().forEach(drop -> paint(grid, new Solid.Prism(drop.corners(), 0, 1)));
    return new ScenarioSketch(grid, start, goal, scenario.controllerSettings());
  }

  private static GridView copy(RosMap map) {
    return new GridView(
        new Pose(map.originX(), map.originY(), map.originYaw()),
        map.resolution(),
        map.width(),
        map.height(),
        map.cells().clone());
  }

  private static GridView blank(World world, List<Point> points) {
    Box box = extent(world.surface(), Pose.ORIGIN);
    for (Point point : points) {
      box = box.union(Box.around(point, 0));
    }
    box = box.grown(SURROUND);
    Raster raster = Raster.covering(box, Math.max(FINEST, Math.sqrt(box.area() / MOST_CELLS)));
    return new GridView(
        new Pose(raster.originX(), raster.originY(), 0),
        raster.resolution(),
        raster.width(),
        raster.height(),
        new byte[raster.size()]);
  }

  private static void paint(GridView grid, Solid solid) {
    List<Piece> surface = solid.surface();
    double side = grid.resolution();
    Box box = extent(surface, grid.originInMap()).grown(side);
    for (int row = (int) Math.max(0, box.minY() / side);
        row < Math.min(grid.height(), box.maxY() / side);
        row++) {
      for (int column = (int) Math.max(0, box.minX() / side);
          column < Math.min(grid.width(), box.maxX() / side);
          column++) {
        Point centre =
            grid.originInMap().toOuter(new Point((column + 0.5) * side, (row + 0.5) * side));
        if (solid.covers(centre.x(), centre.y())
            || surface.stream()
                .anyMatch(piece -> piece.distanceTo(centre.x(), centre.y()) < 0.51 * side)) {
          grid.cells()[row * grid.width() + column] = RosMap.OCCUPIED;
        }
      }
    }
  }

  /** The box around some pieces, in the frame of a pose. */
  private static Box extent(List<Piece> pieces, Pose frame) {
    Box box = Box.EMPTY;
    for (Piece piece : pieces) {
      box =
          box.union(Box.around(frame.toLocal(new Point(piece.x1(), piece.y1())), piece.radius()))
              .union(Box.around(frame.toLocal(new Point(piece.x2(), piece.y2())), piece.radius()));
    }
    return box;
  }
}
