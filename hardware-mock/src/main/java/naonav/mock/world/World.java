package naonav.mock.world;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Everything that stands still. Immutable, so that runs on several threads share one. */
public final class World {
  /** A polygon that has a top and an underside, and the rectangle round it. */
  record Slab(Solid.Prism prism, Patch bounds) {
    boolean covers(double x, double y) {
      return bounds.contains(x, y) && prism.covers(x, y);
    }
  }

  private final List<Solid> solids;
  private final List<Slab> slabs = new ArrayList<>();
  private final List<Patch> drops;
  private final List<Patch> darkFloor;
  private final List<Naomark> marks;
  private final Decor decor;
  private final @Nullable FloorPlan plan;
  private List<Piece> surface;

  public World(List<Solid> solids, @Nullable FloorPlan plan) {
    this(solids, plan, List.of(), List.of(), List.of());
  }

  public World(
      List<Solid> solids,
      @Nullable FloorPlan plan,
      List<Patch> drops,
      List<Patch> darkFloor,
      List<Naomark> marks) {
    this(solids, plan, drops, darkFloor, marks, Decor.NONE);
  }

  @API(status = INTERNAL)
  public World(
      List<Solid> solids,
      @Nullable FloorPlan plan,
      List<Patch> drops,
      List<Patch> darkFloor,
      List<Naomark> marks,
      Decor decor) {
    this.decor = decor;
    this.marks = List.copyOf(marks);
    this.drops = List.copyOf(drops);
    this.darkFloor = List.copyOf(darkFloor);
    this.solids = List.copyOf(solids);
    this.plan = plan;
    List<Piece> pieces = new ArrayList<>(plan == null ? List.of() : plan.surface());
    solids.forEach(solid -> pieces.addAll(solid.surface()));
    surface = Collections.unmodifiableList(pieces);
    for (Solid solid : solids) {
      if (solid instanceof Solid.Prism prism && prism.corners().size() > 2) {
        slabs.add(new Slab(prism, Patch.around(prism.corners())));
      }
    }
  }

  /** The same world as sound meets it: a map's slanting walls are flat faces. */
  @API(status = INTERNAL)
  public World withSmoothWalls() {
    World smooth = new World(solids, null);
    if (plan != null) {
      smooth.surface =
          Stream.concat(plan.smoothSurface().stream(), smooth.surface.stream()).toList();
    }
    return smooth;
  }

  public List<Solid> solids() {
    return solids;
  }

  public @Nullable FloorPlan plan() {
    return plan;
  }

  public List<Piece> surface() {
    return surface;
  }

  /** Where there is no floor. */
  public List<Patch> drops() {
    return drops;
  }

  /** Floor that carries the robot but gives the laser no return. */
  public List<Patch> darkFloor() {
    return darkFloor;
  }

  public List<Naomark> marks() {
    return marks;
  }

  @API(status = INTERNAL)
  public Decor decor() {
    return decor;
  }

  List<Slab> slabs() {
    return slabs;
  }

  /** The distance from a point to the nearest drop; infinite if there is none. */
  public double distanceToDrop(double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    for (Patch drop : drops) {
      least = Math.min(least, drop.distanceTo(x, y));
    }
    return least;
  }

  /** Whether a point lies inside or under a solid that reaches below {@code height}. */
  public boolean covers(double x, double y, double height) {
    return (plan != null && plan.covers(x, y))
        || solids.stream().anyMatch(solid -> solid.bottom() < height && solid.covers(x, y));
  }

  /** The distance from a point to the nearest solid that reaches below {@code height}. */
  public double distance(double x, double y, double height) {
    double least = covers(x, y, height) ? 0 : Double.POSITIVE_INFINITY;
    for (Piece piece : surface) {
      if (piece.bottom() < height) {
        least = Math.min(least, piece.distanceTo(x, y));
      }
    }
    return least;
  }
}
