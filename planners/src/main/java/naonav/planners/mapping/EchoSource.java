package naonav.planners.mapping;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import naonav.planners.geometry.Pose;

/**
 * The thing that gave one echo, as far as the other pings tell. The range of a thing off to one
 * side falls more slowly than the robot walks, and a turn shows the bearings at which a cone loses
 * it.
 *
 * <p>Each point of the echo's arc is tried at three heights, as a corner, which echoes anywhere in
 * a cone, and as a smooth face, which echoes only square on, and from wherever it is nearest. A
 * ping of the right range speaks for such a hypothesis, and a longer one against it. Sonars differ,
 * so the first counts wherever the widest cone would hear the thing, and the second only where the
 * narrowest would.
 */
final class EchoSource {
  /** How far under the sonars the top of a thing may lie, in metres. */
  private static final double[] DEPTHS = {0, 0.1, SonarModel.DEEPEST};

  /** What each depth costs before any ping, since most things are tall. */
  private static final double[] DEPTH_COSTS = {0, 2, 3};

  /** What a face costs, since it is harder to refute than a corner. */
  private static final double FACE_COST = 1.5;

  private static final int BEARINGS = 21;
  private static final int CORNERS = BEARINGS * DEPTHS.length;

  /** The arc reaches so many radians to each side. */
  private static final double ARC = 0.6;

  /** Where the widest cone ends and the narrowest, and the same for the slant of a face. */
  private static final ConeEdge MAY_HEAR = new ConeEdge(0.5, 0.68);

  private static final ConeEdge MUST_HEAR = new ConeEdge(0.37, 0.53);
  private static final ConeEdge MAY_HEAR_FACE = new ConeEdge(0.34, 0.56);
  private static final ConeEdge MUST_HEAR_FACE = new ConeEdge(0.14, 0.3);

  /** Two ranges of one thing agree within so many metres, and more for each metre and second. */
  private static final double AGREE = 0.033;

  private static final double AGREE_PER_METRE = 0.07;
  private static final double AGREE_PER_SECOND = 0.0007;

  /** A ping is surely not of a thing if it misses by so many times that. */
  private static final double LENIENCE = 1.5;

  /** A ping's word counts 1, or this if it may be the floor's, or is explained, or denies. */
  private static final double DOUBTED = 0.6;

  private static final double SHARED = 0.3;
  private static final double DENIAL = 1.5;

  /** Silence denies nothing beyond this many metres. */
  private static final double SURELY_HEARD = 0.76;

  /** A face is denied within so many metres of the echo, and borne out within so many. */
  private static final double FACE_AT_LEAST = 0.08;

  private static final double FACE_AT_MOST = 0.12;

  /** A hypothesis is plausible within this share of the best score, or this much. */
  private static final double SHARE = 0.08;

  private static final double SLACK = 1.5;

  /** A thing has gone once so much has spoken against each plausible hypothesis since its echo. */
  private static final double GONE = 4 * DENIAL;

  /**
   * A miss at no wider an angle than its echoes had, give or take this much of the cosine, counts
   * so much.
   */
  private static final double SAME_ANGLE = 0.005;

  private static final double MISSED_AGAIN = 0.6;

  /** Within so many metres, a low thing is heard or not as the body sways. */
  private static final double UNDER_THE_CONES = 0.45;

  /** A wall keeps this share of what spoke for it, and has given so many echoes. */
  private static final double STEADY = 0.65;

  private static final int WALL_ECHOES = 6;

  /** A thing is placed well if it lies within so many metres of arc. */
  private static final double LOCATED = 0.17;

  /**
   * A place where the thing may be.
   *
   * @param place turned the way that the sound went
   * @param depth the most metres by which its top may lie under the sonars
   */
  record Spot(Pose place, double depth) {}

  private final Ping seed;
  private final double[] cosines = new double[BEARINGS];
  private final double[] sines = new double[BEARINGS];

