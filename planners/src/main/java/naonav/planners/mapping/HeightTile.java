package naonav.planners.mapping;

/**
 * A square of a {@link HeightMap}. Each kind of evidence is kept by a class of its own, with the
 * rules by which it changes, and this class combines them into what a cell is to a walking robot.
 */
final class HeightTile extends Tiles.Square {
  static final int CELLS = Tiles.SIDE * Tiles.SIDE;
  static final int SIZE = Tiles.Square.BYTES + 9 * CELLS;

  final SolidCells solids = new SolidCells(this);
  final FreeCells free = new FreeCells();
  final FloorCells floor = new FloorCells(this);
  final EchoCells echoes = new EchoCells(this);
  final LaneCells lanes = new LaneCells();

  HeightTile(int x, int y) {
    super(x, y);
  }

  /** The laser's word on a cell comes first, then a missing floor, and then the sonars' word. */
  Ground ground(int index) {
    if (solids.holds(index)) {
      if (!solids.unsure(index) && free.passedUnder(index, solids.lowestBand(index))) {
        return Ground.OVERHANG;
      }
      return solids.tall(index) ? Ground.BLOCKED : Ground.LOW;
    }
    if (floor.missing(index)) {
      return Ground.DROP;
    }
    if (echoes.holds(index)) {
      return Ground.ECHO;
    }
    if (floor.seen(index)) {
      return Ground.WALKABLE;
    }
    return free.any(index) || echoes.silent(index) ? Ground.CLEAR : Ground.UNKNOWN;
  }

  /** What an occupied cell is to a walking body. */
  Ground obstacle(int index) {
    return solids.tall(index) ? Ground.BLOCKED : ground(index);
  }

  /** Whether a sensor has looked low enough to walk here, or has found something here. */
  boolean looked(int index) {
    return free.looked(index) || occupied(index);
  }

  /** Whether other views have shown that no echo can come from here along a bearing. */
  boolean cannotEcho(int index, double bearing) {
    return echoes.surelySilent(index, bearing)
        || (!solids.holds(index) && free.atSonarHeight(index));
  }

  /** Notes where in a cell an echo lies, unless the laser has placed a surface there. */
  void placeEcho(int index, double atX, double atY) {
    if (!solids.holds(index)) {
      place(index, atX, atY, !occupied(index));
    }
  }

  /** Notes that the body stood here. */
  void tread(int index) {
    free.look(index);
    floor.tread(index);
    echoes.forget(index);
  }

  /** Forgets whatever makes the cell an obstacle. */
  void wipe(int index) {
    floor.forget(index);
    echoes.forget(index);
    solids.vacate(index);
  }

  /** Takes over what another cell knows, in a frame that is turned by an angle. */
  void copy(int index, HeightTile other, int from, double turn) {
    solids.copy(index, other.solids, from);
    free.copy(index, other.free, from);
    floor.copy(index, other.floor, from);
    echoes.copy(index, other.echoes, from, turn);
    refresh(index);
  }

  /** Brings the bit that says whether a cell is occupied into line with its evidence. */
  void refresh(int index) {
    occupy(index, solids.holds(index) || floor.missing(index) || echoes.holds(index));
  }
}
