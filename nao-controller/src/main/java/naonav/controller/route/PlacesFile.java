package naonav.controller.route;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import naonav.controller.tick.GridView;
import naonav.controller.tick.KeepOutAreas;
import naonav.controller.tick.Site;
import naonav.files.Entry;
import naonav.files.Numbers;
import naonav.files.PropertiesFile;
import naonav.files.Spelling;
import naonav.files.TextFiles;
import naonav.planners.geometry.Point;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.route.Passage;
import org.jspecify.annotations.Nullable;

/** Reads named places, the links between them, passages and keep-outs, in properties syntax. */
final class PlacesFile {
  static final int MOST_PLACES = 10_000;
  static final int MOST_PASSAGES = 32;
  static final int MOST_KEEP_OUTS = 500;

  /** A passage shorter than this many metres has no direction to speak of. */
  private static final double SHORTEST_PASSAGE = 0.05;

  private static final double LONGEST_PASSAGE = 50;

  private static final String PLACE = "place.";
  private static final String LINK = "link.";
  private static final String PASSAGE = "crawl.passage.";
  private static final String KEEP_OUT = "keepout.";
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{M}\\p{N}_.-]*");

  private PlacesFile() {}

  /** The site that the file describes around a map and a keep-out mask. */
  static Site read(Path file, @Nullable GridView map, @Nullable GridView mask) {
    List<List<Point>> keepOuts = new ArrayList<>();
    Map<String, Entry> seen = new HashMap<>();
    SortedMap<String, Point> places = new TreeMap<>();
    List<Entry> links = new ArrayList<>();
    List<Passage> passages = new ArrayList<>();
    for (Entry entry : PropertiesFile.read(file)) {
      Entry earlier = seen.put(entry.key(), entry);
      if (earlier != null) {
        throw entry.bad("already given at " + earlier.origin());
      }
      if (entry.key().startsWith(PLACE)) {
        double[] xy = coordinates(entry, 2, "x y");
        places.put(name(entry), new Point(xy[0], xy[1]));
      } else if (entry.key().startsWith(LINK)) {
        links.add(entry);
      } else if (entry.key().startsWith(PASSAGE)) {
        Passage passage = passage(coordinates(entry, 4, "x1 y1 x2 y2"));
        fault(passage)
            .ifPresent(
                cause -> {
                  throw entry.bad(cause);
                });
        passages.add(passage);
      } else if (entry.key().startsWith(KEEP_OUT)) {
        double[] numbers = Numbers.list(entry);
        KeepOuts.fault(numbers)
            .ifPresent(
                cause -> {
                  throw entry.bad(cause);
                });
        keepOuts.add(KeepOuts.corners(numbers));
      } else {
        throw entry.bad(
            "unknown key; a places file holds place.NAME, link.N, crawl.passage.N and keepout.N");
      }
      if (places.size() > MOST_PLACES
          || passages.size() > MOST_PASSAGES
          || keepOuts.size() > MOST_KEEP_OUTS) {
        throw entry.bad(
            "more than "
                + MOST_PLACES
                + " places or "
                + MOST_PASSAGES
                + " passages or "
                + MOST_KEEP_OUTS
                + " keep-outs");
      }
    }
    return new Site(
        map,
        Collections.unmodifiableSortedMap(places),
        links.stream().flatMap(entry -> pairs(entry, places.keySet())).toList(),
        List.copyOf(passages),
        keepOuts.isEmpty() && mask == null ? null : new KeepOutAreas(List.copyOf(keepOuts), mask));
  }

  static Passage passage(double[] ends) {
    return new Passage(new Point(ends[0], ends[1]), new Point(ends[2], ends[3]));
  }

  /** What is wrong with a passage, if anything. */
  static Optional<String> fault(Passage passage) {
    if (passage.from().distanceTo(new Point(0, 0)) > 2 * Numbers.FARTHEST) {
      return Optional.of("too far from the origin; the unit is metres");
    }
    return passage.length() >= SHORTEST_PASSAGE && passage.length() <= LONGEST_PASSAGE
        ? Optional.empty()
        : Optional.of(
            "its two ends must be "
                + Numbers.brief(SHORTEST_PASSAGE)
                + " to "
                + Numbers.brief(LONGEST_PASSAGE)
                + " m apart");
  }

  private static String name(Entry entry) {
    String name = entry.key().substring(PLACE.length());
    if (!NAME.matcher(name).matches()) {
      throw entry.bad("a name is a letter followed by letters, digits, '-', '_' or '.'");
    }
    return name;
  }

  private static double[] coordinates(Entry entry, int count, String form) {
    double[] numbers = Numbers.list(entry);
    if (numbers.length != count) {
      throw entry.bad("expected " + count + " numbers (" + form + "), found " + numbers.length);
    }
    for (double number : numbers) {
      if (Math.abs(number) > Numbers.FARTHEST) {
        throw entry.bad(Numbers.outside(number, -Numbers.FARTHEST, Numbers.FARTHEST));
      }
    }
    return numbers;
  }

  /** A link names two or more places, and joins each to the next. */
  private static Stream<List<String>> pairs(Entry entry, Set<String> places) {
    String[] names = entry.value().split("[\\h,]+", -1);
    if (names.length < 2) {
      throw entry.bad("expected the names of two or more places");
    }
    for (String name : names) {
      if (!places.contains(name)) {
        throw entry.bad("no place is named " + TextFiles.quote(name) + Spelling.hint(name, places));
      }
    }
    return IntStream.range(1, names.length).mapToObj(i -> List.of(names[i - 1], names[i]));
  }
}
