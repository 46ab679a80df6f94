package naonav.planners.local.bug;

import java.util.List;
import naonav.planners.local.LocalPlannerProvider;
import naonav.planners.local.LocalPlanners.Registration;
import org.apiguardian.api.API;

/** Registers the bugs. */
@API(status = API.Status.INTERNAL)
public final class BugProvider implements LocalPlannerProvider {
  @Override
  public List<Registration> planners() {
    return List.of(
        new Registration("bug0", Bug.SETTINGS, random -> new Bug0()),
        new Registration("bug1", Bug.SETTINGS, random -> new Bug1()),
        new Registration("bug2", Bug.SETTINGS, random -> new Bug2()),
        new Registration("tangent-bug", TangentBug.ALL_SETTINGS, random -> new TangentBug()));
  }
}
