package naonav.planners.localize;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import org.jspecify.annotations.Nullable;

/**
 * The poses that the robot may have: the one that it holds, and those that a search has found. Each
 * is weighed by how likely it was beforehand, and by what it makes of the same {@link Panorama}.
 * Odds are natural logarithms.
 */
final class Hypotheses {
  private static final int MOST = 16;

  /** A hypothesis that is this far behind the best is dropped. A search may find it again. */
  static final double HOPELESS = 8;

  /** Poses within this many metres are one. Within the second, they call for the same walk. */
  private static final double SAME = 0.12;

  private static final double NEIGHBOURS = 0.35;

  /** One pose, its odds beforehand, and how the panorama suits it. */
  record Hypothesis(Estimate estimate, double prior, MatchCost match) {
    double odds() {
      return prior - match.cost();
    }

    Pose pose() {
      return estimate.pose();
    }
  }

  private final LaserMap map;
  private final SurfaceTracker tracker;

  /** The held pose is the first. */
  private final List<Hypothesis> all = new ArrayList<>();

  Hypotheses(LaserMap map, Estimate held) {
    this.map = map;
    tracker = new SurfaceTracker(map);
    restart(held, 0);
  }

  /** Forgets all but one pose. */
  void restart(Estimate held, double prior) {
    all.clear();
    all.add(new Hypothesis(held, prior, new MatchCost(0, 0, 0)));
  }

  Hypothesis held() {
    return all.get(0);
  }

  Hypothesis best() {
    return all.size() == 1
        ? held()
        : Collections.max(all, Comparator.comparingDouble(Hypothesis::odds));
  }

  int size() {
    return all.size();
  }

  /** Takes the held pose's new estimate, moves the others likewise, and weighs them all. */
  void update(
      Estimate held, Estimate motion, Scan scan, Patches seen, Function<Pose, MatchCost> judge) {
    for (int i = 0; i < all.size(); i++) {
      Hypothesis hypothesis = all.get(i);
      Estimate now = i == 0 ? held : tracker.track(hypothesis.estimate, motion, scan, seen);
      all.set(i, new Hypothesis(now, hypothesis.prior, judge.apply(now.pose())));
    }
  }

  /** Changes every hypothesis's estimate. */
  void map(UnaryOperator<Estimate> change) {
    all.replaceAll(
        hypothesis ->
            new Hypothesis(change.apply(hypothesis.estimate), hypothesis.prior, hypothesis.match));
  }

  /**
   * Corrects the hypotheses by a measurement, which gives null for one that it contradicts. Those
   * lose some odds, unless it contradicts all. Tells whether the held pose was corrected.
   */
  boolean amend(Function<Estimate, @Nullable Estimate> measurement, double penalty) {
    List<Optional<Estimate>> corrected =
        all.stream()
            .map(hypothesis -> Optional.ofNullable(measurement.apply(hypothesis.estimate)))
            .toList();
    for (int i = 0; i < all.size() && corrected.stream().anyMatch(Optional::isPresent); i++) {
      Hypothesis hypothesis = all.get(i);
      all.set(
          i,
          new Hypothesis(
              corrected.get(i).orElse(hypothesis.estimate),
              hypothesis.prior - (corrected.get(i).isPresent() ? 0 : penalty),
              hypothesis.match));
    }
    return corrected.get(0).isPresent();
  }

  /** Adds a pose that a search found, {@code since} ago, unless it is already here. */
  void add(
      Pose found,
      Estimate since,
      Patches seen,
      ToDoubleFunction<Pose> prior,
      Function<Pose, MatchCost> judge) {
    Estimate matched = tracker.match(new Estimate(found, PoseSearch.ERROR).compose(since), seen);
    if (all.stream()
        .noneMatch(hypothesis -> PoseSearch.near(hypothesis.pose(), matched.pose(), SAME))) {
      all.add(
          new Hypothesis(
              matched, prior.applyAsDouble(matched.pose()), judge.apply(matched.pose())));
    }
  }

