package naonav.planners.slam;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.localize.Covariance;
import naonav.planners.localize.Estimate;
import naonav.planners.localize.PackedScan;
import naonav.planners.localize.Viewpoint;
import naonav.planners.route.Background;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the pose true to the start where there is no map, by recognizing places. It is fed
 * scan-matched odometry and picks keyframes from it. All the work on them is done in the
 * background, and the pose moves when a job's answer appears.
 */
@API(status = STABLE, since = "0.2.0")
public final class LoopCloser {
  /** A keyframe is due after this many metres or radians. */
  private static final double SPACING = 0.4;

  private static final double SPACING_ANGLE = 0.5;

  /** A scan with under this share of the beams of those before it is only part of a sweep. */
  private static final double WHOLE = 0.7;

  /** What the count of beams that makes a whole scan shrinks to with each scan. */
  private static final double FORGETTING = 0.99;

  /** A point within this many metres of a keyframe lies in what was mapped from there. */
  private static final double MAPPED = 2;

  /** If the background is this many keyframes behind, no more are made until it catches up. */
  private static final int MOST_WAITING = 16;

  /** How little is assumed of a pose when landmarks alone are to place it. */
  private static final Covariance OPEN = Covariance.of(1, 0.5);

  /** A pose that is tied to the walk, so that it moves when that part of the walk is corrected. */
  @API(status = STABLE, since = "0.2.0")
  public record Anchor(long keyframe, Pose drifting) {}

  /** A keyframe, the motion that led to it, and where landmarks put it, if they do. */
  private record Waiting(Keyframe keyframe, Estimate step, @Nullable Estimate placed) {}

  private final Background background;
  private final Atlas atlas;

  /** The keyframes that the trajectory lacks, and how many of them the running job has. */
  private final List<Waiting> waiting = new ArrayList<>();

  private int submitted;
  private boolean settled;
  private Background.@Nullable Job<Trajectory> job;
  private Trajectory trajectory;

  /** The corrected pose. */
  private Estimate present;

  /** Where the landmarks seen since the last keyframe put the robot, by themselves. */
  private @Nullable Estimate placed;

  /** The motion since the last keyframe. */
  private Estimate since = Estimate.STILL;

  private Pose drifting;
  private long keyframes;
  private double walked;
  private double wholeScan;

  /** Starts from a pose that is certain, and keeps within {@code bytes} of memory. */
  public LoopCloser(Pose start, long bytes, Background background) {
    this.background = background;
    atlas = new Atlas(new Keyframe(0, start, 0, new PackedScan(new Scan())), bytes);
    trajectory = atlas.trajectory();
    present = new Estimate(start, Covariance.ZERO);
    drifting = start;
  }

  /** Takes one tick's motion and the scan seen after it, and gives the corrected pose. */
  public Estimate update(Estimate motion, @Nullable Scan laser) {
    drifting = drifting.compose(motion.pose());
    since = since.compose(motion);
    present = present.compose(motion);
    placed = placed == null ? null : placed.compose(motion);
    collect();
    if (laser != null) {
      wholeScan = Math.max(laser.size(), FORGETTING * wholeScan);
      double metres = Math.hypot(since.pose().x(), since.pose().y());
      boolean due =
          keyframes == 0 || metres > SPACING || Math.abs(since.pose().theta()) > SPACING_ANGLE;
      if (due && laser.size() > WHOLE * wholeScan && waiting.size() < MOST_WAITING) {
        walked += metres;
        waiting.add(
            new Waiting(
                new Keyframe(++keyframes, drifting, walked, new PackedScan(laser)),
                since.positive(),
                placed));
        placed = null;
        // A link's error cannot be less than nothing. What was rounded up is taken off the next.
        Covariance over = since.covariance().plus(since.positive().covariance().times(-1));
        since = Estimate.STILL.widened(over.turned(-since.pose().theta()));
      }
    }
    if (job == null && !waiting.isEmpty()) {
      submit(false);
    }
    return present;
  }

