package naonav.planners.local.histogram;

import java.util.List;
import naonav.planners.local.LocalPlannerProvider;
import naonav.planners.local.LocalPlanners.Registration;
import org.apiguardian.api.API;

/** Registers the planners that keep a certainty grid. */
@API(status = API.Status.INTERNAL)
public final class HistogramProvider implements LocalPlannerProvider {
  @Override
  public List<Registration> planners() {
    return List.of(
        new Registration("vff", VirtualForceField.SETTINGS, random -> new VirtualForceField()),
        new Registration(
            "vfh", VectorFieldHistogram.SETTINGS, random -> new VectorFieldHistogram()),
        new Registration("vfh-plus", VfhPlus.SETTINGS, random -> new VfhPlus()));
  }
}
