package naonav.controller.plan;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Places;
import naonav.controller.estimate.Locator;
import naonav.controller.estimate.Locators;
import naonav.controller.loop.Jobs;
import naonav.controller.route.SaveMapOption;
import naonav.controller.route.Sites;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Setup;
import naonav.files.BadInputException;
import naonav.files.OutputFiles;
import naonav.files.RosMap;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.Polyline;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.Mapper;
import naonav.planners.mapping.OccupancyGrid;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The part of {@code nao-nav replay} that runs a CARMEN log through localization and mapping. */
public final class CarmenReplay {
  @Mixin private SaveMapOption saveMap = new SaveMapOption();

  @Option(
      names = "--trust-poses",
      description = "CARMEN: take the log's poses as they stand, and estimate nothing.")
  private boolean trustPoses;

  @Option(
      names = "--start",
      paramLabel = "X,Y,THETA",
      description = "CARMEN: the pose at the first scan (default: the log's own).")
  private @Nullable String start;

  @Option(
      names = "--trace",
      paramLabel = "F.csv",
      description = "CARMEN: write the estimated pose at each scan.")
  private @Nullable Path trace;

  @Option(
      names = "--reference",
      paramLabel = "F.log",
      description = "CARMEN: report the error against the poses of another log of the same scans.")
  private @Nullable Path reference;

  /** The estimate at one scan. */
  private record Fix(double time, Pose pose, boolean lost) {}

  /** Refuses these options for a file that is a recording. */
  public void refuseOptions(Path recording) {
    if (saveMap.wanted() || trustPoses || start != null || trace != null || reference != null) {
      throw new BadInputException(
          recording
              + " is a recording; --save-map, --trust-poses, --start, --trace and --reference are for CARMEN logs");
    }
  }

  /** Replays a log, and gives the exit status. */
  public int run(Path log, CommonOptions options) {
    Settings settings = options.settings();
    if (trustPoses && (start != null || !settings.get(RouteSettings.MAP).isEmpty())) {
      throw new BadInputException(
          "--trust-poses estimates nothing, so it takes neither --start nor a map");
    }
    saveMap.checkFile();
    if (trace != null) {
      OutputFiles.check(trace);
    }
    List<Pose> truth = reference == null ? List.of() : poses(reference);
    OccupancyGrid grid =
        new OccupancyGrid(settings.get(RouteSettings.RESOLUTION), RouteSettings.memory(settings));
    List<Fix> fixes = follow(log, settings, grid);
    if (reference != null && truth.size() != fixes.size()) {
      throw new BadInputException(
          reference + ": has " + truth.size() + " scans, but " + log + " has " + fixes.size());
    }
    if (trace != null) {
      OutputFiles.write(
          trace,
          fixes.stream()
              .map(
                  fix ->
                      String.format(
                          Locale.ROOT,
                          "%.4f,%.4f,%.4f,%.4f,walk\n",
                          fix.time,
                          fix.pose.x(),
                          fix.pose.y(),
                          fix.pose.theta()))
              .collect(Collectors.joining("", "t,x,y,theta,gait\n", "")));
    }
    if (saveMap.wanted()) {
      saveMap.save(view(grid));
    }
    report(fixes, truth, options.json());
    return Exit.DONE;
  }

  private List<Fix> follow(Path file, Settings settings, OccupancyGrid grid) {
    List<Fix> fixes = new ArrayList<>();
    Mapper mapper = new Mapper();
    try (CarmenLog log = new CarmenLog(file);
        Jobs jobs = Jobs.inline()) {
      CarmenLog.Sweep sweep = Objects.requireNonNull(log.next());
      Pose first = start == null ? sweep.pose() : Places.pose("--start", start);
      Locator locator = Locators.create(new Setup(settings, Sites.load(settings), first, 1), jobs);
      for (Pose odometry = sweep.odometry(); sweep != null; sweep = log.next()) {
        jobs.reveal(jobs.finished());
        Pose pose =
            trustPoses
                ? sweep.pose()
                : locator.update(sweep.odometry().relativeTo(odometry), sweep.scan());
        odometry = sweep.odometry();
        fixes.add(new Fix(sweep.time(), pose, locator.lost()));
        if (saveMap.wanted() && !locator.lost()) {
          mapper.addFreeSpace(grid, pose, sweep.scan(), false);
          mapper.addLaser(grid, pose, sweep.scan());
        }
      }
    }
    return fixes;
  }

  private static List<Pose> poses(Path file) {
    List<Pose> poses = new ArrayList<>();
    try (CarmenLog log = new CarmenLog(file)) {
      for (CarmenLog.Sweep sweep = log.next(); sweep != null; sweep = log.next()) {
        poses.add(sweep.pose());
      }
    }
    return poses;
  }

  private static GridView view(OccupancyGrid grid) {
    Box bounds = grid.bounds();
    if (bounds.isEmpty()
        || bounds.area() > RosMap.MAX_CELLS * grid.resolution() * grid.resolution()) {
      throw new BadInputException(
          "--save-map: "
              + (bounds.isEmpty()
                  ? "nothing was mapped"
                  : "the map would have more than "
                      + RosMap.MAX_CELLS
                      + " cells; raise grid.resolution"));
    }
    if (grid.forgot()) {
      LoggerFactory.getLogger(CarmenReplay.class)
          .warn("the map outgrew grid.memory, and its farthest parts are missing");
    }
    Raster raster = Raster.covering(bounds, grid.resolution());
    byte[] cells = new byte[raster.size()];
    Arrays.fill(cells, OccupancyGrid.UNKNOWN);
    grid.drawOnto(raster, cells);
    return new GridView(
        new Pose(raster.originX(), raster.originY(), 0),
        raster.resolution(),
        raster.width(),
        raster.height(),
        cells);
  }

  private static void report(List<Fix> fixes, List<Pose> truth, boolean asJson) {
    Pose end = fixes.get(fixes.size() - 1).pose;
    double metres = Polyline.length(fixes.stream().map(fix -> fix.pose.position()).toList());
    long lost = fixes.stream().filter(Fix::lost).count();
    double[] errors =
        IntStream.range(0, truth.size())
            .mapToDouble(i -> truth.get(i).position().distanceTo(fixes.get(i).pose.position()))
            .toArray();
    double rms = Math.sqrt(Arrays.stream(errors).map(error -> error * error).average().orElse(0));
    double worst = Arrays.stream(errors).max().orElse(0);
    if (asJson) {
      JsonObject json = new JsonObject();
      json.addProperty("scans", fixes.size());
      json.addProperty("lost_scans", lost);
      BiConsumer<String, Double> put =
          (name, value) -> json.addProperty(name, Math.rint(1e4 * value) / 1e4);
      put.accept("path_m", metres);
      put.accept("x", end.x());
      put.accept("y", end.y());
      put.accept("theta", end.theta());
      if (!truth.isEmpty()) {
        put.accept("rms_error_m", rms);
        put.accept("max_error_m", worst);
      }
      System.out.println(json);
    } else {
      System.out.printf(
          Locale.ROOT,
          "Replayed %d scans over %.1f m, to %.2f,%.2f,%.2f%s.%n",
          fixes.size(),
          metres,
          end.x(),
          end.y(),
          end.theta(),
          lost == 0 ? "" : "; lost at " + lost + " of them");
      if (!truth.isEmpty()) {
        System.out.printf(
            Locale.ROOT, "Off the reference by %.3f m RMS, and %.3f m at most.%n", rms, worst);
      }
    }
  }
}
