package naonav.planners.mapping;

/**
 * For each cell of a tile, the evidence that it has a floor. It is negative where none was found.
 */
final class FloorCells {
  private static final int SUREST = 6;

  /** The evidence at which a cell is a drop. */
  static final int DROP = -3;

  private final HeightTile tile;
  private final byte[] evidence = new byte[HeightTile.CELLS];

  FloorCells(HeightTile tile) {
    this.tile = tile;
  }

  boolean seen(int index) {
    return evidence[index] > 0;
  }

  boolean missing(int index) {
    return evidence[index] <= DROP;
  }

  /** Adds evidence that the floor is there, or against it. */
  void add(int index, int amount) {
    evidence[index] = (byte) Math.max(-SUREST, Math.min(SUREST, evidence[index] + amount));
    tile.refresh(index);
  }

  /** Notes that the floor has borne the body. */
  void tread(int index) {
    add(index, 2 * SUREST);
  }

  void forget(int index) {
    add(index, -evidence[index]);
  }

  void copy(int index, FloorCells other, int from) {
    evidence[index] = other.evidence[from];
  }
}