  /** How far off the thing is along the floor, at each depth. */
  private final double[] distances = new double[DEPTHS.length];

  /** The bearing changes fastest, then the depth. Corners come before faces. */
  private final double[] scores = new double[2 * CORNERS];

  /** What has spoken against each since its last echo, and that with what did before its first. */
  private final double[] deniedSince = new double[2 * CORNERS];

  private final double[] deniedOutside = new double[2 * CORNERS];

  /** What has spoken for each, and that times the cosine of the angle at which it was heard. */
  private final double[] heard = new double[2 * CORNERS];

  private final double[] heardCosines = new double[2 * CORNERS];
  private double firstEcho = Double.POSITIVE_INFINITY;
  private final List<Ping> echoes = new ArrayList<>();
  private int own;
  private int ownWithDoubted;
  private int best;
  private double enough;

  /** Fits the source of a ping's echo to all pings, that one among them. */
  EchoSource(Ping seed, Collection<Ping> pings) {
    this.seed = seed;
    for (int i = 0; i < BEARINGS; i++) {
      cosines[i] = Math.cos(bearing(i));
      sines[i] = Math.sin(bearing(i));
    }
    for (int i = 0; i < DEPTHS.length; i++) {
      distances[i] = Math.sqrt(Math.max(0, seed.range * seed.range - DEPTHS[i] * DEPTHS[i]));
    }
    for (int each = 0; each < scores.length; each++) {
      int depth = depthOf(each);
      double cosine = distances[depth] / seed.range * Math.cos(offAxis(each % BEARINGS));
      scores[each] =
          MAY_HEAR.at(cosine) < 0.3
              ? Double.NEGATIVE_INFINITY
              : -DEPTH_COSTS[depth] - (each < CORNERS ? 0 : FACE_COST);
    }
    for (Ping ping : pings) {
      if (bearsOnTheArc(ping)) {
        weigh(ping);
      }
    }
    for (int each = 0; each < scores.length; each++) {
      best = scores[each] > scores[best] ? each : best;
    }
    enough = scores[best] - Math.max(SLACK, SHARE * scores[best]);
    for (Ping ping : pings) {
      if (ping.equals(seed) || explains(ping)) {
        echoes.add(ping);
      }
    }
  }

  /** How surely a sonar hears a corner at a range, and at an angle whose cosine is given. */
  static double mustHear(double cosine, double range) {
    return range < SURELY_HEARD ? MUST_HEAR.at(cosine) : 0;
  }

  private static double offAxis(int point) {
    return ARC * (2.0 * point / (BEARINGS - 1) - 1);
  }

  private double bearing(int point) {
    return seed.sensor.theta() + offAxis(point);
  }

  private static int depthOf(int hypothesis) {
    return hypothesis % CORNERS / BEARINGS;
  }

  private boolean bearsOnTheArc(Ping ping) {
    double apart = ping.sensor.distanceTo(seed.sensor);
    double middleX = seed.sensor.x() + seed.range * seed.cos;
    double middleY = seed.sensor.y() + seed.range * seed.sin;
    double ahead = ping.ahead(middleX, middleY);
    double aside = Math.abs(ping.left(middleX, middleY));
    // The arc lies within a circle about its middle, which must reach into the cone.
    return apart < seed.range + SonarSilence.FARTHEST
        && ping.range > seed.range - apart - 2 * AGREE
        && aside * Math.cos(ARC) - ahead * Math.sin(ARC) < ARC * seed.range;
  }

  private double tolerance(Ping ping) {
    return AGREE
        + AGREE_PER_METRE * ping.sensor.distanceTo(seed.sensor)
        + AGREE_PER_SECOND * Math.abs(ping.time - seed.time);
  }

