package naonav.mock.camera;

import java.util.Arrays;
import java.util.List;
import naonav.mock.world.Piece;
import naonav.mock.world.Placement;
import naonav.mock.world.Vector3d;

/**
 * What is seen from one point within a window of azimuth and elevation. Every surface is upright or
 * level, so one ray along the floor settles a whole column. That is what makes rendering cheap.
 */
final class Panorama {
  /** A tag is drawn as if it were this many metres nearer, so that its wall does not hide it. */
  private static final double PROUD = 0.03;

  private static final byte BLACK_FLOOR = 12;
  private static final long FLOOR_KEY = 7;

  private final Scenery scenery;

  /** Column by column from the right, each from the bottom up. */
  byte[] pixels = {};

  int rows;

  private int columns;
  private float[] depths = {};
  private Vector3d eye = new Vector3d(0, 0, 0);
  private double right;
  private double lowest;
  private double step;
  private double[] dirX = {};
  private double[] dirY = {};

  /** The tangent of each row's elevation. */
  private double[] slopes = {};

  /** In each column, a surface that stands on the floor: its distance, and its top's slope. */
  private double[] screenDistance = {};

  private double[] screenSlope = {};

  Panorama(Scenery scenery) {
    this.scenery = scenery;
  }

  /** Chooses the window by its least azimuth and elevation, and the radians of one pixel. */
  void frame(Vector3d from, double azimuth, double elevation, double pixel, int wide, int high) {
    eye = from;
    right = azimuth;
    lowest = elevation;
    step = pixel;
    columns = wide;
    rows = high;
    if (pixels.length < wide * high) {
      pixels = new byte[wide * high * 5 / 4];
      depths = new float[pixels.length];
    }
    dirX = new double[wide];
    dirY = new double[wide];
    slopes = new double[high];
    Arrays.setAll(dirX, column -> Math.cos(right + column * step));
    Arrays.setAll(dirY, column -> Math.sin(right + column * step));
    Arrays.setAll(slopes, row -> Math.tan(lowest + row * step));
    screenDistance = new double[wide];
    screenSlope = new double[wide];
    Arrays.fill(screenSlope, Double.NEGATIVE_INFINITY);
    Arrays.fill(depths, 0, wide * high, Float.POSITIVE_INFINITY);
    Arrays.fill(pixels, 0, wide * high, (byte) 128);
  }

  /** Draws the scenery and what moves in it, nearest first, so that little is drawn twice. */
  void paint(List<Piece> moving) {
    for (int i = 0; i < moving.size(); i++) {
      paint(Scenery.moving(moving.get(i), i));
      paint(new Scenery.Lid(List.of(moving.get(i)), i, true));
    }
    long[] order = new long[scenery.faces.size()];
    int count = 0;
    for (int i = 0; i < order.length; i++) {
      Piece piece = scenery.faces.get(i).piece();
      if (mayShow(piece) && !piece.hiddenFrom(eye.x(), eye.y())) {
        order[count++] = (long) (piece.distanceTo(eye.x(), eye.y()) * 1e3) << 24 | i;
      }
    }
    Arrays.sort(order, 0, count);
    for (int i = 0; i < count; i++) {
      paint(scenery.faces.get((int) (order[i] & 0xFFFFFF)));
    }
    scenery.lids.forEach(this::paint);
    for (int column = 0; column < columns; column++) {
      level(column, 0, 0, Double.POSITIVE_INFINITY, FLOOR_KEY, false);
    }
  }

  /** False if a piece lies wholly to one side of the window. */
  private boolean mayShow(Piece piece) {
    return columns * step > Math.PI || !(isBeyond(piece, 0, -1) || isBeyond(piece, columns - 1, 1));
  }

  private boolean isBeyond(Piece piece, int column, int side) {
    double x = -side * dirY[column];
    double y = side * dirX[column];
    return x * (piece.x1() - eye.x()) + y * (piece.y1() - eye.y()) > piece.radius()
        && x * (piece.x2() - eye.x()) + y * (piece.y2() - eye.y()) > piece.radius();
  }

