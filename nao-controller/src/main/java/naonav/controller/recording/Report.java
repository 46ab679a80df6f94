package naonav.controller.recording;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import naonav.controller.config.Catalog;
import naonav.controller.page.Drawing;
import naonav.controller.page.Page;
import naonav.controller.route.MapPicture;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Health;
import naonav.controller.tick.Labels;
import naonav.controller.tick.Order;
import naonav.controller.tick.Setup;
import naonav.files.BadInputException;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.local.LocalPlanners;
import naonav.planners.settings.Body;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one file of a recording into the data of its report. A long file is thinned to a bounded
 * size.
 */
@API(status = INTERNAL)
public final class Report {
  private static final int MOST_FRAMES = 3000;
  private static final int MOST_EVENTS = 2000;
  private static final int BEAM_STRIDE = 2;

  /** The path is measured in steps longer than a stride, so that sway adds little to it. */
  private static final double PATH_STEP = 0.16;

  /** No walk moves the pose farther in a tick than so many metres, plus a second's worth. */
  private static final double JUMP = 0.1;

  private static final double TOP_SPEED = 0.2;

  /**
   * The figures of a recording. The clearance is the least that was sensed, or NaN if nothing was.
   */
  public record Summary(
      long ticks,
      double seconds,
      double pathM,
      double minClearanceM,
      long guardedTicks,
      List<String> notes) {}

  /** As text, which takes a tenth of the memory that a tree of their numbers would. */
  private final StringJoiner frames = new StringJoiner(",", "[", "]");

  private final JsonArray events = new JsonArray();
  private final RecordedSenses senses;
  private final JsonObject data = new JsonObject();
  private final List<String> notes = new ArrayList<>();
  private final long stride;
  private final @Nullable RawClearance raw;
  private @Nullable Tick last;
  private List<Point> route = List.of();
  private long ticks;
  private long dropped;
  private long guardedTicks;
  private double start;
  private double length;

  private @Nullable Point measuredTo;
  private double leastClearance = Double.POSITIVE_INFINITY;
  private double frameClearance = Double.POSITIVE_INFINITY;
  private boolean frameGuarded;

  public Report(Path file) {
    stride = 1 + count(file) / MOST_FRAMES;
    try (Recording recording = Recording.open(file)) {
      Tick tick = recording.next();
      if (tick == null) {
        throw new BadInputException(file + ": the recording was cut off before its first tick");
      }
      start = tick.input().time();
      raw = recording.firstFormat() ? new RawClearance() : null;
      senses = new RecordedSenses(recording.setup());
      while (tick != null) {
        List<Point> routeNow = recording.route();
        Tick next = recording.next();
        take(tick, routeNow, next == null);
        tick = next;
      }
      addNotes(file, recording);
      Setup setup = recording.setup();
      data.add("grid", Drawing.grid(senses.picture().grid(4 * MapPicture.SHOWN_CELLS)));
      data.add("scenery", Drawing.scenery(senses.site(), setup.settings()));
      data.add("settings", RecordJson.write(setup.settings().values()));
      data.addProperty("planner", setup.settings().get(LocalPlanners.CHOICE));
    }
    data.addProperty("name", String.valueOf(file.getFileName()));

    data.add("events", events);
    data.add("summary", RecordJson.object(summary()));
  }

  public Summary summary() {
    double seconds = last == null ? 0 : last.input().time() - start;
    return new Summary(
        ticks,
        seconds,
        length,
        Double.isFinite(leastClearance) ? leastClearance : Double.NaN,
        guardedTicks,
        notes);
  }

  /** Adds sentences for the page and the summary to show. */
  public void note(List<String> sentences) {
    notes.addAll(sentences);
    data.add("summary", RecordJson.object(summary()));
  }

  public String html() {
    return Page.assemble("report", "{\"frames\":" + frames + "," + data.toString().substring(1))
        .html();
  }

  private static long count(Path file) {
    try (Recording recording = Recording.open(file)) {
      long count = 0;
      while (recording.next() != null) {
        count++;
      }
      return count;
    }
  }

  private void addNotes(Path file, Recording recording) {
    if (!recording.finished()) {
      notes.add("The file was cut off, and was read up to its last whole tick.");
    }
    if (dropped > 0) {
      notes.add(
          "The disk was too slow for " + dropped + " ticks. A replay ends at the first of them.");
    }
    if (recording.previous().isPresent()) {
      notes.add(
          Replay.possible(file)
              ? "This is a later part of its run. It can be replayed from the start or the checkpoint that is beside it."
              : "This is a later part of a run whose start is gone, with no checkpoint, so it cannot be replayed.");
    }
  }

