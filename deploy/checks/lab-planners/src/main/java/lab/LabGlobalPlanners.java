package lab;

import java.util.List;
import naonav.planners.global.GlobalPlannerProvider;
import naonav.planners.global.GlobalPlanners.Registration;

/** Named in META-INF/services, where nao-nav finds it. */
public final class LabGlobalPlanners implements GlobalPlannerProvider {
  @Override
  public List<Registration> planners() {
    return List.of(
        new Registration("dogleg", false, topology -> new Dogleg(), List.of(Dogleg.OFFSET)));
  }
}
