package naonav.controller.cli;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.files.Entry;
import org.apiguardian.api.API;

/**
 * Checks keys that may stand in a settings file but are not the controller's, such as the mock's.
 * Checks are listed in {@code META-INF/services}.
 */
@API(status = INTERNAL)
public interface SettingsCheck {
  /** Throws BadInputException at the first entry that it refuses. */
  void check(List<Entry> entries);
}
