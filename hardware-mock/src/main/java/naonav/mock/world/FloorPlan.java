package naonav.mock.world;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import naonav.files.RosMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A ROS map as solids: cells that are not free are 2 m tall. Beyond its edge is open floor. */
public final class FloorPlan {
  private static final double HEIGHT = 2;
  private static final int MAX_SHEETS = 1_000_000;
  private static final int KEPT = 6;

  /** A step deeper than this is a real corner, however coarse the map. In metres. */
  private static final double MOST_SMOOTHING = 0.075;

  /** The maps read last, since a benchmark's scenarios share a few. */
  private static final Map<String, FloorPlan> CACHE = new LinkedHashMap<>();

  private final RosMap map;
  private final Placement origin;
  private final List<Piece> surface = new ArrayList<>();
  private @Nullable List<Piece> smooth;

  /** Throws IllegalArgumentException if the map's outline is past the limit. */
  public FloorPlan(RosMap map) {
    this.map = map;
    origin = new Placement(map.originX(), map.originY(), map.originYaw());
    trace(true);
    trace(false);
  }

  /** Reads a map, or reuses the outline of an equal one. Its warnings are logged once. */
  public static FloorPlan load(Path yaml) {
    RosMap map = RosMap.read(yaml);
    String key = yaml.toAbsolutePath().normalize().toString();
    synchronized (CACHE) {
      FloorPlan plan = CACHE.remove(key);
      if (plan == null || !plan.shows(map)) {
        map.warnings().forEach(LoggerFactory.getLogger(FloorPlan.class)::warn);
        plan = new FloorPlan(map);
      }
      CACHE.put(key, plan);
      if (CACHE.size() > KEPT) {
        CACHE.remove(CACHE.keySet().iterator().next());
      }
      return plan;
    }
  }

  private boolean shows(RosMap other) {
    return map.width() == other.width()
        && map.resolution() == other.resolution()
        && origin.equals(new Placement(other.originX(), other.originY(), other.originYaw()))
        && Arrays.equals(map.cells(), other.cells());
  }

  public RosMap map() {
    return map;
  }

  List<Piece> surface() {
    return surface;
  }

  /** The outline with the stairs of its cells joined into flat faces. */
  synchronized List<Piece> smoothSurface() {
    if (smooth == null) {
      smooth = SmoothOutline.of(surface, Math.min(MOST_SMOOTHING, 1.45 * map.resolution()));
    }
    return smooth;
  }

  boolean covers(double x, double y) {
    Placement local = origin.view(new Placement(x, y, 0));
    return solid(
        (int) Math.floor(local.x() / map.resolution()),
        (int) Math.floor(local.y() / map.resolution()));
  }

  private boolean solid(int column, int row) {
    return column >= 0
        && row >= 0
        && column < map.width()
        && row < map.height()
        && map.cell(column, row) != RosMap.FREE;
  }

  /** Follows each grid line, and joins runs of cell sides with the solid on the same side. */
  private void trace(boolean rows) {
    int lines = rows ? map.height() : map.width();
    int length = rows ? map.width() : map.height();
    for (int line = 0; line <= lines; line++) {
      int runSide = 0;
      int runStart = 0;
      for (int at = 0; at <= length; at++) {
        int side =
            rows
                ? Boolean.compare(solid(at, line), solid(at, line - 1))
                : Boolean.compare(solid(line - 1, at), solid(line, at));
        if (side != runSide) {
          if (runSide != 0) {
            Placement start = rows ? corner(runStart, line) : corner(line, runStart);
            Placement end = rows ? corner(at, line) : corner(line, at);
            add(runSide > 0 ? start : end, runSide > 0 ? end : start);
          }
          runSide = side;
          runStart = at;
        }
      }
    }
  }

  private Placement corner(int column, int row) {
    return origin.moved(column * map.resolution(), row * map.resolution(), 0);
  }

  private void add(Placement from, Placement to) {
    if (surface.size() == MAX_SHEETS) {
      throw new IllegalArgumentException(
          "its outline is past the limit of " + MAX_SHEETS + " straight sides");
    }
    surface.add(new Piece(from.x(), from.y(), to.x(), to.y(), 0, 0, HEIGHT, true));
  }
}
