package naonav.planners.localize;

import naonav.planners.geometry.Pose;

/**
 * Three states of a {@link KalmanState} that are an x, a y and a heading along the local frame's
 * axes: the body's pose, or the small error of some frame as it is at the robot.
 */
final class PoseStates {
  static final int AXES = 3;

  private final KalmanState state;
  private final int[] ids;

  PoseStates(KalmanState state, int x, int y, int theta) {
    this.state = state;
    ids = new int[] {x, y, theta};
  }

  /** New states, which are zero for certain. */
  static PoseStates addedTo(KalmanState state) {
    return new PoseStates(state, state.add(), state.add(), state.add());
  }

  int id(int axis) {
    return ids[axis];
  }

  Pose mean() {
    return new Pose(state.mean(ids[0]), state.mean(ids[1]), state.mean(ids[2]));
  }

  /** Gives the mean, and sets it to zero. */
  Pose takeMean() {
    Pose mean = mean();
    for (int id : ids) {
      state.shift(id, -state.mean(id));
    }
    return mean;
  }

  /** Starts anew at zero, with an error that has nothing to do with any other. */
  void reset(double metres, double radians) {
    for (int axis = 0; axis < AXES; axis++) {
      state.reset(ids[axis], 0, axis < 2 ? metres : radians);
    }
  }

  void release() {
    for (int id : ids) {
      state.release(id);
    }
  }

  /** Follows the robot as it moves: an error in heading becomes one in position. */
  void carry(double dx, double dy) {
    state.addError(ids[0], ids[2], -dy);
    state.addError(ids[1], ids[2], dx);
  }

  /** Says that this error gains a multiple of another. */
  void addError(PoseStates other, double factor) {
    for (int axis = 0; axis < AXES; axis++) {
      state.addError(ids[axis], other.ids[axis], factor);
    }
  }

  /** Says that this has no error any more. The mean stays. */
  void clearError() {
    for (int id : ids) {
      state.scaleError(id, 0);
    }
  }

  /** The covariance of the sum of some of these. The last counts with a sign of its own. */
  static Covariance covariance(int lastSign, PoseStates... terms) {
    double[] sums = new double[2 * AXES];
    for (int i = 0; i < terms.length; i++) {
      for (int j = 0; j < terms.length; j++) {
        int sign = (i == terms.length - 1 ? lastSign : 1) * (j == terms.length - 1 ? lastSign : 1);
        int entry = 0;
        for (int row = 0; row < AXES; row++) {
          for (int column = row; column < AXES; column++) {
            sums[entry++] +=
                sign * terms[i].state.covariance(terms[i].ids[row], terms[j].ids[column]);
          }
        }
      }
    }
    return new Covariance(sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]);
  }
}
