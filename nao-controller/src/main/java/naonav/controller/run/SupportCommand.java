package naonav.controller.run;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Subcommand;
import naonav.controller.doctor.FindingsText;
import naonav.controller.link.Connectors;
import naonav.controller.recording.RecordJson;
import naonav.controller.service.SupportFile;
import naonav.files.BadInputException;
import naonav.files.OutputFiles;
import naonav.files.TextFiles;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nao-nav support}. */
@CommandLine.Command(
    name = "support",
    description =
        "Make one file to send with a report: versions, doctor's findings, settings, logs and the last recordings. Moves nothing.")
@API(status = INTERNAL)
public final class SupportCommand implements Subcommand {
  @Mixin private CommonOptions common = new CommonOptions();

  @Option(
      names = "--robot",
      paramLabel = "HOST[:PORT]",
      description = "The robot's address. Without it, doctor is not run.")
  private @Nullable String robot;

  @Option(
      names = "--recording",
      paramLabel = "F.mcap",
      description = "Put this in, and not the service's last recordings. Repeatable.")
  private List<Path> recordings = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "F.zip",
      description = "The file to write (default nao-nav-support.zip).")
  private Path output = Path.of("nao-nav-support.zip");

  @Override
  public Integer call() {
    Settings settings = common.settings();
    OutputFiles.check(output);
    if (!output.toString().matches("(?is).*\\.zip")) {
      throw new BadInputException(
          "cannot write " + output + ": the file is a zip, so let its name end in .zip");
    }
    SupportFile file = new SupportFile(settings, System.getenv());
    for (Path recording : recordings) {
      if (!Files.isRegularFile(recording) || !recording.toString().endsWith(".mcap")) {
        throw new BadInputException(
            "--recording: " + recording + " is not a recording's .mcap file");
      }
      file.addRecording(recording);
    }
    file.add("doctor.txt", findings(settings));
    String contents = write(file);
    System.out.print(
        common.json()
            ? RecordJson.write(
                    new TreeMap<>(
                        Map.of("file", output.toString(), "contents", contents.lines().toList())))
                + "\n"
            : "Wrote "
                + output
                + ":\n"
                + contents.indent(2)
                + "It holds no token or password. A recording shows your rooms' map and your places' names.\n");
    return Exit.DONE;
  }

  /** A robot that cannot be reached is just what the report may be about. */
  private String findings(Settings settings) {
    if (robot == null) {
      return "The checks were not run: no --robot was given.\n";
    }
    System.err.println("Checking the robot, as doctor does.");
    try {
      return FindingsText.of(Connectors.to(robot, settings), settings);
    } catch (BadInputException bad) {
      System.err.println("The checks were not run: " + bad.getMessage());
      return "The checks were not run: " + bad.getMessage() + "\n";
    }
  }

  /** A recording may be larger than the heap, so the zip is not made in memory. */
  private String write(SupportFile file) {
    Path draft = output.resolveSibling(".nao-nav-" + ProcessHandle.current().pid() + ".tmp");
    try {
      String contents;
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
        contents = file.writeTo(out);
      }
      Files.move(draft, output, StandardCopyOption.REPLACE_EXISTING);
      return contents;
    } catch (IOException e) {
      draft.toFile().delete();
      throw new BadInputException("cannot write " + output + ": " + TextFiles.cause(e), e);
    }
  }
}
