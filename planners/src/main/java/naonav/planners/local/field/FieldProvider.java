package naonav.planners.local.field;

import java.util.List;
import naonav.planners.local.LocalPlannerProvider;
import naonav.planners.local.LocalPlanners.Registration;
import org.apiguardian.api.API;

/** Registers the potential field. */
@API(status = API.Status.INTERNAL)
public final class FieldProvider implements LocalPlannerProvider {
  @Override
  public List<Registration> planners() {
    return List.of(
        new Registration("potential-field", PotentialField.SETTINGS, PotentialField::new));
  }
}
