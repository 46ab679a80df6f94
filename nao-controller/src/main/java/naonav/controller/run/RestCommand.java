package naonav.controller.run;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Objects;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.RobotOption;
import naonav.controller.cli.Subcommand;
import naonav.controller.link.Connectors;
import naonav.controller.link.WallClock;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.Jobs;
import naonav.controller.loop.RealTime;
import naonav.controller.loop.TickListener;
import naonav.controller.robot.RobotFault;
import naonav.controller.scip.ScipLaser;
import naonav.controller.tick.Command;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Order;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** {@code nao-nav rest}. */
@API(status = INTERNAL)
@CommandLine.Command(
    name = "rest",
    description = "Crouch a robot and switch its motors off. One that lies stays as it lies.")
public final class RestCommand implements Subcommand {
  /** Seconds that a robot may take to be ready for the order, as when it is being carried. */
  private static final double PATIENCE = 10;

  @Mixin private CommonOptions common = new CommonOptions();

  @Mixin private RobotOption robot = new RobotOption();

  @Override
  public Integer call() {
    Settings settings = common.settings();
    try (ScipLaser laser = ScipLaser.open(settings);
        ControlLoop loop =
            new ControlLoop(
                new Setup(settings, Site.UNKNOWN, Pose.ORIGIN, 1),
                Connectors.to(robot.address(), settings),
                new WallClock(),
                Jobs.inline(),
                laser == null ? null : laser::latest)) {
      loop.connect();
      Outcome outcome = new Outcome();
      loop.addListener(outcome);
      loop.submit(new Order.Rest());
      RealTime.run(loop, () -> outcome.rested || outcome.problem != null);
      if (!outcome.rested) {
        throw new RobotFault(
            "the robot was not rested: "
                + Objects.requireNonNullElse(outcome.problem, "interrupted"));
      }
    }
    System.out.println(
        common.json() ? "{\"rested\":true}" : "The robot rests, with its motors off.");
    return Exit.DONE;
  }

  /** Follows the order to its end. */
  private static final class Outcome implements TickListener {
    private boolean begun;
    private boolean rested;
    private @Nullable String problem;

    @Override
    public void onTick(TickInput input, Decision decision, double seconds) {
      Readings readings = input.readings();
      Readings.Progress progress =
          begun && readings != null ? readings.action() : Readings.Progress.NONE;
      List<String> faults = decision.health().faults();
      rested = progress == Readings.Progress.DONE;
      if (progress == Readings.Progress.FAILED) {
        problem = "NAOqi would not, or it is neither upright nor lying";
      } else if (faults.contains("robot-in-use")) {
        problem = "another nao-nav is driving it";
      } else if (progress == Readings.Progress.NONE && input.time() > PATIENCE) {
        problem = faults.isEmpty() ? "NAOqi did not answer" : String.join(", ", faults);
      }
      begun |= decision.command().action() == Command.Action.REST;
    }
  }
}
