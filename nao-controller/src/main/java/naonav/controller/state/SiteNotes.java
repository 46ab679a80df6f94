package naonav.controller.state;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import naonav.controller.route.PlacesFile;
import naonav.controller.tick.Site;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.files.Numbers;
import naonav.files.PropertiesFile;
import naonav.files.TextFiles;
import naonav.planners.geometry.Point;
import naonav.planners.keepout.KeepOuts;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The places and keep-outs of a running service: those of the user's places file, which is never
 * written, under the edits that were made since. The edits are stored in the same syntax.
 */
@API(status = INTERNAL)
public final class SiteNotes {
  /** The value of an edit that takes an entry of the user's file away. */
  private static final String REMOVED = "removed";

  private static final String BETWEEN_NAMES = "[\\h,]+";

  static final String FILE = "edits.places";
  private static final String HEAD = "# Edits made through nao-nav. Keep this line and the last.\n";
  private static final Pattern NUMBERS = Pattern.compile("[-+.\\deE ]+");
  private static final String END = "# end\n";

  private final Map<String, Entry> given = new LinkedHashMap<>();
  private final @Nullable SiteFolder folder;
  private boolean unstored;
  private volatile Map<String, List<Double>> placed = Map.of();
  private final AtomicLong revision = new AtomicLong();
  private Map<String, Entry> edits = new LinkedHashMap<>();

  /**
   * Takes the entries of the user's file, and reads the stored edits. With no folder, edits are not
   * stored.
   */
  SiteNotes(List<Entry> users, @Nullable SiteFolder folder) {
    this.folder = folder;
    users.forEach(entry -> given.put(entry.key(), entry));
    reload();
  }

  /** Reads the stored edits again. */
  synchronized void reload() {
    adopt(
        folder != null && folder.has(FILE)
            ? folder.read(FILE, bytes -> parse(bytes, folder))
            : new LinkedHashMap<>());
  }

  /** Throws a RuntimeException if the file is cut off, or would not make a site. */
  private Map<String, Entry> parse(byte[] bytes, SiteFolder from) {
    String text = TextFiles.decode(bytes);
    // A file from 0.2.0 has no first and last line of ours, but is never cut within a line.
    boolean whole =
        text.startsWith(HEAD.strip())
            ? text.contains("\n" + END.strip())
            : text.endsWith("\n") || (!HEAD.startsWith(text) && !from.hasBackup(FILE));
    if (!whole || text.indexOf(0) >= 0) {
      throw new IllegalArgumentException("it is cut off");
    }
    Map<String, Entry> read = new LinkedHashMap<>();
    PropertiesFile.parse(text, from.path().resolve(FILE).toString(), from.path())
        .forEach(entry -> read.put(entry.key(), entry));
    PlacesFile.parse(merged(read), null, null);
    return read;
  }

  /** The bytes of a file of edits. Its last line shows that it is whole. */
  static byte[] file(Collection<Entry> entries) {
    return (HEAD + text(entries) + END).getBytes(StandardCharsets.UTF_8);
  }

  /** The numbers of each edit that has some, by its key. It never waits for the disk. */
  Map<String, List<Double>> placed() {
    return placed;
  }

  /** A move of one edit. It is passed over if someone has changed that edit meanwhile. */
  record Shift(String key, List<Double> from, List<Double> to) {}

  /** Moves several edits at once. They are stored with the next map. */
  synchronized void shift(List<Shift> shifts, Consumer<Site> apply) {
    Map<String, Entry> changed = new LinkedHashMap<>(edits);
    for (Shift shift : shifts) {
      if (shift.from.equals(placed.get(shift.key))) {
        set(
            changed,
            shift.key,
            words(shift.to.stream().mapToDouble(Double::doubleValue).toArray()));
      }
    }
    apply.accept(PlacesFile.parse(merged(changed), null, null));
    adopt(changed);
    unstored = true;
  }

  private void adopt(Map<String, Entry> changed) {
    edits = changed;
    Map<String, List<Double>> numbers = new LinkedHashMap<>();
    for (Entry edit : changed.values()) {
      // An angle in degrees was typed into the file by a person, who measured the place too.
      if (!edit.key().startsWith(PlacesFile.LINK) && NUMBERS.matcher(edit.value()).matches()) {
        numbers.put(edit.key(), Arrays.stream(Numbers.list(edit)).boxed().toList());
      }
    }
    placed = numbers;
    revision.incrementAndGet();
  }

  /** Stores some files, together with the edits if they were shifted. */
  synchronized void storeWith(Map<String, byte[]> files) {
    Map<String, byte[]> all = new LinkedHashMap<>(files);
    if (unstored) {
      all.put(FILE, file(edits.values()));
    }
    if (folder != null && !all.isEmpty()) {
      folder.write(all);
    }
    unstored = false;
  }

  private static String words(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(Numbers::brief).collect(Collectors.joining(" "));
  }

  /** The drawn walls by name, each as its two ends. */
  public synchronized SortedMap<String, List<Point>> walls() {
    return outlines(PlacesFile.WALL);
  }

