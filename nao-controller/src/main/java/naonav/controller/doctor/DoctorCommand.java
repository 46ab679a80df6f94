package naonav.controller.doctor;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.RobotOption;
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

  @Mixin private CommonOptions common = new CommonOptions();

  @Mixin private RobotOption robot = new RobotOption();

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
        Connectors.to(robot.address(), settings),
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
            System.out.print(FindingsText.text(finding));
          }
        });
    long failures = FindingsText.count(findings, Finding.Level.FAIL);
    if (common.json()) {
      System.out.println(json(findings, failures == 0));
    } else {
      System.out.println(FindingsText.verdict(findings));
    }
    return failures == 0 ? Exit.DONE : Exit.ROBOT_FAULT;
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