  private void weigh(Ping ping) {
    double tolerance = tolerance(ping);
    double gain = ping.explained ? SHARED : ping.believed ? 1 : DOUBTED;
    double fromX = ping.ahead(seed.sensor.x(), seed.sensor.y());
    double fromY = ping.left(seed.sensor.x(), seed.sensor.y());
    for (int point = 0; point < BEARINGS; point++) {
      double normalX = ping.cos * cosines[point] + ping.sin * sines[point];
      double normalY = ping.cos * sines[point] - ping.sin * cosines[point];
      double along = Math.abs(fromX * normalY - fromY * normalX);
      double mayHearFace = along < FACE_AT_MOST ? MAY_HEAR_FACE.at(normalX) : 0;
      for (int depth = 0; depth < DEPTHS.length; depth++) {
        int corner = depth * BEARINGS + point;
        double x = fromX + distances[depth] * normalX;
        double y = fromY + distances[depth] * normalY;
        double drop = DEPTHS[depth] * DEPTHS[depth];
        if (x > Math.abs(y)) {
          double range = Math.sqrt(x * x + y * y + drop);
          double cosine = x / range;
          add(
              corner,
              ping,
              range,
              tolerance,
              gain * MAY_HEAR.at(cosine),
              mustHear(cosine, range),
              cosine);
        }
        double square = x * normalX + y * normalY;
        if (mayHearFace > 0 && square > 0) {
          double range = Math.sqrt(square * square + drop);
          double cosine = square * normalX / range;
          boolean there = along < FACE_AT_LEAST;
          add(
              CORNERS + corner,
              ping,
              range,
              tolerance,
              gain * mayHearFace * MAY_HEAR.at(cosine),
              there ? MUST_HEAR_FACE.at(normalX) * mustHear(cosine, range) : 0,
              there || ping.time <= seed.time ? cosine : 0);
        }
      }
    }
  }

  /**
   * Takes a ping for which a hypothesis predicts a range.
   *
   * @param cosine that of the thing's angle from the sonar's axis
   */
  private void add(
      int each,
      Ping ping,
      double range,
      double tolerance,
      double gain,
      double mustHear,
      double cosine) {
    double beyond = (ping.range - range) / tolerance;
    if (beyond > LENIENCE) {
      scores[each] -= DENIAL * mustHear;
      if (ping.time > seed.time) {
        // What this very sonar heard at one angle, it must hear at a smaller one.
        boolean easier =
            cosine * heard[each] >= heardCosines[each] - SAME_ANGLE * heard[each]
                && range < SURELY_HEARD
                && (depthOf(each) == 0 || range > UNDER_THE_CONES);
        deniedSince[each] += DENIAL * Math.max(mustHear, easier ? MISSED_AGAIN : 0);
      }
      if (ping.time > seed.time || ping.time < firstEcho) {
        deniedOutside[each] += DENIAL * mustHear;
      }
    } else if (beyond > -1 && beyond < 1) {
      double support = gain * (1 - beyond * beyond);
      scores[each] += support;
      heard[each] += support;
      heardCosines[each] += support * cosine;
      firstEcho =
          ping.believed && gain > 0 && !ping.explained ? Math.min(firstEcho, ping.time) : firstEcho;
    }
  }

  /** Whether the best hypothesis accounts for a ping. */
  boolean explains(Ping ping) {
    return explains(ping, 1);
  }

  /** Whether it does if the ping was one of the noisier ones. */
  boolean mayExplain(Ping ping) {
    return explains(ping, LENIENCE);
  }

  private boolean explains(Ping ping, double lenience) {
    if (ping.range > SonarSilence.FARTHEST) {
      return false;
    }
    double normalX = cosines[best % BEARINGS];
    double normalY = sines[best % BEARINGS];
    double depth = DEPTHS[depthOf(best)];
    double x = seed.sensor.x() + distances[depthOf(best)] * normalX;
    double y = seed.sensor.y() + distances[depthOf(best)] * normalY;
    if (best >= CORNERS) {
      // A face echoes from its nearest point.
      double along = (ping.sensor.y() - y) * normalX - (ping.sensor.x() - x) * normalY;
      if (Math.abs(along) > FACE_AT_MOST
          || MAY_HEAR_FACE.at(ping.cos * normalX + ping.sin * normalY) == 0) {
        return false;
      }
      x -= along * normalY;
      y += along * normalX;
    }
    double ahead = ping.ahead(x, y);
    double aside = ping.left(x, y);
    double range = Math.sqrt(ahead * ahead + aside * aside + depth * depth);
    return Math.abs(range - ping.range) < lenience * tolerance(ping)
        && MAY_HEAR.at(ahead / range) > 0;
  }

