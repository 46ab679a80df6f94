package naonav.controller.trial;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Labels;
import naonav.files.Numbers;
import naonav.files.RosMap;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.Mover;
import naonav.mock.scenario.Scenario;
import naonav.mock.world.FloorPlan;
import naonav.mock.world.Piece;
import naonav.mock.world.Placement;
import naonav.mock.world.Solid;
import org.jspecify.annotations.Nullable;

/**
 * Draws a run as SVG: what the robot saw under the outlines of the world, the true path coloured by
 * mode and gait, start and goal.
 */
final class TrialPlot {
  private static final double WIDTH = 760;
  private static final double MAX_HEIGHT = 720;
  private static final double MARGIN = 20;
  private static final double HEADER = 62;
  private static final String INK = "#1f2933";
  private static final String WALKING = "#0072b2";

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final Map<String, String> COLOURS =
      Map.of(
          "steering", WALKING,
          "straight line", "#009e73",
          "escape", "#d55e00",
          "following wall", "#e69f00",
          "backing off", "#000000",
          "aligning", "#56b4e9",
          "crawling", "#cc79a7",
          "changing gait", "#7b3294");

  private final Scenario scenario;
  private final List<Track.Sample> samples;
  private final @Nullable Placement goal;
  private final @Nullable GridView seen;
  private final @Nullable Film film;
  private final Rectangle2D view;
  private final double scale;
  private final StringBuilder svg = new StringBuilder();
  private final Map<String, String> legend = new LinkedHashMap<>();

  private TrialPlot(Trial trial, Track track, @Nullable Film film) {
    this.film = film;
    scenario = trial.mock().scenario();
    samples = track.samples();
    goal = trial.target();
    seen = trial.loop().navigator().ground();
    view = frame();
    scale = Math.min((WIDTH - 2 * MARGIN) / view.getWidth(), MAX_HEIGHT / view.getHeight());
    double spare = (WIDTH - 2 * MARGIN) / scale - view.getWidth();
    view.setRect(view.getX() - spare / 2, view.getY(), view.getWidth() + spare, view.getHeight());
  }

  static String draw(Trial trial, Track track, TrialResult result) {
    return new TrialPlot(trial, track, null).render(result);
  }

  /** The same picture, in which the robot walks and its map grows. */
  static String animate(Trial trial, Track track, Film film, TrialResult result) {
    return new TrialPlot(trial, track, film).render(result);
  }

  /** The path and the goal, with what lies within 3 m of them. */
  private Rectangle2D frame() {
    Placement start = samples.get(0).pose();
    Rectangle2D walked = new Rectangle2D.Double(start.x(), start.y(), 0, 0);
    samples.forEach(sample -> walked.add(sample.pose().x(), sample.pose().y()));
    if (goal != null) {
      walked.add(goal.x(), goal.y());
    }
    Rectangle2D all = grown(walked, 0.6 + Math.min(2, scenario.goalRadius()));
    for (Piece piece : scenario.world().surface()) {
      all.add(piece.x1() - piece.radius(), piece.y1() - piece.radius());
      all.add(piece.x2() + piece.radius(), piece.y2() + piece.radius());
    }
    return grown(all.createIntersection(grown(walked, 3)), 0.2);
  }

  private static Rectangle2D grown(Rectangle2D box, double by) {
    return new Rectangle2D.Double(
        box.getX() - by, box.getY() - by, box.getWidth() + 2 * by, box.getHeight() + 2 * by);
  }

