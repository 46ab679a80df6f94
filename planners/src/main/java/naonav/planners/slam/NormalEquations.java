package naonav.planners.slam;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** The linear system of one Gauss-Newton step on a pose graph. Only its upper triangle is kept. */
final class NormalEquations {
  private final int[] places;
  private final DMatrixSparseTriplet entries;
  private final DMatrixRMaj gradient;

  /** Each node's own block, which many edges add to. */
  private final double[] diagonal;

  private final DMatrixRMaj jacobian = new DMatrixRMaj(3, 6);
  private final DMatrixRMaj weighted = new DMatrixRMaj(6, 3);
  private final DMatrixRMaj block = new DMatrixRMaj(6, 6);

  /** A system in which each node's three unknowns stand at its place in an order. */
  NormalEquations(int[] places, int edges) {
    this.places = places;
    int size = 3 * places.length;
    entries = new DMatrixSparseTriplet(size, size, 9 * edges + 2 * size);
    gradient = new DMatrixRMaj(size, 1);
    diagonal = new double[3 * size];
  }

  void hold(int node, double information) {
    for (int i = 0; i < 3; i++) {
      diagonal[9 * places[node] + 4 * i] += information;
    }
  }

  void add(Edge edge, Pose from, Pose to, double weight) {
    Pose seen = to.relativeTo(from);
    Pose measured = edge.measured().pose();
    double[] error = {
      seen.x() - measured.x(), seen.y() - measured.y(), Angles.wrap(seen.theta() - measured.theta())
    };
    double cos = Math.cos(from.theta());
    double sin = Math.sin(from.theta());
    jacobian.set(
        new double[][] {
          {-cos, -sin, seen.y(), cos, sin, 0},
          {sin, -cos, -seen.x(), -sin, cos, 0},
          {0, 0, -1, 0, 0, 1}
        });
    CommonOps_DDRM.multTransA(
        jacobian, edge.measured().covariance().inverse().times(weight).matrix(), weighted);
    CommonOps_DDRM.mult(weighted, jacobian, block);
    for (int i = 0; i < 6; i++) {
      int row = 3 * places[i < 3 ? edge.from() : edge.to()] + i % 3;
      for (int k = 0; k < 3; k++) {
        gradient.plus(row, weighted.get(i, k) * error[k]);
      }
      for (int j = 0; j < 6; j++) {
        int column = 3 * places[j < 3 ? edge.from() : edge.to()] + j % 3;
        if (i / 3 == j / 3) {
          diagonal[3 * row + j % 3] += block.get(i, j);
        } else if (row < column) {
          entries.addItem(row, column, block.get(i, j));
        }
      }
    }
  }

  /** The matrix, once every edge has been added. */
  DMatrixSparseCSC matrix() {
    for (int row = 0; row < gradient.numRows; row++) {
      for (int j = row % 3; j < 3; j++) {
        entries.addItem(row, row - row % 3 + j, diagonal[3 * row + j]);
      }
    }
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    CommonOps_DSCC.duplicatesAdd(matrix, null);
    return matrix;
  }

  DMatrixRMaj gradient() {
    return gradient;
  }
}
