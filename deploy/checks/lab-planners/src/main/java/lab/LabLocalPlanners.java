package lab;

import java.util.List;
import naonav.planners.local.LocalPlannerProvider;
import naonav.planners.local.LocalPlanners.Registration;

/** Named in META-INF/services, where nao-nav finds it. */
public final class LabLocalPlanners implements LocalPlannerProvider {
  @Override
  public List<Registration> planners() {
    return List.of(new Registration("beeline", List.of(Beeline.SPEED), random -> new Beeline()));
  }
}