  /** The first and the last column that may meet a piece. */
  private int[] span(Piece piece) {
    double middle = right + columns * step / 2;
    double one = Placement.wrap(Math.atan2(piece.y1() - eye.y(), piece.x1() - eye.x()) - middle);
    double other = Placement.wrap(Math.atan2(piece.y2() - eye.y(), piece.x2() - eye.x()) - middle);
    double away = Placement.length(piece.x1() - eye.x(), piece.y1() - eye.y());
    double half = piece.isCylinder() ? Math.asin(Math.min(1, piece.radius() / away)) : 0;
    if (Math.abs(one - other) > Math.PI || away < piece.radius()) {
      return new int[] {0, columns - 1};
    }
    return new int[] {
      Math.max(0, (int) ((Math.min(one, other) - half) / step + columns / 2.0)),
      Math.min(columns - 1, (int) ((Math.max(one, other) + half) / step + columns / 2.0) + 1)
    };
  }

  private void paint(Scenery.Face face) {
    Piece piece = face.piece();
    TagSheet tag = face.tag();
    double length = Placement.length(piece.x2() - piece.x1(), piece.y2() - piece.y1());
    double alongX = (piece.x2() - piece.x1()) / length;
    double alongY = (piece.y2() - piece.y1()) / length;
    long panel = Long.MIN_VALUE;
    Finish finish = null;
    int[] span = span(piece);
    for (int column = span[0]; column <= span[1]; column++) {
      double distance = piece.hit(eye.x(), eye.y(), dirX[column], dirY[column]);
      double top = (piece.top() - eye.z()) / distance;
      if (distance == Double.POSITIVE_INFINITY
          || (tag == null && distance > screenDistance[column] && top < screenSlope[column])) {
        continue;
      }
      double x = eye.x() + distance * dirX[column] - piece.x1();
      double y = eye.y() + distance * dirY[column] - piece.y1();
      double along;
      double facing;
      if (piece.isCylinder()) {
        along = piece.radius() * (Math.PI + Math.atan2(y, x));
        facing = Math.abs(x * dirX[column] + y * dirY[column]) / piece.radius();
      } else {
        along = face.start() + x * alongX + y * alongY;
        facing = Math.abs(alongX * dirY[column] - alongY * dirX[column]);
      }
      facing = Math.max(0.05, facing);
      if (tag != null) {
        tag(column, distance, along, facing, tag, piece);
        continue;
      }
      if (finish == null || panel != (long) Math.floor(along / Finish.PANEL)) {
        panel = (long) Math.floor(along / Finish.PANEL);
        // The two sides of a wall without thickness do not look alike.
        boolean front = alongX * dirY[column] - alongY * dirX[column] > 0;
        finish = scenery.finish(face.key() + (front ? 1 : 0), panel, face.plain());
      }
      upright(column, distance, along - panel * Finish.PANEL, facing, finish, piece);
      if (piece.bottom() == 0 && top > screenSlope[column]) {
        screenSlope[column] = top;
        screenDistance[column] = distance;
      }
    }
  }

  private void upright(
      int column, double distance, double along, double facing, Finish finish, Piece piece) {
    int level = Texture.level(distance * step * finish.density() / Math.sqrt(facing));
    double bottom = (piece.bottom() - eye.z()) / distance;
    int from =
        rowAbove(
            distance > screenDistance[column] ? Math.max(bottom, screenSlope[column]) : bottom);
    int to = rowAbove((piece.top() - eye.z()) / distance);
    for (int row = from, at = column * rows + from; row < to; row++, at++) {
      if (distance < depths[at]) {
        depths[at] = (float) distance;
        pixels[at] = finish.at(scenery.texture, level, along, eye.z() + distance * slopes[row]);
      }
    }
  }

