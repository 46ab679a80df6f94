package naonav.controller.loop;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Health;
import naonav.controller.tick.Labels;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Order;
import naonav.controller.tick.TickInput;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a line for each change of state, and none for a tick. */
final class StateLog implements TickListener {
  private static final Logger LOG = LoggerFactory.getLogger(StateLog.class);

  private Mode mode = Mode.IDLE;
  private List<String> faults = List.of();
  private boolean lost;
  private List<Health.Warning> warnings = List.of();

  @Override
  public void onTick(TickInput input, Decision decision, double seconds) {
    Health health = decision.health();
    if (!health.faults().equals(faults)) {
      health.faults().stream()
          .filter(fault -> !faults.contains(fault))
          .forEach(fault -> LOG.warn("Fault: {}", fault));
      faults.stream()
          .filter(fault -> !health.faults().contains(fault))
          .forEach(fault -> LOG.info("Cleared: {}", fault));
      faults = health.faults();
    }
    if (decision.lost() != lost) {
      lost = decision.lost();
      LOG.info(
          lost
              ? "Lost: no one pose on the map clearly fits what it sees"
              : "Found its place on the map");
    }
    if (!health.warnings().equals(warnings)) {
      // By name, since the figures in a warning change all the time.
      health.warnings().stream()
          .filter(warning -> warnings.stream().noneMatch(old -> old.name().equals(warning.name())))
          .forEach(warning -> LOG.warn("{}: {}", warning.name(), warning.detail()));
      warnings = health.warnings();
    }

    for (Ending ending : decision.ended()) {
      LOG.info(
          "Goal {} {} ({}): {}",
          ending.goalId(),
          Labels.of(ending.outcome()),
          ending.reason(),
          ending.detail());
    }
    for (Order order : input.orders()) {
      if (order instanceof Order.Go go) {
        LOG.info("Goal {}: {}", go.id(), describe(go.goal()));
      } else if (!(order instanceof Order.Drive || order instanceof Order.Annotate)) {
        LOG.info("Order: {}", Labels.ofType(order.getClass()));
      }
    }
    // GODZILA goes between these two all the time, which is no news.
    Mode now = decision.mode() == Mode.STRAIGHT_LINE ? Mode.STEERING : decision.mode();
    if (now != mode) {
      mode = now;
      LOG.info("Mode: {}", Labels.of(now));
    }
  }

  private static String describe(Goal goal) {
    if (goal instanceof Goal.Waypoints way) {
      String points =
          way.points().stream()
              .map(point -> String.format(Locale.ROOT, "%.2f,%.2f", point.x(), point.y()))
              .collect(Collectors.joining(" then "));
      return way.theta() == null
          ? points
          : String.format(Locale.ROOT, "%s, facing %.2f", points, way.theta());
    }
    if (goal instanceof Goal.Crawl crawl) {
      return String.format(
          Locale.ROOT, "crawl %.2f m%s", crawl.distance(), crawl.stand() ? " and stand" : "");
    }
    if (goal instanceof Goal.Place place) {
      return place.name();
    }
    return Labels.ofType(goal.getClass());
  }
}