  /**
   * Takes the held pose's head start from it, if tracking has drawn it away from where it was
   * expected. It is then no likelier than if a search had found it there.
   */
  void strayed(Pose expected, ToDoubleFunction<Pose> prior) {
    Hypothesis held = held();
    if (!PoseSearch.near(held.pose(), expected, NEIGHBOURS)) {
      all.set(
          0,
          new Hypothesis(
              held.estimate, Math.min(held.prior, prior.applyAsDouble(held.pose())), held.match));
    }
  }

  /** Drops the hopeless, and those that have run into a better one. The held pose stays. */
  void prune() {
    if (all.size() == 1) {
      return;
    }
    double floor = best().odds() - HOPELESS;
    Hypothesis held = all.remove(0);
    List<Hypothesis> ranked =
        all.stream().sorted(Comparator.comparingDouble(Hypothesis::odds).reversed()).toList();
    all.clear();
    all.add(held);
    for (Hypothesis hypothesis : ranked) {
      if (hypothesis.odds() > floor
          && all.size() < MOST
          && all.stream()
              .noneMatch(
                  kept ->
                      PoseSearch.near(kept.pose(), hypothesis.pose(), SAME)
                          && kept.odds() >= hypothesis.odds() - 1)) {
        all.add(hypothesis);
      }
    }
  }

  /** Makes a hypothesis the held pose. The one held before stays in the list. */
  void hold(Hypothesis hypothesis) {
    Collections.swap(all, 0, all.indexOf(hypothesis));
  }

  /** Counts the odds beforehand from the held pose's, now that it has proved itself. */
  void settle() {
    double prior = held().prior;
    all.replaceAll(
        hypothesis ->
            new Hypothesis(
                hypothesis.estimate, Math.min(0, hypothesis.prior - prior), hypothesis.match));
  }

  /**
   * Lowers the odds of all but the held pose by what the panorama holds against them, since that
   * will pass out of it. One that lost only for being less likely beforehand stays a rival.
   */
  void demote(double most) {
    for (int i = 1; i < all.size(); i++) {
      Hypothesis hypothesis = all.get(i);
      double against = Math.max(0, Math.min(most, hypothesis.match.cost() - held().match.cost()));
      all.set(i, new Hypothesis(hypothesis.estimate, hypothesis.prior - against, hypothesis.match));
    }
  }

  /** The odds of a hypothesis against all those together that are somewhere else. */
  double lead(Hypothesis hypothesis) {
    double others = 0;
    for (Hypothesis other : all) {
      others +=
          PoseSearch.near(hypothesis.pose(), other.pose(), NEIGHBOURS)
              ? 0
              : Math.exp(other.odds() - hypothesis.odds());
    }
    return -Math.log(others);
  }

  /** The poses whose odds are within a margin of the best's, best first. */
  List<Pose> within(double margin) {
    double floor = best().odds() - margin;
    return all.stream()
        .filter(hypothesis -> hypothesis.odds() > floor)
        .sorted(Comparator.comparingDouble(Hypothesis::odds).reversed())
        .map(Hypothesis::pose)
        .toList();
  }

  /** How far from the held pose the hypotheses must be taken in, to have 95 % of the weight. */
  double spread() {
    if (all.size() == 1) {
      return 0;
    }
    Point centre = held().pose().position();
    double top = best().odds();
    double left =
        0.95 * all.stream().mapToDouble(hypothesis -> Math.exp(hypothesis.odds() - top)).sum();
    double spread = 0;
    for (Hypothesis hypothesis :
        all.stream()
            .sorted(Comparator.comparingDouble(other -> centre.distanceTo(other.pose().position())))
            .toList()) {
      spread = left > 0 ? centre.distanceTo(hypothesis.pose().position()) : spread;
      left -= Math.exp(hypothesis.odds() - top);
    }
    return spread;
  }

  /** The odds against one particular pose, for a robot that may be anywhere. */
  double anywhere() {
    return -Math.log(Math.max(1, map.freeArea()));
  }
}
