package naonav.controller.state;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import naonav.controller.recording.RecordJson;
import naonav.controller.route.Sites;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.settings.RouteSettings;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.files.BadInputException;
import naonav.files.OutputFiles;
import naonav.files.TextFiles;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The folder in which a service keeps its site. Each prior map has one of its own, since places
 * mean nothing on another. Every file is replaced whole or not at all.
 */
@API(status = INTERNAL)
public final class SiteStore {
  private static final Logger LOG = LoggerFactory.getLogger(SiteStore.class);
  private static final int MOST_BYTES = 32 << 20;
  private static final String ADVICE = "; --fresh sets the stored site aside";

  private final Path folder;

  /** The store for these settings. Nothing is touched yet. */
  public SiteStore(Settings settings) {
    String map = settings.get(RouteSettings.MAP);
    folder =
        ServiceSettings.folder(settings)
            .resolve(map.isEmpty() ? "site" : "site-" + Integer.toHexString(map.hashCode()));
  }

  /** Renames the folder, so that the service starts with nothing and nothing is lost. */
  public void setAside() {
    Path aside = folder;
    for (int number = 1; Files.exists(aside); number++) {
      aside = Path.of(folder + ".old-" + number);
    }
    try {
      if (Files.exists(folder)) {
        Files.move(folder, aside);
        LOG.info("The stored site was moved to {}", aside);
      }
    } catch (IOException e) {
      throw new BadInputException("cannot rename " + folder + ": " + TextFiles.cause(e), e);
    }
  }

  /**
   * Takes up what is stored. Throws BadInputException if the map or the places are damaged, since a
   * robot must not walk without its keep-outs.
   *
   * @param plain what the settings and the command line alone would start from
   * @param startGiven whether its start was given, and so wins over the stored pose
   */
  public SiteMemory takeUp(Setup plain, boolean startGiven) {
    Settings settings = plain.settings();
    Site site = plain.site();
    SiteNotes notes;
    GridView own;
    try {
      notes = new SiteNotes(placesFile(settings), folder.resolve("edits.places"));
      site = site.annotated(notes.site());
      own = site.map() == null ? map() : null;
    } catch (BadInputException damaged) {
      throw new BadInputException(damaged.getMessage() + ADVICE, damaged);
    }
    if (own != null) {
      site = new Site(own, Map.of(), List.of(), List.of(), site.keepOuts()).annotated(site);
      // The robot may go on mapping where it left off.
      settings = settings.with(RouteSettings.UNKNOWN, "open");
    }
    if (own != null || notes.edited()) {
      LOG.info(
          "Took up {}{} places and {} keep-outs from {}",
          own == null ? "" : "the map, ",
          site.places().size(),
          notes.keepOuts().size(),
          folder);
    }
    boolean anchored =
        site.map() != null
            || !site.places().isEmpty()
            || site.keepOuts() != null
            || !RouteSettings.keepOuts(settings).isEmpty();
    boolean told = startGiven || !settings.get(EstimateSettings.START).equals("given");
    LastPose last = told ? null : lastPose(own != null || notes.edited());
    return new SiteMemory(
        new Setup(
            settings, site, last != null && anchored ? last.inMap() : plain.start(), plain.seed()),
        notes,
        this,
        new PoseMemory(last, anchored),
        plain.site().map() == null,
        own != null || notes.edited());
  }

  static @Nullable Path placesFile(Settings settings) {
    String map = settings.get(RouteSettings.MAP);
    return Sites.placesFile(map.isEmpty() ? null : Path.of(map), settings);
  }

  void save(GridView map) {
    write(
        folder.resolve("map.json"),
        RecordJson.object(map).toString().getBytes(StandardCharsets.UTF_8));
  }

  void save(LastPose pose) {
    write(
        folder.resolve("pose.json"),
        RecordJson.object(pose).toString().getBytes(StandardCharsets.UTF_8));
  }

  static void write(Path file, byte[] bytes) {
    OutputFiles.folder(Objects.requireNonNull(file.getParent()));
    OutputFiles.replace(Map.of(file, bytes));
  }

  private @Nullable GridView map() {
    GridView map = read("map.json", GridView.class);
    if (map != null
        && (map.width() < 1
            || map.height() < 1
            || (long) map.width() * map.height() != map.cells().length
            || !(map.resolution() > 0)
            || !finite(map.originInMap()))) {
      throw new BadInputException(folder.resolve("map.json") + ": the file is damaged");
    }
    return map;
  }

  /** A pose that is damaged, or missing beside a site, is one that cannot be trusted. */
  private @Nullable LastPose lastPose(boolean expected) {
    LastPose unknown = new LastPose(Pose.ORIGIN, Pose.ORIGIN, 0);
    try {
      LastPose last = read("pose.json", LastPose.class);
      if (last == null) {
        return expected ? unknown : null;
      }
      return finite(last.inMap()) ? last : unknown;
    } catch (BadInputException damaged) {
      LOG.warn("{}", damaged.getMessage());
      return unknown;
    }
  }

  private static boolean finite(Pose pose) {
    return Double.isFinite(pose.x() + pose.y() + pose.theta());
  }

  private <T extends Record> @Nullable T read(String name, Class<T> type) {
    Path file = folder.resolve(name);
    if (!Files.exists(file)) {
      return null;
    }
    String text = TextFiles.read(file, MOST_BYTES);
    try {
      return RecordJson.read(JsonParser.parseString(text), type);
    } catch (RuntimeException malformed) {
      throw new BadInputException(file + ": the file is damaged", malformed);
    }
  }
}
