package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;

/**
 * What a camera adds to the {@link PoseFilter}: the heading of each key frame, the places of
 * landmarks, and its own errors. They share the filter's covariance, so a sighting corrects the
 * pose, the gait and every landmark together.
 */
@API(status = INTERNAL)
public final class CameraStates {
  /** The headings of so many key frames are kept. */
  public static final int KEY_FRAMES = 14;

  /** The standard deviation of the torso's yaw about the feet, in radians, walking and standing. */
  private static final double SWAY = 0.028;

  private static final double STILL = 0.004;

  /** What the camera's yaw may be off by, and its focal length once the compass has learned it. */
  private static final double YAW_SIGMA = 0.037;

  private static final double FOCAL_SIGMA = 0.018;

  /** What that, the print and the blur make every range off by, as a share of it. */
  private static final double RANGE_SIGMA = 0.025;

  /** Each frame adds this variance to the focal length, which the compass goes on changing. */
  private static final double FOCAL_WANDER = 4e-7;

  /** A fit's own standard deviation leaves out what its model does, so it is widened by this. */
  private static final double FIT_FACTOR = 1.4;

  /** A turn is refused beyond this chi-square. */
  private static final double GATE = 16;

  /**
   * A point as it is seen from the robot.
   *
   * @param ray the camera's place in the robot's frame, heading at the point
   */
  public record Fixation(Pose ray, double range, double bearingSigma, double rangeSigma) {}

  private final PoseFilter filter;
  private final KalmanState state;

  /** The torso's yaw in the present frame, the camera's steady yaw, and its ranges' error. */
  private final int sway;

  private final int yaw;
  private final int shortening;

  /** The state of each key frame by its id, with the one that was used last at the end. */
  private final Map<Integer, Integer> keys = new LinkedHashMap<>();

  private double lensYaw;
  private double turnSince;

  CameraStates(PoseFilter filter) {
    this.filter = filter;
    state = filter.state();
    sway = state.add();
    yaw = state.add();
    shortening = state.add();
    state.reset(yaw, 0, YAW_SIGMA);
    state.reset(shortening, 0, RANGE_SIGMA);
    state.reset(PoseFilter.COMPASS_GAIN, 0, FOCAL_SIGMA);
  }

  /**
   * Begins the measurements of one frame.
   *
   * @param turn what the robot has done since the exposure
   * @param stepping whether it swayed then
   * @param lensYaw how much of the camera's yaw has been taken out of the frame's rays
   */
  public void beginFrame(double turn, boolean stepping, double lensYaw) {
    turnSince = turn;

    this.lensYaw = lensYaw;
    state.reset(sway, 0, stepping ? SWAY : STILL);
    state.widen(shortening, FOCAL_WANDER);
    state.widen(PoseFilter.COMPASS_GAIN, FOCAL_WANDER);
  }

  /**
   * Takes the turn since a key frame, and tells whether it measured the heading. A key frame that
   * is tied to no known one takes its own heading from the robot's.
   *
   * @param link the key frame's turn since its parent
   */
  public boolean turned(int key, int parent, SeenTurn link, SeenTurn turn) {
    Integer heading = keys.remove(key);
    Integer before = keys.get(parent);
    if (heading == null && before != null) {
      heading = state.add();
      state.with(before, 1);
      state.derive(heading, state.expected() + link.angle(), variance(link));
    }
    double expected = filter.withTurn(turnSince);
    state.with(sway, 1);
    expected += state.mean(sway);
    if (heading == null) {
      heading = state.add();
      state.derive(heading, expected - turn.angle(), variance(turn));
      keep(key, heading);
      return false;
    }
    keep(key, heading);
    double surprise = Angles.wrap(turn.angle() - expected + state.mean(heading));
    state.with(heading, -1);
    if (surprise * surprise > GATE * (state.spread() + variance(turn))) {
      state.discard();
      return false;
    }
    state.observe(surprise, variance(turn));
    return true;
  }

  public boolean knows(int key) {
    return keys.containsKey(key);
  }

  private static double variance(SeenTurn turn) {
    return FIT_FACTOR * FIT_FACTOR * turn.sigma() * turn.sigma() + 1e-6;
  }

  private void keep(int key, int heading) {
    if (keys.size() == KEY_FRAMES) {
      state.release(Objects.requireNonNull(keys.remove(keys.keySet().iterator().next())));
    }
    keys.put(key, heading);
  }

  /** Drops the key frames' headings, because the robot has turned by more than can be told. */
  void forgetKeyFrames() {
    keys.values().forEach(state::release);
    keys.clear();
  }

  /** A point of the map that is being estimated. */
  public final class Place {
    private final int x = state.add();
    private final int y = state.add();