  private String render(TrialResult result) {
    double height = view.getHeight() * scale;
    add(
        "<svg x='%.0f' y='%.0f' width='%.0f' height='%.0f' viewBox='%.3f %.3f %.3f %.3f'>"
            + "<g transform='scale(1 -1)' stroke-linecap='round' stroke-linejoin='round'>",
        MARGIN,
        HEADER,
        WIDTH - 2 * MARGIN,
        height,
        view.getX(),
        -view.getMaxY(),
        view.getWidth(),
        view.getHeight());
    add(
        "<rect x='%.3f' y='%.3f' width='%.3f' height='%.3f' fill='#fcfcfd'/>",
        view.getX(), view.getY(), view.getWidth(), view.getHeight());
    seen();
    cells();
    scenario.world().drops().forEach(drop -> outline(drop.corners(), "#e5484d", "drop"));
    scenario.world().darkFloor().forEach(dark -> outline(dark.corners(), "#52606d", "dark floor"));
    scenario.world().solids().forEach(this::solid);
    scenario.movers().forEach(this::mover);
    if (film == null) {
      path();
    } else {
      add("%s", Film.walk(samples, scenario.mock().number(Knob.BODY_RADIUS), 1 / scale, WALKING));
    }
    ends(result);
    add("</g></svg>");
    text(
        MARGIN,
        26,
        17,
        result.scenario() + ", seed " + result.seed() + ": " + Labels.of(result.outcome()));
    text(
        MARGIN,
        48,
        13,
        String.format(
            Locale.ROOT,
            "%s · %.1f s · %.2f m · least clearance %.2f m%s",
            result.planner(),
            result.seconds(),
            result.path(),
            result.minClearance(),
            result.reached() ? "" : " · " + result.reason()));
    ruler();
    double total = key(HEADER + height + 24) + MARGIN;
    return String.format(
            Locale.ROOT,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%.0f' height='%.0f' viewBox='0 0 %1$.0f %2$.0f'"
                + " font-family='sans-serif'><rect width='100%%' height='100%%' fill='white'/>\n",
            WIDTH,
            total)
        + svg
        + "</svg>\n";
  }

  private void seen() {
    for (SeenLayer.Ink ink : SeenLayer.INKS) {
      String path = seen == null ? "" : SeenLayer.path(seen, ink);
      if (!path.isEmpty()) {
        legend.put(ink.name(), ink.colour());
        add("%s", film == null ? path : "");
      }
    }
    if (film != null && seen != null) {
      add("%s", film.maps(samples, seen));
    }
  }

  private void outline(List<Placement> corners, String colour, String name) {
    legend.putIfAbsent(name, colour);
    add(
        "<polygon points='%s' fill='%s' fill-opacity='0.15' stroke='%2$s' stroke-width='%.4f'/>",
        points(corners), colour, (corners.size() == 2 ? 2 : 1) / scale);
  }

  /** A map's solid cells within the view, as runs along its rows. */
  private void cells() {
    FloorPlan plan = scenario.world().plan();
    if (plan == null) {
      return;
    }
    RosMap map = plan.map();
    Placement origin = new Placement(map.originX(), map.originY(), map.originYaw());
    Placement centre = origin.view(new Placement(view.getCenterX(), view.getCenterY(), 0));
    double reach = Placement.length(view.getWidth(), view.getHeight()) / 2;
    int left = Math.max(0, (int) ((centre.x() - reach) / map.resolution()));
    int right = Math.min(map.width(), (int) ((centre.x() + reach) / map.resolution()) + 1);
    int top = Math.min(map.height(), (int) ((centre.y() + reach) / map.resolution()) + 1);
    add(
        "<path transform='translate(%.4f %.4f) rotate(%.4f) scale(%.5f)' fill='#7b8794' fill-opacity='0.5' d='",
        origin.x(), origin.y(), Math.toDegrees(origin.theta()), map.resolution());
    for (int row = Math.max(0, (int) ((centre.y() - reach) / map.resolution())); row < top; row++) {
      int run = 0;
      for (int column = left; column <= right; column++) {
        if (column < right && map.cell(column, row) != RosMap.FREE) {
          run++;
        } else if (run > 0) {
          svg.append("M" + column + " " + row + "h-" + run + "v1h" + run + "z");
          run = 0;
        }
      }
    }
    add("'/>");
  }

  private void solid(Solid solid) {
    String colour = "#7b8794";
    if (solid.bottom() >= scenario.mock().number(Knob.BODY_HEIGHT)) {
      return;
    }
    if (solid instanceof Solid.Round round) {
      add(
          "<circle cx='%.3f' cy='%.3f' r='%.3f' fill='%s' fill-opacity='0.15' stroke='%4$s' stroke-width='%.4f'/>",
          round.x(), round.y(), round.radius(), colour, 1 / scale);
    } else if (solid instanceof Solid.Prism prism) {
      outline(prism.corners(), colour, "true outline");
    }
  }

  private void mover(Mover mover) {
    String colour = "#f3e3a1";
    legend.put("person's round", colour);
    add(
        "<polyline points='%s %s' fill='none' stroke='%s' stroke-opacity='0.5' stroke-width='%.3f'/>",
        points(mover.waypoints().subList(0, 1)),
        points(mover.waypoints()),
        colour,
        2 * mover.radius());
  }

