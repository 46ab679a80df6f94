package naonav.planners.site;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.planners.mapping.Ground;
import org.apiguardian.api.API;

/**
 * A piece of surface about one cell wide, and the evidence that it belongs to the site.
 *
 * @param facingX with {@code facingY}, the unit vector towards the free side; zero if it is free
 *     all round, as a chair's leg is
 * @param kind what it is to a walking robot; unknown if it comes from a plain picture
 * @param score rises with each visit that sees it, and falls with each that sees through it
 * @param sightings how many visits have placed it from nearby
 * @param visit the last visit that changed its score
 */
@API(status = INTERNAL)
public record Surfel(
    double x,
    double y,
    float facingX,
    float facingY,
    Ground kind,
    int score,
    int sightings,
    int visit) {
  /** The score from which it is on the map. */
  static final int MAPPED = 2;

  /** The highest score. Two visits that see through it then take it off the map. */
  static final int SUREST = 4;

  /** Two surfels may be of one face if the cosine between their facings is above this. */
  private static final double ALIKE = 0.3;

  /**
   * A surface that is seen from afar, or from a wrong pose, may seem to lie this many metres off.
   */
  static final double SMEAR = 0.25;

  /** Half the width of the strip in front of a surfel and behind it, in metres. */
  private static final double ASIDE = 0.07;

  /** Whether it has only been seen from afar. */
  boolean glimpsed() {
    return sightings == 0;
  }

  public boolean mapped() {
    return score >= MAPPED;
  }

  boolean hasFacing() {
    return facingX != 0 || facingY != 0;
  }

  /** Whether it is part of a wall or the like, which has a face but no visible top. */
  boolean isFace() {
    return hasFacing() && (kind == Ground.BLOCKED || kind == Ground.UNKNOWN);
  }

  /** The two sides of a thin wall lie close together, and face apart. A top has no one side. */
  boolean facesLike(Surfel other) {
    return (!isFace() && !other.isFace())
        || !hasFacing()
        || !other.hasFacing()
        || facingX * other.facingX + facingY * other.facingY > ALIKE;
  }

  /**
   * Whether another one within {@link #SMEAR} may be this one, misplaced. One farther along a face
   * is not.
   */
  boolean explains(Surfel other) {
    double aside = isFace() ? asideOf(other.x, other.y) : distanceTo(other.x, other.y) / 2;
    return aside < ASIDE;
  }

  /** Whether another is on the far side of the same wall or piece of furniture. */
  boolean facesAwayFrom(Surfel other) {
    return facingX * other.facingX + facingY * other.facingY < -ALIKE;
  }

  /** The metres by which a point lies behind it. */
  double depthOf(double otherX, double otherY) {
    return (x - otherX) * facingX + (y - otherY) * facingY;
  }

  /** The metres by which a point lies to one side of it. */
  double asideOf(double otherX, double otherY) {
    return Math.abs((otherX - x) * facingY - (otherY - y) * facingX);
  }

  double distanceTo(double otherX, double otherY) {
    return Math.sqrt((x - otherX) * (x - otherX) + (y - otherY) * (y - otherY));
  }

  /** The mean of the metres by which some others lie in front of it. */
  double offsetOf(List<Surfel> others) {
    double sum = 0;
    for (Surfel other : others) {
      sum -= depthOf(other.x, other.y);
    }
    return others.isEmpty() ? 0 : sum / others.size();
  }

  /** The same, some metres farther to the front. */
  Surfel advanced(double metres) {
    return new Surfel(
        x + metres * facingX,
        y + metres * facingY,
        facingX,
        facingY,
        kind,
        score,
        sightings,
        visit);
  }

  Surfel scored(int changed, int by) {
    return new Surfel(x, y, facingX, facingY, kind, changed, sightings, by);
  }
}
