package naonav.controller.logs;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import naonav.files.BadInputException;
import naonav.files.Numbers;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The front laser's scans in a CARMEN log. Lines of other kinds are passed over.
 *
 * <p>Few logs say what range stands for no return. It is the log's greatest, if that is one that no
 * wall gives: very far, or the very same in several beams side by side.
 */
final class CarmenLog implements LaserLog {
  private static final Logger LOG = LoggerFactory.getLogger(CarmenLog.class);

  /** So many neighbouring beams at the greatest range, of at least so many metres, met nothing. */
  private static final int RUN = 4;

  private static final double SHORTEST_LIMIT = 3.9;

  /** A log is read several times, so up to this many megabytes of a pipe are kept on disk. */
  private static final int MOST_PIPED = 256;

  private final Path file;
  private final Path source;
  private final LogOptions options;
  private final CarmenLine.Kind kind;
  private final OdometryTrack odometry = new OdometryTrack();

  /** The laser's pose on the robot, from {@code PARAM robot_frontlaser_offset}. */
  private Pose offset = Pose.ORIGIN;

  private double greatest;
  private boolean greatestInRun;
  private int scans;
  private int unplaced;

  /** The ODOM lines that a reading has passed, and the jumps in the scans' own lines so far. */
  private int passed;

  private Jumps jumps = new Jumps();

  CarmenLog(Path file, LogOptions options) {
    this.file = file;
    this.options = options;
    source = rereadable(file);
    Set<CarmenLine.Kind> kinds = EnumSet.noneOf(CarmenLine.Kind.class);
    read(
        false,
        "",
        line ->
            Arrays.stream(CarmenLine.Kind.values())
                .filter(each -> line.startsWith(each.name()))
                .forEach(kinds::add));
    if (kinds.isEmpty()) {
      throw new BadInputException(
          file
              + ": neither a recording, a ROS bag nor a CARMEN log: it has no FLASER line, and no ROBOTLASER1 or RAWLASER1");
    }
    kind = kinds.iterator().next();
    if (kind == CarmenLine.Kind.RAWLASER1) {
      read(false, "ODOM", this::noteOdometry);
    }
    read(true, "", this::survey);
    odometry.warn(file);
    jumps.warn(file);
    if (unplaced == scans) {
      throw new BadInputException(
          file + ": its RAWLASER1 scans carry no pose, and it has no ODOM lines from their time");
    }
    if (unplaced > 0) {
      LOG.warn("{}: {} scans from before or after all ODOM lines were left out", file, unplaced);
    }
  }

  @Override
  public void forEach(Consumer<Sweep> action) {
    Scan scan = new Scan();
    boolean isLimit =
        greatest > 2 * Beams.FARTHEST_HIT - 1 || (greatestInRun && greatest >= SHORTEST_LIMIT);
    double limit =
        Math.min(options.maxRange(), isLimit ? 0.995 * greatest : Double.POSITIVE_INFINITY);
    int[] left = {scans};
    read(
        false,
        "",
        text -> {
          if (text.startsWith(kind.name()) && left[0]-- > 0) {
            CarmenLine line = CarmenLine.parse(kind, LogLines.fields(text));
            Sweep sweep = placed(line, line.beams().into(scan, options.upsideDown(), limit));
            if (sweep != null) {
              action.accept(sweep);
            }
          }
        });
  }

  private @Nullable Sweep placed(CarmenLine line, Scan scan) {
    double time = jumps.steady(line.time());
    if (line.pose() == null || line.odometry() == null) {
      Pose pose = odometry.at(line.stamp(), passed);
      return pose == null ? null : new Sweep(time, line.stamp(), pose, pose, offset, scan);
    }
    // A FLASER line's first pose is the laser's, so the laser stands for the robot.
    Pose steady = jumps.steady(line.time(), line.odometry());
    return new Sweep(
        time,
        line.stamp(),
        line.pose(),
        kind == CarmenLine.Kind.FLASER ? steady.compose(offset) : steady,
        line.mount(),
        scan);
  }

  private void noteOdometry(String text) {
    String[] fields = LogLines.fields(text);
    if (fields.length != 10) {
      throw new IllegalArgumentException("an ODOM line has 10 fields, not " + fields.length);
    }
    odometry.add(Numbers.parse(fields[7]), CarmenLine.pose(fields, 1));
  }

  private void survey(String text) {
    if (text.startsWith("PARAM")) {
      String[] fields = LogLines.fields(text);
      if (fields.length > 2 && fields[1].equals("robot_frontlaser_offset")) {
        offset = OdometryTrack.checked(Numbers.parse(fields[2]), 0, 0);
      }
    } else if (text.startsWith(kind.name())) {
      CarmenLine line = CarmenLine.parse(kind, LogLines.fields(text));
      scans++;
      unplaced += placed(line, new Scan()) == null ? 1 : 0;
      int run = 0;
      for (double range : line.beams().ranges()) {
        run = range > greatest ? 1 : range == greatest ? run + 1 : 0;
        greatestInRun = run >= RUN || (greatestInRun && range <= greatest);
        greatest = Math.max(greatest, range);
      }
    }
  }

  /** Gives the lines that begin in some way. A last one that is cut off is left out. */
  private void read(boolean warn, String beginning, Consumer<String> action) {
    passed = 0;
    jumps = new Jumps();
    try (LogLines lines = new LogLines(source, file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        passed += line.startsWith("ODOM") ? 1 : 0;
        try {
          if (line.startsWith(beginning)) {
            action.accept(line);
          }
        } catch (IllegalArgumentException wrong) {
          if (!lines.unfinished() || (warn && scans == 0)) {
            throw lines.bad(String.valueOf(wrong.getMessage()));
          }
          if (warn) {
            LOG.warn("{}: the last scan is cut off, and was left out", lines.place());
          }
        }
      }
    } catch (IOException e) {
      throw Compression.unreadable(file, e);
    }
  }

  /** The file, or a copy of what comes through it if it is a pipe. */
  private static Path rereadable(Path file) {
    if (Files.isRegularFile(file) || Files.isDirectory(file)) {
      return file;
    }
    try (InputStream in = Files.newInputStream(file)) {
      Path copy = Files.createTempFile("nao-nav-", ".log");
      copy.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(copy)) {
        byte[] block = in.readNBytes(1 << 20);
        for (int megabytes = 0; block.length > 0; block = in.readNBytes(1 << 20)) {
          if (++megabytes > MOST_PIPED) {
            throw new IOException(
                "more than " + MOST_PIPED + " MB through a pipe; save it as a file");
          }
          out.write(block);
        }
      }
      return copy;
    } catch (IOException e) {
      throw Compression.unreadable(file, e);
    }
  }
}
