package naonav.planners.vision;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.zip.CRC32;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.landmark.Recognition;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The key frames of a site, each with the pose that it was taken from. Only one thread may {@link
 * #look}; any may ask for its size or its bytes meanwhile.
 */
@API(status = INTERNAL)
public final class Album {
  /** The most key frames, which take 2.9 MB. */
  public static final int MOST = 800;

  private static final int MAGIC = 0x4E4E4B46;
  private static final int VERSION = 1;
  private static final int POSE_BYTES = 3 * Double.BYTES;

  /** A key frame is kept unless one was taken within so many metres and radians. */
  private static final double SPACING = 0.4;

  private static final double SPACING_ANGLE = 0.4;

  /** It takes so many corners. */
  private static final int FEWEST_CORNERS = 30;

  /** A robot that knows its pose tries so many key frames, of those within so many spacings. */
  private static final int TRIED = 6;

  private static final double NEARBY = 2.2;

  /** A key frame that was just taken tells nothing new until so many metres have been walked. */
  private static final double RIPE = 3;

  /**
   * One that fails so many times running, within this share of a spacing, shows what is there no
   * longer.
   */
  private static final int MOST_MISSES = 10;

  private static final double ON_THE_SPOT = 0.5;

  /** A lost robot is told of so many of the best key frames. */
  private static final int TOLD = 3;

  private static final class Key {
    final Pose pose;
    final Outlook outlook;
    final double takenAt;
    double usedAt;
    int misses;

    Key(Pose pose, Outlook outlook, double takenAt) {
      this.pose = pose;
      this.outlook = outlook;
      this.takenAt = takenAt;
      usedAt = takenAt;
    }

    /** How far a gaze is from this one's, in spacings. */
    double offset(Pose gaze) {
      return Math.max(
          pose.distanceTo(gaze) / SPACING,
          Math.abs(Angles.wrap(gaze.theta() - pose.theta())) / SPACING_ANGLE);
    }
  }

  private record Match(Key key, Outlook.Overlap overlap) {}

  private static final Comparator<Match> BEST_FIRST =
      Comparator.comparingInt(match -> -match.overlap.corners());

  private volatile List<Key> keys = List.of();
  private volatile boolean changed;
  private @Nullable Pose last;
  private double walked;

  public int size() {
    return keys.size();
  }

  /**
   * Gives what is recognized in the compass's last picture. A robot that knows its pose is told
   * only of the oldest key frame, since later ones have the drift of the way to them.
   *
   * @param inMap the body's pose at the exposure; null if the robot is lost
   * @param keep whether that pose is good enough for a new key frame
   */
  public List<Recognition> look(VisualCompass compass, @Nullable Pose inMap, boolean keep) {
    View view = compass.latest();
    if (view == null) {
      return List.of();
    }
    Pose odometry = view.body().odometry();
    walked += last == null ? 0 : odometry.distanceTo(last);
    last = odometry;
    Outlook now = Outlook.of(view, compass.nominal());
    double yaw = view.body().headYaw();
    Pose gaze = inMap == null ? null : inMap.compose(new Pose(0, 0, yaw));
    List<Match> matches = new ArrayList<>();
    for (Key key : gaze == null ? keys : nearest(gaze)) {
      Outlook.Overlap overlap = now.overlap(key.outlook);
      if (overlap != null) {
        matches.add(new Match(key, overlap));
        key.usedAt = walked;
        key.misses = 0;
      } else if (gaze != null && now.size() >= FEWEST_CORNERS && key.offset(gaze) < ON_THE_SPOT) {
        key.misses++;
      }
    }
    if (gaze != null && keep && now.size() >= FEWEST_CORNERS) {
      keep(new Key(gaze, now, walked));
    }
    return matches.stream()
        .sorted(gaze == null ? BEST_FIRST : Comparator.comparingInt(m -> keys.indexOf(m.key)))
        .limit(gaze == null ? TOLD : 1)
        .map(
            match ->
                new Recognition(
                    match.key.pose.compose(new Pose(0, 0, match.overlap.before())),
                    new Pose(0, 0, yaw + match.overlap.now()),
                    1 - 1 / match.overlap.growth()))
        .toList();
  }

  private List<Key> nearest(Pose gaze) {
    return keys.stream()
        .filter(key -> walked - key.takenAt > RIPE && key.offset(gaze) < NEARBY)
        .sorted(Comparator.comparingDouble(key -> key.offset(gaze)))
        .limit(TRIED)
        .toList();
  }

  private void keep(Key fresh) {
    List<Key> kept = new ArrayList<>(keys);
    kept.removeIf(key -> key.misses >= MOST_MISSES);
    if (kept.stream().noneMatch(key -> key.offset(fresh.pose) < 1)) {
      if (kept.size() == MOST) {
        kept.remove(Collections.min(kept, Comparator.comparingDouble(key -> key.usedAt)));
      }
      kept.add(fresh);
      keys = List.copyOf(kept);
      changed = true;
    }
  }

  /** Whether a key frame was added since the last {@link #bytes}. */
  public boolean changed() {
    return changed;
  }

  /** A mark and a version, the count, each pose with its outlook, and a CRC-32 of all that. */
  public byte[] bytes() {
    changed = false;
    List<Key> all = keys;
    ByteBuffer out =
        ByteBuffer.allocate(
            4 * Integer.BYTES
                + all.stream().mapToInt(key -> POSE_BYTES + key.outlook.bytes()).sum());
    out.putInt(MAGIC).putInt(VERSION).putInt(all.size());
    for (Key key : all) {
      out.putDouble(key.pose.x()).putDouble(key.pose.y()).putDouble(key.pose.theta());
      key.outlook.write(out);
    }
    return out.putInt(checksum(out.array())).array();
  }

  /** The inverse of {@link #bytes}. Throws a RuntimeException if they are damaged. */
  public static Album of(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (in.getInt() != MAGIC
        || in.getInt() != VERSION
        || in.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
      throw new IllegalArgumentException("it holds no key frames that this version can read");
    }
    int count = in.getInt();
    if (count < 0 || count > MOST) {
      throw new IllegalArgumentException("it holds more than " + MOST + " key frames");
    }
    List<Key> read = new ArrayList<>();
    while (read.size() < count) {
      Pose pose = new Pose(in.getDouble(), in.getDouble(), in.getDouble());
      if (!Double.isFinite(pose.x() + pose.y() + pose.theta())) {
        throw new IllegalArgumentException("a key frame has no pose");
      }
      read.add(new Key(pose, Outlook.read(in), -2 * RIPE));
    }
    Album album = new Album();
    album.keys = List.copyOf(read);
    return album;
  }

  private static int checksum(byte[] file) {
    CRC32 sum = new CRC32();
    sum.update(file, 0, file.length - Integer.BYTES);
    return (int) sum.getValue();
  }
}
