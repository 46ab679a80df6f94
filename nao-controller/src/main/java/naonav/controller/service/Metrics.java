package naonav.controller.service;

import naonav.controller.recording.Recorder;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Gait;
import naonav.controller.tick.Health;
import naonav.controller.tick.Labels;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Readings;
import naonav.planners.settings.Setting;

/** The body of {@code GET /metrics}, in Prometheus's text format. */
final class Metrics {
  private final StringBuilder text = new StringBuilder();
  private String family = "";

  private Metrics() {}

  static String text(Monitor monitor) {
    Metrics metrics = new Metrics();
    Monitor.Snapshot now = monitor.newest();
    metrics.totals(now == null ? TickTotals.NONE : now.totals());
    if (now != null) {
      metrics.state(now);
    }
    Recorder recorder = monitor.recorder();
    metrics.counter(
        "recording_dropped_ticks_total",
        "Ticks that the disk was too slow or full for.",
        recorder == null ? 0 : recorder.dropped());
    metrics.gauge(
        "recording",
        "Whether a recording is being written.",
        recorder != null && recorder.file() != null ? 1 : 0);
    metrics.gauge(
        "heap_used_bytes",
        "Heap in use, garbage included.",
        Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    return metrics.text.toString();
  }

  private void totals(TickTotals totals) {
    declare(
        "tick_seconds",
        "histogram",
        "Time from asking for a tick's readings to sending its command.");
    for (int i = 0; i < TickTotals.BUCKETS.size(); i++) {
      sample(
          "_bucket" + label("le", Setting.format(TickTotals.BUCKETS.get(i))),
          totals.within().get(i));
    }
    sample("_bucket" + label("le", "+Inf"), totals.ticks());
    sample("_sum", totals.seconds());
    sample("_count", totals.ticks());
    counter("tick_overruns_total", "Ticks that took longer than the period.", totals.overruns());
    counter(
        "guarded_ticks_total",
        "Ticks in which the guard shortened or cancelled the command.",
        totals.guarded());
    counter("travelled_meters_total", "Length of the estimated path.", totals.metres());
    declare("goals_total", "counter", "Goals that have ended, by outcome.");
    for (Ending.Outcome outcome : Ending.Outcome.values()) {
      sample(label("outcome", Labels.of(outcome)), totals.outcomes().getOrDefault(outcome, 0L));
    }
  }

  private void state(Monitor.Snapshot now) {
    Decision decision = now.decision();
    Health health = decision.health();
    counter("escapes_total", "Escapes from a trap that were begun.", decision.escapes());
    gauge("tick_age_seconds", "Time since the last tick ended.", now.age());
    gauge("speed_meters_per_second", "Commanded speed.", decision.command().velocity().speed());
    gauge("link_up", "Whether the robot answers.", health.link() ? 1 : 0);
    gauge("localized", "Whether the pose can be trusted.", health.localized() ? 1 : 0);
    gauge("faults", "Faults that hold now.", health.faults().size());
    Readings readings = now.input().readings();
    if (readings != null && Double.isFinite(readings.condition().battery())) {
      gauge("battery_ratio", "Charge, from 0 to 1.", readings.condition().battery());
    }
    declare("sensor_up", "gauge", "Whether a range sensor that is in use works.");
    sensor("laser", health.laser());
    sensor("sonar-left", health.sonarLeft());
    sensor("sonar-right", health.sonarRight());
    oneOf("mode", Mode.values(), decision.mode());
    oneOf("gait", Gait.values(), decision.command().gait());
  }

  private void sensor(String name, Health.Sensor state) {
    if (state != Health.Sensor.OFF) {
      sample(label("sensor", name), state == Health.Sensor.OK ? 1 : 0);
    }
  }

  private <E extends Enum<E>> void oneOf(String name, E[] all, E present) {
    declare(name, "gauge", "1 for the present " + name + ".");
    for (E constant : all) {
      sample(label(name, Labels.of(constant)), constant == present ? 1 : 0);
    }
  }

  private void counter(String name, String help, Number value) {
    declare(name, "counter", help);
    sample("", value);
  }

  private void gauge(String name, String help, Number value) {
    declare(name, "gauge", help);
    sample("", value);
  }

  private void declare(String name, String type, String help) {
    family = "naonav_" + name;
    text.append("# HELP ")
        .append(family)
        .append(' ')
        .append(help)
        .append("\n# TYPE ")
        .append(family)
        .append(' ')
        .append(type)
        .append('\n');
  }

  private void sample(String suffix, Number value) {
    text.append(family).append(suffix).append(' ').append(value).append('\n');
  }

  private static String label(String name, String value) {
    return "{" + name + "=\"" + value + "\"}";
  }
}
