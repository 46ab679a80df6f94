package naonav.planners.localize;

import static naonav.planners.localize.PoseStates.AXES;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * What a laser adds to the {@link PoseFilter}: the sway of the present scan, and the error of each
 * {@link LocalMap}'s frame. A scan measures the sensor's pose against one map, so surfaces that
 * were laid down from an unsure pose never seem to confirm it, and older ones can still correct
 * both.
 *
 * <p>The local frame is that of the map which has lately matched most. Its error is all drift.
 */
final class MapFrames {
  private static final int MOST_MAPS = 4;

  /** The standard deviations of the sway in metres and radians, and their share while standing. */
  private static final double SWAY = 0.014;

  private static final double SWAY_ANGLE = 0.04;
  private static final double STANDING = 0.25;

  /** A sweep is bent by the body's motion, so no match is better than this. */
  private static final Covariance BENT = Covariance.of(0.004, 0.004);

  /** Two maps that are known so well against each other become one. One so badly is dropped. */
  private static final double SAME = 0.015;

  private static final double SAME_ANGLE = 0.005;
  private static final double ADRIFT = 0.25;

  /** Another map becomes the local frame once it has this many times the support. */
  private static final double TAKEOVER = 2;

  private final PoseFilter filter;
  private final KalmanState state;
  private final PoseStates body;
  private final PoseStates sway;
  private final List<LocalMap> maps = new ArrayList<>();
  private final DMatrixRMaj shared = new DMatrixRMaj(1, AXES);
  private final DMatrixRMaj gain = new DMatrixRMaj(1, AXES);
  private final DMatrixRMaj square = new DMatrixRMaj(AXES, AXES);
  private final DMatrixRMaj weight = new DMatrixRMaj(AXES, AXES);
  private final DMatrixRMaj innovation = new DMatrixRMaj(AXES, 1);

  /** The map whose frame has no error; null while the body's pose has none instead. */
  private @Nullable LocalMap origin;

  MapFrames(PoseFilter filter) {
    this.filter = filter;
    state = filter.state();
    body = filter.body();
    sway = PoseStates.addedTo(state);
  }

  /** The maps. During a scan, the first is the local frame's. */
  List<LocalMap> maps() {
    return maps;
  }

  /** Follows a move of the body. */
  void carry(double dx, double dy) {
    for (LocalMap map : maps) {
      map.error.carry(dx, dy);
    }
  }

  /** Begins a scan, which has a sway of its own. */
  void beginScan(boolean standing) {
    double share = standing ? STANDING : 1;
    sway.reset(share * SWAY, share * SWAY_ANGLE);
    settle();
    for (int i = 1; i < maps.size(); i++) {
      if (maps.get(i).support > TAKEOVER * maps.get(0).support) {
        maps.add(0, maps.remove(i));
      }
    }
    if (!maps.isEmpty() && !maps.get(0).equals(origin)) {
      anchorTo(maps.get(0));
    }
    for (int i = maps.size() - 1; i > 0; i--) {
      Covariance apart = PoseStates.covariance(1, maps.get(i).error);
      boolean same = apart.widest() < SAME && apart.tt() < SAME_ANGLE * SAME_ANGLE;
      if (same) {
        maps.get(0).absorb(maps.get(i));
      }
      if (same || apart.widest() > ADRIFT || apart.tt() > ADRIFT * ADRIFT) {
        maps.remove(i).error.release();
      }
    }
  }

  /** The sensor's pose in the local frame, sway included. */
  Pose sensor() {
    Pose feet = body.mean();
    Pose off = sway.mean();
    return new Pose(
        feet.x() + off.x(), feet.y() + off.y(), Angles.wrap(feet.theta() + off.theta()));
  }

  /** The error of that pose in the world. */
  Covariance inWorld() {
    return PoseStates.covariance(1, body, sway, filter.drift());
  }

