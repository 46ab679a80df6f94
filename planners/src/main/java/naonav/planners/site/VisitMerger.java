package naonav.planners.site;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import naonav.planners.geometry.Point;
import naonav.planners.mapping.Ground;
import naonav.planners.mapping.Survey;

/**
 * Weighs what one visit saw against the surfels of all earlier ones. A surface that is seen again
 * corrects the known one and adds nothing beside it, so walls do not thicken.
 */
final class VisitMerger {
  /**
   * After so many sightings a surfel stays where it is. The robot finds its pose by these walls, so
   * walls that followed every visit would creep away from the places, by that pose's errors.
   */
  private static final int SETTLED = 6;

  /**
   * What a visit takes from a score when it sees through the spot, or only up to something beside
   * it.
   */
  private static final int MISS = 2;

  private static final int NARROW_MISS = 1;

  /** The floor where a low thing stood is seldom looked at, so one look takes it off the map. */
  private static final int FLOOR_SEEN = 3;

  /** What is not on the map is forgotten after so many visits that say nothing of it. */
  private static final int UNPROVEN = 6;

  private final SiteEvidence before;
  private final Sighted sighted;
  private final int visit;
  private final double side;
  private final SurfelIndex known;
  private final List<Surfel> seen;
  private final List<Surfel> weighed;
  private final Shadows shadows;

  VisitMerger(SiteEvidence before, Sighted sighted, int visit) {
    this.before = before;
    this.sighted = sighted;
    this.visit = visit;
    side = before.raster().resolution();
    known = new SurfelIndex(before.surfels());
    seen = sighted.surfels(visit);
    SurfelIndex seenIndex = new SurfelIndex(seen);
    weighed = before.surfels().stream().map(old -> weighed(old, seenIndex)).toList();
    shadows =
        new Shadows(
            weighed.stream().filter(old -> old.mapped() && old.isFace()).toList(), sighted, side);
  }

  /** The surfels after the visit. */
  List<Surfel> surfels() {
    List<Surfel> all = new ArrayList<>(weighed);
    all.sort(Comparator.comparingInt(Surfel::score).reversed());
    seen.forEach(surfel -> all.add(admitted(surfel)));

    // Of those that have come to lie on one spot, the first is the surest.
    List<Surfel> kept = new ArrayList<>();
    SurfelIndex keptIndex = new SurfelIndex(List.of());
    for (Surfel surfel : all) {
      if (surfel.score() > 0 && keptIndex.alike(surfel, side / 2).isEmpty()) {
        kept.add(surfel);
        keptIndex.add(surfel);
      }
    }
    return List.copyOf(kept);
  }

  /**
   * Whether the visit has shown a point to be free, other than by looking a little into a known
   * wall.
   */
  boolean frees(double x, double y) {
    return sighted.free(x, y)
        && known.near(x, y, Survey.SAME_SURFACE).stream()
            .noneMatch(old -> old.mapped() && !isGone(old))
        && !shadows.hide(x, y);
  }

  /** Gives the points that may have been free, and now lie inside something. */
  void covered(Consumer<Point> out) {
    shadows.cast(visit, out);
  }

  private Surfel weighed(Surfel old, SurfelIndex seen) {
    if (old.visit() == visit) {
      return old;
    }
    List<Surfel> same = seen.alike(old, Survey.SAME_SURFACE);
    // A wall is no evidence of the missing floor that seemed to lie at its foot.
    same.removeIf(other -> old.kind() == Ground.DROP && other.kind() != Ground.DROP);
    if (!same.isEmpty()) {
      return seenAgain(old, same);
    }
    boolean superseded =
        old.glimpsed()
            && old.kind() == Ground.BLOCKED
            && seen.near(old.x(), old.y(), Surfel.SMEAR).stream()
                .anyMatch(near -> !near.glimpsed() && near.explains(old));
    if (superseded || isGone(old)) {
      return old.scored(old.score() - (old.kind() == Ground.LOW ? FLOOR_SEEN : MISS), visit);
    }
    boolean unproven = !old.mapped() && visit - old.visit() > UNPROVEN;
    return unproven || isBare(old) ? old.scored(old.score() - NARROW_MISS, visit) : old;
  }

  private Surfel seenAgain(Surfel old, List<Surfel> same) {
    if (same.stream().allMatch(Surfel::glimpsed)) {
      return old.scored(Math.min(Surfel.SUREST, old.score() + 1), visit);
    }
    Surfel nearest =
        Collections.min(
            same, Comparator.comparingDouble(other -> other.distanceTo(old.x(), old.y())));
    Surfel facing = old.glimpsed() && nearest.hasFacing() ? nearest : old;
    Surfel again =
        new Surfel(
            old.x(),
            old.y(),
            facing.facingX(),
            facing.facingY(),
            // A glimpse of its foot does not make a wall low.
            old.kind() == Ground.BLOCKED ? old.kind() : nearest.kind(),
            Math.min(Surfel.SUREST, old.score() + 1),
            Math.min(SETTLED, old.sightings() + 1),
            visit);
    return again.isFace() && old.sightings() < SETTLED
        ? again.advanced(again.offsetOf(same) / again.sightings())
        : again;
  }

  private boolean isGone(Surfel old) {
    return Survey.showsEmpty(sighted::at, side, old.x(), old.y(), old.kind() == Ground.BLOCKED);
  }

  /**
   * Whether its own cell is free, and all around it was seen. This finds what stood against a wall.
   */
  private boolean isBare(Surfel old) {
    for (int around = 0; around < 9; around++) {
      if (sighted.at(old.x() + (around % 3 - 1) * side, old.y() + (around / 3 - 1) * side)
          == Ground.UNKNOWN) {
        return false;
      }
    }
    return old.kind() == Ground.BLOCKED
        ? sighted.free(old.x(), old.y())
        : sighted.at(old.x(), old.y()) == Ground.WALKABLE;
  }

  /** A surfel of this visit, with the score that it starts with. That is 0 if it adds nothing. */
  private Surfel admitted(Surfel seen) {
    if (!before.isFree(seen.x(), seen.y()) && shadows.hide(seen.x(), seen.y())) {
      return seen.scored(0, visit);
    }
    List<Surfel> same = known.alike(seen, Survey.SAME_SURFACE);
    if (!same.isEmpty()) {
      Surfel inLine = seen.advanced(seen.offsetOf(same));
      boolean fillsAGap =
          seen.isFace() && !seen.glimpsed() && known.near(inLine.x(), inLine.y(), side).isEmpty();
      return fillsAGap ? inLine : seen.scored(0, visit);
    }
    if (known.near(seen.x(), seen.y(), Surfel.SMEAR).stream()
        .anyMatch(near -> near.mapped() && near.explains(seen) && !near.facesAwayFrom(seen))) {
      return seen.glimpsed() ? seen.scored(0, visit) : seen;
    }
    // Where nothing was known, one visit is all the evidence that there is.
    return before.isFree(seen.x(), seen.y()) ? seen : seen.scored(Surfel.MAPPED, visit);
  }
}
