package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.mapping.Cone;
import naonav.planners.mapping.PriorMap;
import naonav.planners.route.Background;
import naonav.planners.settings.SplitMix;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the robot's pose on a prior map, in the frame of the map's cells. It is fed a motion that
 * is smooth but drifts, which carries the pose wherever the map fits badly.
 *
 * <p>One pose is held and tracked. When what was seen suits it so badly that another might win, the
 * map is searched in the background, and what is found is tracked beside it. The held pose gives
 * way only to another hypothesis that clearly beats all others. While none does, the robot is lost.
 * Odds are natural logarithms.
 */
public final class MapLocalizer {
  /** How the held pose is tracked from scan to scan. */
  @API(status = STABLE, since = "0.2.0")
  public enum Method {
    /** Short patches of each scan are matched to the faces of the map. */
    SURFACES,
    /** Wall segments are the landmarks of an extended Kalman filter. */
    LINES,
    /** Monte Carlo localization on a likelihood field. */
    PARTICLES
  }

  /** The filter runs after this many metres or radians, or scans while the robot stands. */
  private static final double STEP = 0.1;

  private static final double STEP_ANGLE = 0.15;
  private static final int STANDING_SCANS = 10;

  /** How far off a given start is, if it is right at all. */
  private static final Covariance START = Covariance.of(0.05, 0.04);

  /**
   * What each run adds. The map's errors repeat from scan to scan, so they must not average out.
   */
  private static final Covariance RESTLESS = Covariance.of(0.004, 0.003);

  /**
   * The share of one face's error that all the faces in view have in common, and so the pose too.
   */
  private static final double SHARED_ERROR = 0.48;

  /** A scan with fewer patches than this is no ground for any judgement. */
  private static final int FEWEST_PATCHES = 6;

  /** After a doubt of this many metres the robot may be anywhere. */
  private static final double CARRIED = 0.25;

  /** The odds of a held pose that is a mere placeholder, because the robot was never found. */
  private static final double UNKNOWN_START = -1e3;

  /** The lead at which a pose has won, and the one under which the held pose is in doubt. */
  private static final double WON = 4.5;

  private static final double CONTESTED = 3;

  /** The held pose is contradicted by so many scans in a row that suit nowhere better by this. */
  private static final int CONTRADICTIONS = 3;

  private static final double CONTRADICTION = 5.5;

  /** What a pose loses with each sighting of a landmark that suits another and not it. */
  private static final double CONTRADICTED_BY_LANDMARK = 3;

  /** The radians that a lost robot must have turned, or metres walked, to believe an answer. */
  private static final double PROOF = 2;

  /** It is unsure beyond this uncertainty, or this long a walk with nothing matched, in metres. */
  private static final double UNSURE = 0.3;

  private static final double UNMATCHED = 1;

  private final LaserMap map;
  private final Covariance sharedError;
  private final double diagonal;
  private final OdometryNoise noise;
  private final Tracker tracker;
  private final Hypotheses hypotheses;
  private final GlobalSearch search;
  private final ActiveLocalization active;
  private final SlipRecovery slips;
  private final Panorama panorama = new Panorama();
  private final Patches seen = new Patches(ScanMatcher.MOST_PATCHES);
  private @Nullable ForbiddenFloor keepOuts;

  /** Where the pose would be expected had no scan been seen since it was last settled. */
  private @Nullable Estimate expected;

  private Expectation expectation = Expectation.TRACKED;

  /** The sum of the motions, and the motion since the filter's last run. */
  private Pose drifting = Pose.ORIGIN;

  private Estimate pending = Estimate.STILL;
  private @Nullable Pose lastGiven;
  private @Nullable ScanOdometry odometry;
  private Pose heardFrom = Pose.ORIGIN;
  private double walked;
  private double matchedAt = Double.NEGATIVE_INFINITY;
  private double proven;
  private int scansSinceRun = STANDING_SCANS;
  private int contradictions;
  private boolean lost;
  private double spread;
  private int retractions;
  private Fix fix;

