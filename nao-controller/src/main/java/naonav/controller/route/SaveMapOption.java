package naonav.controller.route;

import java.nio.file.Path;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.GridView;
import naonav.files.BadInputException;
import naonav.files.OutputFiles;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The {@code --save-map} option of the commands that build a grid. */
public final class SaveMapOption {
  private static final Logger LOG = LoggerFactory.getLogger(SaveMapOption.class);

  @Option(
      names = "--save-map",
      paramLabel = "F.yaml",
      description = "Save the occupancy grid as a ROS map, with a PGM image beside it.")
  private @Nullable Path file;

  public boolean wanted() {
    return file != null;
  }

  /** Refuses, before a run with these settings, what could not be saved after it. */
  public void check(Settings settings) {
    if (file != null && settings.get(RouteSettings.PLANNER).equals(RouteSettings.NONE)) {
      throw new BadInputException("--save-map: no grid is kept with planner.global=none");
    }
    checkFile();
  }

  /** Refuses a file that could not be written. */
  public void checkFile() {
    if (file != null) {
      OutputFiles.check(file);
      if (!file.toString().matches("(?is).*\\.ya?ml")) {
        throw new BadInputException("--save-map " + file + ": the name must end in .yaml");
      }
    }
  }

  /** Saves the grid if the option was given. */
  public void save(@Nullable GridView grid) {
    if (file != null && grid != null) {
      Sites.save(grid, file);
      LOG.info("saved the map as {}", file);
    }
  }
}
