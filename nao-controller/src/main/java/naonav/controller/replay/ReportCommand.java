package naonav.controller.replay;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.PopulationCheck;
import naonav.controller.cli.Subcommand;
import naonav.controller.profile.Habits;
import naonav.controller.recording.RecordJson;
import naonav.controller.recording.RecordedRobot;
import naonav.controller.recording.Report;
import naonav.files.BadInputException;
import naonav.files.OutputFiles;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nao-nav report}. */
@CommandLine.Command(
    name = "report",
    description =
        "Write a recording as one self-contained page, with its path, a time slider and plots.")
@API(status = INTERNAL)
public class ReportCommand implements Subcommand {
  @Parameters(paramLabel = "FILE", description = "A recording (.mcap).")
  private Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE.html",
      description = "The page to write. Default: the recording's name with .html.")
  private @Nullable Path output;

  @Mixin private CommonOptions options = new CommonOptions();

  @Override
  public Integer call() throws IOException {
    // Settings do not change a report, but a wrong one is refused as by every command.
    options.settings();
    Path page =
        output != null
            ? output
            : Path.of(file.toString().replaceFirst("(?i)\\.mcap$", "") + ".html");
    OutputFiles.check(page);
    if (Files.exists(page) && Files.exists(file) && Files.isSameFile(page, file)) {
      throw new BadInputException("cannot write " + page + ": it is the recording itself");
    }
    Report report = new Report(file);
    RecordedRobot robot = RecordedRobot.of(file);
    Habits habits = new Habits(robot.profile());
    report.note(PopulationCheck.all(robot.twin()));
    OutputFiles.write(page, report.html());
    Report.Summary summary = report.summary();
    if (options.json()) {
      JsonObject json = RecordJson.object(summary);
      json.addProperty("report", page.toString());
      json.addProperty("gait", habits.sentence());
      json.add("robot", RecordJson.write(robot.twin()));
      System.out.println(json);
    } else {
      System.out.printf(
          Locale.ROOT,
          "Wrote %s: %d ticks, %.1f s, %.2f m.%n",
          page,
          summary.ticks(),
          summary.seconds(),
          summary.pathM());
      if (!habits.phrases().isEmpty()) {
        System.out.println(habits.sentence());
      }
      summary.notes().forEach(System.out::println);
    }
    return Exit.DONE;
  }
}
