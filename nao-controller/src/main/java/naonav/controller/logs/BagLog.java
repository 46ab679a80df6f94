package naonav.controller.logs;

import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import naonav.files.BadInputException;
import naonav.files.TextFiles;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The scans of a ROS bag, each with the odometry of its header's stamp. The laser's mount is taken
 * from the first transforms that join its frame to odometry's child frame.
 */
final class BagLog implements LaserLog {
  private static final Logger LOG = LoggerFactory.getLogger(BagLog.class);
  private static final String SCAN = "sensor_msgs/LaserScan";
  private static final String ODOMETRY = "nav_msgs/Odometry";
  private static final Set<String> TRANSFORMS = Set.of("tf2_msgs/TFMessage", "tf/tfMessage");
  private static final int MOST_FRAMES = 1000;

  /** A frame's pose in its parent. */
  private record Link(String parent, Rigid pose) {}

  private final Path file;
  private final Bag bag;
  private final LogOptions options;

  /** The frame of each topic of scans, and the child frame of each of odometry. */
  private final SortedMap<String, String> laserFrames = new TreeMap<>();

  private final SortedMap<String, String> baseFrames = new TreeMap<>();
  private final Map<String, Link> links = new HashMap<>();
  private final OdometryTrack odometry = new OdometryTrack();
  private final String scanTopic;
  private final String odometryTopic;
  private final Rigid mount;
  private int scans;
  private int placed;
  private int passed;
  private Jumps clock = new Jumps();

  BagLog(Path file, Bag bag, LogOptions options) {
    this.file = file;
    this.bag = bag;
    this.options = options;
    if (!read(this::survey)) {
      LOG.warn("{}: the bag is cut off, and was read up to its last whole record", file);
    }
    scanTopic = choose(laserFrames.keySet(), options.scanTopic(), SCAN, "--scan-topic");
    odometryTopic = choose(baseFrames.keySet(), options.odometryTopic(), ODOMETRY, "--odom-topic");
    mount =
        mount(baseFrames.getOrDefault(odometryTopic, ""), laserFrames.getOrDefault(scanTopic, ""));
    read(
        (topic, fields) -> {
          if (topic.name().equals(odometryTopic) && topic.type().equals(ODOMETRY)) {
            double stamp = fields.header().stamp();
            fields.frame();
            odometry.add(stamp, fields.rigid().flat());
          }
        });
    forEach(sweep -> placed++);
    odometry.warn(file);
    clock.warn(file);
    if (placed == 0) {
      throw new BadInputException(
          file
              + ": the stamps of "
              + TextFiles.quote(scanTopic)
              + " and "
              + TextFiles.quote(odometryTopic)
              + " have no time in common");
    }
    if (placed < scans) {
      LOG.warn(
          "{}: {} scans from before or after all odometry were left out", file, scans - placed);
    }
  }

  @Override
  public void forEach(Consumer<Sweep> action) {
    Scan scan = new Scan();
    scans = 0;
    passed = 0;
    clock = new Jumps();
    read(
        (topic, fields) -> {
          if (topic.name().equals(odometryTopic) && topic.type().equals(ODOMETRY)) {
            passed++;
          } else if (topic.name().equals(scanTopic) && topic.type().equals(SCAN)) {
            scans++;
            double stamp = fields.header().stamp();
            Pose pose = odometry.at(stamp, passed);
            if (pose != null) {
              beams(fields)
                  .into(scan, options.upsideDown() || mount.upsideDown(), options.maxRange());
              action.accept(new Sweep(clock.steady(stamp), stamp, pose, pose, mount.flat(), scan));
            }
          }
        });
  }