  /** Starts near a pose, or lost if there is none, and tracks with the particle filter. */
  public MapLocalizer(
      PriorMap map, @Nullable Pose start, OdometryNoise noise, Background background, long seed) {
    this(map, start, noise, background, seed, Method.PARTICLES);
  }

  /** Starts near a pose, or lost if there is none. */
  public MapLocalizer(
      PriorMap prior,
      @Nullable Pose start,
      OdometryNoise noise,
      Background background,
      long seed,
      Method method) {
    this.noise = noise;
    map = new LaserMap(prior);
    sharedError = Covariance.of(SHARED_ERROR * map.error(), 0.01);
    diagonal = Math.hypot(map.bounds().width(), map.bounds().height());
    tracker =
        switch (method) {
          case SURFACES -> new SurfaceTracker(map);
          case LINES -> new LineTracker(map);
          case PARTICLES -> new ParticleFilter(map.field(), new SplitMix(seed));
        };
    Estimate first = new Estimate(start == null ? Pose.ORIGIN : start, START);
    hypotheses = new Hypotheses(map, first);
    search = new GlobalSearch(map, background);
    active = new ActiveLocalization(background);
    slips = new SlipRecovery(map);
    if (start == null) {
      lose(Expectation.CARRIED, first);
      hypotheses.restart(first, UNKNOWN_START);
      expected = null;
    }
    fix = describe();
  }

  public boolean lost() {
    return lost;
  }

  /** The pose as of the last update, and how far it can be trusted. */
  public Fix fix() {
    return fix;
  }

  /** How many poses it weighs now: the filter's particles, or else its hypotheses. */
  public int particles() {
    return tracker instanceof ParticleFilter filter ? filter.size() : hypotheses.size();
  }

  /** How often a pose that it had vouched for was given up, or was cast into doubt. */
  public int retractions() {
    return retractions;
  }

  /** Whether a search is under way whose answer may yet unseat the held pose. */
  public boolean checking() {
    return search.running();
  }

  /** Where a lost robot should walk to learn more, in its own frame. If null, it should turn. */
  public @Nullable Point lookout() {
    Point target = active.target();
    return target == null ? null : drifting.toLocal(target);
  }

  /** Keeps the ways to lookouts clear of keep-outs, given the distance to them. */
  public void avoid(ToDoubleFunction<Point> distance) {
    keepOutOf((point, reach) -> distance.applyAsDouble(point));
  }

  /** The same for the keep-outs themselves. */
  @API(status = INTERNAL)
  public void keepOutOf(ForbiddenFloor floor) {
    keepOuts = floor;
  }

  /** Has a lost robot turn a whole circle before it gives a place up, as a narrow camera needs. */
  public void lookAllRound() {
    active.turnFullCircle();
  }

  /**
   * Takes a measurement of a landmark, and tells whether it corrected the held pose.
   *
   * @param measurement gives an estimate corrected, or null if it contradicts that estimate
   */
  public boolean amend(Function<Estimate, @Nullable Estimate> measurement) {
    Estimate motion = takePending();
    hypotheses.map(estimate -> estimate.compose(motion));
    boolean amended = hypotheses.amend(measurement, CONTRADICTED_BY_LANDMARK) && !lost;
    matchedAt = amended ? walked : matchedAt;
    fix = describe();
    return amended;
  }

  /** Takes the sonars' cones of a robot with no scan, and tells whether they moved the pose. */
  @API(status = INTERNAL)
  public boolean hear(List<Cone> cones) {
    boolean amended = false;
    if (!lost && !PoseSearch.near(drifting, heardFrom, 2 * STEP)) {
      for (Cone cone : cones) {
        Estimate held = hypotheses.held().estimate().compose(pending);
        if (EchoMatcher.corrected(map, held, cone) != null) {
          heardFrom = drifting;
          amended |= amend(estimate -> EchoMatcher.corrected(map, estimate, cone));
        }
      }
    }
    return amended;
  }

  /** Takes a pose that landmarks vouch for by themselves. */
  public void relocate(Estimate found) {
    takePending();
    retractions += lost ? 0 : 1;
    hypotheses.restart(found, 0);
    search.cancel();
    spread = 0;
    matchedAt = walked;
    found();
    fix = describe();
  }

