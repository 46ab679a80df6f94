package naonav.controller.pilot;

import java.util.List;
import naonav.controller.sense.Overhead;
import naonav.controller.settings.CrawlSettings;
import naonav.controller.settings.RobotSettings;
import naonav.planners.crawl.CrawlCycle;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.route.Passage;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Knows where a lying robot may stand up; and what is not known to be clear is not. Distances run
 * along the line on which it lay down. A count of cycles gives only bounds on them, by the shortest
 * stride and the longest, until a laser that sees overhead passes an edge whose place is known.
 * That measures the stride.
 */
final class Headroom {
  /** The room that standing up is given, ahead of and behind the centre, in metres. */
  static final double ROOM = CrawlSettings.HALF_LENGTH + 0.1;

  /** What is left between the feet and an edge that the laser has seen, in metres. */
  private static final double SPARE = 0.05;

  /**
   * An overhang on the line.
   *
   * @param exit infinite if nobody knows where it ends
   * @param seen whether the entry is an edge that the laser has seen. A person may declare a
   *     passage generously
   */
  record Overhang(double entry, double exit, boolean seen) {}

  /** The laser places the body at an edge to within this many metres, lying down included. */
  private static final double EDGE_ERROR = 0.05;

  /** The head moves, so cover comes and goes for up to this many metres at an edge. */
  private static final double FLICKER = 0.15;

  /** A stride is measured over no fewer metres than this. */
  private static final double BASELINE = 0.2;

  private final double clearBehind;
  private final double clearUntil;
  private final @Nullable Overhang overhang;

  /** What the count of metres is worth on this floor: at the least, as a rule, and at the most. */
  private double slowest;

  private double usual = 1;
  private double fastest;
  private boolean slipping;
  private double count;
  private double likely;
  private double least;
  private double most;
  private Overhead.State overhead = Overhead.State.UNKNOWN;
  private boolean beenUnder;
  private boolean backing;

  /** Whether the laser has been under the overhang since the robot turned back. */
  private boolean backedUnder;

  /** The least metres that the laser has seen clear since it last saw cover, negative backwards. */
  private double clearRun;

  private Headroom(
      double clearBehind, double clearUntil, @Nullable Overhang overhang, Settings settings) {
    this.clearBehind = clearBehind;
    this.clearUntil = clearUntil;
    this.overhang = overhang;
    CrawlCycle.Stride stride = CrawlCycle.named(settings.get(RobotSettings.CRAWL_GAIT)).stride();
    slowest =
        Math.min(stride.shortest() / stride.usual(), 1 / (1 + settings.get(CrawlSettings.SLIP)));
    fastest = stride.longest() / stride.usual();
  }

  /** For a robot that was found lying. */
  static Headroom unknown() {
    return new Headroom(Double.NaN, Double.NaN, null, Settings.DEFAULTS);
  }

  /**
   * For a robot that lies down where it stands.
   *
   * @param behind how far back its sensors showed nothing at any height
   * @param ahead the same ahead
   */
  static Headroom of(double behind, double ahead, @Nullable Overhang overhang, Settings settings) {
    double free = overhang == null ? ahead : Math.min(ahead, overhang.entry);
    return new Headroom(Math.min(0, ROOM - behind), Math.max(0, free - ROOM), overhang, settings);
  }

  /** The first declared passage on the line ahead of a pose. */
  static @Nullable Overhang declared(Pose pose, List<Passage> passages) {
    Overhang first = null;
    for (Passage passage : passages) {
      Point one = pose.toLocal(passage.from());
      Point other = pose.toLocal(passage.to());
      double far = Math.max(one.x(), other.x());
      if (far > 0
          && Math.max(Math.abs(one.y()), Math.abs(other.y())) < ROOM
          && (first == null || far < first.exit)) {
        first = new Overhang(Math.min(one.x(), other.x()), far, false);
      }
    }
    return first;
  }

  /** Whether the line ahead of a pose is in a declared passage at some distance. */
  static boolean leadsUnder(Pose pose, double distance, List<Passage> passages) {
    for (Passage passage : passages) {
      Point one = pose.toLocal(passage.from());
      Point other = pose.toLocal(passage.to());
      if (Math.max(Math.abs(one.y()), Math.abs(other.y())) < CrawlSettings.HALF_WIDTH
          && distance > Math.min(one.x(), other.x()) - ROOM
          && distance < Math.max(one.x(), other.x())) {
        return true;
      }
    }
    return false;
  }