  private void path() {
    List<Placement> stretch = new ArrayList<>(List.of(samples.get(0).pose()));
    String drawn = "";
    for (Track.Sample sample : samples) {
      String label = label(sample);
      Placement last = stretch.get(stretch.size() - 1);
      if (!label.equals(drawn)) {
        stroke(stretch, drawn);
        stretch = new ArrayList<>(List.of(last));
        drawn = label;
      }
      if (last.distanceTo(sample.pose().x(), sample.pose().y()) * scale > 1.5) {
        stretch.add(sample.pose());
      }
    }
    stroke(stretch, drawn);
  }

  private static String label(Track.Sample sample) {
    String mode = Labels.of(sample.mode()).replace('-', ' ');
    return switch (sample.carriage()) {
      case CRAWL -> "crawling";
      case TRANSITION -> "changing gait";
      case WALK -> COLOURS.containsKey(mode) ? mode : "stopping";
    };
  }

  private void stroke(List<Placement> stretch, String label) {
    boolean dot = label.equals("changing gait");
    if (stretch.size() > 1 || dot) {
      String colour = COLOURS.getOrDefault(label, "#9aa5b1");
      legend.put(label, colour);
      add(
          "<polyline points='%s' fill='none' stroke='%s' stroke-width='%.4f'/>",
          points(dot ? List.of(stretch.get(0), stretch.get(0)) : stretch),
          colour,
          (dot ? 11 : 3) / scale);
    }
  }

  private void ends(TrialResult result) {
    if (goal != null) {
      ring(goal, scenario.goalRadius(), "#009e73", "goal");
      add("<circle cx='%.3f' cy='%.3f' r='%.4f' fill='#009e73'/>", goal.x(), goal.y(), 3.5 / scale);
    }
    body(samples.get(0).pose(), INK, "start");
    if (film == null) {
      body(
          samples.get(samples.size() - 1).pose(),
          result.reached() ? INK : "#c81e1e",
          result.reached() ? "" : "end");
    }
  }

  private void body(Placement pose, String colour, String name) {
    double radius = scenario.mock().number(Knob.BODY_RADIUS);
    ring(pose, radius, colour, name);
    add(
        "<polyline points='%s' stroke='%s' stroke-width='%.4f'/>",
        points(List.of(pose, pose.moved(radius, 0, 0))), colour, 1.5 / scale);
  }

  private void ring(Placement centre, double radius, String colour, String name) {
    add(
        "<circle cx='%.3f' cy='%.3f' r='%.3f' fill='none' stroke='%s' stroke-width='%.4f'/>",
        centre.x(), centre.y(), radius, colour, 1.5 / scale);
    add(
        "<text transform='translate(%.3f %.3f) scale(%.6f -%3$.6f)' y='14' font-size='12'"
            + " text-anchor='middle' fill='%s'>%s</text>",
        centre.x(), centre.y() - radius, 1 / scale, colour, name);
  }

  private void ruler() {
    double metres = Math.pow(10, Math.floor(Math.log10(200 / scale)));
    double left = WIDTH - MARGIN - metres * scale;
    add("<path d='M%.1f 44v6H%.1fv-6' fill='none' stroke='%s'/>", left, WIDTH - MARGIN, INK);
    text(left, 38, 12, Numbers.brief(metres) + " m");
  }

  /** Draws the legend from this height down, and gives the height of its last line. */
  private double key(double top) {
    double x = MARGIN;
    double y = top;
    for (Map.Entry<String, String> item : legend.entrySet()) {
      double width = 44 + 7.0 * item.getKey().length();
      if (x + width > WIDTH) {
        x = MARGIN;
        y += 20;
      }
      add(
          "<rect x='%.0f' y='%.0f' width='20' height='8' rx='4' fill='%s'/>",
          x, y - 8, item.getValue());
      text(x + 26, y, 13, item.getKey());
      x += width;
    }
    return y;
  }

  private void text(double x, double y, int size, String text) {
    add(
        "<text x='%.0f' y='%.0f' font-size='%d' fill='%s'>%s</text>",
        x, y, size, INK, escape(text));
  }

  /** Text as it may stand in XML or HTML. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", " ");
  }

  private static String points(List<Placement> points) {
    return points.stream()
        .map(point -> String.format(Locale.ROOT, "%.3f,%.3f", point.x(), point.y()))
        .collect(Collectors.joining(" "));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one line.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