  /** A range under the least, or NaN, is a failed beam. One from the greatest on is no return. */
  private static Beams beams(RosFields fields) {
    double first = fields.float32();
    fields.float32();
    double step = fields.float32();
    fields.float32();
    fields.float32();
    double least = fields.float32();
    double greatest = fields.float32();
    int count = fields.int32();
    if (count < 0 || count > Beams.MOST) {
      throw new IllegalArgumentException("a scan has more than " + Beams.MOST + " beams");
    }
    double[] ranges = new double[count];
    for (int beam = 0; beam < count; beam++) {
      double range = fields.float32();
      ranges[beam] = range >= least ? range : 0;
    }
    return new Beams(first, step, greatest > 0 ? greatest : Double.POSITIVE_INFINITY, ranges);
  }

  private void survey(Bag.Topic topic, RosFields fields) {
    if (topic.type().equals(SCAN)) {
      laserFrames.putIfAbsent(topic.name(), fields.header().frame());
    } else if (topic.type().equals(ODOMETRY)) {
      fields.header();
      baseFrames.putIfAbsent(topic.name(), fields.frame());
    } else {
      for (int left = fields.int32(); left > 0 && links.size() < MOST_FRAMES; left--) {
        String parent = fields.header().frame();
        links.putIfAbsent(fields.frame(), new Link(parent, fields.rigid()));
      }
    }
  }

  private String choose(Set<String> topics, @Nullable String named, String type, String flag) {
    List<String> fitting =
        topics.stream()
            .filter(
                topic ->
                    named == null
                        || topic.replaceFirst("^/", "").equals(named.replaceFirst("^/", "")))
            .toList();
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    String known =
        topics.stream().limit(20).map(TextFiles::quote).collect(Collectors.joining(", "));
    throw new BadInputException(
        file
            + ": "
            + (topics.isEmpty()
                ? "the bag has no " + type + " message"
                : named == null
                    ? "several topics have " + type + ": " + known + "; choose one with " + flag
                    : flag
                        + " "
                        + TextFiles.quote(named)
                        + " has no "
                        + type
                        + "; these do: "
                        + known));
  }

  /** The laser's pose on the base, through the nearest frame that both hang from. */
  private Rigid mount(String base, String laser) {
    Map<String, Rigid> ofBase = ancestors(base.isEmpty() ? "base_link" : base);
    for (Map.Entry<String, Rigid> ancestor : ancestors(laser).entrySet()) {
      Rigid shared = ofBase.get(ancestor.getKey());
      if (shared != null) {
        return shared.inverse().compose(ancestor.getValue());
      }
    }
    LOG.warn(
        "{}: no transform joins {} to {}, so the laser is taken to be at the robot's centre",
        file,
        TextFiles.quote(laser),
        TextFiles.quote(base));
    return Rigid.NONE;
  }

  /** A frame's pose in itself and in each frame above it, nearest first. */
  private Map<String, Rigid> ancestors(String frame) {
    Map<String, Rigid> poses = new LinkedHashMap<>(Map.of(frame, Rigid.NONE));
    Rigid pose = Rigid.NONE;
    for (Link link = links.get(frame);
        link != null && !poses.containsKey(link.parent);
        link = links.get(link.parent)) {
      pose = link.pose.compose(pose);
      poses.put(link.parent, pose);
    }
    return poses;
  }

  /** Gives the messages of the three types that matter, and tells whether the bag was whole. */
  private boolean read(BiConsumer<Bag.Topic, RosFields> taker) {
    try {
      bag.read(
          (topic, data) -> {
            if (RosFields.ENCODINGS.contains(topic.encoding())
                && (topic.type().equals(SCAN)
                    || topic.type().equals(ODOMETRY)
                    || TRANSFORMS.contains(topic.type()))) {
              try {
                taker.accept(topic, new RosFields(topic, data));
              } catch (IllegalArgumentException wrong) {
                throw new BadInputException(
                    file + ": " + TextFiles.quote(topic.name()) + ": " + wrong.getMessage(), wrong);
              }
            }
          });
      return true;
    } catch (EOFException cutOff) {
      return false;
    } catch (BufferUnderflowException tooShort) {
      throw new BadInputException(
          file + ": a record is damaged: it is shorter than its fields", tooShort);
    } catch (IOException e) {
      throw Compression.unreadable(file, e);
    }
  }
}