  /**
   * Says that the robot moved in a way that odometry missed, by about this much. From a quarter of
   * a metre on, it is taken to have been carried.
   */
  public void doubt(double metres, double radians) {
    slipped(metres, radians);
    if (metres >= CARRIED) {
      carried();
    }
  }

  /** Says that the robot moved by about this much more than odometry says, on its own. */
  @API(status = INTERNAL)
  public void slipped(double metres, double radians) {
    pending = pending.widened(Covariance.of(metres, radians));
    if (odometry != null) {
      odometry.doubt(metres, radians);
    }
    scansSinceRun = STANDING_SCANS;
    fix = describe();
  }

  /** Says that someone has moved the robot, so that it may be anywhere. */
  @API(status = INTERNAL)
  public void carried() {
    boolean wasLost = lost;
    Estimate before = hypotheses.held().estimate();
    lose(Expectation.CARRIED, before);
    if (wasLost) {
      hypotheses.restart(before, UNKNOWN_START);
      expected = null;
    }
    fix = describe();
  }

  /** Takes a pose from plain odometry and the scan seen from it, and gives the pose on the map. */
  public Pose update(Pose driftingPose, @Nullable Scan laser) {
    odometry = odometry == null ? new ScanOdometry(Pose.ORIGIN, noise) : odometry;
    odometry.update(lastGiven == null ? Pose.ORIGIN : driftingPose.relativeTo(lastGiven), laser);
    lastGiven = driftingPose;
    return update(odometry.step(), laser).pose();
  }

  /** Takes one tick's motion, as {@link ScanOdometry#step} gives it, and the scan seen after it. */
  public Fix update(Estimate motion, @Nullable Scan laser) {
    return update(motion, laser, null);
  }

  /** The same with the beams that end on upright faces of any height. */
  @API(status = INTERNAL)
  public Fix update(Estimate motion, @Nullable Scan laser, @Nullable Scan faces) {
    drifting = drifting.compose(motion.pose());
    pending = pending.compose(motion);
    search.follow(motion);
    slips.note(motion.pose());
    if (lost) {
      active.follow(motion.pose(), drifting);
    }
    double length = OdometryNoise.length(pending.pose());
    boolean moved = length > STEP || Math.abs(pending.pose().theta()) > STEP_ANGLE;
    if (laser != null && (moved || ++scansSinceRun >= STANDING_SCANS || search.done())) {
      seen.fit(laser);
      scansSinceRun = 0;
      if (seen.size() >= FEWEST_PATCHES) {
        run(laser, faces);
      }
    }
    fix = describe();
    return fix;
  }

  /**
   * The motion since the hypotheses were last moved, which the caller is about to apply to them.
   */
  private Estimate takePending() {
    panorama.age(pending);
    Estimate motion = pending.positive();
    pending = Estimate.STILL;
    double length = OdometryNoise.length(motion.pose());
    walked += length;
    proven +=
        length + Math.abs(motion.pose().theta()) > STEP / 2
            ? length + Math.abs(motion.pose().theta())
            : 0;
    expected = expected == null ? null : expected.compose(motion);
    return motion;
  }