  /**
   * Takes a measurement of a landmark. It corrects the pose at once, and the graph with the next
   * keyframe. Gives the corrected pose, or null if the measurement contradicts the pose.
   */
  @API(status = INTERNAL)
  public @Nullable Estimate amend(Function<Estimate, @Nullable Estimate> measurement) {
    Estimate corrected = measurement.apply(present.positive());
    if (corrected != null) {
      present = corrected;
      Estimate alone =
          measurement.apply(
              placed == null ? new Estimate(present.pose(), OPEN) : placed.positive());
      placed = alone == null ? placed : alone;
    }
    return corrected;
  }

  /** Says that the robot moved in a way that odometry missed, by about this much. */
  public void doubt(double metres, double radians) {
    widen(Covariance.of(metres, radians));
  }

  /** Adds an error, along the map's axes, to the present pose. */
  @API(status = INTERNAL)
  public void widen(Covariance error) {
    since = since.widened(error.turned(since.pose().theta() - present.pose().theta()));
    present = present.widened(error);
    placed = null;
  }

  /**
   * Works towards the best poses for all that it has been given, and tells whether they are there.
   * Until they are, call it again after the background has made progress.
   */
  public boolean settle() {
    collect();
    if (job == null && !settled) {
      submit(true);
    }
    return job == null;
  }

  /** The robot's present pose, tied to the walk. */
  public Anchor here() {
    return new Anchor(keyframes, drifting);
  }

  /** A point tied to the keyframe that it lies close to. Where there is none, it is the start's. */
  public Anchor tie(Point inMap) {
    return tie(inMap, MAPPED);
  }

  /** The same for a keyframe within some metres. */
  @API(status = INTERNAL)
  public Anchor tie(Point inMap, double reach) {
    List<Pose> poses = trajectory.poses();
    int nearest =
        IntStream.range(0, poses.size())
            .boxed()
            .min(Comparator.comparingDouble(node -> poses.get(node).position().distanceTo(inMap)))
            .filter(node -> poses.get(node).position().distanceTo(inMap) < reach)
            .orElse(0);
    Keyframe keyframe = trajectory.keyframes().get(nearest);
    return new Anchor(
        keyframe.number(),
        keyframe
            .drifting()
            .compose(new Pose(inMap.x(), inMap.y(), 0).relativeTo(poses.get(nearest))));
  }

  /** Where an anchor is, after the corrections so far. */
  public Pose corrected(Anchor anchor) {
    return trajectory.corrected(trajectory.node(anchor.keyframe), anchor.drifting);
  }

  /** The keyframes' scans at their corrected poses, oldest first. */
  @API(status = INTERNAL)
  public List<Viewpoint> viewpoints() {
    return IntStream.range(1, trajectory.poses().size())
        .mapToObj(
            node ->
                new Viewpoint(
                    trajectory.poses().get(node), trajectory.keyframes().get(node).scan()))
        .toList();
  }

  /** How many keyframes it keeps now. */
  public int keyframes() {
    return trajectory.keyframes().size() - 1;
  }

  /** How many times a keyframe was matched to an earlier visit, among those that it keeps. */
  public int loops() {
    return trajectory.loops();
  }

  private void advance(Estimate step, @Nullable Estimate byLandmarks) {
    present = present.compose(step);
    present = byLandmarks == null ? present : present.fused(byLandmarks.positive());
  }

  private void submit(boolean thoroughly) {
    List<Waiting> batch = List.copyOf(waiting);
    submitted = batch.size();
    settled = thoroughly;
    job =
        background.submit(
            () -> {
              batch.forEach(next -> atlas.add(next.keyframe, next.step, next.placed));
              if (thoroughly) {
                atlas.optimize();
              }
              return atlas.trajectory();
            });
  }

  private void collect() {
    Trajectory answer = job == null ? null : job.result();
    if (answer != null) {
      job = null;
      List<Waiting> solved = waiting.subList(0, submitted);
      boolean bent =
          answer.loops() > 0 || solved.stream().anyMatch(keyframe -> keyframe.placed != null);
      trajectory = answer;
      solved.clear();
      if (!bent) {
        // A chain with no loop tells nothing new.
        return;
      }
      present = new Estimate(answer.poses().get(answer.poses().size() - 1), answer.last());
      waiting.forEach(next -> advance(next.step, next.placed));
      advance(since.positive(), placed);
    }
  }
}