  /** Its error against a map. */
  Covariance against(LocalMap map) {
    return PoseStates.covariance(-1, body, sway, map.error);
  }

  /** The same as a scan has to reckon with it. */
  Covariance prior(LocalMap map) {
    return against(map).plus(BENT);
  }

  /**
   * Takes the sensor's pose as the matcher found it in a map, from a scan and {@link #prior}. The
   * scan's information Λ may be singular, so the update never inverts it. With S for the prior, the
   * states gain P Hᵀ S⁻¹ (z - H x), and P loses P Hᵀ (I + Λ S)⁻¹ Λ H P.
   */
  void correct(LocalMap map, Pose matched, DMatrixRMaj information) {
    Pose expected = sensor();
    Pose found = map.frame.compose(matched);
    innovation.set(0, found.x() - expected.x());
    innovation.set(1, found.y() - expected.y());
    innovation.set(2, Angles.wrap(found.theta() - expected.theta()));
    shared.reshape(state.size(), AXES);
    for (int row = 0; row < state.size(); row++) {
      for (int axis = 0; axis < AXES; axis++) {
        shared.unsafe_set(
            row,
            axis,
            state.covariance(row, body.id(axis))
                + state.covariance(row, sway.id(axis))
                - state.covariance(row, map.error.id(axis)));
      }
    }
    Covariance prior = prior(map);
    CommonOps_DDRM.mult(shared, prior.inverse().matrix(), gain);
    CommonOps_DDRM.multAdd(gain, innovation, state.means());

    CommonOps_DDRM.setIdentity(square);
    CommonOps_DDRM.multAdd(information, prior.matrix(), square);
    CommonOps_DDRM.invert(square);
    CommonOps_DDRM.mult(square, information, weight);
    CommonOps_DDRM.mult(shared, weight, gain);
    CommonOps_DDRM.multAddTransB(-1, gain, shared, state.covariances());
    state.symmetrize();
    settle();
  }

  /**
   * Begins a map whose frame has the error that the sensor has now. The least useful makes room.
   */
  LocalMap begin() {
    if (maps.size() == MOST_MAPS) {
      LocalMap least =
          maps.stream().skip(1).min(Comparator.comparingDouble(map -> map.support)).orElseThrow();
      maps.remove(least);
      least.error.release();
    }
    LocalMap map = new LocalMap(PoseStates.addedTo(state));
    map.error.addError(body, 1);
    map.error.addError(sway, 1);
    maps.add(map);
    return map;
  }

  /**
   * Says that a map has the body's error along a motion. The walls of a plain corridor are the same
   * wherever the robot is along it, and an error left to grow against them would let the least tilt
   * of a wall move the robot.
   */
  void slide(LocalMap map, Covariance motion) {
    DMatrixRMaj onto = motion.matrix();
    PoseStates gap = PoseStates.addedTo(state);
    gap.addError(body, 1);
    gap.addError(map.error, -1);
    for (int row = 0; row < AXES; row++) {
      for (int column = 0; column < AXES; column++) {
        state.addError(map.error.id(row), gap.id(column), onto.get(row, column));
      }
    }
    gap.release();
    origin = map.equals(origin) ? null : origin;
  }

  /** Counts the whole error of the body's pose as drift. */
  void anchorToBody() {
    maps.forEach(map -> map.error.addError(body, -1));
    filter.anchor();
    origin = null;
  }

  /** Drops every map. */
  void clear() {
    anchorToBody();
    maps.forEach(map -> map.error.release());
    maps.clear();
  }

  private void anchorTo(LocalMap map) {
    filter.drift().addError(map.error, 1);
    body.addError(map.error, -1);
    for (LocalMap other : maps) {
      if (!other.equals(map)) {
        other.error.addError(map.error, -1);
      }
    }
    map.error.clearError();
    origin = map;
  }

  private void settle() {
    for (LocalMap map : maps) {
      if (!map.equals(origin)) {
        map.settle(body.mean());
      }
    }
  }
}