  /** All but the map and the keep-out mask. */
  public synchronized Site site() {
    return PlacesFile.parse(merged(edits), null, null);
  }

  /** The keep-outs by name. */
  public synchronized SortedMap<String, List<Point>> keepOuts() {
    return outlines(PlacesFile.KEEP_OUT);
  }

  private SortedMap<String, List<Point>> outlines(String prefix) {
    SortedMap<String, List<Point>> areas = new TreeMap<>();
    for (Entry entry : merged(edits)) {
      if (entry.key().startsWith(prefix)) {
        areas.put(entry.key().substring(prefix.length()), KeepOuts.corners(Numbers.list(entry)));
      }
    }
    return areas;
  }

  /** The text of a places file that holds it all. */
  public synchronized String text() {
    return text(merged(edits));
  }

  /**
   * Sets one entry, or with no numbers removes it. The new site goes to {@code apply}; if that
   * throws, or the entry is bad, nothing has changed.
   *
   * @return why the change could not be stored, if so. It holds all the same, until the service
   *     ends
   */
  public synchronized Optional<String> edit(String key, double[] numbers, Consumer<Site> apply) {
    return move(key, key, numbers, apply);
  }

  /** The same for an entry that also gets another key. A place takes its links along. */
  public synchronized Optional<String> move(
      String from, String to, double[] numbers, Consumer<Site> apply) {
    Map<String, Entry> changed = new LinkedHashMap<>(edits);
    if (!from.equals(to)) {
      set(changed, from, "");
      if (from.startsWith(PlacesFile.PLACE)) {
        relink(
            changed,
            from.substring(PlacesFile.PLACE.length()),
            to.substring(PlacesFile.PLACE.length()));
      }
    }
    set(changed, to, words(numbers));
    List<Entry> all = merged(changed);
    byte[] stored = file(changed.values());
    if (Math.max(stored.length, text(all).getBytes(StandardCharsets.UTF_8).length)
        > PropertiesFile.MAX_BYTES) {
      throw new BadInputException(
          "the places and keep-outs would not fit in a file of "
              + (PropertiesFile.MAX_BYTES >> 20)
              + " MiB");
    }
    apply.accept(PlacesFile.parse(all, null, null));
    adopt(changed);
    try {
      unstored = true;
      storeWith(Map.of());
      return Optional.empty();
    } catch (BadInputException unwritable) {
      return Optional.of("it applies, but will be lost at a restart: " + unwritable.getMessage());
    }
  }

  /** How many edits have been made since the start. */
  public long revision() {
    return revision.get();
  }

  /** An empty value removes the entry. */
  private void set(Map<String, Entry> changed, String key, String value) {
    if (value.isEmpty() && !given.containsKey(key)) {
      changed.remove(key);
    } else {
      changed.put(key, new Entry(key, value.isEmpty() ? REMOVED : value, "", Path.of("")));
    }
  }

  private void relink(Map<String, Entry> changed, String from, String to) {
    Map<String, Entry> all = new LinkedHashMap<>(given);
    all.putAll(edits);
    for (Entry link : all.values()) {
      List<String> names = List.of(link.value().split(BETWEEN_NAMES, -1));
      if (link.key().startsWith(PlacesFile.LINK) && names.contains(from)) {
        if (to.split(BETWEEN_NAMES, -1).length > 1) {
          throw new BadInputException(
              "the places file links this place to others, so its name can hold no space or comma");
        }
        set(
            changed,
            link.key(),
            names.stream()
                .map(name -> name.equals(from) ? to : name)
                .collect(Collectors.joining(" ")));
      }
    }
  }

  synchronized boolean edited() {
    return !edits.isEmpty();
  }

  private List<Entry> merged(Map<String, Entry> over) {
    Map<String, Entry> all = new LinkedHashMap<>(given);
    all.putAll(over);
    all.values().removeIf(entry -> entry.value().equals(REMOVED));
    return all.values().stream()
        .flatMap(
            entry ->
                entry.key().startsWith(PlacesFile.LINK)
                    ? remaining(entry, all.keySet())
                    : Stream.of(entry))
        .toList();
  }

  /** A link through a place that is gone falls into the pairs that are left. */
  private static Stream<Entry> remaining(Entry link, Set<String> keys) {
    List<String> names = List.of(link.value().split(BETWEEN_NAMES, -1));
    Predicate<String> exists = name -> keys.contains(PlacesFile.PLACE + name);
    if (names.stream().allMatch(exists)) {
      return Stream.of(link);
    }
    return IntStream.range(1, names.size())
        .filter(i -> exists.test(names.get(i - 1)) && exists.test(names.get(i)))
        .mapToObj(
            i ->
                new Entry(
                    link.key() + ".part-" + i,
                    names.get(i - 1) + " " + names.get(i),
                    link.origin(),
                    link.folder()));
  }

  private static String text(Collection<Entry> entries) {
    return entries.stream()
        .map(entry -> PropertiesFile.line(entry.key(), entry.value()))
        .collect(Collectors.joining());
  }
}
