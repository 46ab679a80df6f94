package naonav.controller.cli;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.apiguardian.api.API;

/**
 * Compares a robot with those that the controller is tested on. The mock knows those, and only
 * trials may know the mock, so the check is listed in {@code META-INF/services}.
 */
@API(status = INTERNAL)
public interface PopulationCheck {
  /** A sentence for each of these {@code mock.*} values that no tested robot has. */
  List<String> outside(Map<String, Double> twin);

  /** The same by every check that is listed. */
  static List<String> all(Map<String, Double> twin) {
    return ServiceLoader.load(PopulationCheck.class, PopulationCheck.class.getClassLoader())
        .stream()
        .flatMap(check -> check.get().outside(twin).stream())
        .toList();
  }
}
