package naonav.mock.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.files.Numbers;
import naonav.files.Spelling;
import naonav.mock.world.AprilTag;
import naonav.mock.world.Decor;
import naonav.mock.world.FloorPlan;
import naonav.mock.world.Naomark;
import naonav.mock.world.Patch;
import naonav.mock.world.Placement;
import naonav.mock.world.Solid;
import naonav.mock.world.World;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Checks the entries of a scenario file and builds what they describe. */
final class ScenarioReader {

  private static final List<String> KEYS =
      List.of("start", "start.scatter", "goal", "goal.radius", "time.limit", "map", "ball");
  private static final List<String> SHAPES = List.of("circle", "box", "wall", "polygon");
  private static final List<String> FITTINGS = List.of("drop", "dark", "mark", "tag");
  private static final List<String> FAMILIES = List.of("mover", "fault", "mock", "set");

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final List<Solid> solids = new ArrayList<>();
  private final List<Patch> drops = new ArrayList<>();
  private final List<Patch> dark = new ArrayList<>();
  private final CoordinateReader coordinates = new CoordinateReader();
  private final List<Naomark> marks = new ArrayList<>();
  private final List<AprilTag> tags = new ArrayList<>();
  private final Set<Solid> plain = new HashSet<>();
  private final List<Mover> movers = new ArrayList<>();
  private final List<TimedFault> faults = new ArrayList<>();
  private final List<Entry> controllerSettings = new ArrayList<>();

  ScenarioReader(List<Entry> written) {
    for (Entry entry : written) {
      Entry earlier = entries.put(entry.key(), entry);
      if (earlier != null && (SHAPES.contains(family(entry)) || FITTINGS.contains(family(entry)))) {
        LoggerFactory.getLogger(Scenario.class)
            .warn("{}: {} replaces the one at {}", entry.origin(), entry.key(), earlier.origin());
      }
    }
  }

  Scenario build(String name) {
    Entry startEntry = entries.get("start");
    Placement start = startEntry == null ? Placement.ORIGIN : coordinates.start(startEntry);
    FloorPlan plan = plan();
    if (plan != null) {
      coordinates.anchor(plan);
    }
    entries.values().forEach(this::add);
    Placement goal = point("goal");
    Placement ball = point("ball");
    return new Scenario(
        name,
        new World(solids, plan, drops, dark, marks, new Decor(tags, plain)),
        start,
        scatter(),
        goal,
        positive("goal.radius", 0.3, CoordinateReader.MAX_METRES),
        positive("time.limit", 600, Scenario.MAX_SECONDS),
        ball == null ? goal : ball,
        List.copyOf(movers),
        List.copyOf(faults),
        MockSettings.DEFAULTS.with(List.copyOf(entries.values())),
        List.copyOf(controllerSettings));
  }

  /** The part of a key before its label, or nothing if it has no label. */
  private static String family(Entry entry) {
    int dot = entry.key().indexOf('.');
    return dot < 0 || dot == entry.key().length() - 1 ? "" : entry.key().substring(0, dot);
  }

  private void add(Entry entry) {
    String key = entry.key();
    String family = family(entry);
    if (SHAPES.contains(family)) {
      addShape(family, entry);
    } else if (family.equals("drop")) {
      drops.add(coordinates.rectangle(entry));
    } else if (family.equals("dark")) {
      dark.add(coordinates.rectangle(entry));
    } else if (family.equals("mark")) {
      marks.add(mark(entry));
    } else if (family.equals("tag")) {
      tags.add(tag(entry));
    } else if (family.equals("mover")) {
      movers.add(mover(entry));
    } else if (family.equals("fault")) {
      faults.add(TimedFault.parse(entry, coordinates::pose));
    } else if (key.startsWith("set." + MockSettings.PREFIX)) {
      throw entry.bad("write the mock's own settings without set.");
    } else if (family.equals("set")) {
      controllerSettings.add(
          new Entry(key.substring(4), entry.value(), entry.origin(), entry.folder()));
    } else if (!family.equals("mock") && !KEYS.contains(key)) {
      String label = family.isEmpty() ? ".1" : key.substring(family.length());
      List<String> known = new ArrayList<>(KEYS);
      List<String> families = Stream.of(SHAPES, FITTINGS, FAMILIES).flatMap(List::stream).toList();
      Spelling.nearest(family.isEmpty() ? key : family, families)
          .ifPresent(near -> known.add(near + label));
      String hint = Spelling.hint(key, known);
      throw entry.bad(
          "unknown key" + (hint.isEmpty() ? "; a controller setting is written set." + key : hint));
    }
  }

  /** Takes a solid, or checks that a key which says more of one has its solid. */
  private void addShape(String shape, Entry entry) {
    String key = entry.key();
    String label = key.substring(shape.length() + 1);
    String owner = key.substring(0, key.lastIndexOf('.'));
    // A label may itself end in .plain, so the value tells the two apart.
    boolean look = label.endsWith(".plain") && entry.value().matches("true|false");
    if (!label.endsWith(".z") && !look) {
      Solid solid = solid(shape, entry);
      solids.add(solid);
      Entry isPlain = entries.get(key + ".plain");
      if (isPlain != null && isPlain.value().equals("true")) {
        plain.add(solid);
      }
    } else if (!entries.containsKey(owner)) {
      throw entry.bad("there is no " + owner);
    }
  }

