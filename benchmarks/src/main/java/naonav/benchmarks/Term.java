package naonav.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import naonav.controller.route.Sites;
import naonav.controller.service.Logs;
import naonav.controller.tick.Goal;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Order;
import naonav.controller.trial.TrialPlan;
import naonav.files.OutputFiles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.Raster;
import org.jspecify.annotations.Nullable;

/**
 * A term in a {@link Flat}, with one robot of the {@code field} population. On the first day it
 * explores, and six places and a keep-out are named. On each later day it is switched on where it
 * stood, is told its pose by eye, and is given ten goals. On one day in six it is carried.
 *
 * <p>A map can follow furniture no sooner than two visits after it was moved. So besides the map of
 * a row's own day, the row judges that of the last day on which the furniture had stood for so
 * long, as it has on day 2.
 *
 * <p>Arguments: the seed, how many days, perhaps {@code nao6}, and any settings as {@code
 * key=value}. The {@code nao6} has no laser, and tags on the walls. It is led to the places on the
 * first day, with nobody else about. Later it is told its pose only after a goal has ended as lost.
 * It stores no walls, so only its places are judged.
 */
public final class Term {
  private static final String STOCK = "nao6";
  private static final int GOALS = 10;
  private static final double BODY = 0.18;

  /** A goal is reached within this many metres of where its place was named. */
  private static final double GOAL_RADIUS = 0.3;

  /** A black cell is right within this many metres of a wall or a piece of furniture. */
  private static final double RIGHT = 0.1;

  /** How far off a pose by eye is, in metres and in radians. */
  private static final double BY_EYE = 0.15;

  private final long seed;
  private final boolean stock;
  private final List<String> settings;
  private final Flat flat;
  private final SplittableRandom random;
  private final Path folder;
  private final List<Point> named = new ArrayList<>();
  private final Map<String, Integer> withWay = new TreeMap<>();
  private final Map<String, Integer> withoutWay = new TreeMap<>();
  private Pose robot;
  private int trespasses;
  private String settledMap = "";

  /** Where the map's frame lies in the world's. It is measured once, so that creep shows. */
  private Pose mapInWorld = Pose.ORIGIN;

  // Since the last line of the table.
  private DoubleSummaryStatistics placeErrors = new DoubleSummaryStatistics();
  private double seconds;
  private double metres;

  private Term(long seed, List<String> settings) throws IOException {
    this.seed = seed;
    stock = settings.contains(STOCK);
    this.settings = settings.stream().filter(setting -> !setting.equals(STOCK)).toList();
    flat = new Flat(seed);
    random = new SplittableRandom(~seed);
    folder = ServiceRun.emptyFolder("term");
    robot = new Pose(flat.places().get(0).x(), flat.places().get(0).y(), 0);
  }

  public static void main(String[] arguments) throws IOException {
    Logs.quiet();
    Term term =
        new Term(Long.parseLong(arguments[0]), List.of(arguments).subList(2, arguments.length));
    int days = Integer.parseInt(arguments[1]);
    term.firstDay();
    System.out.println(
        "day  s/m    place error, m  black right  free right  the same, settled  black m2  folder kB  heap MB");
    for (int day = 2; day <= days; day++) {
      term.day(day, day == 2 || day == 8 || day == days || (day > 8 && (days - day) % 7 == 0));
    }
    System.out.println(
        "with a way: "
            + term.withWay
            + "; without: "
            + term.withoutWay
            + "; ticks in the keep-out: "
            + term.trespasses);
    System.out.println("The maps and the days' scenarios are in " + term.folder);
  }

