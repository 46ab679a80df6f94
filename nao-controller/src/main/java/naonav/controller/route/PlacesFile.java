package naonav.controller.route;

import static org.apiguardian.api.API.Status.INTERNAL;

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
import naonav.files.Spelling;
import naonav.files.TextFiles;
import naonav.files.TypedAngles;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.landmark.Landmark;
import naonav.planners.landmark.Tags;
import naonav.planners.route.Passage;
import naonav.planners.vision.TagCodes;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads named places, the links between them, passages and keep-outs, in properties syntax. */
@API(status = INTERNAL)
public final class PlacesFile {
  private static final Logger LOG = LoggerFactory.getLogger(PlacesFile.class);

  static final int MOST_PLACES = 10_000;
  static final int MOST_PASSAGES = 32;
  static final int MOST_KEEP_OUTS = 500;

  /** A passage shorter than this many metres has no direction to speak of. */
  private static final double SHORTEST_PASSAGE = 0.05;

  private static final double LONGEST_PASSAGE = 50;

  public static final String PLACE = "place.";
  public static final String LINK = "link.";
  public static final String PASSAGE = "crawl.passage.";
  public static final String KEEP_OUT = "keepout.";
  public static final String WALL = "wall.";

  /** A drawn wall is a keep-out of this thickness in metres, since no sensor may show it. */
  private static final double WALL_THICKNESS = 0.02;

  private static final double LONGEST_WALL = 200;

  /** What cannot be seen, or is lost on the way through a text file. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\uFEFF\\uFFFD]");

  private static final int LONGEST_NAME = 190;

  private static final String MARK = "mark.";
  private static final String TAG = "tag.";
  private static final int MOST_MARKS = 1000;

  private PlacesFile() {}

  /** The site that the file describes around a map and a keep-out mask. */
  static Site read(List<Entry> entries, @Nullable GridView map, @Nullable GridView mask) {
    Site site = parse(entries, map, mask);
    entries.stream()
        .filter(entry -> entry.key().startsWith(PLACE))
        .forEach(entry -> TypedAngles.warning(entry, 2).ifPresent(LOG::warn));
    return site;
  }

  /** The same from a file's entries. */
  public static Site parse(List<Entry> entries, @Nullable GridView map, @Nullable GridView mask) {
    SortedMap<String, Double> headings = new TreeMap<>();
    List<List<Point>> keepOuts = new ArrayList<>();
    Map<String, Entry> seen = new HashMap<>();
    SortedMap<String, Point> places = new TreeMap<>();
    List<Entry> links = new ArrayList<>();
    List<Passage> passages = new ArrayList<>();
    SortedMap<Integer, Landmark> marks = new TreeMap<>();
    for (Entry entry : entries) {
      Entry earlier = seen.put(entry.key(), entry);
      if (earlier != null) {
        throw entry.bad("already given at " + earlier.origin());
      }
      if (entry.key().startsWith(PLACE)) {
        double[] pose = TypedAngles.list(entry, 2);
        check(entry, pose, pose.length == 3 ? 3 : 2, "x y, and perhaps theta");
        places.put(name(entry), new Point(pose[0], pose[1]));
        if (pose.length == 3) {
          headings.put(name(entry), Angles.wrap(pose[2]));
        }
      } else if (entry.key().startsWith(LINK)) {
        links.add(entry);
      } else if (entry.key().startsWith(PASSAGE)) {
        Passage passage = passage(check(entry, Numbers.list(entry), 4, "x1 y1 x2 y2"));
        fault(passage)
            .ifPresent(
                cause -> {
                  throw entry.bad(cause);
                });
        passages.add(passage);
      } else if (entry.key().startsWith(MARK) || entry.key().startsWith(TAG)) {
        Landmark mark = mark(entry);
        if (marks.put(mark.id(), mark) != null || marks.size() > MOST_MARKS) {
          throw entry.bad("each mark needs an id of its own, and there may be " + MOST_MARKS);
        }
      } else if (entry.key().startsWith(WALL)) {
        keepOuts.add(wall(entry));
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
            "unknown key; a places file holds place.NAME, link.N, crawl.passage.N, keepout.N, wall.N, mark.ID and tag.ID");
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
        keepOuts.isEmpty() && mask == null ? null : new KeepOutAreas(List.copyOf(keepOuts), mask),
        Collections.unmodifiableSortedMap(headings),
        List.copyOf(marks.values()));
  }

  private static List<Point> wall(Entry entry) {
    Passage line = passage(check(entry, Numbers.list(entry), 4, "x1 y1 x2 y2"));
    if (line.length() < SHORTEST_PASSAGE || line.length() > LONGEST_WALL) {
      throw entry.bad(
          "its two ends must be "
              + Numbers.brief(SHORTEST_PASSAGE)
              + " to "
              + Numbers.brief(LONGEST_WALL)
              + " m apart");
    }
    Pose along = new Pose(line.from().x(), line.from().y(), line.heading());
    double half = WALL_THICKNESS / 2;
    return Stream.of(
            new Point(0, -half),
            new Point(line.length(), -half),
            new Point(line.length(), half),
            new Point(0, half))
        .map(along::toOuter)
        .toList();
  }

  private static Landmark mark(Entry entry) {
    boolean tag = entry.key().startsWith(TAG);
    String id = entry.key().substring((tag ? TAG : MARK).length());
    if (tag && !(id.matches("\\d{1,3}") && Integer.parseInt(id) < TagCodes.COUNT)) {
      throw entry.bad("a tag's id is the number printed on it, from 0 to " + (TagCodes.COUNT - 1));
    }
    if (!id.matches("\\d{1,6}")) {
      throw entry.bad("a mark's id is the whole number that the robot reads from it");
    }
    String size = tag ? "side" : "diameter";
    double[] numbers = check(entry, TypedAngles.list(entry, 3), 5, "x y z facing " + size);
    if (numbers[2] < 0 || numbers[2] > 5 || numbers[4] < 0.02 || numbers[4] > 2) {
      throw entry.bad("z must be 0 to 5 and the " + size + " 0.02 to 2; the unit is metres");
    }
    return new Landmark(
        tag ? Tags.landmarkId(Integer.parseInt(id)) : Integer.parseInt(id),
        new Pose(numbers[0], numbers[1], Angles.wrap(numbers[3])),
        numbers[2],
        numbers[4]);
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
    nameFault(name)
        .ifPresent(
            cause -> {
              throw entry.bad(cause);
            });
    return name;
  }

  /** Why some text cannot name a place or a keep-out, if it cannot. */
  public static Optional<String> nameFault(String name) {
    if (name.isEmpty() || name.length() > LONGEST_NAME) {
      return Optional.of("a name has 1 to " + LONGEST_NAME + " characters");
    }
    if (UNPRINTABLE.matcher(name).find() || !name.equals(name.strip())) {
      return Optional.of("a name is one line of UTF-8 text, with no space at either end");
    }
    // Browsers take these two out of an address.
    return name.matches("\\.\\.?") ? Optional.of("a name is more than dots") : Optional.empty();
  }

  private static double[] check(Entry entry, double[] numbers, int count, String form) {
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
