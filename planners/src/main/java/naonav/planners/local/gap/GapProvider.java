package naonav.planners.local.gap;

import java.util.List;
import naonav.planners.local.LocalPlannerProvider;
import naonav.planners.local.LocalPlanners.Registration;
import org.apiguardian.api.API;

/** Registers the gap finder. */
@API(status = API.Status.INTERNAL)
public final class GapProvider implements LocalPlannerProvider {
  @Override
  public List<Registration> planners() {
    return List.of(new Registration("gap", GapFinder.SETTINGS, random -> new GapFinder()));
  }
}
