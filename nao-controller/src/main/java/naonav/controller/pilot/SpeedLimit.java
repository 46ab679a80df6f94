package naonav.controller.pilot;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import naonav.controller.settings.PilotSettings;
import naonav.controller.settings.RobotDescription;
import naonav.controller.settings.RobotSettings;
import naonav.controller.tick.Health;
import naonav.controller.tick.Readings;
import naonav.controller.tick.TickInput;
import naonav.planners.guard.Guard;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;

/**
 * Derives the speed and the guard's horizon from the time that the robot takes to react. Settings
 * are valid one by one, and the link is as slow as it is; what the planners and the guard get are
 * the settings with these rules applied:
 *
 * <ul>
 *   <li>The guard checks a command for as long as that command can hold.
 *   <li>After the last command that it gets, the robot walks at most {@link #RUN_ON}.
 *   <li>It walks no farther before it reacts to something than it does at the default speed on a
 *       quick link.
 *   <li>What it walks in a delay that the settings deny fits within the guard's margin.
 * </ul>
 */
final class SpeedLimit {
  private static final double RUN_ON = 0.25;

  private static final double PREVIEW = RobotDescription.WALK_PREVIEW;
  private static final double USUAL_SPEED = Body.MAX_SPEED.fallback();

  /**
   * Seconds that the supervisor waits for a frozen service, and by which it or the watchdog may be
   * late.
   */
  private static final double SUPERVISOR = RobotSettings.FROZEN_SECONDS;

  private static final double WATCH_LAG = 0.2;

  /**
   * Seconds from something appearing until the robot stands: a scan's age, two ticks and a step.
   */
  private static final double QUICK_REACTION = 0.75;

  private static final double TICK = 0.1;

  /** What the limits follow from. */
  private record Basis(Settings settings, boolean leashed, double slice, TickLag.Length lag) {}

  private final TickLag ticks = new TickLag();
  private Basis basis;

  private Settings limited;
  private List<Health.Warning> warnings = List.of();

  SpeedLimit(Settings settings) {
    basis = new Basis(settings, false, 0, TickLag.Length.QUICK);
    limited = settings;
    derive();
  }

  /** Takes a tick, and tells whether {@link #settings} has changed. */
  boolean update(TickInput input, Settings settings) {
    Readings readings = input.readings();
    TickLag.Length lag = ticks.update(input, settings);
    boolean leashed = readings == null ? basis.leashed() : readings.robot().leashed();
    double slice = readings == null ? basis.slice() : readings.robot().slice();
    if (Objects.equals(settings, basis.settings())
        && leashed == basis.leashed()
        && slice == basis.slice()
        && Objects.equals(lag, basis.lag())) {
      return false;
    }
    basis = new Basis(settings, leashed, slice, lag);
    derive();
    return true;
  }

  /** The settings to walk by. */
  Settings settings() {
    return limited;
  }

  List<Health.Warning> warnings() {
    return warnings;
  }

  private void derive() {
    Settings given = basis.settings();
    double lateness = basis.lag().lateness();
    double hold =
        basis.leashed()
            ? given.get(Guard.HORIZON)
            : Math.max(
                given.get(Guard.HORIZON),
                Math.max(given.get(RobotSettings.WATCHDOG), SUPERVISOR) + WATCH_LAG);
    double delay = given.get(Body.DELAY);
    // A leash runs out at the end of a step, and a stop cuts the preview short instead.
    double runOn =
        hold + Math.max(delay, PREVIEW) + (basis.leashed() ? RobotDescription.STEP_SECONDS : 0);
    double bySettings =
        Math.min(
            RUN_ON / runOn,
            delay < PREVIEW
                ? given.get(Body.MARGIN) / (PREVIEW - delay)
                : Double.POSITIVE_INFINITY);
    // Something that appears just after a reading waits a tick to be read, and a tick for the stop.
    double extra = 2 * (lateness + Math.max(0, basis.slice() - TICK));
    double share = QUICK_REACTION / (QUICK_REACTION + extra);
    double byLag =
        extra > 0
            ? Math.min(share * USUAL_SPEED, RUN_ON / (runOn + lateness))
            : Double.POSITIVE_INFINITY;
    double asked = given.get(Body.MAX_SPEED);
    double speed = Math.min(asked, Math.min(bySettings, byLag));

    // These may lie outside the ranges that people can set.
    SortedMap<String, Object> values = new TreeMap<>(given.values());
    values.put(Body.MAX_SPEED.key(), speed);
    values.put(
        Body.MAX_SIDESTEP.key(),
        Math.min(given.get(Body.MAX_SIDESTEP), Math.min(bySettings, byLag)));
    values.put(Body.MAX_TURN.key(), share * given.get(Body.MAX_TURN));
    values.put(Body.DELAY.key(), delay + basis.slice() / 2);
    values.put(Guard.HORIZON.key(), hold);
    limited = new Settings(values);

    List<Health.Warning> found = new ArrayList<>();
    if (bySettings < asked) {
      found.add(
          warning(
              "speed-limited",
              speed,
              bySettings < RUN_ON / runOn
                  ? "walk.delay is shorter than NAOqi's 0.8 s"
                  : String.format(
                      Locale.ROOT,
                      "With this %s and walk.delay, a stop can take %.1f s",
                      basis.leashed() ? "guard.horizon" : "link.watchdog, guard.horizon",
                      runOn)));
    }
    if (lateness > 0) {
      found.add(
          warning(
              basis.lag().loopToBlame() ? "loop-slow" : "link-slow",
              speed,
              String.format(
                  Locale.ROOT,
                  "%s take up to %.1f s",
                  basis.lag().loopToBlame() ? "Ticks" : "Readings",
                  Math.ceil(10 * basis.lag().seconds() - 0.01) / 10)));
    }
    if (basis.slice() > 0) {
      found.add(
          warning(
              "one-call-at-a-time",
              speed,
              "NAOqi serves one call at a time, and the leash is made of short velocity commands"));
    }
    addBeyondHelp(given, found);
    warnings = List.copyOf(found);
  }

  /** Values in their ranges that no speed makes safe. */
  private static void addBeyondHelp(Settings given, List<Health.Warning> found) {
    if (given.get(Body.RADIUS) + given.get(Body.MARGIN) <= Body.RADIUS.fallback()) {
      found.add(
          new Health.Warning(
              "no-margin",
              "body.radius and guard.margin leave no room for a swaying NAO, so it may brush what it passes."));
    }
    if (given.get(PilotSettings.HOT) >= PilotSettings.HOT.max()) {
      found.add(
          new Health.Warning(
              "heat-ignored",
              "At this fault.hot-status a joint is already limp, so the robot sinks before it is rested."));
    }
  }

  private static Health.Warning warning(String name, double speed, String cause) {
    return new Health.Warning(
        name,
        String.format(Locale.ROOT, "%s, so the robot walks at %.3f m/s at most.", cause, speed));
  }
}
