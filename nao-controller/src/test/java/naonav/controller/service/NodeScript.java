package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a script of {@code src/test/js}, or skips the test and says what is missing. */
public final class NodeScript {
  private NodeScript() {}

  /** Gives what the script printed. It must end well. */
  public static String run(Path scratch, String script, String... arguments) throws Exception {
    Path folder =
        Path.of(System.getProperty("project.root"), "nao-controller", "src", "test", "js");
    assumeTrue(onPath("node").isPresent(), "Node.js is not installed");
    assumeTrue(
        Files.isDirectory(folder.resolve("node_modules")),
        "run: npm ci --prefix nao-controller/src/test/js");
    Path output = scratch.resolve(script + ".out");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of("node", script), Stream.of(arguments)).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    chromium().ifPresent(path -> builder.environment().put("CHROMIUM", path));
    firefox().ifPresent(path -> builder.environment().put("FIREFOX", path));
    Process process = builder.start();
    try {
      assertThat(process.waitFor(4, TimeUnit.MINUTES)).as("%s ends", script).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(output)).isZero();
    return Files.readString(output);
  }

  /** As {@link #run}, for a script that needs a browser. */
  public static void browse(Path scratch, String script, String... arguments) throws Exception {
    assumeTrue(
        chromium().isPresent(), "Chromium is not on the PATH, and CHROMIUM does not name it");
    run(scratch, script, arguments);
  }

  public static void assumeFirefox() {
    assumeTrue(firefox().isPresent(), "Firefox is not on the PATH, and FIREFOX does not name it");
  }

  private static Optional<String> firefox() {
    return Optional.ofNullable(System.getenv("FIREFOX"))
        .or(() -> onPath("firefox-esr"))
        .or(() -> onPath("firefox"));
  }

  private static Optional<String> chromium() {
    return Optional.ofNullable(System.getenv("CHROMIUM"))
        .or(
            () ->
                Stream.of("chromium", "chromium-browser", "google-chrome")
                    .flatMap(name -> onPath(name).stream())
                    .findFirst());
  }

  static Optional<String> onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst();
  }
}
