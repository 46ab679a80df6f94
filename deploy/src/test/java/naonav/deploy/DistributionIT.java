package naonav.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import naonav.controller.config.Catalog;
import naonav.controller.settings.LinkSettings;
import naonav.controller.settings.SenseSettings;
import naonav.files.PropertiesFile;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DistributionIT {
  @TempDir static Path folder;
  private static Path top;

  @BeforeAll
  static void unpack() throws Exception {
    top = Shell.unpack(folder.resolve("a folder with spaces"));
  }

  @Test
  void isSmallAndWhole() throws IOException {
    assertThat(Files.size(Shell.archive())).isLessThan(18_000_000);
    assertThat(Shell.names(top.resolve("bin")))
        .containsExactly("nao-nav", "nao-nav-service", "nao-nav.cmd");
    assertThat(Files.readString(top.resolve("bin/nao-nav.cmd"))).contains("\r\n");
    assertThat(top.resolve("systemd/nao-nav.service")).exists();
    assertThat(Shell.names(top.resolve("lib")))
        .noneMatch(jar -> jar.matches("(junit|assertj|jqwik|archunit|jazzer|core-0).*"));
  }

  @Test
  void runsTheMainJobThroughALinkFromAnotherFolder() throws Exception {
    Path elsewhere = Files.createDirectory(folder.resolve("my runs"));
    Path link =
        Files.createSymbolicLink(
            elsewhere.resolve("nav"), elsewhere.relativize(top.resolve("bin/nao-nav")));
    ProcessBuilder command =
        new ProcessBuilder(
                link.toString(), "simulate", "narrow-opening", "--json", "--plot", "my run.svg")
            .directory(elsewhere.toFile());
    command.environment().put("JAVA_OPTS", "-Xmx64m -XX:TieredStopAtLevel=1 -showversion");
    Shell.Result result = Shell.run(command).expect(0);
    assertThat(result.out()).contains("\"reached\"");
    assertThat(result.err()).as("the effect of JAVA_OPTS").contains("Runtime Environment");
    assertThat(elsewhere.resolve("my run.svg")).isNotEmptyFile();
  }

  @Test
  void runsTheFirstWalkOfItsReadmeAndOfTheTutorialAsWritten() throws Exception {
    for (String page : List.of("README.md", "docs/afternoon.md")) {
      String first =
          Files.readAllLines(top.resolve(page)).stream()
              .filter(line -> line.matches("\\S*nao-nav simulate .*"))
              .findFirst()
              .orElseThrow();
      assertThat(
              Shell.run(new ProcessBuilder("sh", "-c", first).directory(top.toFile()))
                  .expect(0)
                  .out())
          .as(first)
          .contains("reached");
    }
  }

  @Test
  void namesAMissingOrOldJava() throws Exception {
    Path old = Files.createDirectories(folder.resolve("java8/bin")).getParent();
    ProcessBuilder command = new ProcessBuilder(top + "/bin/nao-nav", "--version");
    command.environment().put("JAVA_HOME", old.toString());
    assertThat(Shell.run(command).expect(2).err()).contains("install Java 17");
    assertThat(Files.createFile(old.resolve("bin/java")).toFile().setExecutable(true)).isTrue();
    Files.writeString(old.resolve("release"), "JAVA_VERSION=\"1.8.0_402\"\n");
    assertThat(Shell.run(command).expect(2).err()).contains("older than Java 17");
  }

  @Test
  void everyProfileIsValid() throws IOException {
    List<String> profiles = Shell.names(top.resolve("profiles"));
    assertThat(profiles).hasSize(9);
    for (String name : profiles) {
      Settings settings =
          Catalog.apply(
              Settings.DEFAULTS, PropertiesFile.read(top.resolve("profiles").resolve(name)));
      assertThat(SenseSettings.usesLaser(settings)).as(name).isEqualTo(name.contains("laser"));
      assertThat(settings.get(LinkSettings.LASER_DEVICE).isEmpty())
          .as(name)
          .isNotEqualTo(name.matches("nao6.*laser.*"));
    }
  }

  @Test
  void bashCompletesCommandsAndOptions() throws Exception {
    String script =
        ". \"$0\"; COMP_WORDS=(\"$@\"); COMP_CWORD=$(($# - 1)); COMP_LINE=\"$*\"; $(complete -p nao-nav | sed 's/.*-F \\([^ ]*\\).*/\\1/'); echo \"${COMPREPLY[*]}\"";
    String file = top + "/completion/nao-nav.bash";
    assertThat(Shell.run("bash", "-c", script, file, "nao-nav", "doc").out()).contains("doctor");
    assertThat(Shell.run("bash", "-c", script, file, "nao-nav", "install", "--ro").out())
        .contains("--robot", "--rollback");
  }
}
