package naonav.planners.vision;

import static org.apiguardian.api.API.Status.INTERNAL;

import boofcv.factory.fiducial.ConfigHammingMarker;
import boofcv.factory.fiducial.HammingDictionary;
import org.apiguardian.api.API;

/** The patterns of the AprilTag family 36h11. */
@API(status = INTERNAL)
public final class TagCodes {
  /** The ids run from 0 to one less than this. */
  public static final int COUNT = 587;

  /** The black square is so many cells wide. Its outermost are all black. */
  public static final int CELLS = 8;

  static final ConfigHammingMarker FAMILY =
      ConfigHammingMarker.loadDictionary(HammingDictionary.APRILTAG_36h11);

  private TagCodes() {}

  /** Whether a cell of a tag is black. Rows count from the top. */
  public static boolean isBlack(int id, int row, int column) {
    return Math.min(row, column) == 0
        || Math.max(row, column) == CELLS - 1
        || FAMILY.encoding.get(id).pattern.get(35 - 6 * (row - 1) - (column - 1)) == 0;
  }
}
