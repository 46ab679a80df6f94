package naonav.planners.localize;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.route.Background;
import org.jspecify.annotations.Nullable;

/** Searches the map in the background for poses that suit a {@link Panorama}, when it has news. */
final class GlobalSearch {
  /** How many peaks are sought close by and on the whole map, and how many of them are kept. */
  private static final int NEAR_PEAKS = 10;

  private static final int FAR_PEAKS = 60;
  private static final int KEPT = 16;

  /** Close by is within this many standard deviations of a rough pose. */
  private static final double SIGMAS = 2;

  /** A search is repeated once this share of the panorama is new: if lost, and if not. */
  private static final double NEWS = 0.25;

  private static final double BIG_NEWS = 0.5;

  /** The robot's centre is at least this many metres from anything solid. */
  private static final double ROOM = 0.02;

  private final LaserMap map;
  private final Background background;
  private Background.@Nullable Job<List<Pose>> job;
  private Estimate since = Estimate.STILL;

  /** What the panorama must have discovered before the next search close by, and everywhere. */
  private long nearDue;

  private long farDue;

  GlobalSearch(LaserMap map, Background background) {
    this.map = map;
    this.background = background;
  }

  boolean running() {
    return job != null;
  }

  boolean done() {
    return job != null && job.result() != null;
  }

  void cancel() {
    job = null;
    nearDue = 0;
    farDue = 0;
  }

  /** Takes one tick's motion. */
  void follow(Estimate motion) {
    if (job != null) {
      since = since.compose(motion);
    }
  }

  /** Hands over what a finished search found, each pose with the motion since it began. */
  void collect(BiConsumer<Pose, Estimate> taker) {
    List<Pose> found = job == null ? null : job.result();
    if (found != null) {
      job = null;
      found.forEach(pose -> taker.accept(pose, since.positive()));
    }
  }

  /**
   * Begins a search, unless one is running or would find the same again.
   *
   * @param expected the pose to search close to, if there is one
   * @param everywhere whether to search the whole map as well
   */
  void consider(
      Panorama panorama,
      Pose drifting,
      @Nullable Estimate expected,
      boolean everywhere,
      boolean lost,
      ToDoubleFunction<Pose> prior) {
    if (job != null || panorama.discovered() < (everywhere ? farDue : nearDue)) {
      return;
    }
    List<Panorama.Sighting> sightings = panorama.sightings();
    nearDue = panorama.discovered() + 1 + (long) ((lost ? NEWS : BIG_NEWS) * sightings.size());
    farDue = everywhere ? nearDue : farDue;
    since = Estimate.STILL;
    job = background.submit(() -> find(sightings, drifting, expected, everywhere, prior));
  }

  private List<Pose> find(
      List<Panorama.Sighting> sightings,
      Pose drifting,
      @Nullable Estimate expected,
      boolean everywhere,
      ToDoubleFunction<Pose> prior) {
    BeamEnds ends = new BeamEnds(sightings.stream().map(Panorama.Sighting::end).toList(), drifting);
    Predicate<Point> allowed = place -> map.roomAt(place, ROOM);
    List<PoseSearch.Peak> peaks = new ArrayList<>();
    if (expected != null) {
      Covariance rough = expected.covariance().plus(Expectation.ROUGH);
      Box box =
          Box.around(expected.pose().position(), SIGMAS * rough.widest())
              .intersection(map.bounds());
      if (!box.isEmpty()) {
        peaks.addAll(
            PoseSearch.find(
                map.field(),
                ends,
                new PoseSearch.Window(
                    box, allowed, expected.pose().theta(), SIGMAS * Math.sqrt(rough.tt())),
                NEAR_PEAKS));
      }
    }
    if (everywhere) {
      peaks.addAll(
          PoseSearch.find(
              map.field(),
              ends,
              new PoseSearch.Window(map.bounds(), allowed, 0, Math.PI),
              FAR_PEAKS));
    }
    return peaks.stream()
        .map(PoseSearch.Peak::pose)
        .map(
            pose ->
                new PoseSearch.Peak(
                    pose,
                    prior.applyAsDouble(pose)
                        - MatchCost.of(map, sightings, drifting, pose).cost()))
        .sorted(Comparator.comparingDouble(PoseSearch.Peak::score).reversed())
        .limit(KEPT)
        .map(PoseSearch.Peak::pose)
        .toList();
  }
}
