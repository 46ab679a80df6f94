package naonav.controller.sense;

import java.util.stream.IntStream;
import naonav.controller.settings.LaserTraits;
import naonav.controller.settings.RobotDescription;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.LaserSweep;
import naonav.planners.mapping.Rays;
import naonav.planners.settings.Settings;

/**
 * Turns a sweep into rays in the robot's frame. Each beam is placed with the head's angles, the
 * torso's tilt and the pose of its own moment, and ends on the floor, on a thing or on nothing.
 */
final class LaserGeometry {
  /**
   * Close ranges are averaged with their neighbours, since their noise decides what gap is
   * passable.
   */
  private static final int SMOOTH_BELOW_MM = 1000;

  private static final int SAME_SURFACE_MM = 50;

  /** The mirror turns once in 0.1 s, so the beams of a sweep are this many seconds apart in all. */
  private static final double DURATION =
      0.1 * LaserSweep.BEAMS * LaserSweep.STEP_ANGLE / (2 * Math.PI);

  /** A return is no floor if it lies this many metres, and so many standard deviations, off it. */
  private static final double FLOOR_THICKNESS = 0.03;

  private static final double SURE = 3;

  /** A step down is at least this deep, in metres. */
  private static final double STEP_DOWN = 0.06;

  /** The floor is looked for up to so many metres ahead, and believed or missed up to so many. */
  private static final double FLOOR_FITTED = 3;

  private static final double FLOOR_JUDGED = 1.7;

  /** What the plane itself may be off by, in radians, where sway bends it during a sweep. */
  private static final double WARP = 0.004;

  /**
   * From this head pitch on, the rays within an angle of straight ahead look as low as they can.
   */
  private static final double STEEP = 0.44;

  private static final double STEEP_WITHIN = 1;

  /** Two neighbouring beams make one ray, which halves the work and is still 1 cm wide at 0.8 m. */
  static final int RAYS = LaserSweep.BEAMS / 2;

  static final double RAY_ANGLE = 2 * LaserSweep.STEP_ANGLE;

  private static final double[] COS =
      IntStream.range(0, LaserSweep.BEAMS)
          .mapToDouble(beam -> Math.cos(LaserSweep.bearing(beam)))
          .toArray();
  private static final double[] SIN =
      IntStream.range(0, LaserSweep.BEAMS)
          .mapToDouble(beam -> Math.sin(LaserSweep.bearing(beam)))
          .toArray();

  /** The laser's plane at a sweep's first beam, and at its last. */
  private final ScanPlane from = new ScanPlane();

  private final ScanPlane to = new ScanPlane();

  private final FloorFit floor = new FloorFit();

  /** Looks for floor farther off than the calibration expects, while that may still be wrong. */
  private final FloorFit search = new FloorFit();

  private LaserCalibration calibration;
  private LaserTraits given;

  /** Each ray's unit vector, and its range in millimetres. */
  private final double[] alongX = new double[RAYS];

  private final double[] alongY = new double[RAYS];
  private final double[] alongZ = new double[RAYS];
  private final int[] ranges = new int[RAYS];
  private RobotDescription.Laser mount;

  private boolean darkIsDrop;
  private double axis;
  private double steepness;

  LaserGeometry(Settings settings) {
    given = LaserTraits.read(settings);
    calibration = new LaserCalibration(given);
    mount = RobotDescription.of(settings).laser();
    configure(settings);
  }

  void configure(Settings settings) {
    if (!LaserTraits.read(settings).equals(given)) {
      given = LaserTraits.read(settings);
      calibration = new LaserCalibration(given);
    }
    mount = RobotDescription.of(settings).laser();

    darkIsDrop = settings.get(SenseSettings.DARK_FLOOR).equals("stop");
  }

