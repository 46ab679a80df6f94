package naonav.controller.trial;

import java.util.List;
import java.util.Locale;
import naonav.controller.tick.GridView;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.Ground;

/** Draws what the robot saw, as SVG paths in metres. */
final class SeenLayer {
  /** A kind of cell, with its name in the legend and its colour. */
  record Ink(Ground ground, String name, String colour) {}

  static final List<Ink> INKS =
      List.of(
          new Ink(Ground.CLEAR, "saw nothing there", "#eef3f7"),
          new Ink(Ground.WALKABLE, "saw floor", "#dcebdd"),
          new Ink(Ground.BLOCKED, "saw a wall", "#1f2933"),
          new Ink(Ground.LOW, "saw a low thing", "#e69f00"),
          new Ink(Ground.OVERHANG, "saw an overhang", "#a763c9"),
          new Ink(Ground.DROP, "saw no floor", "#e5484d"),
          new Ink(Ground.ECHO, "heard an echo", "#38b6c8"));

  private SeenLayer() {}

  /** The cells of one kind as runs along their rows; empty if there are none. */
  static String path(GridView grid, Ink ink) {
    StringBuilder runs = new StringBuilder();
    for (int row = 0; row < grid.height(); row++) {
      int run = 0;
      for (int column = 0; column <= grid.width(); column++) {
        if (column < grid.width()
            && grid.cells()[row * grid.width() + column] == ink.ground().code()) {
          run++;
        } else if (run > 0) {
          runs.append("M" + column + " " + row + "h-" + run + "v1h" + run + "z");
          run = 0;
        }
      }
    }
    Pose origin = grid.originInMap();
    return runs.isEmpty()
        ? ""
        : String.format(
            Locale.ROOT,
            "<path transform='translate(%.4f %.4f) rotate(%.4f) scale(%.5f)' fill='%s' shape-rendering='crispEdges' d='%s'/>",
            origin.x(),
            origin.y(),
            Math.toDegrees(origin.theta()),
            grid.resolution(),
            ink.colour(),
            runs);
  }
}
