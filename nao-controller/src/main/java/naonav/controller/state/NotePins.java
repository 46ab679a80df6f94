package naonav.controller.state;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import naonav.controller.pilot.Navigator;
import naonav.controller.route.PlacesFile;
import naonav.controller.route.SiteMap;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pinned;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;

/**
 * Keeps what was named in this run with the walls. While there is no prior map, a closed loop moves
 * the walls, and each note then moves as the walls around it did. For the loop's thread only.
 */
final class NotePins {
  /** Notes are left alone if they would move by less than this many metres. */
  private static final double LEAST_MOVE = 0.005;

  /** Among tags, the pins are looked at once in so many ticks. */
  private static final int REFINED_EVERY = 200;

  /** A note's numbers, and where its pin was when it had them. */
  private static final class Pin {
    private final Pinned<Pose> pinned;
    private final Set<List<Double>> known = new HashSet<>();
    private List<Double> numbers;
    private Pose then;

    Pin(List<Double> numbers, Pinned<Pose> pinned) {
      this.numbers = numbers;
      this.pinned = pinned;
      then = pinned.now();
      known.add(numbers);
    }
  }

  private final SiteNotes notes;
  private final Map<String, List<Double>> fromEarlierRuns;
  private final Map<String, Pin> pins = new LinkedHashMap<>();
  private long revision;
  private int epoch;
  private long ticks;

  NotePins(SiteNotes notes) {
    this.notes = notes;
    fromEarlierRuns = notes.placed();
    revision = notes.revision();
  }

  /** Takes a tick, and gives the notes that have to move. */
  List<SiteNotes.Shift> update(Navigator navigator) {
    SiteMap map = navigator.siteMap();
    if (map.site().map() != null) {
      pins.clear();
      return List.of();
    }
    return update(map.epoch(), navigator.findsItselfByTags(), navigator::pin);
  }

  /**
   * The same, given how often the map has been drawn anew, whether tags hold the pose, and the way
   * to pin a point.
   */
  List<SiteNotes.Shift> update(int redraws, boolean byTags, Function<Point, Pinned<Pose>> pinner) {
    boolean redrawn = redraws != epoch;
    epoch = redraws;
    // Tags correct the way behind a little at a time, and nothing is drawn anew for that.
    boolean refined = ++ticks % REFINED_EVERY == 0 && byTags;
    List<SiteNotes.Shift> shifts = redrawn || refined ? shifts() : List.of();
    if (notes.revision() != revision) {
      revision = notes.revision();
      pin(pinner, notes.placed());
    }
    return shifts;
  }

  private void pin(Function<Point, Pinned<Pose>> pinner, Map<String, List<Double>> placed) {
    pins.keySet().retainAll(placed.keySet());
    placed.forEach(
        (key, numbers) -> {
          Pin pin = pins.get(key);
          if (!numbers.equals(fromEarlierRuns.get(key))
              && (pin == null || !pin.known.contains(numbers))) {
            pins.put(
                key, new Pin(numbers, pinner.apply(new Point(numbers.get(0), numbers.get(1)))));
          }
        });
  }

  private List<SiteNotes.Shift> shifts() {
    List<SiteNotes.Shift> shifts = new ArrayList<>();
    pins.forEach(
        (key, pin) -> {
          Pose now = pin.pinned.now();
          List<Double> moved =
              moved(key, pin.numbers, now.compose(Pose.ORIGIN.relativeTo(pin.then)));
          if (IntStream.range(0, moved.size())
              .anyMatch(i -> Math.abs(moved.get(i) - pin.numbers.get(i)) > LEAST_MOVE)) {
            shifts.add(new SiteNotes.Shift(key, pin.numbers, moved));
            // The notes take the new numbers a little later, and either are this pin's until then.
            pin.known.retainAll(Set.of(pin.numbers));
            pin.known.add(moved);
            pin.numbers = moved;
            pin.then = now;
          }
        });
    return shifts;
  }

  /**
   * A place is x y and perhaps a heading, a mark x y z facing size, and all else a row of points.
   */
  private static List<Double> moved(String key, List<Double> numbers, Pose by) {
    boolean isMark = numbers.size() == 5;
    int heading = isMark ? 3 : key.startsWith(PlacesFile.PLACE) && numbers.size() == 3 ? 2 : -1;
    List<Double> moved = new ArrayList<>(numbers);
    for (int x = 0; x + 1 < (isMark ? 2 : numbers.size()); x += 2) {
      Point point = by.toOuter(new Point(numbers.get(x), numbers.get(x + 1)));
      moved.set(x, rounded(point.x()));
      moved.set(x + 1, rounded(point.y()));
    }
    if (heading >= 0) {
      moved.set(heading, rounded(Angles.wrap(numbers.get(heading) + by.theta())));
    }
    return List.copyOf(moved);
  }

  private static double rounded(double number) {
    return Math.round(1000 * number) / 1000.0;
  }
}
