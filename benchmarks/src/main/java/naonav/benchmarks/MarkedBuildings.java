package naonav.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import naonav.controller.route.SiteFrame;
import naonav.controller.route.Sites;
import naonav.controller.service.Logs;
import naonav.controller.tick.Site;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.files.Entry;
import naonav.files.Numbers;
import naonav.files.OutputFiles;
import naonav.files.PropertiesFile;
import naonav.files.TextFiles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.mapping.OccupancyGrid;
import naonav.planners.mapping.PriorMap;
import naonav.planners.settings.Settings;

/**
 * Walks scenarios that have a map as a stock NAO6 on the {@code lab} mock, with that map and with
 * Naomarks hung by a rule.
 *
 * <p>The rule: within 6 m of the box round start and goal, a 0.16 m mark hangs 0.5 m up on every
 * piece of wall that has 0.6 m of free floor before it, unless one that faces within a right angle
 * of the same way is already within 1.5 m.
 *
 * <p>Arguments: the folder of scenarios, and any settings as {@code key=value}.
 */
public final class MarkedBuildings {
  private static final double AROUND = 6;
  private static final double SPACING = 1.5;
  private static final double CLEAR = 0.6;

  /** A wall's normal points to the middle of the free floor within this many metres. */
  private static final double NEAR = 0.3;

  private MarkedBuildings() {}

  public static void main(String[] arguments) throws IOException {
    Logs.quiet();
    Path folder = Path.of("target", "marked-buildings");
    OutputFiles.folder(folder);
    Map<String, Integer> outcomes = new TreeMap<>();
    List<Path> files;
    try (Stream<Path> listed = Files.list(Path.of(arguments[0]))) {
      // By number first, so that the totals so far are of all the buildings alike.
      files =
          listed
              .filter(file -> file.toString().endsWith(".scenario"))
              .sorted(
                  Comparator.comparing((Path file) -> file.toString().replaceAll(".*_", ""))
                      .thenComparing(Path::toString))
              .toList();
    }
    for (Path file : files) {
      TrialPlan plan = TrialPlan.of(marked(file, folder).toString());
      for (String setting : List.of(arguments).subList(1, arguments.length)) {
        plan = plan.set(setting.split("=", 2)[0], setting.split("=", 2)[1]);
      }
      TrialResult result = plan.run();
      outcomes.merge(result.reached() ? "reached" : result.reason(), 1, Integer::sum);
      System.out.println(outcomes + " " + result.summary());
    }
  }

  /** Writes a copy of a scenario with marks, and its places file. */
  private static Path marked(Path file, Path folder) {
    Map<String, String> given =
        PropertiesFile.read(file).stream().collect(Collectors.toMap(Entry::key, Entry::value));
    Path map = file.resolveSibling(given.get("map")).toAbsolutePath();
    SiteFrame frame =
        new SiteFrame(new Site(Sites.read(map), Map.of(), List.of(), List.of()), Settings.DEFAULTS);
    Box box =
        Stream.of("start", "goal")
            .map(key -> String.valueOf(given.get(key)).split(" +", -1))
            .map(
                xy ->
                    Box.around(
                        frame.toCells(new Point(Numbers.parse(xy[0]), Numbers.parse(xy[1]))),
                        AROUND))
            .reduce(Box.EMPTY, Box::union);
    List<Pose> marks =
        hang(Objects.requireNonNull(frame.prior()), box).stream().map(frame::toMap).toList();
    String lines =
        IntStream.range(0, marks.size())
            .mapToObj(
                i ->
                    String.format(
                        Locale.ROOT,
                        "mark.%d = %.3f %.3f 0.5 %.3f 0.16\n",
                        i + 1,
                        marks.get(i).x(),
                        marks.get(i).y(),
                        marks.get(i).theta()))
            .collect(Collectors.joining());
    String name = String.valueOf(file.getFileName());
    OutputFiles.write(folder.resolve(name + ".places"), lines);
    OutputFiles.write(
        folder.resolve(name),
        String.join(
            "\n",
            TextFiles.read(file, 1 << 20),
            "map = " + map,
            "set.map = " + map,
            "set.places = " + name + ".places",
            "mock.realism = lab",
            "mock.naoqi = 2.8",
            "set.sensors = sonar",
            "set.sonar.range = 0.8",
            lines));
    return folder.resolve(name);
  }

  private static List<Pose> hang(PriorMap map, Box box) {
    List<Pose> marks = new ArrayList<>();
    map.outline(
        box,
        (x, y) -> {
          Pose wall = new Pose(x, y, normal(map, x, y));
          boolean crowded =
              marks.stream()
                  .anyMatch(
                      mark ->
                          mark.position().distanceTo(wall.position()) < SPACING
                              && Math.cos(mark.theta() - wall.theta()) > 0);
          if (!crowded
              && IntStream.rangeClosed(1, 12)
                  .mapToObj(i -> wall.toOuter(new Point(i * CLEAR / 12, 0)))
                  .allMatch(point -> map.at(point.x(), point.y()) == OccupancyGrid.FREE)) {
            marks.add(wall.compose(new Pose(0.02, 0, 0)));
          }
        });
    return marks;
  }

  private static double normal(PriorMap map, double x, double y) {
    double sumX = 0;
    double sumY = 0;
    for (int ray = 0; ray < 32; ray++) {
      double cos = Math.cos(2 * Math.PI * ray / 32);
      double sin = Math.sin(2 * Math.PI * ray / 32);
      boolean free = map.at(x + NEAR * cos, y + NEAR * sin) == OccupancyGrid.FREE;
      sumX += free ? cos : 0;
      sumY += free ? sin : 0;
    }
    return Math.atan2(sumY, sumX);
  }
}
