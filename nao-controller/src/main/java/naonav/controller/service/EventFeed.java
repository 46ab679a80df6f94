package naonav.controller.service;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import naonav.controller.loop.ControlLoop;
import naonav.controller.page.Drawing;
import naonav.controller.recording.RecordJson;
import naonav.controller.tick.Decision;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Labels;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Scan;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * One client's server-sent events. It remembers what the client has, and sends only what is newer.
 */
final class EventFeed {
  /** A stalled loop still gets a status this often, whose age says so. */
  private static final long REPEAT_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final ControlLoop loop;
  private final Monitor monitor;
  private final boolean view;
  private final Map<String, Object> sent = new HashMap<>();
  private long endings;
  private long marks;
  private long ticks = -1;
  private long statusAt;

  /** With {@code view}, the events also carry what the live view draws. */
  EventFeed(ControlLoop loop, Monitor monitor, boolean view) {
    this.loop = loop;
    this.monitor = monitor;
    this.view = view;
    endings = monitor.endings().count();
  }

  /** The events since the last call, as pieces of text for the stream; empty if there are none. */
  List<String> news() {
    List<String> out = new ArrayList<>();
    long ended = monitor.endings().count();
    monitor
        .endings()
        .between(endings, ended)
        .forEach(ending -> event(out, "ended", RecordJson.write(ending)));
    endings = ended;
    Monitor.Snapshot now = monitor.newest();
    long tick = now == null ? 0 : now.totals().ticks();
    if (tick != ticks || System.nanoTime() - statusAt > REPEAT_NANOS) {
      ticks = tick;
      statusAt = System.nanoTime();
      if (view) {
        addView(out, now);
      }
      event(out, "status", monitor.status());
    }
    return out;
  }

  private void addView(List<String> out, Monitor.@Nullable Snapshot now) {
    monitor.watch();
    Settings settings = loop.settings();
    if (isNew("config", settings)) {
      event(out, "config", RecordJson.write(settings));
    }
    Site site = loop.site();
    if (isNew("scenery", List.of(site, settings))) {
      event(out, "scenery", monitor.scenery(site, settings));
    }
    if (isNew("keepouts", monitor.edits())) {
      event(out, "keepouts", monitor.keepOuts());
    }
    GridView grid = monitor.grid();
    if (grid != null
        && isNew(
            "grid", List.of(grid.originInMap(), grid.width(), Arrays.hashCode(grid.cells())))) {
      event(out, "grid", monitor.drawn(grid));
    }
    long marked = monitor.trail().count();
    if (marked > marks) {
      JsonArray trail = new JsonArray();
      for (Monitor.Mark mark : monitor.trail().between(marks, marked)) {
        JsonArray point = Drawing.numbers(mark.at().x(), mark.at().y());
        point.add(mark.placed() ? "placed" : Labels.of(mark.mode()));
        trail.add(point);
      }
      event(out, "trail", trail);
      marks = marked;
    }
    if (now != null) {
      if (isNew("route", now.decision().route())) {
        event(out, "route", Drawing.points(now.decision().route()));
      }
      event(out, "senses", senses(now));
    }
  }

  private static JsonObject senses(Monitor.Snapshot now) {
    Decision decision = now.decision();
    Scan scan = now.scan();
    Point target = decision.target();
    JsonArray hits = new JsonArray();
    JsonArray sweep = new JsonArray();
    for (int beam = 0; scan != null && beam < scan.size(); beam++) {
      if (scan.end(beam) == Scan.End.HIT) {
        Drawing.add(hits, scan.x(beam));
        Drawing.add(hits, scan.y(beam));
      }
      if (beam % 3 == 0 && scan.width(beam) < 2 * LaserSweep.STEP_ANGLE) {
        Drawing.add(sweep, scan.x(beam));
        Drawing.add(sweep, scan.y(beam));
      }
    }
    JsonObject json = new JsonObject();
    json.add("hits", hits);
    json.add("sweep", sweep);
    json.add("sonar", Drawing.sonar(now.input().readings(), decision.health()));
    json.add("vectors", Drawing.points(decision.vectors()));
    json.add("target", target == null ? null : Drawing.numbers(target.x(), target.y()));

    return json;
  }

  private boolean isNew(String name, Object value) {
    return !value.equals(sent.put(name, value));
  }

  private static void event(List<String> out, String name, JsonElement data) {
    event(out, name, data.toString());
  }

  private static void event(List<String> out, String name, String json) {
    out.addAll(List.of("event: " + name + "\ndata: ", json, "\n\n"));
  }
}
