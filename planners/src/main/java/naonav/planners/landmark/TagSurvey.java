package naonav.planners.landmark;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.CameraStates;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The AprilTags of a site, as the landmarks of simultaneous localization and mapping. A tag that
 * nobody measured is placed where it is first seen. Each later sighting corrects the pose and all
 * tags together, and one that keeps contradicting the others shows that its tag was moved.
 */
@API(status = INTERNAL)
public final class TagSurvey {
  /** So many tags are estimated together. The others rest where they are until seen again. */
  private static final int MOST_ACTIVE = 60;

  /**
   * What a tag from an earlier walk, or from a file, may be off by among its neighbours, in metres.
   */
  private static final double STORED_SIGMA = 0.04;

  /** Its height and facing count as those of so many sightings. */
  private static final int STORED_SIGHTINGS = 20;

  /** The errors of a tag's size and direction in a picture, in radians. */
  private static final double SIZE_SIGMA = 0.0018;

  private static final double BEARING_SIGMA = 0.014;

  /** What the rolling shutter and the print add to the error of a range, as a share of it. */
  private static final double RANGE_SHARE = 0.025;

  /** The 99.9 % quantile of chi-square with two degrees of freedom. */
  private static final double GATE = 13.8;

  /** A tag that is seen within this many metres of its place was not moved, but badly placed. */
  private static final double MOVED = 0.3;

  /**
   * A tag counts as moved after so many sightings that contradict it, if another bore the pose out.
   */
  private static final int CONTRADICTIONS = 4;

  /** Another tag vouches for the pose for so many metres. */
  private static final double VOUCHES = 2.5;

  /**
   * Of one tag, only so many sightings count from one spot, since they repeat each other's errors.
   */
  private static final int FROM_ONE_SPOT = 3;

  private static final double SPOT = 0.04;

  /** What became of a sighting. */
  public enum Verdict {
    /** It placed a tag that was unknown. */
    NEW,
    /** It agrees with where the tag was. */
    CONFIRMS,
    /** It does not, and either may be wrong. */
    CONTRADICTS,
    /** The tag has been placed anew. */
    MOVED
  }

  private static final class Tag {
    final double side;
    CameraStates.@Nullable Place place;
    Point point;
    double height;

    /** The sum of the directions to all who saw it, by which it faces. */
    Point toViewers;

    double sightings;
    double seenAt = Double.NEGATIVE_INFINITY;
    double confirmedAt = Double.NEGATIVE_INFINITY;
    int fromThisSpot;
    int contradictions;

    Tag(Landmark known, double weight) {
      side = known.diameter();
      point = known.pose().position();
      height = known.height();
      toViewers =
          new Point(
              weight * Math.cos(known.pose().theta()), weight * Math.sin(known.pose().theta()));
      sightings = weight;
    }

    Point point() {
      return place == null ? point : place.point();
    }

    void rest() {
      if (place != null) {
        point = place.point();
        place.release();
        place = null;
      }
    }
  }

  private final double side;
  private final Map<Integer, Tag> tags = new TreeMap<>();
  private double walked;

  /**
   * Starts from the tags among some landmarks.
   *
   * @param side that of the black square of any other tag, in metres
   */
  public TagSurvey(List<Landmark> known, double side) {
    this.side = side;
    know(known);
  }

  /** Takes the tags among some landmarks, in the place of any that have their ids. */
  public void know(List<Landmark> known) {
    for (Landmark mark : known) {
      Tag old = Tags.isTag(mark.id()) ? tags.put(mark.id(), new Tag(mark, STORED_SIGHTINGS)) : null;
      if (old != null) {
        old.rest();
      }
    }
  }

  /** Forgets every tag. */
  public void forget() {
    tags.values().forEach(Tag::rest);
    tags.clear();
  }

  /** The side of a tag's black square. */
  public double side(int id) {
    Tag tag = tags.get(id);
    return tag == null ? side : tag.side;
  }

  /** Takes one tick's motion. A radian counts as a tenth of a metre. */
  public void move(Pose motion) {
    walked += Math.hypot(motion.x(), motion.y()) + Math.abs(motion.theta()) / 10;
  }