  /**
   * Places a sweep that came with the newest readings of a history.
   *
   * @param onlyEyes whether no other sensor, and no nod, will look lower than this sweep does
   */
  void project(
      LaserSweep sweep, BodyHistory history, FloorFit.Things known, boolean onlyEyes, Rays out) {
    double middle = history.newest().time() - calibration.age();
    BodyHistory.Attitude first = attitude(history, middle - DURATION / 2);
    BodyHistory.Attitude last = attitude(history, middle + DURATION / 2);
    boolean steep = Math.min(first.headPitch(), last.headPitch()) > STEEP;
    calibration.begin(history, (last.headPitch() - first.headPitch()) / DURATION);
    first = calibration.corrected(first);
    last = calibration.corrected(last);
    double roll = calibration.mountRoll((first.headPitch() + last.headPitch()) / 2);
    from.place(mount, first, history.newest().odometry(), roll, calibration.height());
    to.place(mount, last, history.newest().odometry(), roll, calibration.height());
    double height = (from.origin().z() + to.origin().z()) / 2;

    calibration.expect(first, last, history, height);
    floor.begin(calibration.pitchError(), calibration.rollError());
    search.begin(calibration.pitchRange(), calibration.rollRange());
    aim(sweep, height, known);
    boolean trusted = calibration.trusted(steep);
    floor.solve(calibration.settled());
    search.solve(false);
    FloorFit.Tilt tilt = floor.found() == null ? search.found() : floor.found();
    if (tilt != null) {
      calibration.learn(tilt);
    }

    double x = (from.origin().x() + to.origin().x()) / 2;
    double y = (from.origin().y() + to.origin().y()) / 2;
    out.begin(x, y, height, WARP + floor.error(0.8, 0.5));
    axis = Math.atan2(from.ahead().y() + to.ahead().y(), from.ahead().x() + to.ahead().x());
    steepness = -(from.ahead().z() + to.ahead().z()) / 2;
    if (onlyEyes) {
      out.lookLowest(axis, mount.view());
    } else if (steep && trusted) {
      out.lookLowest(axis, STEEP_WITHIN);
    }
    for (int i = 0; i < RAYS; i++) {
      int ray = mount.upsideDown() ? RAYS - 1 - i : i;
      if (ranges[ray] != LaserSweep.INVALID) {
        place(ray, x, y, height, out);
      }
    }
  }

  LaserCalibration calibration() {
    return calibration;
  }

  /** The attitude at a time. The head's angles are nothing to a laser at the waist. */
  private BodyHistory.Attitude attitude(BodyHistory history, double time) {
    BodyHistory.Attitude body = history.at(time);
    return mount.onHead()
        ? body
        : new BodyHistory.Attitude(time, body.odometry(), body.roll(), body.pitch(), 0, 0);
  }

  /** The bearing of the last sweep's middle. */
  double axis() {
    return axis;
  }

  /** How far to each side of that it reaches. */
  double view() {
    return mount.view();
  }

  /** The sine of the angle by which it looked down. */
  double steepness() {
    return steepness;
  }

  boolean onHead() {
    return mount.onHead();
  }

  /** The height of the level plane above the floor. */
  double height() {
    return mount.height();
  }

  /** Works out each beam's direction, and offers the returns that go down to the floor's fit. */
  private void aim(LaserSweep sweep, double height, FloorFit.Things known) {
    ScanPlane.Vector ahead = from.ahead();
    ScanPlane.Vector left = from.left();
    double aheadMovesX = to.ahead().x() - ahead.x();
    double aheadMovesY = to.ahead().y() - ahead.y();
    double aheadMovesZ = to.ahead().z() - ahead.z();
    double leftMovesX = to.left().x() - left.x();
    double leftMovesY = to.left().y() - left.y();
    double leftMovesZ = to.left().z() - left.z();
    for (int ray = 0; ray < RAYS; ray++) {
      int beam = pick(sweep, 2 * ray);
      ranges[ray] =
          Math.abs(LaserSweep.bearing(beam)) > mount.view()
              ? LaserSweep.INVALID
              : cleaned(sweep, beam);
      double share = beam / (LaserSweep.BEAMS - 1.0);
      double x =
          COS[beam] * (ahead.x() + share * aheadMovesX)
              + SIN[beam] * (left.x() + share * leftMovesX);
      double y =
          COS[beam] * (ahead.y() + share * aheadMovesY)
              + SIN[beam] * (left.y() + share * leftMovesY);
      double z =
          COS[beam] * (ahead.z() + share * aheadMovesZ)
              + SIN[beam] * (left.z() + share * leftMovesZ);
      alongX[ray] = x;
      alongY[ray] = y;
      alongZ[ray] = z;
      double range = ranges[ray] * 0.001;
      if (range > 0 && range < FLOOR_FITTED && z < -0.1) {
        floor.offer(range * x, range * y, height + range * z, known);
        if (calibration.settled() && calibration.searching()) {
          search.offer(range * x, range * y, height + range * z, known);
        }
      }
    }
  }

