package naonav.controller.estimate;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.localize.Estimate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Something that a sensor says of the robot's present pose in the map's frame. */
@API(status = INTERNAL)
@FunctionalInterface
public interface Measurement {
  /**
   * An estimate corrected by this, usually with {@link Estimate#corrected}; null if the two
   * contradict each other. It may be asked for several estimates, so it must change nothing.
   */
  @Nullable Estimate apply(Estimate estimate);
}
