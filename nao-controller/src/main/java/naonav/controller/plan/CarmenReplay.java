package naonav.controller.plan;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Places;
import naonav.controller.logs.FrameLog;
import naonav.controller.logs.LaserLog;
import naonav.controller.logs.LogOptions;
import naonav.controller.logs.Relations;
import naonav.controller.route.SaveMapOption;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.GridView;
import naonav.files.BadInputException;
import naonav.files.Numbers;
import naonav.files.OutputFiles;
import naonav.files.RosMap;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.LiveMap;
import naonav.planners.mapping.OccupancyGrid;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The part of {@code nao-nav replay} that runs a CARMEN log or a ROS bag through localization and
 * mapping.
 */
public final class CarmenReplay {
  /** Other robots' lasers reach much farther, so their maps may take so many times grid.memory. */
  private static final int WIDER = 4;

  @Mixin private SaveMapOption saveMap = new SaveMapOption();

  @Option(
      names = "--trust-poses",
      description = "Logs: take the log's poses as they stand, and estimate nothing.")
  private boolean trustPoses;

  @Option(
      names = "--start",
      paramLabel = "X,Y,THETA",
      description = "Logs: the pose at the first scan (default: the log's own).")
  private @Nullable String start;

  @Option(
      names = "--trace",
      paramLabel = "F.csv",
      description = "Logs: write the estimated pose at each scan or frame.")
  private @Nullable Path trace;

  @Option(
      names = "--reference",
      paramLabel = "F.log",
      description =
          "Logs: report the error against the poses of another log of the same scans, once the two are aligned.")
  private @Nullable Path reference;

  @Option(
      names = "--relations",
      paramLabel = "F",
      description =
          "Logs: report the mean error over the relations of the Freiburg SLAM benchmark.")
  private @Nullable Path relations;

  @Option(
      names = "--scan-topic",
      paramLabel = "NAME",
      description = "Bags: the LaserScan topic, if there are several.")
  private @Nullable String scanTopic;

  @Option(
      names = "--odom-topic",
      paramLabel = "NAME",
      description = "Bags: the Odometry topic, if there are several.")
  private @Nullable String odometryTopic;

  @Option(
      names = "--upside-down",
      description = "Logs: the laser hung upside down. A bag's transforms may say so already.")
  private boolean upsideDown;

  @Option(
      names = "--max-range",
      paramLabel = "M",
      description = "Logs: the range from which a beam met nothing (default: told from the log).")
  private @Nullable String maxRange;

  /** Refuses these options for a file that is a recording. */
  public void refuseOptions(Path recording) {
    if (trustPoses
        || start != null
        || trace != null
        || reference != null
        || relations != null
        || !reading().equals(LogOptions.NONE)) {
      throw new BadInputException(
          recording
              + " is a recording; --trust-poses, --start, --trace, --reference and the other options for logs are for CARMEN logs and ROS bags");
    }
  }

  /** The option that recordings share with logs. */
  public SaveMapOption saveMap() {
    return saveMap;
  }

  /** Replays a table of camera frames, and gives the exit status. */
  @API(status = INTERNAL)
  public int runFrames(Path file, CommonOptions options) {
    if (trustPoses
        || saveMap.wanted()
        || reference != null
        || relations != null
        || !reading().equals(LogOptions.NONE)) {
      throw new BadInputException(
          file + " is a table of frames, which takes no option for logs but --start and --trace");
    }
    Settings settings = options.settings();
    if (trace != null) {
      OutputFiles.check(trace);
      if (trace.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
        throw new BadInputException("--trace would overwrite " + file);
      }
    }
    FrameRun run =
        new FrameRun(
            FrameLog.read(file), settings, start == null ? null : Places.pose("--start", start));
    if (trace != null) {
      OutputFiles.write(trace, run.trace());
    }
    run.print(options.json());
    return Exit.DONE;
  }