  /** The metres walked since a tag last bore the pose out. */
  public double sinceConfirmed() {
    double latest = Double.NEGATIVE_INFINITY;
    for (Tag tag : tags.values()) {
      latest = Math.max(latest, tag.confirmedAt);
    }
    return walked - latest;
  }

  /** Says that the robot was moved, so that no tag vouches for its pose. */
  public void interrupt() {
    for (Tag tag : tags.values()) {
      tag.confirmedAt = Double.NEGATIVE_INFINITY;
      tag.contradictions = 0;
      tag.fromThisSpot = 0;
    }
  }

  /** Takes a sighting in the frame of a robot that has a pose in the map. */
  public Verdict see(CameraStates camera, Pose robot, Sighting sighting) {
    Tag tag = tags.get(sighting.id());
    double range = sighting.range(side(sighting.id()));
    CameraStates.Fixation seen =
        new CameraStates.Fixation(
            sighting.ray(),
            range,
            BEARING_SIGMA,
            range * Math.hypot(SIZE_SIGMA / sighting.size(), RANGE_SHARE));
    if (tag == null) {
      add(camera, robot, sighting, seen);
      return Verdict.NEW;
    }
    if (tag.place == null) {
      makeRoom();
      tag.place = camera.place(tag.point, STORED_SIGMA);
    }
    CameraStates.Place place = tag.place;
    tag.fromThisSpot = walked - tag.seenAt < SPOT ? tag.fromThisSpot + 1 : 0;
    tag.seenAt = tag.fromThisSpot == 0 ? walked : tag.seenAt;
    if (place.surprise(robot, seen) < GATE) {
      if (tag.fromThisSpot < FROM_ONE_SPOT) {
        place.observe(robot, seen);
        note(tag, robot, sighting);
      }
      tag.contradictions = 0;
      tag.confirmedAt = walked;
      return Verdict.CONFIRMS;
    }
    tag.confirmedAt = Double.NEGATIVE_INFINITY;
    if (++tag.contradictions < CONTRADICTIONS) {
      return Verdict.CONTRADICTS;
    }
    double off = robot.toOuter(sighting.point(tag.side)).distanceTo(place.point());
    if (off < MOVED) {
      place.doubt(off / 2);
    } else if (sinceConfirmed() < VOUCHES) {
      tag.rest();
      add(camera, robot, sighting, seen);
      return Verdict.MOVED;
    }
    return Verdict.CONTRADICTS;
  }

  private void add(CameraStates camera, Pose robot, Sighting sighting, CameraStates.Fixation seen) {
    makeRoom();
    Tag tag = new Tag(new Landmark(sighting.id(), robot, 0, side(sighting.id())), 0);
    tag.place = camera.place(robot, seen);
    tag.seenAt = walked;
    note(tag, robot, sighting);
    tags.put(sighting.id(), tag);
  }

  private static void note(Tag tag, Pose robot, Sighting sighting) {
    double heading = robot.theta() + sighting.ray().theta();
    tag.toViewers =
        new Point(tag.toViewers.x() - Math.cos(heading), tag.toViewers.y() - Math.sin(heading));
    double height = sighting.height() + sighting.range(tag.side) * Math.tan(sighting.elevation());
    tag.height += (Math.max(0, height) - tag.height) / ++tag.sightings;
  }

  private void makeRoom() {
    List<Tag> active = tags.values().stream().filter(tag -> tag.place != null).toList();
    if (active.size() >= MOST_ACTIVE) {
      Collections.min(active, Comparator.comparingDouble(tag -> tag.seenAt)).rest();
    }
  }

  /** Moves every tag along with the map's frame, whose old origin now lies at a pose. */
  public void reframe(Pose old) {
    for (Tag tag : tags.values()) {
      tag.rest();
      tag.point = old.toOuter(tag.point);
      tag.toViewers = new Pose(0, 0, old.theta()).toOuter(tag.toViewers);
    }
  }

  public int size() {
    return tags.size();
  }

  /** Every tag as it is known now, by id. */
  public List<Landmark> tags() {
    List<Landmark> all = new ArrayList<>(tags.size());
    tags.forEach(
        (id, tag) ->
            all.add(
                new Landmark(
                    id,
                    new Pose(
                        tag.point().x(),
                        tag.point().y(),
                        Math.atan2(tag.toViewers.y(), tag.toViewers.x())),
                    tag.height,
                    tag.side)));
    return all;
  }
}
