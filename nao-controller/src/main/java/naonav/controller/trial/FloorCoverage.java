package naonav.controller.trial;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import naonav.controller.tick.GridView;
import naonav.mock.world.Placement;
import naonav.mock.world.World;
import naonav.planners.geometry.Point;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.Ground;
import org.apiguardian.api.API;

/**
 * How much of the floor that the body can truly reach is on a map. That floor is every point, on a
 * 5 cm lattice, to which the body's centre has a way from the start.
 *
 * @param mapped the share of it that the map has as free
 * @param seen the share at which the floor itself was seen or trodden on
 */
@API(status = INTERNAL)
public record FloorCoverage(double squareMetres, double mapped, double seen) {
  private static final double SPACING = 0.05;
  private static final double RADIUS = 0.18;
  private static final double HEIGHT = 0.574;

  /** A world that is open ends so many points from the start. */
  private static final int FARTHEST = 300;

  private record Node(int column, int row) {}

  /** Judges the map that a trial's controller has now. */
  public static FloorCoverage of(Trial trial) {
    World world = trial.mock().scenario().world();
    Placement start = trial.mock().scenario().start();
    GridView ground = Objects.requireNonNull(trial.loop().navigator().ground());
    Raster raster = new Raster(0, 0, ground.resolution(), ground.width(), ground.height());
    Set<Node> known = new HashSet<>(Set.of(new Node(0, 0)));
    Deque<Node> open = new ArrayDeque<>(known);
    double reachable = 0;
    int clear = 0;
    int walkable = 0;
    while (!open.isEmpty()) {
      Node node = open.remove();
      Point at = new Point(start.x() + node.column * SPACING, start.y() + node.row * SPACING);
      if (Math.hypot(node.column, node.row) > FARTHEST
          || Math.min(world.distance(at.x(), at.y(), HEIGHT), world.distanceToDrop(at.x(), at.y()))
              < RADIUS) {
        continue;
      }
      int cell = raster.cellAt(ground.originInMap().toLocal(at));
      byte code = cell == Raster.NONE ? Ground.UNKNOWN.code() : ground.cells()[cell];
      reachable++;
      clear += code == Ground.CLEAR.code() ? 1 : 0;
      walkable += code == Ground.WALKABLE.code() ? 1 : 0;
      Stream.of(
              new Node(node.column + 1, node.row),
              new Node(node.column - 1, node.row),
              new Node(node.column, node.row + 1),
              new Node(node.column, node.row - 1))
          .filter(known::add)
          .forEach(open::add);
    }
    return new FloorCoverage(
        reachable * SPACING * SPACING, (clear + walkable) / reachable, walkable / reachable);
  }
}