  private Solid solid(String shape, Entry entry) {
    Entry heights = entries.get(entry.key() + ".z");
    double[] z =
        heights == null ? new double[] {0, 1} : CoordinateReader.sizes(heights, "bottom top");
    if (heights != null && (z[0] < 0 || z[1] <= z[0])) {
      throw heights.bad("the bottom must be 0 or more, and the top above it");
    }
    switch (shape) {
      case "circle" -> {
        double[] n = CoordinateReader.exactly(entry, "x y radius");
        Placement centre = coordinates.point(entry, n[0], n[1]);
        if (CoordinateReader.size(entry, n[2]) <= 0) {
          throw entry.bad("the radius must be above 0");
        }
        return new Solid.Round(centre.x(), centre.y(), n[2], z[0], z[1]);
      }
      case "box" -> {
        return new Solid.Prism(coordinates.rectangle(entry).corners(), z[0], z[1]);
      }
      case "wall" -> {
        double[] n = CoordinateReader.exactly(entry, "x1 y1 x2 y2");
        if (n[0] == n[2] && n[1] == n[3]) {
          throw entry.bad("its two ends are the same point");
        }
        return new Solid.Prism(coordinates.points(entry, n, 0), z[0], z[1]);
      }
      default -> {
        double[] n = Numbers.list(entry);
        if (n.length < 6 || n.length % 2 != 0) {
          throw entry.bad(
              "expected x y for three corners or more, but found " + n.length + " numbers");
        }
        return new Solid.Prism(coordinates.points(entry, n, 0), z[0], z[1]);
      }
    }
  }

  private Naomark mark(Entry entry) {
    String id = entry.key().substring("mark.".length());
    if (!id.matches("[0-9]{1,6}")) {
      throw entry.bad(
          "a mark's label is its id, a whole number of up to six digits such as mark.64");
    }
    return sign(entry, Integer.parseInt(id), "diameter", Naomark::new);
  }

  private AprilTag tag(Entry entry) {
    String id = entry.key().substring("tag.".length());
    if (!id.matches("[0-9]{1,3}") || Integer.parseInt(id) > AprilTag.LAST_ID) {
      throw entry.bad("a tag's label is its id, a whole number from 0 to " + AprilTag.LAST_ID);
    }
    return sign(entry, Integer.parseInt(id), "side", AprilTag::new);
  }

  private interface SignMaker<T> {
    T make(int id, Placement at, double height, double size);
  }

  /** A sign on a wall, whose size goes by this name. */
  private <T> T sign(Entry entry, int id, String size, SignMaker<T> maker) {
    double[] n = CoordinateReader.exactly(entry, "x y z facing " + size);
    if (CoordinateReader.size(entry, n[2]) < 0 || n[4] <= 0 || n[4] > 2) {
      throw entry.bad("z must be 0 or more, and the " + size + " above 0 and at most 2 m");
    }
    return maker.make(
        id,
        coordinates.point(entry, n[0], n[1]).moved(0, 0, CoordinateReader.size(entry, n[3])),
        n[2],
        n[4]);
  }

  private Mover mover(Entry entry) {
    double[] n = Numbers.list(entry);
    if (n.length < 4 || n.length % 2 != 0) {
      throw entry.bad("expected a radius, a speed, then x y for each waypoint");
    }
    if (n[0] <= 0 || n[1] < 0 || n[1] > 10) {
      throw entry.bad("the radius must be above 0, and the speed within 0 to 10 m/s");
    }
    return new Mover(CoordinateReader.size(entry, n[0]), n[1], coordinates.points(entry, n, 2));
  }

  private @Nullable FloorPlan plan() {
    Entry entry = entries.get("map");
    if (entry == null || entry.value().isEmpty()) {
      return null;
    }
    try {
      return FloorPlan.load(entry.folder().resolve(entry.value().replace('\\', '/')));
    } catch (BadInputException | IllegalArgumentException e) {
      throw entry.bad(String.valueOf(e.getMessage()));
    }
  }

  private Placement scatter() {
    Entry entry = entries.get("start.scatter");
    double[] n = entry == null ? new double[3] : CoordinateReader.sizes(entry, "dx dy dtheta");
    return new Placement(n[0], n[1], n[2]);
  }

  private @Nullable Placement point(String key) {
    Entry entry = entries.get(key);
    return entry == null
        ? null
        : coordinates.points(entry, CoordinateReader.exactly(entry, "x y"), 0).get(0);
  }

  private double positive(String key, double fallback, double max) {
    Entry entry = entries.get(key);
    if (entry == null) {
      return fallback;
    }
    double value = Numbers.one(entry);
    if (value <= 0 || value > max) {
      throw entry.bad("must be above 0 and at most " + Numbers.brief(max));
    }
    return value;
  }
}
