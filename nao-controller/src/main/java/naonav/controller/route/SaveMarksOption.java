package naonav.controller.route;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import naonav.files.Numbers;
import naonav.files.OutputFiles;
import naonav.files.PropertiesFile;
import naonav.files.TextFiles;
import naonav.planners.landmark.Landmark;
import naonav.planners.landmark.Tags;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The {@code --save-marks} option of the commands that walk. */
@API(status = INTERNAL)
public final class SaveMarksOption {
  private static final Logger LOG = LoggerFactory.getLogger(SaveMarksOption.class);
  private static final int MOST_BYTES = 8 << 20;

  @Option(
      names = "--save-marks",
      paramLabel = "F.places",
      description =
          "Estimate where the Naomarks and AprilTags on the way hang, and add those that it lacks to this places file.")
  private @Nullable Path file;

  /** Whether the option was given. Refuses a file that could not be added to after the walk. */
  public boolean check() {
    if (file != null) {
      OutputFiles.check(file);
      listed(file);
    }
    return file != null;
  }

  /** Adds a line for each new mark, if the option was given. All else in the file stays. */
  public void save(List<Landmark> surveyed) {
    if (file == null) {
      return;
    }
    List<Integer> listed = listed(file);
    List<Landmark> fresh = surveyed.stream().filter(mark -> !listed.contains(mark.id())).toList();
    if (!fresh.isEmpty()) {
      String old =
          Files.exists(file) ? TextFiles.read(file, MOST_BYTES).stripTrailing() + "\n\n" : "";
      OutputFiles.write(
          file, fresh.stream().map(SaveMarksOption::line).collect(Collectors.joining("", old, "")));
    }
    LOG.info("added {} marks to {}", fresh.size(), file);
  }

  private static List<Integer> listed(Path places) {
    return Files.exists(places)
        ? PlacesFile.read(PropertiesFile.read(places), null, null).marks().stream()
            .map(Landmark::id)
            .toList()
        : List.of();
  }

  private static String line(Landmark mark) {
    return String.format(
        Locale.ROOT,
        "%s = %.3f %.3f %.2f %.2f %s\n",
        Tags.key(mark.id()),
        mark.pose().x(),
        mark.pose().y(),
        mark.height(),
        mark.pose().theta(),
        Numbers.brief(mark.diameter()));
  }
}