  private ServiceRun start(int day, @Nullable Pose told, double carriedAt) {
    String[] lines =
        stock && day == 1 ? flat.still(robot, true) : flat.day(day, robot, carriedAt, stock);
    OutputFiles.write(folder.resolve("day-" + day + ".scenario"), String.join("\n", lines) + "\n");
    TrialPlan plan =
        TrialPlan.ofText(lines)
            .seed(1000 * seed + day)
            .set("mock.realism", "field")
            .set("mock.field.robot", seed);
    plan = stock ? plan.set("mock.naoqi", "2.8").set("mock.laser", "none") : plan;
    for (String setting : settings) {
      plan = plan.set(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    return new ServiceRun(plan, folder.resolve("state"), told);
  }

  private void firstDay() {
    try (ServiceRun run = start(1, robot, Double.NaN)) {
      if (!stock) {
        String explored = run.walk(new Goal.Explore(20), () -> {});
        System.out.printf(
            Locale.ROOT, "explored in %.0f s: %s%n", run.trial.mock().now(), explored);
      }
      List<Point> inMap = new ArrayList<>();
      for (Point place : flat.places()) {
        Point spot = run.decision().poseInMap().toOuter(run.truth().toLocal(place));
        if (!stock) {
          run.walk(Goal.at(spot.x(), spot.y()), () -> {});
        } else if (!LedTour.lead(run, place)) {
          System.out.println("The tour did not get to " + place + ", and names " + run.truth());
        }
        run.name("p" + named.size());
        named.add(run.truth().position());
        inMap.add(run.decision().poseInMap().position());
      }
      if (stock) {
        // The places follow the tags once in 20 s.
        run.trial.runFor(21);
        for (int place = 0; place < inMap.size(); place++) {
          inMap.set(
              place, Objects.requireNonNull(run.trial.loop().site().places().get("p" + place)));
        }
      }
      mapInWorld = fit(inMap, named);
      Box area = flat.keepOut();
      run.edit(
          "keepout.wet",
          Stream.of(
                  new Point(area.minX(), area.minY()),
                  new Point(area.maxX(), area.minY()),
                  new Point(area.maxX(), area.maxY()),
                  new Point(area.minX(), area.maxY()))
              .map(mapInWorld::toLocal)
              .flatMapToDouble(corner -> DoubleStream.of(corner.x(), corner.y()))
              .toArray());
      robot = run.truth();
    }
  }

  private void day(int day, boolean reported) throws IOException {
    Pose error =
        new Pose(
            random.nextDouble(-BY_EYE, BY_EYE),
            random.nextDouble(-BY_EYE, BY_EYE),
            random.nextDouble(-BY_EYE, BY_EYE));
    double carriedAt = random.nextInt(6) == 0 ? random.nextDouble(20, 400) : Double.NaN;
    try (ServiceRun run =
        start(day, stock ? null : robot.compose(error).relativeTo(mapInWorld), carriedAt)) {
      int place = -1;
      for (int goal = 0; goal < GOALS && run.trial.truth().collision() == null; goal++) {
        place = (place + random.nextInt(1, named.size())) % named.size();
        walk(run, day, place);
        if (stock && run.decision().lost()) {
          run.trial
              .loop()
              .submit(new Order.Locate(run.truth().compose(error).relativeTo(mapInWorld)));
          run.trial.step();
        }
      }
      robot =
          run.trial.truth().collision() == null
              ? run.truth()
              : new Pose(named.get(0).x(), named.get(0).y(), 0);
      GridView map = run.storedMap();
      settledMap = Flat.isSettled(day) ? rightness(map) : settledMap;
      if (reported) {
        report(day, map);
      }
    }
  }

  private void walk(ServiceRun run, int day, int place) {
    Point goal = named.get(place);
    double began = run.trial.mock().now();
    Point from = run.truth().position();
    String reason =
        run.walk(
            new Goal.Place("p" + place),
            () ->
                trespasses += Flat.distance(flat.keepOut(), run.truth().position()) < BODY ? 1 : 0);
    String end =
        !reason.equals("arrived")
            ? reason
            : run.truth().position().distanceTo(goal) <= GOAL_RADIUS ? "reached" : "missed";
    // The robot may have been carried, so the way is judged from where it stands now.
    boolean way = end.equals("reached") || flat.hasWay(run.truth().position(), goal);
    (way ? withWay : withoutWay).merge(end, 1, Integer::sum);
    if (reason.equals("arrived")) {
      Point inMap = Objects.requireNonNull(run.trial.loop().site().places().get("p" + place));
      placeErrors.accept(
          run.truth().toOuter(run.decision().poseInMap().toLocal(inMap)).distanceTo(goal));
      seconds += run.trial.mock().now() - began;
      metres += from.distanceTo(goal);
    }
    if (way && !end.equals("reached")) {
      System.err.printf(
          Locale.ROOT,
          "day %d, from %.0f to %.0f s, to %s: %s at %s. %s%n",
          day,
          began,
          run.trial.mock().now(),
          goal,
          end,
          run.truth(),
          run.trial.ending() == null ? run.trial.truth().collision() : run.trial.ending().detail());
    }
  }

  /** The shares of a map's black and free cells that are right today. */
  private String rightness(@Nullable GridView map) {
    if (map == null) {
      return "     -        -  ";
    }
    Raster raster = new Raster(0, 0, map.resolution(), map.width(), map.height());
    Pose origin = mapInWorld.compose(map.originInMap());
    double[] all = new double[2];
    double[] right = new double[2];
    for (int cell = 0; cell < raster.size(); cell++) {
      if (map.cells()[cell] >= 0) {
        int black = map.cells()[cell] == 0 ? 0 : 1;
        double distance = flat.toLasting(origin.toOuter(raster.centre(cell)));
        all[black]++;
        right[black] += (black == 1 ? distance <= RIGHT : distance > 0) ? 1 : 0;
      }
    }
    return String.format(
        Locale.ROOT, "%6.1f %% %6.1f %%", 100 * right[1] / all[1], 100 * right[0] / all[0]);
  }

  /** The service is still writing, so a file that has gone meanwhile counts as empty. */
  private static long bytesIn(File file) {
    File[] within = file.listFiles();
    return within == null ? file.length() : Stream.of(within).mapToLong(Term::bytesIn).sum();
  }

  /** The seconds are for each metre of the straight line to a goal, since the last row. */
  private void report(int day, @Nullable GridView map) throws IOException {
    long bytes = bytesIn(folder.resolve("state").toFile());
    System.gc();
    System.out.printf(
        Locale.ROOT,
        "%3d %5.1f  %.3f, most %.3f  %20s  %s  %8.2f  %9d  %7.1f%n",
        day,
        seconds / metres,
        placeErrors.getAverage(),
        placeErrors.getMax(),
        rightness(map),
        settledMap,
        map == null ? 0 : ServiceRun.area(map, code -> code >= 100),
        bytes / 1000,
        (double) (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6);
    if (map != null) {
      Sites.save(map, folder.resolve("day-" + day + ".yaml"));
    }
    placeErrors = new DoubleSummaryStatistics();
    seconds = 0;
    metres = 0;
  }

  /** The turn and shift that bring some points nearest to others. */
  private static Pose fit(List<Point> from, List<Point> to) {
    Point one = mean(from);
    Point other = mean(to);
    double dot = 0;
    double cross = 0;
    for (int i = 0; i < from.size(); i++) {
      Point a = new Point(from.get(i).x() - one.x(), from.get(i).y() - one.y());
      Point b = new Point(to.get(i).x() - other.x(), to.get(i).y() - other.y());
      dot += a.x() * b.x() + a.y() * b.y();
      cross += a.x() * b.y() - a.y() * b.x();
    }
    return new Pose(other.x(), other.y(), Math.atan2(cross, dot))
        .compose(new Pose(-one.x(), -one.y(), 0));
  }

  private static Point mean(List<Point> points) {
    return new Point(
        points.stream().mapToDouble(Point::x).sum() / points.size(),
        points.stream().mapToDouble(Point::y).sum() / points.size());
  }
}