  private void run(Scan laser, @Nullable Scan faces) {
    Estimate motion = takePending().widened(RESTLESS);
    Estimate held = tracker.track(hypotheses.held().estimate(), motion, laser, seen);
    Estimate recovered = lost ? null : slips.recover(held, seen);
    if (recovered != null) {
      // What was seen before the slip no longer lies right beside what is seen now.
      held = recovered;
      panorama.clear();
    }
    MatchCost latest =
        MatchCost.of(map, panorama.add(drifting, laser, seen), drifting, held.pose());
    matchedAt = latest.agreeing() >= FEWEST_PATCHES * Panorama.SPACING ? walked : matchedAt;
    contradictions =
        latest.cost() > latest.costOfNowhere() + CONTRADICTION ? contradictions + 1 : 0;
    if (!lost && contradictions >= CONTRADICTIONS) {
      // What was seen before may be from another place, if the robot was moved unawares.
      lose(Expectation.CONTRADICTED, held);
      retractions++;
      panorama.add(drifting, laser, seen);
    }
    List<Panorama.Sighting> sightings = panorama.sightings();
    if (faces != null) {
      panorama.addFaces(drifting, faces);
    }
    List<Point> lowFaces = panorama.lowFaces();
    Function<Pose, MatchCost> judge =
        pose -> MatchCost.of(map, sightings, lowFaces, drifting, pose);
    hypotheses.update(held, motion, laser, seen, judge);
    Estimate from = lost ? expected : held;
    ToDoubleFunction<Pose> prior =
        pose ->
            from == null
                ? expectation.far() + hypotheses.anywhere()
                : expectation.odds(from, pose, hypotheses.anywhere());
    if (lost && from != null) {
      hypotheses.strayed(from.pose(), prior);
    }
    search.collect((pose, since) -> hypotheses.add(pose, since, seen, prior, judge));
    hypotheses.prune();

    // A pose that explains everything would have odds of its prior alone.
    double toBeat = hypotheses.best().odds() - (lost ? WON : CONTESTED);
    boolean far = toBeat < expectation.far() + hypotheses.anywhere();
    boolean vague = held.covariance().widest() > UNSURE / 2;
    if (far || toBeat < (vague ? -WON : expectation.roughly())) {
      search.consider(panorama, drifting, from, far || from == null, lost, prior);
    }
    decide(sightings);
  }

  private void decide(List<Panorama.Sighting> sightings) {
    Hypotheses.Hypothesis best = hypotheses.best();
    double nowhere = expectation.nowhere() - best.match().costOfNowhere();
    boolean won =
        Math.min(hypotheses.lead(best), best.odds() - nowhere) >= WON && !search.running();
    if (won && lost && proven >= PROOF) {
      adopt(best);
      hypotheses.demote(WON);
      found();
    } else if (won && !lost && PoseSearch.near(best.pose(), hypotheses.held().pose(), 0.5)) {
      adopt(best);
    } else if (!lost
        && Math.min(
                hypotheses.lead(hypotheses.held()), hypotheses.held().odds() - nowhere + CONTESTED)
            < CONTESTED) {
      retractions++;
      lost = true;
      proven = 0;
      expected = hypotheses.held().estimate();
    } else if (lost
        && active.wantsLookout()
        && !search.running()
        && best.odds() - nowhere > CONTESTED) {
      active.seek(
          new NextBestView(map, hypotheses.within(Hypotheses.HOPELESS), keepOuts),
          sightings,
          drifting);
    }
    spread = lost && best.odds() - nowhere < WON ? Double.POSITIVE_INFINITY : hypotheses.spread();
  }

  private void adopt(Hypotheses.Hypothesis winner) {
    if (!winner.equals(hypotheses.held())
        && (lost || winner.odds() > hypotheses.held().odds() + CONTESTED)) {
      hypotheses.hold(winner);
      matchedAt = walked;
      retractions += lost ? 0 : 1;
    }
    hypotheses.settle();
  }

  private void found() {
    lost = false;
    contradictions = 0;
    expectation = Expectation.TRACKED;
    active.reset();
  }

  private void lose(Expectation why, Estimate held) {
    lost = true;
    expectation = why;
    expected = held;
    proven = 0;
    spread = Double.POSITIVE_INFINITY;
    hypotheses.restart(held, 0);
    panorama.clear();
    search.cancel();
    active.reset();
  }

  private Fix describe() {
    Estimate estimate = hypotheses.held().estimate().compose(pending).widened(sharedError);
    double uncertainty = estimate.covariance().radius() + Math.min(spread, diagonal);
    Fix.State state;
    if (lost) {
      state = active.exhausted() ? Fix.State.AMBIGUOUS : Fix.State.LOST;
    } else {
      boolean matched = walked + OdometryNoise.length(pending.pose()) - matchedAt < UNMATCHED;
      state = matched && uncertainty < UNSURE ? Fix.State.LOCALIZED : Fix.State.UNSURE;
    }
    return new Fix(estimate, uncertainty, state);
  }
}