  private Pose place(int hypothesis) {
    int point = hypothesis % BEARINGS;
    double distance = distances[depthOf(hypothesis)];
    return new Pose(
        seed.sensor.x() + distance * cosines[point],
        seed.sensor.y() + distance * sines[point],
        bearing(point));
  }

  Ping seed() {
    return seed;
  }

  /** The pings that it accounted for when it was fitted. */
  List<Ping> echoes() {
    return echoes;
  }

  /** Takes for its own those of its echoes that no source before it has, now or in the past. */
  void claim() {
    own = 0;
    ownWithDoubted = 0;
    Pose place = place(best);
    for (Ping echo : echoes) {
      if (!echo.explained
          && (echo.settledAt == null || echo.settledAt.distanceTo(place) < LOCATED)) {
        own += echo.believed ? 1 : 0;
        ownWithDoubted++;
      }
      echo.explained = true;
    }
  }

  /** The same as {@link #own} with the echoes that may have been the floor's. */
  int ownWithDoubted() {
    return ownWithDoubted;
  }

  /** How many believed echoes no source before it accounted for. */
  int own() {
    return own;
  }

  /**
   * Whether no corner could have given its echoes. Only the pings between its first and last echo
   * count, or someone who came and went would be taken for a face.
   */
  boolean isSurelyFace() {
    double bar = enough + deniedOutside[best];
    for (int corner = 0; corner < CORNERS; corner++) {
      if (scores[corner] + deniedOutside[corner] + DEPTH_COSTS[depthOf(corner)] >= bar) {
        return false;
      }
    }
    return best >= CORNERS && scores[best] > STEADY * heard[best] && own >= WALL_ECHOES;
  }

  /** Whether the thing has surely been missed since it last echoed. */
  boolean gone() {
    for (int each = 0; each < scores.length; each++) {
      if (scores[each] >= enough && deniedSince[each] < GONE) {
        return false;
      }
    }
    return true;
  }

  /** Whether it cannot be as tall as the sonars, and so is not heard from close by. */
  boolean isLow() {
    for (int point = 0; point < BEARINGS; point++) {
      if (Math.max(scores[point], scores[CORNERS + point]) >= enough) {
        return false;
      }
    }
    return true;
  }

  /** Whether little of the arc is left. */
  boolean isLocated() {
    int first = BEARINGS;
    int last = 0;
    for (int point = 0; point < BEARINGS; point++) {
      if (deepest(point) >= 0) {
        first = Math.min(first, point);
        last = point;
      }
    }
    return (offAxis(last) - offAxis(first)) * seed.range <= LOCATED;
  }

  /** The deepest plausible hypothesis at a point of the arc, or -1. */
  private int deepest(int point) {
    for (int each = CORNERS - BEARINGS + point; each >= 0; each -= BEARINGS) {
      if (Math.max(scores[each], scores[CORNERS + each]) >= enough) {
        return each;
      }
    }
    return -1;
  }

  /** Every plausible place on the arc. */
  List<Spot> plausible() {
    List<Spot> spots = new ArrayList<>();
    for (int point = 0; point < BEARINGS; point++) {
      int each = deepest(point);
      if (each >= 0) {
        spots.add(new Spot(place(each), DEPTHS[depthOf(each)]));
      }
    }
    return spots;
  }

  /** The likeliest place, with the depth of the lowest thing that may be there. */
  Spot likeliest() {
    return new Spot(place(best), DEPTHS[depthOf(deepest(best % BEARINGS))]);
  }
}
