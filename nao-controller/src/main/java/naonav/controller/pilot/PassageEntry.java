package naonav.controller.pilot;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import naonav.controller.tick.Mode;
import naonav.planners.geometry.Velocity;
import naonav.planners.route.Passage;
import org.jspecify.annotations.Nullable;

/**
 * Takes a walk into the passage that its route has come to, after a survey if nobody declared it.
 */
final class PassageEntry {
  private final Subsystems parts;

  /** The undeclared ways that it has crawled for this goal, in their direction. */
  private final List<Passage> crossed = new ArrayList<>();

  private @Nullable Inspection inspection;

  PassageEntry(Subsystems parts) {
    this.parts = parts;
  }

  void newGoal() {
    inspection = null;
    crossed.clear();
    parts.routes().forgetRuledOut();
  }

  boolean declared(Passage passage) {
    return parts.routes().passages().stream()
        .flatMap(way -> Stream.of(way, way.reversed()))
        .anyMatch(way -> alike(way, passage, 0.01));
  }

  /** Lines up with a declared passage, and lies down. */
  Step enter(TickContext now, Behavior walk) {
    Passage passage = Objects.requireNonNull(walk.passage());
    return keptOut(passage) ? CrawlPilot.KEPT_OUT : parts.crawl().enter(now, passage, false);
  }

  /** Surveys a way that the route proposes, and crawls it or has the route do without. */
  Step inspect(TickContext now, Behavior walk) {
    Passage guess = Objects.requireNonNull(walk.passage());
    if (inspection == null) {
      inspection = new Inspection(guess, now.poseInMap(), parts);
    }
    boolean circling = !walk.repeats() && crossed.stream().anyMatch(way -> alike(way, guess, 0.5));
    Step step = circling ? null : inspection.step(now);
    Passage found = inspection.found();
    if (step == null && found != null && !keptOut(found)) {
      step = parts.crawl().enter(now, found, true);
    }
    if (step instanceof Step.Act) {
      return step;
    }
    leave(walk, true);
    return parts.walking().walk(Mode.PLANNING, Velocity.STOP);
  }

  /** Lets the walk go on, from beyond the passage or, if that has failed, from before it. */
  void leave(Behavior walk, boolean failed) {
    if (inspection != null && failed) {
      parts.routes().ruleOut(inspection.guess());
    } else if (inspection != null && !walk.repeats()) {
      crossed.add(inspection.guess());
    }
    inspection = null;
    parts.crawl().abandon();
    walk.restartRoute();
  }

  private boolean keptOut(Passage passage) {
    return parts.whereabouts().fence().bars(passage.from(), passage.to());
  }

  private static boolean alike(Passage one, Passage other, double metres) {
    return one.from().distanceTo(other.from()) < metres
        && Math.cos(one.heading() - other.heading()) > 0.7;
  }
}
