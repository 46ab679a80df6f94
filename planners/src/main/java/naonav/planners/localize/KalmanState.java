package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.apiguardian.api.API;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The mean and covariance of a Kalman filter whose models are sparse. A transition is given one
 * entry at a time and a measurement one number at a time, so a step costs a few rows of work and
 * allocates nothing.
 */
@API(status = INTERNAL)
public final class KalmanState {
  /** It grows by so many states at a time. */
  private static final int GROWTH = 4;

  /** The states that were released, and can be given out again. */
  private final Deque<Integer> spare = new ArrayDeque<>();

  private int size;
  private DMatrixRMaj mean;
  private DMatrixRMaj covariance;

  /** The vector that {@link #with} is building, and the covariance times it. */
  private double[] vector;

  private double[] product;

  /** Starts with every mean at zero, for certain. */
  public KalmanState(int size) {
    this.size = size;
    mean = new DMatrixRMaj(size, 1);
    covariance = new DMatrixRMaj(size, size);
    vector = new double[size];
    product = new double[size];
  }

  int size() {
    return size;
  }

  /** Gives a new state, which is zero for certain. */
  int add() {
    if (spare.isEmpty()) {
      DMatrixRMaj old = covariance;
      for (int i = 0; i < GROWTH; i++) {
        spare.add(size++);
      }
      mean = DMatrixRMaj.wrap(size, 1, Arrays.copyOf(mean.data, size));
      covariance = new DMatrixRMaj(size, size);
      CommonOps_DDRM.insert(old, covariance, 0, 0);
      vector = Arrays.copyOf(vector, size);
      product = new double[size];
    }
    return spare.remove();
  }

  /** Forgets a state that {@link #add} gave. */
  void release(int state) {
    reset(state, 0, 0);
    spare.add(state);
  }

  /** Starts a new state whose error is that of the vector's sum, plus a variance of its own. */
  void derive(int state, double value, double variance) {
    double spread = spread();
    for (int i = 0; i < size; i++) {
      covariance.data[state * size + i] = product[i];
      covariance.data[i * size + state] = product[i];
    }
    covariance.data[state * size + state] = spread + variance;
    mean.data[state] = value;
    discard();
  }

  public double mean(int state) {
    return mean.data[state];
  }

  public double variance(int state) {
    return covariance(state, state);
  }

  public double covariance(int one, int other) {
    return covariance.data[one * size + other];
  }

  /** Moves a mean, and leaves its error as it is. */
  public void shift(int state, double by) {
    mean.data[state] += by;
  }

  /** Starts a state anew, with an error that has nothing to do with the others'. */
  public void reset(int state, double value, double sigma) {
    mean.data[state] = value;
    scaleError(state, 0);
    widen(state, sigma * sigma);
  }

  public void widen(int state, double variance) {
    covariance.data[state * size + state] += variance;
  }

  /** Says that one state's error gains a multiple of another's: one entry of a Jacobian. */
  public void addError(int to, int from, double factor) {
    if (factor != 0) {
      double[] cells = covariance.data;
      for (int i = 0; i < size; i++) {
        cells[to * size + i] += factor * cells[from * size + i];
      }
      for (int i = 0; i < size; i++) {
        cells[i * size + to] += factor * cells[i * size + from];
      }
    }
  }

  public void scaleError(int state, double factor) {
    for (int i = 0; i < size; i++) {
      covariance.data[state * size + i] *= factor;
      covariance.data[i * size + state] *= factor;
    }
  }

  /** Adds one entry to the vector that the next of the methods below will use up. */
  public KalmanState with(int state, double factor) {
    vector[state] += factor;
    return this;
  }

  /** Adds one random error, which moves each state by its entry of the vector. */
  public void disturb(double variance) {
    addOuter(vector, variance);
    Arrays.fill(vector, 0);
  }

  /** The variance of the sum that the vector stands for. The vector is kept. */
  public double spread() {
    double sum = 0;
    Arrays.fill(product, 0);
    for (int state = 0; state < size; state++) {
      for (int i = 0; vector[state] != 0 && i < size; i++) {
        product[i] += vector[state] * covariance.data[state * size + i];
      }
    }
    for (int i = 0; i < size; i++) {
      sum += vector[i] * product[i];
    }
    return sum;
  }

  /** The mean of that sum. The vector is kept. */
  public double expected() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += vector[i] * mean.data[i];
    }
    return sum;
  }

  /** Drops the vector unused. */
  public void discard() {
    Arrays.fill(vector, 0);
  }

  /** Takes a measurement of that sum, by how much it differs from what was expected. */
  public void observe(double innovation, double variance) {
    inform(innovation / variance, 1 / variance);
  }

  /** The same in information form: the innovation over the variance, and one over the variance. */
  public void inform(double weightedInnovation, double information) {
    double damping = 1 / (1 + information * spread());
    for (int i = 0; i < size; i++) {
      mean.data[i] += product[i] * weightedInnovation * damping;
    }
    addOuter(product, -information * damping);
    discard();
  }

  /** The live mean, as a column. */
  DMatrixRMaj means() {
    return mean;
  }

  /** The live covariance. After changing it, call {@link #symmetrize}. */
  DMatrixRMaj covariances() {
    return covariance;
  }

  void symmetrize() {
    CommonOps_DDRM.symmLowerToFull(covariance);
  }

  private void addOuter(double[] column, double factor) {
    for (int row = 0; row < size; row++) {
      double scaled = factor * column[row];
      for (int i = 0; scaled != 0 && i < size; i++) {
        covariance.data[row * size + i] += scaled * column[i];
      }
    }
  }
}
