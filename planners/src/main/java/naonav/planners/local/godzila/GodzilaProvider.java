package naonav.planners.local.godzila;

import java.util.List;
import naonav.planners.local.LocalPlannerProvider;
import naonav.planners.local.LocalPlanners.Registration;
import org.apiguardian.api.API;

/** Registers GODZILA. */
@API(status = API.Status.INTERNAL)
public final class GodzilaProvider implements LocalPlannerProvider {
  @Override
  public List<Registration> planners() {
    return List.of(new Registration("godzila", Godzila.SETTINGS, Godzila::new));
  }
}