  /**
   * The one of two neighbouring beams that stands for both: the nearer, unless both meet one
   * surface.
   */
  private static int pick(LaserSweep sweep, int first) {
    int one = sweep.millimetres(first);
    int other = sweep.millimetres(first + 1);
    return other > 0 && (one <= 0 || other < one - SAME_SURFACE_MM - one / 32) ? first + 1 : first;
  }

  private void place(int ray, double originX, double originY, double height, Rays out) {
    double x = alongX[ray];
    double y = alongY[ray];
    double slope = alongZ[ray] - floor.floorAt(x, y);
    boolean returned = ranges[ray] != LaserSweep.NO_RETURN;
    double range = returned ? ranges[ray] * 0.001 : LaserSweep.MAX_RANGE;
    double z = height + range * slope;
    Rays.End end = returned ? Rays.End.SOLID : Rays.End.OPEN;
    double beyond = 0;
    if (slope < 0) {
      double blur = SURE * range * (WARP + floor.error(x, y));
      double toFloor = -height / slope;
      if (z < -(STEP_DOWN + blur / 2)) {
        Rays.End missing = z < -(STEP_DOWN + blur) ? Rays.End.NO_FLOOR : Rays.End.PERHAPS_NO_FLOOR;
        end = toFloor < FLOOR_JUDGED && (returned || darkIsDrop) ? missing : Rays.End.OPEN;
        beyond = returned ? range - toFloor : 0;
        range = toFloor;
        z = 0;
      } else if (z < FLOOR_THICKNESS + blur) {
        boolean sure =
            returned && range < FLOOR_JUDGED + 0.1 && z > -FLOOR_THICKNESS && z < STEP_DOWN;
        end = sure ? Rays.End.FLOOR : Rays.End.OPEN;
        range = returned ? range : Math.min(range, toFloor);
        z = height + range * slope;
      }
    }
    out.add(originX + range * x, originY + range * y, z, end);
    if (beyond > 0) {
      out.ranOn(beyond * Math.sqrt(x * x + y * y));
    } else if (returned) {
      out.cameBack();
    }
  }

  /**
   * A beam's range with close noise averaged out. A lone gap in a surface is a lost beam, not a
   * hole.
   */
  private static int cleaned(LaserSweep sweep, int beam) {
    int range = sweep.millimetres(beam);
    if (range >= SMOOTH_BELOW_MM || range == LaserSweep.INVALID) {
      return range;
    }
    int first = Math.max(0, beam - 3);
    int last = Math.min(LaserSweep.BEAMS - 1, beam + 3);
    if (range == LaserSweep.NO_RETURN) {
      boolean before = false;
      boolean after = false;
      for (int other = first; other <= last; other++) {
        before |= other < beam && sweep.millimetres(other) > 0;
        after |= other > beam && sweep.millimetres(other) > 0;
      }
      boolean lost = (before || beam == first) && (after || beam == last);
      return lost ? LaserSweep.INVALID : LaserSweep.NO_RETURN;
    }
    int sum = 0;
    int count = 0;
    for (int other = first; other <= last; other++) {
      int neighbour = sweep.millimetres(other);
      if (neighbour > 0 && Math.abs(neighbour - range) <= SAME_SURFACE_MM) {
        sum += neighbour;
        count++;
      }
    }
    return sum / count;
  }
}