  /** Whether a declared passage lies within the room that standing up at a point needs. */
  static boolean underPassage(Point point, List<Passage> passages) {
    for (Passage passage : passages) {
      Point local = passage.entrance().toLocal(point);
      if (local.x() > -ROOM && local.x() < passage.length() + ROOM && Math.abs(local.y()) < ROOM) {
        return true;
      }
    }
    return false;
  }

  /**
   * Takes a tick's count of metres and what is overhead, and gives how far the robot likely moved.
   *
   * @param coverFrom how far ahead of the body's centre the cover begins, if there is any
   */
  double update(double counted, Overhead.State now, double coverFrom) {
    double before = likely;
    count += counted;
    likely += counted * usual;
    least += counted * (counted > 0 ? slowest : fastest);
    most += counted * (counted > 0 ? fastest : slowest);
    if (overhang != null
        && overhang.seen
        && !beenUnder
        && overhead == Overhead.State.CLEAR
        && now == Overhead.State.COVERED) {
      measure(overhang.entry - coverFrom);
    }
    overhead = now;
    if (now == Overhead.State.CLEAR) {
      clearRun += counted * slowest;
    } else if (now == Overhead.State.COVERED || counted != 0) {
      clearRun = 0;
    }
    if (overhang != null && now == Overhead.State.COVERED) {
      beenUnder = true;
      backedUnder = backing;
      least = Math.max(least, overhang.entry - Overhead.FARTHEST);
    } else if (overhang != null && backedUnder && clearRun < -FLICKER) {
      most = Math.min(most, overhang.entry - Overhead.NEAREST + clearRun);
    }
    likely = Math.min(most, Math.max(least, likely));
    return likely - before;
  }

  /** Takes how far the robot has truly come. More than its longest strides is some other edge. */
  private void measure(double metres) {
    if (count < BASELINE || metres - EDGE_ERROR > most) {
      return;
    }
    slipping = metres / count < slowest - EDGE_ERROR;
    least = metres - EDGE_ERROR;
    most = Math.min(most, metres + EDGE_ERROR);
    likely = metres;
    slowest = Math.max(slipping ? 0 : slowest, least / count);
    fastest = Math.max(slowest, most / count);
    usual = Math.max(slowest, Math.min(fastest, metres / count));
  }

  /** The metres by which the robot may be off where it likely is. */
  double doubt() {
    return Math.max(likely - least, most - likely);
  }

  /** Gives up the way ahead. The count that brought the robot here may be worth nothing. */
  void turnBack() {
    backing = true;
    backedUnder = overhead == Overhead.State.COVERED;
    clearRun = 0;
    least = Math.min(0, least);
  }

  boolean backing() {
    return backing;
  }

  /** Whether it is known to be clear here, on the near side of any overhang. */
  boolean clearBefore() {
    return overhead != Overhead.State.COVERED
        && least <= most
        && least >= clearBehind
        && most <= clearUntil;
  }

  /** Whether it is known to be clear here, past the overhang. That holds for a short way only. */
  boolean clearPast() {
    return overhang != null
        && overhead != Overhead.State.COVERED
        && likely >= overhang.exit + ROOM
        && least <= overhang.exit + 2 * ROOM
        && ((beenUnder && overhead == Overhead.State.CLEAR)
            ? outBy() >= 0
            : least >= overhang.exit + ROOM);
  }

  /** The least metres by which the whole body has been seen to come out; negative until it has. */
  double outBy() {
    return beenUnder
        ? clearRun - (Overhead.FARTHEST + CrawlSettings.HALF_LENGTH + SPARE)
        : Double.NEGATIVE_INFINITY;
  }

  /** Whether the laser shows that the robot is not as far as its count says, even at the worst. */
  boolean fallsShort() {
    if (overhang == null) {
      return false;
    }
    if (beenUnder) {
      return slipping || (overhead == Overhead.State.COVERED && least > overhang.exit);
    }
    return overhead == Overhead.State.CLEAR
        && least > (overhang.seen ? overhang.entry + SPARE : overhang.exit);
  }

  /** Whether one more cycle backwards stays on floor that was seen, and may still help. */
  boolean mayBack() {
    return least > clearBehind && most > clearBehind && least <= most;
  }

  /** Whether the robot is past all the room that a declared passage vouches for. */
  boolean overshot() {
    return overhang != null && least > overhang.exit + 2 * ROOM;
  }

  /** Whether the laser shows nothing, though the first pull has had the head turned. */
  boolean blindOnTheWay() {
    return overhead == Overhead.State.UNKNOWN && most > 0;
  }

  boolean covered() {
    return overhead == Overhead.State.COVERED;
  }

  boolean hasOverhang() {
    return overhang != null;
  }

  /** The farthest that the robot may have got. */
  double most() {
    return most;
  }
}
