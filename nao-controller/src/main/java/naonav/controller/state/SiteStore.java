package naonav.controller.state;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import naonav.controller.route.MapZip;
import naonav.controller.route.PlacesFile;
import naonav.controller.route.SiteMap;
import naonav.controller.route.Sites;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.settings.RouteSettings;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Order;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.files.TextFiles;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import naonav.planners.site.SiteEvidence;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A site on disk, under {@code service.folder}. Each name has a folder of its own, and so has each
 * prior map, since places mean nothing on another.
 */
@API(status = INTERNAL)
public final class SiteStore {
  private static final Logger LOG = LoggerFactory.getLogger(SiteStore.class);
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.-]{0,63}");
  private static final String NAMED = "sites";
  private static final String POSE = "pose.json";

  /** The picture that 0.2.0 stored. It is read once, and then left as it is. */
  private static final String PICTURE = "map.json";

  /** The service's memory holds the evidence for this many black cells. */
  private static final int MOST_BLACK = 100_000;

  private static final String LIMITS =
      "a site has at most "
          + SiteEvidence.MOST_SIDE
          + " cells along each side, and "
          + MOST_BLACK
          + " black ones";

  private final Settings settings;
  private final SiteFolder folder;
  private final List<SitePart> parts;

  /**
   * The store for these settings. Nothing is touched yet. Throws BadInputException for a bad name.
   */
  public SiteStore(Settings settings) {
    this.settings = settings;
    String name = settings.get(ServiceSettings.SITE);
    String map = settings.get(RouteSettings.MAP);
    if (!name.isEmpty() && !NAME.matcher(name).matches()) {
      throw new BadInputException(
          "site: "
              + TextFiles.quote(name)
              + " is no name for a folder; use up to 64 of the letters A to Z, digits, dots, - and _");
    }
    Path state = ServiceSettings.folder(settings);
    folder =
        new SiteFolder(
            name.isEmpty()
                ? state.resolve(
                    map.isEmpty() ? "site" : "site-" + Integer.toHexString(map.hashCode()))
                : state.resolve(NAMED).resolve(name),
            settings.get(ServiceSettings.VERSIONS));
    parts = parts(settings);
  }

  /** Every kind of content that a site holds besides its notes. A new kind gets a line here. */
  private static List<SitePart> parts(Settings settings) {
    return List.of(
        settings.get(RouteSettings.MAP).isEmpty()
            ? new LearnedMap(settings.get(RouteSettings.RESOLUTION))
            : new WipedAreas(),
        new WalkedSite(),
        new KeyFrames(settings),
        new ImportedMask(),
        new FrameMark());
  }

  /** The names of the named sites in a state folder. */
  public static List<String> names(Settings settings) {
    String[] found = ServiceSettings.folder(settings).resolve(NAMED).toFile().list();
    return Stream.of(found == null ? new String[0] : found)
        .filter(name -> NAME.matcher(name).matches() && !name.matches(".*\\.old-\\d+"))
        .sorted()
        .toList();
  }

  public Path path() {
    return folder.path();
  }

  /** Whether anything but a pose is stored. */
  public boolean exists() {
    return folder.has(PICTURE) || files().stream().anyMatch(folder::has);
  }

  /** The earlier versions, the newest first. */
  public List<SiteVersion> versions() {
    return folder.versions().list();
  }

  /** Renames the folder, so that the service starts with nothing and nothing is lost. */
  public void setAside() {
    Path aside = path();
    for (int number = 1; Files.exists(aside); number++) {
      aside = Path.of(path() + ".old-" + number);
    }
    try {
      if (Files.exists(path())) {
        Files.move(path(), aside);
        LOG.info("The stored site was moved to {}", aside);
      }
    } catch (IOException e) {
      throw new BadInputException("cannot rename " + path() + ": " + TextFiles.cause(e), e);
    }
  }

  /**
   * Takes up what is stored, and begins a visit. Throws BadInputException if a file is damaged and
   * has no sound backup, since a robot must not walk without its keep-outs.
   *
   * @param plain what the settings and the command line alone would start from
   * @param startGiven whether its start was given, and so wins over the stored pose
   */
  public SiteMemory takeUp(Setup plain, boolean startGiven) {
    folder.tidy();
    SiteNotes notes = new SiteNotes(usersNotes(settings), folder);
    Site site = read(plain.site(), notes);
    keepVersion();
    boolean stored = site.learned() || notes.edited() || folder.has(WalkedSite.FILE);
    if (stored) {
      LOG.info(
          "Took up {}{} places and {} keep-outs from {}",
          site.learned() ? "the map, " : "",
          site.places().size(),
          notes.keepOuts().size(),
          path());
    }
    boolean anchored =
        site.map() != null
            || folder.has(WalkedSite.FILE)
            || !site.places().isEmpty()
            || site.keepOuts() != null
            || !RouteSettings.keepOuts(settings).isEmpty();
    boolean told = startGiven || !settings.get(EstimateSettings.START).equals("given");
    LastPose last = told ? null : lastPose(stored);
    Setup setup =
        new Setup(
            plain.settings(),
            site,
            last != null && anchored ? last.inMap() : plain.start(),
            plain.seed());
    return new SiteMemory(
        setup,
        notes,
        new SiteWriter(this, notes, plain.site()),
        new PoseMemory(last, anchored),
        stored);
  }

  /** Makes an earlier version the present one, which is kept as a version itself. */
  public void restore(int number) {
    replace(version(number));
    LOG.info("Restored version {} of {}", number, path());
  }

  /** The files of an earlier version. */
  Map<String, byte[]> version(int number) {
    Map<String, byte[]> restored = new TreeMap<>(folder.versions().read(number));
    restored.keySet().retainAll(files());
    return restored;
  }

  /** The files of a site that holds nothing but a floor plan. */
  Map<String, byte[]> filesOfPlan(GridView plan) {
    if (!settings.get(RouteSettings.MAP).isEmpty()) {
      throw new BadInputException(
          "the setting map names a map already; leave it empty to give a plan");
    }
    if (!fits(plan)) {
      throw new BadInputException(LIMITS + "; give a plan with only the walls");
    }
    byte[] evidence = EvidenceFile.write(Sites.evidence(plan));
    return Map.of(
        LearnedMap.FILE,
        evidence,
        FrameMark.FILE,
        FrameMark.of(evidence),
        SiteNotes.FILE,
        SiteNotes.file(List.of()));
  }

  /**
   * Puts other files in the place of the present ones, which are kept as a version. Tells whether
   * they are in another frame.
   */
  boolean replace(Map<String, byte[]> others) {
    SortedMap<String, byte[]> present = folder.contents(files());
    boolean reframed = !Arrays.equals(present.get(FrameMark.FILE), others.get(FrameMark.FILE));
    folder.versions().keep(present);
    if (reframed) {
      folder.delete(POSE);
    }
    folder.write(others);
    files().stream().filter(name -> !others.containsKey(name)).forEach(folder::delete);
    return reframed;
  }

  /** The whole site as one file. Throws BadInputException if nothing is stored. */
  public byte[] export() {
    SiteNotes notes = new SiteNotes(usersNotes(settings), folder);
    Site site = read(Sites.load(settings), notes);
    if (site.map() == null && !exists()) {
      throw new BadInputException(
          path() + ": no site is stored there; explore first, or name a site with --set site=NAME");
    }
    List<Order> orders = firstOrders();
    Settings mapping = settings.with(RouteSettings.PLANNER, RouteSettings.PLANNER.fallback());
    SiteMap map = new SiteMap(new Setup(mapping, site, somewhereOn(site, orders), 1));
    for (Order order : orders) {
      if (order instanceof Order.Wipe wipe) {
        map.wipe(wipe.polygon());
      } else if (order instanceof Order.Recall walked && site.map() == null) {
        map.restore(walked.way(), walked.obstacles());
      }
    }
    return SiteArchive.of(
        Objects.requireNonNull(map.picture()), site, notes.text(), settings, partFiles());
  }

  /** A pose on a site's map, or else on its way. A picture reaches only so far from the robot. */
  private static Pose somewhereOn(Site site, List<Order> orders) {
    for (Order order : orders) {
      if (site.map() == null && order instanceof Order.Recall walked && !walked.way().isEmpty()) {
        return new Pose(walked.way().get(0).x(), walked.way().get(0).y(), 0);
      }
    }
    return site.map() == null ? Pose.ORIGIN : site.map().originInMap();
  }

  /** Makes this site, which must not exist yet, from an exported one or from any map's zip. */
  public void importFrom(Path file) {
    if (exists()) {
      throw new BadInputException(
          path() + " holds a site already; choose another name with --set site=NAME");
    }
    if (!settings.get(RouteSettings.MAP).isEmpty()) {
      throw new BadInputException(
          "an imported site brings its own map, so leave the setting map empty");
    }
    Map<String, byte[]> files = new TreeMap<>();
    try (MapZip zip = new MapZip(file)) {
      List<Entry> notes = zip.notes();
      Site site = PlacesFile.parse(notes, null, null);
      files.put(SiteNotes.FILE, SiteNotes.file(notes));
      for (SitePart part : parts) {
        byte[] bytes = zip.bytes(part.file(), SitePart.MOST_BYTES);
        try {
          part.takeUp(site, bytes);
        } catch (RuntimeException damaged) {
          throw new BadInputException(
              file + ": its " + part.file() + " is damaged, or from a later nao-nav", damaged);
        }
        Optional.ofNullable(bytes).ifPresent(sound -> files.put(part.file(), sound));
      }
      if (!files.containsKey(LearnedMap.FILE) && !zip.names().contains(SiteArchive.SKETCH)) {
        GridView picture = zip.map();
        if (!fits(picture)) {
          throw new BadInputException(
              file + ": " + LIMITS + "; use this map with --set map=" + file);
        }
        if (IntStream.range(0, picture.cells().length)
            .anyMatch(cell -> picture.cells()[cell] >= 0)) {
          files.put(LearnedMap.FILE, EvidenceFile.write(Sites.evidence(picture)));
        }
      }
      Optional.ofNullable(zip.mask())
          .ifPresent(mask -> files.put(ImportedMask.FILE, SiteFolder.json(mask)));
    }
    // A pose from before is in another frame.
    folder.delete(POSE);
    folder.write(files);
  }

  private static boolean fits(GridView picture) {
    long black =
        IntStream.range(0, picture.cells().length)
            .filter(cell -> picture.cells()[cell] > 0)
            .count();
    return Math.max(picture.width(), picture.height()) <= SiteEvidence.MOST_SIDE
        && black <= MOST_BLACK;
  }

  /** The entries of the user's own places file. */
  static List<Entry> usersNotes(Settings settings) {
    String map = settings.get(RouteSettings.MAP);
    return Sites.notes(map.isEmpty() ? null : Path.of(map), settings);
  }

  /** A given site with all that is stored added to it. This begins a visit for each part. */
  Site read(Site given, SiteNotes notes) {
    Site site = given.annotated(notes.site());
    byte[] migrated = given.map() == null ? migrate() : null;
    for (SitePart part : parts) {
      Site before = site;
      site =
          folder.has(part.file())
              ? folder.read(part.file(), bytes -> part.takeUp(before, bytes))
              : part.takeUp(before, part.file().equals(LearnedMap.FILE) ? migrated : null);
    }
    return site;
  }

  /** Puts the present state by. A disk that is full must not keep the robot from walking. */
  void keepVersion() {
    try {
      folder.versions().keep(folder.contents(files()));
    } catch (BadInputException unwritable) {
      LOG.warn("No version of the site is kept: {}", unwritable.getMessage());
    }
  }

  List<SitePart> parts() {
    return parts;
  }

  /** What the parts have for the loop besides the site. */
  List<Order> firstOrders() {
    return parts.stream().flatMap(part -> part.firstOrders().stream()).toList();
  }

  /** The files of the parts, as they are stored now. */
  Map<String, byte[]> partFiles() {
    return folder.contents(parts.stream().map(SitePart::file).toList());
  }

  List<String> notices() {
    return folder.notices();
  }

  void save(LastPose pose) {
    folder.write(Map.of(POSE, SiteFolder.json(pose)));
  }

  private List<String> files() {
    return Stream.concat(Stream.of(SiteNotes.FILE), parts.stream().map(SitePart::file)).toList();
  }

  /** Turns the picture of 0.2.0 into evidence, if that is yet to be done, and gives its file. */
  private byte @Nullable [] migrate() {
    if (folder.has(LearnedMap.FILE) || !folder.has(PICTURE)) {
      return null;
    }
    byte[] evidence = EvidenceFile.write(Sites.evidence(folder.read(PICTURE, SiteFolder::grid)));
    try {
      folder.write(Map.of(LearnedMap.FILE, evidence));
      LOG.info("{} was turned into {}", path().resolve(PICTURE), LearnedMap.FILE);
    } catch (BadInputException unwritable) {
      LOG.warn(
          "The map is used, but cannot be stored in its new form: {}", unwritable.getMessage());
    }
    return evidence;
  }

  /**
   * A pose that is damaged, or missing beside a site, cannot be trusted. Nor can the one before it.
   */
  private @Nullable LastPose lastPose(boolean expected) {
    LastPose unknown = new LastPose(Pose.ORIGIN, Pose.ORIGIN, 0);
    try {
      byte[] bytes = folder.contents(List.of(POSE)).get(POSE);
      if (bytes == null) {
        return expected ? unknown : null;
      }
      LastPose last = SiteFolder.fromJson(bytes, LastPose.class);
      return Double.isFinite(last.inMap().x() + last.inMap().y() + last.inMap().theta())
          ? last
          : unknown;
    } catch (RuntimeException damaged) {
      LOG.warn("{}: the file is damaged", path().resolve(POSE));
      return unknown;
    }
  }
}
