package naonav.planners.global;

import java.util.List;
import org.apiguardian.api.API;

/**
 * Adds global planners. A jar names its provider, a public class with a public constructor without
 * parameters, in {@code META-INF/services/naonav.planners.global.GlobalPlannerProvider}.
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public interface GlobalPlannerProvider {
  /**
   * Called once, while {@link GlobalPlanners} loads, so it must not ask that class for anything.
   */
  List<GlobalPlanners.Registration> planners();
}
