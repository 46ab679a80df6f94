package naonav.planners.geometry;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * A point or a pose that is pinned to the map. When a closed loop or a landmark corrects the map,
 * it moves with what lies around it.
 */
@API(status = INTERNAL)
public interface Pinned<T> {
  /** Where it is after the corrections so far. */
  T now();

  /** Pinned to a map that no correction moves. */
  record Fixed<T>(@Override T now) implements Pinned<T> {}
}