  private void take(Tick tick, List<Point> routeNow, boolean isLast) {
    Decision decision = tick.decision();

    measure(tick, isLast);
    if (last != null) {
      dropped += tick.number() - last.number() - 1;
    }
    senses.take(tick);
    noteEvents(tick);
    frameClearance = Math.min(frameClearance, clearance(tick));
    leastClearance = Math.min(leastClearance, frameClearance);
    frameGuarded |= decision.guarded();
    guardedTicks += decision.guarded() ? 1 : 0;
    if (ticks++ % stride == 0 || isLast) {
      frames.add(frame(tick, routeNow).toString());
      frameClearance = Double.POSITIVE_INFINITY;
      frameGuarded = false;
    }
    last = tick;
  }

  /** A pose that jumps as it is corrected has walked nowhere by that. */
  private void measure(Tick tick, boolean isLast) {
    Point at = tick.decision().poseInMap().position();
    Point before = last == null ? at : last.decision().poseInMap().position();
    if (measuredTo == null || last == null) {
      measuredTo = at;
    } else if (before.distanceTo(at)
        > JUMP + TOP_SPEED * (tick.input().time() - last.input().time())) {
      length += measuredTo.distanceTo(before);
      measuredTo = at;
    } else if (isLast || measuredTo.distanceTo(at) >= PATH_STEP) {
      length += measuredTo.distanceTo(at);
      measuredTo = at;
    }
  }

  private JsonObject frame(Tick tick, List<Point> routeNow) {
    Decision decision = tick.decision();
    Pose pose = decision.poseInMap();
    Point target = decision.target();
    JsonObject frame = new JsonObject();
    frame.addProperty("time", Drawing.rounded(tick.input().time()));
    frame.add("pose", Drawing.numbers(pose.x(), pose.y(), pose.theta()));
    frame.addProperty("uncertainty", Drawing.rounded(decision.uncertaintyM()));
    frame.addProperty("lost", decision.lost());
    frame.addProperty("mode", Labels.of(decision.mode()));
    frame.addProperty("gait", Labels.of(decision.command().gait()));
    frame.addProperty("guarded", frameGuarded);
    frame.addProperty("uncertainty_m", Drawing.rounded(decision.uncertaintyM()));
    frame.addProperty("speed", Drawing.rounded(decision.command().velocity().speed()));
    frame.addProperty(
        "wanted", decision.guarded() ? Drawing.rounded(decision.wanted().speed()) : null);
    frame.addProperty("clearance", Drawing.rounded(frameClearance));
    frame.add("goal", RecordJson.write(decision.goal()));
    frame.add("target", target == null ? null : Drawing.numbers(target.x(), target.y()));
    frame.add("vectors", Drawing.points(decision.vectors()));
    frame.add("sonar", Drawing.sonar(tick.input().readings(), decision.health()));
    frame.add("hits", Drawing.points(hits()));
    if (!routeNow.equals(route)) {
      route = routeNow;
      frame.add("route", Drawing.points(route));
    }

    return frame;
  }

  private List<Point> hits() {
    Scan scan = senses.scan();
    return IntStream.range(0, scan.size())
        .filter(beam -> beam % BEAM_STRIDE == 0 && scan.end(beam) == Scan.End.HIT)
        .mapToObj(beam -> new Point(scan.x(beam), scan.y(beam)))
        .toList();
  }

  /** From the body's edge to the nearest thing sensed. */
  private double clearance(Tick tick) {
    if (raw != null) {
      return raw.of(tick);
    }
    Scan scan = senses.scan();
    return IntStream.range(0, scan.size())
            .filter(scan::blocked)
            .mapToDouble(scan::range)
            .min()
            .orElse(Double.POSITIVE_INFINITY)
        - tick.settings().get(Body.RADIUS);
  }

  private void noteEvents(Tick tick) {
    Health health = tick.decision().health();
    List<String> before = last == null ? List.of() : last.decision().health().faults();
    tick.decision().ended().forEach(ending -> event(tick, "ended", ending));
    tick.input().orders().stream()
        .filter(order -> !(order instanceof Order.Drive))
        .forEach(order -> event(tick, "order", order));
    health.faults().stream()
        .filter(fault -> !before.contains(fault))
        .forEach(fault -> event(tick, "fault", fault));
    before.stream()
        .filter(fault -> !health.faults().contains(fault))
        .forEach(fault -> event(tick, "cleared", fault));
    if (tick.decision().lost() != (last != null && last.decision().lost())) {
      event(tick, tick.decision().lost() ? "lost" : "found", tick.decision().poseInMap());
    }
    if (last != null && tick.input().settings() != null) {
      Map<String, Object> changed = Catalog.values(tick.settings());
      changed.entrySet().removeAll(Catalog.values(last.settings()).entrySet());
      event(tick, "settings", changed);
    }
  }

  private void event(Tick tick, String kind, Object what) {
    if (events.size() < MOST_EVENTS) {
      JsonObject event = new JsonObject();
      event.addProperty("time", Drawing.rounded(tick.input().time()));
      event.addProperty("kind", kind);
      event.add("what", RecordJson.write(what));
      events.add(event);
    }
  }
}
