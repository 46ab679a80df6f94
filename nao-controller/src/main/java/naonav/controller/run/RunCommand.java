package naonav.controller.run;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Places;
import naonav.controller.cli.RobotOption;
import naonav.controller.cli.Subcommand;
import naonav.controller.doctor.FindingsText;
import naonav.controller.link.Connector;
import naonav.controller.link.Connectors;
import naonav.controller.link.WallClock;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.Jobs;
import naonav.controller.loop.RealTime;
import naonav.controller.profile.ProfileMemory;
import naonav.controller.route.SaveMapOption;
import naonav.controller.route.SaveMarksOption;
import naonav.controller.route.Sites;
import naonav.controller.scip.ScipLaser;
import naonav.controller.service.Service;
import naonav.controller.service.ServiceOptions;
import naonav.controller.settings.MarkSettings;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.state.SiteMemory;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Labels;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.files.BadInputException;
import naonav.files.Spelling;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Drives a robot: through the given goals, or as a service. */
@CommandLine.Command(
    name = "run",
    description =
        "Drive a robot. With goals: visit them, stop and exit. Without: serve until stopped.")
@API(status = INTERNAL)
public final class RunCommand implements Subcommand {
  @Mixin private CommonOptions common = new CommonOptions();

  @Mixin private RobotOption robot = new RobotOption();

  @Option(
      names = "--goal",
      paramLabel = "X,Y",
      description =
          "A goal in metres; also X,Y,THETA, red-ball, nearest-object or a place's name. Repeatable.")
  private List<String> goals = new ArrayList<>();

  @Option(
      names = "--start",
      paramLabel = "X,Y,THETA",
      description = "The robot's first pose. Default: a service's last pose, or else 0,0,0.")
  private @Nullable String start;

  @Option(names = "--serve", description = "With goals, also serve the live view and the HTTP API.")
  private boolean serve;

  @Mixin private ServiceOptions extras = new ServiceOptions();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of the planners' random choices (default 1).")
  private long seed = 1;

  @Option(
      names = "--record",
      paramLabel = "F.mcap",
      description = "Record every tick. The service records by default, under service.folder.")
  private @Nullable Path record;

  @Mixin private SaveMapOption saveMap = new SaveMapOption();

  @Mixin private SaveMarksOption saveMarks = new SaveMarksOption();

  @Override
  public Integer call() {
    try (ServiceOptions unused = extras) {
      return run();
    }
  }

  private int run() {
    Settings settings =
        saveMarks.check() ? common.settings().with(MarkSettings.SURVEY, true) : common.settings();
    Setup plain =
        new Setup(
            settings,
            Sites.load(settings),
            start == null ? Pose.ORIGIN : Places.pose("--start", start),
            seed);
    List<Goal> visits = Places.goals(goals);
    boolean errand = !visits.isEmpty();
    extras.check(record, !errand);
    SiteMemory memory = errand ? null : extras.takeUp(plain, start != null);
    Setup setup = memory == null ? plain : memory.setup();
    visits.forEach(goal -> check(goal, setup.site()));
    visits.forEach(goal -> Sites.checkReach(setup, goal));
    saveMap.check(settings);
    Connector connector = Connectors.to(robot.address(), settings);
    try (ScipLaser laser = ScipLaser.open(settings);
        ControlLoop loop =
            new ControlLoop(
                setup,
                connector,
                new WallClock(),
                Jobs.threaded(),
                laser == null ? null : laser::latest);
        Service service =
            Service.attach(
                loop,
                common,
                new Service.Duties(
                    serve || !errand,
                    !errand,
                    extras.rolling() || (!errand && settings.get(ServiceSettings.RECORD)),
                    record,
                    memory));
        ProfileMemory profile = new ProfileMemory(loop)) {
      if (!errand && settings.get(ServiceSettings.NAOQI_SERVICE)) {
        service.offerTo(Connectors.address(robot.address(), settings, System.getenv()));
      }
      service.examineWith(() -> FindingsText.of(connector, loop.settings()));
      loop.connect();
      profile.takeUp(connector, new WallClock());
      Runnable afterwards =
          () -> {
            service.close();
            profile.close();
            saveMarks.save(loop.navigator().surveyedMarks());
            if (saveMap.wanted()) {
              saveMap.save(loop.navigator().grid());
            }
          };
      if (!errand) {
        RealTime.run(loop, () -> false, afterwards);
        return Exit.DONE;
      }
      GoalSequence sequence = new GoalSequence(loop, visits);
      loop.addListener(sequence);
      RealTime.run(loop, () -> sequence.ending() != null, afterwards);
      Ending ending = sequence.ending();
      return ending == null ? Exit.NOT_REACHED : report(ending, sequence.pose());
    }
  }

  private static void check(Goal goal, Site site) {
    if (goal instanceof Goal.Place place && !site.places().containsKey(place.name())) {
      throw new BadInputException(
          "--goal "
              + place.name()
              + ": expected X,Y, red-ball, nearest-object or a known place"
              + Spelling.hint(place.name(), site.places().keySet()));
    }
  }

  private int report(Ending ending, Pose pose) {
    String outcome = Labels.of(ending.outcome());
    if (common.json()) {
      JsonObject result = new JsonObject();
      result.addProperty("outcome", outcome);
      result.addProperty("reason", ending.reason());
      result.addProperty("detail", ending.detail());
      if (ending.outcome() == Ending.Outcome.REACHED) {
        result.addProperty("sure", ending.sure());
        result.addProperty("unsure_by_m", Math.rint(1000 * ending.unsureBy()) / 1000);
      }
      result.addProperty("seconds", Math.rint(10 * ending.time()) / 10);
      result.addProperty("x", Math.rint(1000 * pose.x()) / 1000);
      result.addProperty("y", Math.rint(1000 * pose.y()) / 1000);
      result.addProperty("theta", Math.rint(1000 * pose.theta()) / 1000);
      System.out.println(result);
    } else {
      System.out.printf(
          Locale.ROOT,
          "%s (%s) after %.1f s. %s%n",
          outcome,
          ending.reason(),
          ending.time(),
          ending.detail());
    }
    return switch (ending.outcome()) {
      case REACHED -> Exit.DONE;
      case FAULT -> Exit.ROBOT_FAULT;
      case REPLACED, STOPPED, UNREACHABLE -> Exit.NOT_REACHED;
    };
  }
}