  private void tag(
      int column, double distance, double along, double facing, TagSheet tag, Piece piece) {
    double half = distance * step / 2 / tag.cell();
    double depth = distance - PROUD / facing;
    int to = rowAbove((piece.top() - eye.z()) / distance);
    for (int row = rowAbove((piece.bottom() - eye.z()) / distance); row < to; row++) {
      int at = column * rows + row;
      if (depth < depths[at]) {
        double up = (eye.z() + distance * slopes[row] - piece.bottom()) / tag.cell();
        depths[at] = (float) depth;
        pixels[at] = tag.mean(along / tag.cell(), up, half / facing, half);
      }
    }
  }

  private void paint(Scenery.Lid lid) {
    Piece first = lid.outline().get(0);
    if ((first.top() >= eye.z() && first.bottom() <= eye.z())
        || (first.isCylinder() && !mayShow(first))) {
      return;
    }
    double height = first.top() < eye.z() ? first.top() : first.bottom();
    int[] span = first.isCylinder() ? span(first) : new int[] {0, columns - 1};
    double[] crossings = new double[lid.outline().size() + 1];
    for (int column = span[0]; column <= span[1]; column++) {
      int count = cross(lid.outline(), column, crossings);
      // An odd number of crossings means that the eye is over or under the solid.
      for (int i = count - 1; i >= 0; i -= 2) {
        level(column, height, i == 0 ? 0 : crossings[i - 1], crossings[i], lid.key(), lid.plain());
      }
    }
  }

  /**
   * Lists the distances at which a column's ray crosses an outline, and says how many there are.
   */
  private int cross(List<Piece> outline, int column, double[] crossings) {
    int count = 0;
    for (int i = 0; i < outline.size(); i++) {
      Piece piece = outline.get(i);
      double distance = piece.hit(eye.x(), eye.y(), dirX[column], dirY[column]);
      if (distance < Double.POSITIVE_INFINITY) {
        crossings[count++] = distance;
        if (piece.isCylinder()) {
          double centre =
              (piece.x1() - eye.x()) * dirX[column] + (piece.y1() - eye.y()) * dirY[column];
          crossings[count++] = 2 * centre - distance;
        }
      }
    }
    if (count > 1) {
      Arrays.sort(crossings, 0, count);
    }
    return count;
  }

  /** Draws the stretch of a level surface that a column's ray passes between two distances. */
  private void level(int column, double height, double near, double far, long key, boolean plain) {
    double rise = height - eye.z();
    int from = rowAbove(Math.min(rise / near, rise / far));
    int to = rowAbove(Math.max(rise / near, rise / far));
    double panelX = Double.NaN;
    double panelY = Double.NaN;
    Finish finish = null;
    for (int row = from, at = column * rows + from; row < to; row++, at++) {
      double distance = rise / slopes[row];
      if (!(distance > 0 && distance < depths[at])) {
        continue;
      }
      double x = eye.x() + distance * dirX[column];
      double y = eye.y() + distance * dirY[column];
      if (finish == null
          || !(x >= panelX
              && x < panelX + Finish.PANEL
              && y >= panelY
              && y < panelY + Finish.PANEL)) {
        panelX = Math.floor(x / Finish.PANEL) * Finish.PANEL;
        panelY = Math.floor(y / Finish.PANEL) * Finish.PANEL;
        finish = scenery.finish(key, Scenery.mix((long) panelX, (long) panelY), plain);
      }
      // Seen at a glancing angle, a pixel is far longer than it is wide.
      double width = distance * step * finish.density();
      int level = Texture.level(width * Math.max(1, 0.6 * distance / Math.abs(rise)));
      depths[at] = (float) distance;
      pixels[at] =
          height == 0 && isBlack(x, y)
              ? BLACK_FLOOR
              : finish.at(scenery.texture, level, x - panelX, y - panelY);
    }
  }

  private boolean isBlack(double x, double y) {
    for (int i = 0; i < scenery.blackFloor.size(); i++) {
      if (scenery.blackFloor.get(i).contains(x, y)) {
        return true;
      }
    }
    return false;
  }

  /** The first row that looks up at this slope or a greater one. */
  private int rowAbove(double slope) {
    int found = Arrays.binarySearch(slopes, slope);
    return found < 0 ? -found - 1 : found;
  }
}
