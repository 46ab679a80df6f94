package naonav.planners.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import naonav.planners.global.GlobalPlanners;
import naonav.planners.local.LocalPlanners.Registration;
import naonav.planners.local.gap.GapFinder;
import naonav.planners.settings.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsTest {
  @TempDir Path jar;

  /** One good name among bad ones. */
  public static final class Lab implements LocalPlannerProvider {
    @Override
    public List<Registration> planners() {
      return Stream.of("godzila", "My Planner", "all", "ours")
          .map(name -> new Registration(name, List.of(), random -> new GapFinder()))
          .toList();
    }
  }

  /** Built against something that is not there. */
  public static final class Broken implements LocalPlannerProvider {
    @Override
    public List<Registration> planners() {
      throw new NoClassDefFoundError("lab/Helper");
    }
  }

  private Plugins<Registration> load(String... providers) throws IOException {
    Path services = Files.createDirectories(jar.resolve("META-INF/services"));
    Files.write(services.resolve(LocalPlannerProvider.class.getName()), List.of(providers));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, getClass().getClassLoader())) {
      return Plugins.load(
          ServiceLoader.load(LocalPlannerProvider.class, loader),
          LocalPlannerProvider::planners,
          Registration::name);
    }
  }

  @Test
  void theBuiltInPlannersAllRegister() {
    assertThat(LocalPlanners.problems()).isEmpty();
    assertThat(GlobalPlanners.problems()).isEmpty();
    assertThat(LocalPlanners.CHOICE.choices()).startsWith("godzila").hasSize(10);
  }

  @Test
  void aProviderAddsPlannersButReplacesNone() throws IOException {
    Plugins<Registration> plugins = load(Lab.class.getName());
    assertThat(plugins.found()).extracting(Registration::name).hasSize(11).endsWith("ours");
    assertThat(plugins.found().get(0).settings()).isNotEmpty();
    assertThat(plugins.problems())
        .satisfiesExactly(
            said -> assertThat(said).contains("Lab offers 'godzila'", "taken"),
            said -> assertThat(said).contains("'My Planner'"),
            said -> assertThat(said).contains("'all'"));
  }

  @Test
  void aBrokenProviderIsNamedAndSparesTheOthers() throws IOException {
    Plugins<Registration> plugins = load("lab.Missing", Broken.class.getName());
    assertThat(plugins.found()).hasSize(10);
    assertThat(plugins.problems())
        .satisfiesExactly(
            said -> assertThat(said).contains("lab.Missing"),
            said -> assertThat(said).contains("Broken failed", "lab/Helper"));
  }
}
