package naonav.controller.sense;

import naonav.planners.geometry.Scan;

/**
 * Keeps a robot with no laser farther from what it has heard. An echo shows only a thing's nearest
 * point, and the corners of a low one cannot be heard from close by. So each echo counts as nearer
 * than it is, as far as the things across the way leave room for that. One in the body's path
 * always does, since the corner in front of an echoing face may be silent.
 */
final class EchoBerth {
  /** The metres that it keeps where there is room. */
  private static final double WIDEST = 0.07;

  /** No gap is narrowed to less than so many metres. */
  private static final double PASSAGE = 0.6;

  /** Two things have a way between them if the angle that they span has a cosine under this. */
  private static final double ACROSS = 0.5;

  /** Echoes count within so many metres of the centre, and two berths more. */
  private static final double NEAR = 0.48;

  /** No echo is brought nearer to the centre than this many metres, which is just off the body. */
  private static final double BESIDE = 0.2;

  /** What lies ahead within so many metres of the body's line bars the next steps in any case. */
  private static final double PATH = 0.18;

  private EchoBerth() {}

  /**
   * Adds the nearer echoes to what is around the body.
   *
   * @param least the metres to keep even if that shuts a way
   */
  static void widen(double least, Scan around) {
    double near = NEAR + 2 * Math.max(least, WIDEST);
    for (int i = 0, count = around.size(); i < count; i++) {
      double range = around.range(i);
      if (around.end(i) == Scan.End.ECHO && range > BESIDE && range < near) {
        boolean inThePath = around.x(i) > 0 && Math.abs(around.y(i)) < PATH;
        double berth =
            least < WIDEST ? Math.max(least, inThePath ? WIDEST : room(around, count, i)) : least;
        if (berth > 0) {
          double share = Math.max(BESIDE, range - berth) / range;
          around.addPoint(share * around.x(i), share * around.y(i), around.width(i), Scan.End.ECHO);
        }
      }
    }
  }

  /** An echo's half of what the narrowest gap beside it has to spare. */
  private static double room(Scan around, int count, int echo) {
    double least = (PASSAGE + 2 * WIDEST) * (PASSAGE + 2 * WIDEST);
    for (int i = 0; i < count; i++) {
      double cosine =
          around.directionX(i) * around.directionX(echo)
              + around.directionY(i) * around.directionY(echo);
      if (cosine < ACROSS && around.blocked(i)) {
        double dx = around.x(i) - around.x(echo);
        double dy = around.y(i) - around.y(echo);
        least = Math.min(least, dx * dx + dy * dy);
      }
    }
    return (Math.sqrt(least) - PASSAGE) / 2;
  }
}
