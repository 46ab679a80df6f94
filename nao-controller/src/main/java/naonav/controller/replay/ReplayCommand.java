package naonav.controller.replay;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Subcommand;
import naonav.controller.logs.LaserLog;
import naonav.controller.plan.CarmenReplay;
import naonav.controller.recording.RecordJson;
import naonav.controller.recording.RecordedMap;
import naonav.controller.recording.Recording;
import naonav.controller.recording.Replay;
import naonav.controller.route.SaveMapOption;
import naonav.controller.tick.Command;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Labels;
import naonav.controller.tick.Mode;
import naonav.planners.geometry.Velocity;
import org.apiguardian.api.API;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code nao-nav replay}. */
@CommandLine.Command(
    name = "replay",
    description = {
      "Feed a recording through the controller, and check that it gives every command again.",
      "With --set or --config, show where those settings would have decided otherwise."
    })
@API(status = INTERNAL)
public class ReplayCommand implements Subcommand {
  private static final int SHOWN = 20;

  @Parameters(
      paramLabel = "FILE",
      description =
          "A recording (.mcap), a CARMEN log, a ROS 1 bag, a ROS 2 bag (.mcap or its folder), or a table of camera frames (.csv).")
  private Path file = Path.of("");

  @Mixin private CarmenReplay carmen = new CarmenReplay();

  @Mixin private CommonOptions options = new CommonOptions();

  @Override
  public Integer call() {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      return carmen.runFrames(file, options);
    }
    if (LaserLog.isBag(file)
        || (!Recording.isMcap(file)
            && !file.toString().toLowerCase(Locale.ROOT).endsWith(".mcap"))) {
      return carmen.run(file, options);
    }
    carmen.refuseOptions(file);
    SaveMapOption saveMap = carmen.saveMap();
    saveMap.checkFile();
    if (saveMap.wanted() && !Replay.possible(file)) {
      saveMap.save(RecordedMap.of(file));
      System.out.println(
          options.json()
              ? "{\"replayed\":false}"
              : "Saved the map of the parts that are left. Without the start of the run or a checkpoint, nothing is replayed.");
      return Exit.DONE;
    }
    List<GridView> mapped = new ArrayList<>();
    Replay.Result result = Replay.of(file, options.entries(), mapped::add);
    if (saveMap.wanted()) {
      saveMap.save(mapped.isEmpty() ? RecordedMap.of(file) : mapped.get(0));
    }
    if (options.json()) {
      JsonObject json = RecordJson.object(result);
      json.addProperty("exact", result.different() == 0);
      System.out.println(json);
    } else {
      print(result);
    }
    return result.different() == 0 || result.changed() ? Exit.DONE : Exit.NOT_REACHED;
  }

  private static void print(Replay.Result result) {
    System.out.printf(
        Locale.ROOT,
        "Replayed %d ticks (%.1f s): %s%n",
        result.ticks(),
        result.seconds(),
        result.different() == 0
            ? "every command is the same."
            : "commands differ in "
                + result.different()
                + (result.changed()
                    ? " of them with these settings."
                    : " of them, though no setting does."));
    for (Replay.Stretch stretch :
        result.stretches().subList(0, Math.min(SHOWN, result.stretches().size()))) {
      System.out.printf(
          Locale.ROOT,
          "%n%.1f s to %.1f s, %d ticks; most at %.1f s, at %.2f,%.2f%n  recorded  %s%n  replayed  %s%n",
          stretch.from(),
          stretch.to(),
          stretch.ticks(),
          stretch.time(),
          stretch.pose().x(),
          stretch.pose().y(),
          describe(stretch.recordedMode(), stretch.recorded()),
          describe(stretch.replayedMode(), stretch.replayed()));
    }
    if (result.stretches().size() > SHOWN) {
      System.out.printf(
          Locale.ROOT,
          "%n%d more stretches; --json lists them.%n",
          result.stretches().size() - SHOWN);
    }
    result.notes().forEach(System.out::println);
  }

  private static String describe(Mode mode, Command command) {
    Velocity velocity = command.velocity();
    return String.format(
        Locale.ROOT,
        "forward %6.3f  left %6.3f  turn %6.3f  %s, %s, %s",
        velocity.forward(),
        velocity.left(),
        velocity.turn(),
        Labels.of(command.gait()),
        Labels.of(command.action()),
        Labels.of(mode));
  }
}
