package naonav.controller.trial;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.controller.cli.SettingsCheck;
import naonav.controller.config.Catalog;
import naonav.files.Entry;
import naonav.mock.scenario.MockSettings;
import org.apiguardian.api.API;

/**
 * Lets one settings file serve the mock and a real robot, without a misspelt mock key passing
 * unseen.
 */
public final class MockKeys {
  private MockKeys() {}

  /** Puts the check before every command. */
  @API(status = INTERNAL)
  public static final class Check implements SettingsCheck {
    @Override
    public void check(List<Entry> entries) {
      MockKeys.check(entries);
    }
  }

  /** Throws BadInputException at the first {@code mock.*} entry that the mock would refuse. */
  public static void check(List<Entry> entries) {
    List<Entry> forMock =
        entries.stream().filter(entry -> entry.key().startsWith(Catalog.MOCK_PREFIX)).toList();
    if (!forMock.isEmpty()) {
      MockSettings.DEFAULTS.with(forMock);
    }
  }
}