    /** The states are offsets from here, since a map's coordinates may be in the millions. */
    private final Point origin;

    private Place(Point origin) {
      this.origin = origin;
    }

    public Point point() {
      return new Point(origin.x() + state.mean(x), origin.y() + state.mean(y));
    }

    /** Says that it may have shifted by about so many metres. */
    public void doubt(double metres) {
      state.widen(x, metres * metres);
      state.widen(y, metres * metres);
    }

    /** Ends its estimation. */
    public void release() {
      state.release(x);
      state.release(y);
    }

    /** The chi-square of a fixation of it from a pose in the map, of two degrees of freedom. */
    public double surprise(Pose robot, Fixation seen) {
      double miss = withBearing(robot, seen);
      double sum = miss * miss / (state.spread() + seen.bearingSigma * seen.bearingSigma);
      state.discard();
      miss = withRange(robot, seen);
      sum += miss * miss / (state.spread() + seen.rangeSigma * seen.rangeSigma);
      state.discard();
      return sum;
    }

    /** Corrects everything by a fixation of it. */
    public void observe(Pose robot, Fixation seen) {
      state.observe(withBearing(robot, seen), seen.bearingSigma * seen.bearingSigma);
      state.observe(withRange(robot, seen), seen.rangeSigma * seen.rangeSigma);
    }

    /** Builds the state's vector for the bearing, and gives by how much that was missed. */
    private double withBearing(Pose robot, Fixation seen) {
      Pose ray = filter.corrected(robot).compose(seen.ray);
      double dx = point().x() - ray.x();
      double dy = point().y() - ray.y();
      double square = Math.max(0.01, dx * dx + dy * dy);
      withOffset(robot, seen, -dy / square, dx / square, -1);
      state.with(sway, -1).with(yaw, -1);
      return Angles.wrap(ray.theta() + askew() - Math.atan2(dy, dx));
    }

    private double withRange(Pose robot, Fixation seen) {
      Pose ray = filter.corrected(robot).compose(seen.ray);
      double dx = point().x() - ray.x();
      double dy = point().y() - ray.y();
      double range = Math.max(0.1, Math.hypot(dx, dy));
      withOffset(robot, seen, dx / range, dy / range, 0);
      state.with(shortening, -range);
      return seen.range - range * (1 - state.mean(shortening));
    }

    /** Adds a function of this point less the camera's place, by its derivatives. */
    private void withOffset(Pose robot, Fixation seen, double byX, double byY, double byHeading) {
      Point lever = new Pose(0, 0, robot.theta()).toOuter(seen.ray.position());
      state.with(x, byX).with(y, byY);
      filter.withPose(robot, -byX, -byY, byHeading + byX * lever.y() - byY * lever.x());
    }
  }

  /** How far the present frame's rays truly point to the left of where they seem to. */
  private double askew() {
    return state.mean(sway) + state.mean(yaw) - lensYaw;
  }

  /** Begins to estimate a point that is known by itself, to so many metres. */
  public Place place(Point known, double sigma) {
    Place place = new Place(known);
    place.doubt(sigma);
    return place;
  }

  /** Begins to estimate the point where the robot now stands. */
  public Place spot(Pose robot) {
    Place place = new Place(filter.corrected(robot).position());
    filter.withPose(robot, 1, 0, 0);
    state.derive(place.x, 0, 0);
    filter.withPose(robot, 0, 1, 0);
    state.derive(place.y, 0, 0);
    return place;
  }

  /** Begins to estimate a point from its first fixation, with the errors that the pose has now. */
  public Place place(Pose robot, Fixation seen) {
    Pose ray = filter.corrected(robot).compose(seen.ray);
    double range = seen.range / (1 - state.mean(shortening));
    double alongX = Math.cos(ray.theta() + askew());
    double alongY = Math.sin(ray.theta() + askew());
    Point point = new Point(ray.x() + range * alongX, ray.y() + range * alongY);
    Place place = new Place(point);
    filter.withPose(robot, 1, 0, robot.y() - point.y());
    state.with(sway, -range * alongY).with(yaw, -range * alongY).with(shortening, range * alongX);
    state.derive(place.x, 0, 0);
    filter.withPose(robot, 0, 1, point.x() - robot.x());
    state.with(sway, range * alongX).with(yaw, range * alongX).with(shortening, range * alongY);
    state.derive(place.y, 0, 0);
    double across = range * seen.bearingSigma;
    state.with(place.x, alongX).with(place.y, alongY).disturb(seen.rangeSigma * seen.rangeSigma);
    state.with(place.x, -alongY).with(place.y, alongX).disturb(across * across);
    return place;
  }
}