  /** Replays a log, and gives the exit status. */
  public int run(Path file, CommonOptions options) {
    Settings settings = options.settings();
    if (trustPoses && (start != null || !settings.get(RouteSettings.MAP).isEmpty())) {
      throw new BadInputException(
          "--trust-poses estimates nothing, so it takes neither --start nor a map");
    }
    saveMap.checkFile();
    if (trace != null) {
      OutputFiles.check(trace);
    }
    Pose first = start == null ? null : Places.pose("--start", start);
    Relations benchmark = relations == null ? null : new Relations(relations);
    LaserLog log = LaserLog.open(file, reading());
    List<LogRun.Stop> theirs =
        reference == null
            ? null
            : LogRun.trusting(
                LaserLog.open(reference, LaserLog.isBag(reference) ? reading() : LogOptions.NONE));
    List<LogRun.Stop> stops =
        trustPoses ? LogRun.trusting(log) : LogRun.estimating(log, settings, first);
    LogFigures figures = new LogFigures(stops);
    if (theirs != null) {
      if (theirs.size() != stops.size()) {
        throw new BadInputException(
            reference + ": has " + theirs.size() + " scans, but " + file + " has " + stops.size());
      }
      figures.compare(theirs);
    }
    if (benchmark != null) {
      figures.score(benchmark);
    }
    if (trace != null) {
      OutputFiles.write(
          trace,
          stops.stream()
              .map(CarmenReplay::row)
              .collect(Collectors.joining("", "t,x,y,theta,gait\n", "")));
    }
    if (saveMap.wanted()) {
      saveMap.save(view(draw(log, stops, settings)));
    }
    figures.print(options.json());
    return Exit.DONE;
  }

  private LogOptions reading() {
    try {
      double limit = maxRange == null ? Double.POSITIVE_INFINITY : Numbers.parse(maxRange);
      if (limit <= 0) {
        throw new IllegalArgumentException("it must be above 0");
      }
      return new LogOptions(scanTopic, odometryTopic, upsideDown, limit);
    } catch (IllegalArgumentException wrong) {
      throw new BadInputException("--max-range: " + wrong.getMessage(), wrong);
    }
  }

  private static String row(LogRun.Stop stop) {
    Pose pose = stop.pose();
    return String.format(
        Locale.ROOT, "%.4f,%.4f,%.4f,%.4f,walk\n", stop.time(), pose.x(), pose.y(), pose.theta());
  }

  /**
   * Maps every scan at its final pose, except those taken while lost, as the robot redraws its own.
   */
  private static LiveMap draw(LaserLog log, List<LogRun.Stop> stops, Settings settings) {
    LiveMap map =
        new LiveMap(settings.get(RouteSettings.RESOLUTION), WIDER * RouteSettings.memory(settings));
    Iterator<LogRun.Stop> rest = stops.iterator();
    log.forEach(
        sweep -> {
          LogRun.Stop stop = rest.hasNext() ? rest.next() : null;
          if (stop != null && !stop.lost()) {
            map.recall(stop.laser(), sweep.scan());
          }
        });
    return map;
  }

  private static GridView view(LiveMap map) {
    Box bounds = map.bounds();
    if (bounds.isEmpty()
        || bounds.area() > RosMap.MAX_CELLS * map.resolution() * map.resolution()) {
      throw new BadInputException(
          "--save-map: "
              + (bounds.isEmpty()
                  ? "nothing was mapped"
                  : "the map would have more than "
                      + RosMap.MAX_CELLS
                      + " cells; raise grid.resolution"));
    }
    if (map.heights().forgot()) {
      LoggerFactory.getLogger(CarmenReplay.class)
          .warn("the map outgrew grid.memory, and its farthest parts are missing");
    }
    Raster raster = Raster.covering(bounds, map.resolution());
    byte[] cells = new byte[raster.size()];
    Arrays.fill(cells, OccupancyGrid.UNKNOWN);
    map.drawOnto(raster, cells);
    return new GridView(
        new Pose(raster.originX(), raster.originY(), 0),
        raster.resolution(),
        raster.width(),
        raster.height(),
        cells);
  }
}
