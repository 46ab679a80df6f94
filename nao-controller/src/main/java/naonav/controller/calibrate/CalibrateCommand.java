package naonav.controller.calibrate;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.PopulationCheck;
import naonav.controller.cli.RobotOption;
import naonav.controller.cli.Subcommand;
import naonav.controller.link.Connector;
import naonav.controller.link.Connectors;
import naonav.controller.link.WallClock;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.Jobs;
import naonav.controller.loop.RealTime;
import naonav.controller.profile.Habits;
import naonav.controller.recording.RecordJson;
import naonav.controller.scip.ScipLaser;
import naonav.controller.service.Logs;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.settings.RobotProfile;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.files.OutputFiles;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nao-nav calibrate}. */
@CommandLine.Command(
    name = "calibrate",
    description =
        "Measure a robot in a walk of under five minutes on 2 m by 2 m of floor, and write its profile for --config.")
@API(status = INTERNAL)
public final class CalibrateCommand implements Subcommand {
  private static final String BRIEFING =
      """
      Put the robot in the middle of 2 m by 2 m of clear, level floor, away from stairs and off its
      charger. Walls or furniture just outside that square help it. It will stand up, turn, walk to and
      fro and step sideways, for under five minutes. Stay beside it. A touch on its head stops it, and so
      does Ctrl-C.
      Type yes and press Enter to begin:\s""";

  @Mixin private CommonOptions common = new CommonOptions();

  @Mixin private RobotOption robot = new RobotOption();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "F.properties",
      description = "The profile to write.")
  private Path output = Path.of("");

  @Option(
      names = {"-y", "--yes"},
      description = "Begin without asking. The floor must be clear.")
  private boolean confirmed;

  @Override
  public Integer call() throws IOException {
    Settings settings = common.settings();
    OutputFiles.check(output);
    Connector connector = Connectors.to(robot.address(), settings);
    if (!confirmed && !confirm()) {
      System.err.println("Nothing was moved. Answer yes, or give --yes, to begin.");
      return Exit.NOT_REACHED;
    }
    Logs.quiet();
    try (ScipLaser laser = ScipLaser.open(settings);
        ControlLoop loop =
            new ControlLoop(
                setup(settings),
                connector,
                new WallClock(),
                Jobs.threaded(),
                laser == null ? null : laser::latest)) {
      loop.connect();
      CalibrationWalk walk = new CalibrationWalk(loop, System.err::println);
      loop.addListener(walk);
      RealTime.run(loop, walk::isOver);
      Ending interruption = walk.interruption();
      if (interruption != null || !walk.isOver()) {
        System.err.println(
            (interruption == null ? "It was stopped." : interruption.detail())
                + " No profile was written.");
        return interruption != null && interruption.outcome() == Ending.Outcome.FAULT
            ? Exit.ROBOT_FAULT
            : Exit.NOT_REACHED;
      }
      report(walk.result());
      return Exit.DONE;
    }
  }

  /**
   * The robot is measured from nothing, wherever it stands, so no site and no old profile count.
   */
  static Setup setup(Settings settings) {
    return new Setup(
        RobotProfile.without(settings).with(EstimateSettings.START, "given"),
        Site.UNKNOWN,
        Pose.ORIGIN,
        1);
  }

  private static boolean confirm() throws IOException {
    System.err.print(BRIEFING);
    String answer =
        new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset())).readLine();
    return answer != null && List.of("y", "yes").contains(answer.strip().toLowerCase(Locale.ROOT));
  }

  private void report(Calibration result) {
    OutputFiles.write(output, result.text());
    String sentence = new Habits(result.profile()).sentence();
    List<String> outside = PopulationCheck.all(result.twin());
    if (common.json()) {
      JsonObject json = new JsonObject();
      json.addProperty("profile", output.toString());
      json.addProperty("summary", sentence);
      json.add("measured", RecordJson.write(result.twin()));
      json.add("not_measured", RecordJson.write(result.gaps()));
      json.add("outside_population", RecordJson.write(outside));
      System.out.println(json);
      return;
    }
    System.out.println(sentence);
    result.gaps().forEach(System.out::println);
    outside.forEach(System.out::println);
    System.out.println(
        "Wrote "
            + output
            + ". Give it to run with --config, and to simulate or bench for a twin of this robot.");
  }
}
