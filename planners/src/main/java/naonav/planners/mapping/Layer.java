package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Scan;
import naonav.planners.grid.Box;
import naonav.planners.grid.Raster;
import org.apiguardian.api.API;

/**
 * One source of what a {@link LayeredMap} holds, such as the prior map or the sensors. All layers
 * work in the frame of the prior map's cells.
 */
@API(status = INTERNAL)
public interface Layer {
  /** Which obstacles a plan counts. */
  enum Trust {
    /** All of them. */
    ALL,
    /** All but those that were doubted and have not been seen again. */
    CONFIRMED,
    /** Only those that no wait and no look can take away. */
    PERMANENT
  }

  /** Adds what a route must keep clear of. */
  void addTo(Obstacles obstacles, Trust trust);

  /**
   * Adds hits to a scan in the robot's frame, for what the guard must keep clear of although no
   * sensor shows it.
   */
  default void addTo(Scan nearBody) {}

  /** The box that holds all that {@link #paint} draws. */
  default Box bounds() {
    return Box.EMPTY;
  }

  /** Draws codes of {@link Ground}: obstacles over anything, and the rest over the unknown. */
  default void paint(Raster raster, byte[] cells) {}

  /** Grows whenever routes should be planned again. */
  default int version() {
    return 0;
  }
}
