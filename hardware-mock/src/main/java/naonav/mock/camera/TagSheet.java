package naonav.mock.camera;

import boofcv.factory.fiducial.ConfigHammingMarker;
import boofcv.factory.fiducial.HammingDictionary;
import naonav.mock.world.AprilTag;
import naonav.mock.world.Piece;
import naonav.mock.world.Placement;

/** The paper that a tag is printed on: ten cells each way, of which the outermost are white. */
final class TagSheet {
  static final int CELLS = 10;

  private static final int BLACK = 25;
  private static final int WHITE = 215;

  private static final ConfigHammingMarker CODES =
      ConfigHammingMarker.loadDictionary(HammingDictionary.APRILTAG_36h11);

  private final AprilTag tag;

  /** How many black cells lie left of and below each corner of a cell. */
  private final int[][] sums = new int[CELLS + 1][CELLS + 1];

  TagSheet(AprilTag tag) {
    this.tag = tag;
    for (int column = 0; column < CELLS; column++) {
      for (int row = 0; row < CELLS; row++) {
        sums[column + 1][row + 1] =
            sums[column][row + 1]
                + sums[column + 1][row]
                - sums[column][row]
                + (isBlack(column, row) ? 1 : 0);
      }
    }
  }

  /** Rows count from the bottom. The code's lowest bit is its bottom right cell, and 1 is white. */
  private boolean isBlack(int column, int row) {
    int ring = Math.min(Math.min(column, row), CELLS - 1 - Math.max(column, row));
    return ring == 1
        || (ring > 1 && CODES.encoding.get(tag.id()).pattern.get(6 * (row - 2) + 7 - column) == 0);
  }

  /** The side of a cell, in metres. */
  double cell() {
    return tag.side() / 8;
  }

  /** The sheet as a surface that runs from its left edge to its right, for one who faces it. */
  Piece piece() {
    double half = cell() * CELLS / 2;
    Placement left = tag.place().moved(0, -half, 0);
    Placement right = tag.place().moved(0, half, 0);
    return new Piece(
        left.x(),
        left.y(),
        right.x(),
        right.y(),
        0,
        tag.height() - half,
        tag.height() + half,
        true);
  }

  /** The mean brightness of a rectangle, given in cells by its centre and half its sides. */
  byte mean(double u, double v, double halfU, double halfV) {
    double black =
        sum(u + halfU, v + halfV)
            - sum(u - halfU, v + halfV)
            - sum(u + halfU, v - halfV)
            + sum(u - halfU, v - halfV);
    return (byte) (int) (WHITE - (WHITE - BLACK) * black / (4 * halfU * halfV));
  }

  private double sum(double u, double v) {
    double across = Math.max(0, Math.min(CELLS - 1e-9, u));
    double up = Math.max(0, Math.min(CELLS - 1e-9, v));
    int[] left = sums[(int) across];
    int[] right = sums[(int) across + 1];
    int row = (int) up;
    double share = across - (int) across;
    double below = left[row] + share * (right[row] - left[row]);
    double above = left[row + 1] + share * (right[row + 1] - left[row + 1]);
    return below + (up - row) * (above - below);
  }
}
