package naonav.planners.mapping;

import java.util.ArrayList;
import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.PointCloud;
import naonav.planners.mapping.EchoSource.Spot;

/**
 * Draws the {@link EchoSources} on a {@link HeightMap}: in pencil while they may still move, and
 * for good as their echoes are settled.
 *
 * <p>The map around the body keeps the robot safe, so it takes every place where a source may be. A
 * map for routes takes only the likeliest place of one that is located and was heard several times:
 * a stray mark in a doorway would send the robot away before it came near enough to know better.
 */
final class SourceMarks {
  /** A source is firm once it accounts for so many echoes that no other does. */
  private static final int FIRM = 3;

  /** For a route it takes more than someone gives who walks by. */
  private static final int FIRM_FOR_ROUTES = 8;

  /** It takes so many to show that it is low. */
  private static final int LOW_FIRM = 5;

  /** The floor echoes from no nearer than so many metres. */
  private static final double FLOOR_FROM = 0.36;

  /** A low thing may run on by so many metres to each side of its nearest point. */
  private static final double RUNS_ON = 0.15;

  /**
   * Nothing is supposed to lie within so many metres of the body's centre, where it would pin it.
   */
  private static final double ELBOW_ROOM = 0.26;

  /** A thing within so many metres of the centre may not be heard again before it is met. */
  private static final double BESIDE = 0.55;

  private final Tiles<HeightTile> tiles;
  private final boolean nearBody;
  private final EchoSources sources = new EchoSources();
  private final PointCloud pencilled = new PointCloud();
  private Point body = new Point(0, 0);

  SourceMarks(Tiles<HeightTile> tiles, boolean nearBody) {
    this.tiles = tiles;
    this.nearBody = nearBody;
  }

  EchoSources sources() {
    return sources;
  }

  /** Brings the marks into line with the sources. */
  void update(double time, Point robot) {
    body = robot;
    if (sources.update(time, this::settle)) {
      redraw();
    }
  }

  /** Makes all marks final. */
  void settleAll() {
    sources.fitAll();
    sources.settleBefore(Double.POSITIVE_INFINITY, this::settle);
    forget();
  }

  /** Takes off all marks that are not final. */
  void forget() {
    sources.clear();
    redraw();
  }

  private void redraw() {
    pencilled.forEach(
        (x, y) -> {
          HeightTile tile = tiles.find(tiles.cell(x), tiles.cell(y));
          if (tile != null) {
            tile.echoes.pencil(Tiles.index(tiles.cell(x), tiles.cell(y)), false);
          }
        });
    pencilled.clear();
    for (EchoSource source : sources.all()) {
      if (source.gone() || !(nearBody || isFirm(source))) {
        continue;
      }
      around(source, nearBody).forEach(this::pencil);
      for (Spot spot : wall(source)) {
        pencil(spot);
        // A wall that came and went with each fit would send the route to and fro.
        if (!nearBody) {
          ink(spot, false);
          ink(spot, false);
        }
      }
    }
  }

  private boolean isFirm(EchoSource source) {
    return source.isLocated() && source.own() >= (nearBody ? FIRM : FIRM_FOR_ROUTES);
  }

  /**
   * Whether it went under the cones as a bag does, though the floor left most of its echoes in
   * doubt.
   */
  private static boolean isFaintAndLow(EchoSource source) {
    return source.isLow()
        && source.isLocated()
        && source.seed().range > FLOOR_FROM
        && source.ownWithDoubted() >= 2 * LOW_FIRM;
  }

  /** The likeliest place of a source or all of them, and the ends of a low one. */
  private List<Spot> around(EchoSource source, boolean all) {
    Spot likeliest = source.likeliest();
    List<Spot> spots = all ? source.plausible() : new ArrayList<>(List.of(likeliest));
    // Its nearest point has hidden its ends so far, and they cannot be heard from close by.
    if (source.isLow() && source.own() >= LOW_FIRM) {
      for (double along = -RUNS_ON; along < RUNS_ON + 0.01; along += tiles.resolution()) {
        Pose end = likeliest.place().compose(new Pose(0, along, 0));
        if (end.position().distanceTo(body) > ELBOW_ROOM) {
          spots.add(new Spot(end, likeliest.depth()));
        }
      }
    }
    return spots;
  }

  private List<Spot> wall(EchoSource source) {
    return isFirm(source) && source.isSurelyFace() && !source.isLow()
        ? FaceExtent.of(source, sources.pings())
        : List.of();
  }

  private void settle(Ping echo, EchoSource source) {
    Spot likeliest = source.likeliest();
    if (isFirm(source)) {
      ink(likeliest, true);
    }
    if (echo.equals(source.seed())) {
      boolean beside =
          nearBody
              && (source.own() >= FIRM || isFaintAndLow(source))
              && likeliest.place().position().distanceTo(body) < BESIDE;
      if (beside || isFirm(source)) {
        around(source, beside).forEach(spot -> ink(spot, true));
      }
      wall(source).forEach(spot -> ink(spot, true));
    }
  }

  private void pencil(Spot spot) {
    Pose at = spot.place();
    tiles.obtain(tiles.cell(at.x()), tiles.cell(at.y())).echoes.pencil(place(at), true);
    pencilled.add(at.x(), at.y());
  }

  private void ink(Spot spot, boolean sure) {
    Pose at = spot.place();
    HeightTile tile = tiles.obtain(tiles.cell(at.x()), tiles.cell(at.y()));
    tile.echoes.echo(place(at), at.theta(), sure, spot.depth());
  }

  /** Notes where in its cell a mark lies, and gives the cell's index. */
  private int place(Pose at) {
    int index = Tiles.index(tiles.cell(at.x()), tiles.cell(at.y()));
    tiles
        .obtain(tiles.cell(at.x()), tiles.cell(at.y()))
        .placeEcho(index, at.x() / tiles.resolution(), at.y() / tiles.resolution());
    return index;
  }
}
