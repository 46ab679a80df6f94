package naonav.controller.doctor;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Subcommand;
import naonav.controller.link.Connectors;
import naonav.controller.link.WallClock;
import naonav.controller.tick.Labels;
import naonav.planners.settings.Settings;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The first thing that a lab runs. */
@CommandLine.Command(
    name = "doctor",
    description =
        "Check a robot's services, link, sensors, battery and heat, and this computer's speed. Moves nothing.")
public final class DoctorCommand implements Subcommand {
  private static final int INDENT = 23;
  private static final int WIDTH = 100;

  @Mixin private CommonOptions common = new CommonOptions();

  @Option(
      names = "--robot",
      required = true,
      paramLabel = "HOST[:PORT]",
      description = "The robot's address.")
  private String robot = "";

  @Option(
      names = "--try-stop",
      description =
          "Wait 15 s for a touch on the head or the chest button, to show that it is felt.")
  private boolean tryStop;

  @Override
  public Integer call() {
    Settings settings = common.settings();
    List<Finding> findings = new ArrayList<>();
    Doctor.examine(
        Connectors.to(robot, settings),
        new WallClock(),
        settings,
        tryStop
            ? () ->
                System.err.println(
                    "Touch the top of the robot's head, or press its chest button once.")
            : null,
        finding -> {
          findings.add(finding);
          if (!common.json()) {
            System.out.print(text(finding));
          }
        });
    long failures = count(findings, Finding.Level.FAIL);
    long warnings = count(findings, Finding.Level.WARN);
    if (common.json()) {
      System.out.println(json(findings, failures == 0));
    } else {
      String verdict =
          failures == 0 ? "Ready to walk" : "Not ready: " + counted(failures, "problem");
      System.out.println(
          verdict + (warnings == 0 ? "." : ", with " + counted(warnings, "warning") + "."));
    }
    return failures == 0 ? Exit.DONE : Exit.ROBOT_FAULT;
  }

  private static long count(List<Finding> findings, Finding.Level level) {
    return findings.stream().filter(finding -> finding.level() == level).count();
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String text(Finding finding) {
    String level = finding.level() == Finding.Level.OK ? "ok" : finding.level().name();
    String text = wrap(Finding.format("%-5s %s", level, finding.check()), finding.detail());
    return finding.fix().isEmpty() ? text : text + wrap("", "Fix: " + finding.fix());
  }

  private static String wrap(String head, String words) {
    StringBuilder text = new StringBuilder();
    String line = head + " ".repeat(Math.max(0, INDENT - 1 - head.length()));
    for (String word : words.split(" ", -1)) {
      if (line.length() + word.length() >= WIDTH && line.length() > INDENT) {
        text.append(line).append(System.lineSeparator());
        line = " ".repeat(INDENT - 1);
      }
      line += " " + word;
    }
    return text.append(line).append(System.lineSeparator()).toString();
  }

  private static JsonObject json(List<Finding> findings, boolean ready) {
    JsonArray checks = new JsonArray();
    for (Finding finding : findings) {
      JsonObject check = new JsonObject();
      check.addProperty("check", finding.check());
      check.addProperty("status", Labels.of(finding.level()));
      check.addProperty("detail", finding.detail());
      check.addProperty("fix", finding.fix());
      checks.add(check);
    }
    JsonObject result = new JsonObject();
    result.addProperty("ready", ready);
    result.add("checks", checks);
    return result;
  }
}
