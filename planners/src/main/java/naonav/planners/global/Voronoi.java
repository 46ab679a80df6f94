package naonav.planners.global;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import naonav.planners.geometry.Point;
import naonav.planners.grid.CostGrid;
import naonav.planners.grid.Raster;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Triangle;

/**
 * The Voronoi diagram of the obstacles' outlines, which keeps as far from them as can be.
 *
 * <p>The sites are the cell corners on the outlines. Every outline edge is then a Delaunay edge, so
 * each triangle is wholly free or wholly blocked, and the circumcentres of the free ones form a
 * roadmap that is connected exactly where the free cells are.
 */
final class Voronoi implements GlobalPlanner {
  /** The bits of a corner's column or row. */
  private static final int BITS = 24;

  private static final int ROUNDS = 24;

  @Override
  public List<Point> between(CostGrid grid, int start, double heading, int goal) {
    Raster raster = grid.raster();
    long[] sites = sites(grid);
    Delaunay mesh = new Delaunay(raster.width(), raster.height(), sites.length);
    for (long site : sites) {
      mesh.add(everyOtherBit(site), everyOtherBit(site >> 1));
    }

    Roadmap roadmap = new Roadmap();
    int from = roadmap.add(raster.centre(start));
    int to = roadmap.add(raster.centre(goal));
    int[] nodes = new int[mesh.triangles()];
    for (int triangle = 0; triangle < nodes.length; triangle++) {
      nodes[triangle] =
          isFree(grid, mesh, triangle)
              ? roadmap.add(circumcentre(raster, mesh, triangle))
              : Delaunay.NONE;
      for (int corner = 0; corner < 3 && nodes[triangle] != Delaunay.NONE; corner++) {
        int beside = mesh.neighbour(triangle, corner);
        if (beside != Delaunay.NONE && beside < triangle && nodes[beside] != Delaunay.NONE) {
          roadmap.join(nodes[triangle], nodes[beside]);
        }
      }
    }
    return joinNearest(grid, roadmap, from) && joinNearest(grid, roadmap, to)
        ? roadmap.shortest(from, to)
        : List.of();
  }

  /**
   * The corners between free and blocked cells, in rounds of doubling size that each follow a
   * Z-order curve. That keeps both the flips and the walks of an incremental triangulation short
   * (Amenta, Choi and Rote, 2003). Each is its round, and then the interleaved bits of its row and
   * column.
   */
  private static long[] sites(CostGrid grid) {
    LongStream.Builder sites = LongStream.builder();
    SplittableRandom random = new SplittableRandom(1);
    for (int row = 0; row <= grid.raster().height(); row++) {
      boolean west = false;
      boolean southWest = false;
      for (int column = 0; column <= grid.raster().width(); column++) {
        boolean here = grid.free(column, row);
        boolean south = grid.free(column, row - 1);
        if (here != west || here != south || here != southWest) {
          long round =
              (long) ROUNDS - Integer.numberOfTrailingZeros(random.nextInt() | (1 << ROUNDS));
          sites.add((round << (2 * BITS)) | (spread(row) << 1) | spread(column));
        }
        west = here;
        southWest = south;
      }
    }
    return sites.build().sorted().toArray();
  }

  /** Moves each bit to twice its place. */
  private static long spread(int value) {
    long bits = 0;
    for (int bit = 0; value >> bit != 0; bit++) {
      bits |= (long) ((value >> bit) & 1) << (2 * bit);
    }
    return bits;
  }

  private static int everyOtherBit(long bits) {
    int value = 0;
    for (int bit = 0; bit < BITS; bit++) {
      value |= (int) ((bits >> (2 * bit)) & 1) << bit;
    }
    return value;
  }

  private static boolean isFree(CostGrid grid, Delaunay mesh, int triangle) {
    return grid.free(
        Math.floorDiv(mesh.x(triangle, 0) + mesh.x(triangle, 1) + mesh.x(triangle, 2), 3),
        Math.floorDiv(mesh.y(triangle, 0) + mesh.y(triangle, 1) + mesh.y(triangle, 2), 3));
  }

  private static Point circumcentre(Raster raster, Delaunay mesh, int triangle) {
    Coordinate centre =
        Triangle.circumcentre(
            corner(mesh, triangle, 0), corner(mesh, triangle, 1), corner(mesh, triangle, 2));
    return raster.at(centre.x, centre.y);
  }

  private static Coordinate corner(Delaunay mesh, int triangle, int corner) {
    return new Coordinate(mesh.x(triangle, corner), mesh.y(triangle, corner));
  }

  /** Joins an end of the path to the nearest vertex that it sees. */
  private static boolean joinNearest(CostGrid grid, Roadmap roadmap, int end) {
    Point point = roadmap.point(end);
    Heap byDistance = new Heap();
    for (int node = 2; node < roadmap.size(); node++) {
      byDistance.push(roadmap.cost(end, node), node);
    }
    while (byDistance.size() > 0) {
      int node = byDistance.pop();
      if (grid.sees(point, roadmap.point(node))) {
        roadmap.join(end, node);
        return true;
      }
    }
    return false;
  }
}
