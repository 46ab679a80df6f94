package naonav.planners.mapping;

/** A square of an {@link OccupancyGrid}. */
final class Tile extends Tiles.Square {
  static final int SIZE = Tiles.Square.BYTES + Tiles.SIDE * Tiles.SIDE;

  /** Log-odds in twentieths. Only a cell that nothing is known of holds 0. */
  final byte[] logOdds = new byte[Tiles.SIDE * Tiles.SIDE];

  Tile(int x, int y) {
    super(x, y);
  }

  /** Adds evidence to a cell, within limits that let it change its mind. */
  void add(int index, int evidence) {
    int sum =
        Math.max(
            OccupancyGrid.SUREST_FREE,
            Math.min(OccupancyGrid.SUREST_OCCUPIED, logOdds[index] + evidence));
    logOdds[index] = (byte) (sum == 0 ? -1 : sum);
    occupy(index, sum > 0);
  }

  byte state(int index) {
    return logOdds[index] > 0
        ? OccupancyGrid.OCCUPIED
        : logOdds[index] < 0 ? OccupancyGrid.FREE : OccupancyGrid.UNKNOWN;
  }
}
