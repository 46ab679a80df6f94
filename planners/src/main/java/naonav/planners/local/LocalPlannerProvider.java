package naonav.planners.local;

import java.util.List;
import org.apiguardian.api.API;

/**
 * Adds local planners. A jar names its provider, a public class with a public constructor without
 * parameters, in {@code META-INF/services/naonav.planners.local.LocalPlannerProvider}.
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public interface LocalPlannerProvider {
  /** Called once, while {@link LocalPlanners} loads, so it must not ask that class for anything. */
  List<LocalPlanners.Registration> planners();
}
