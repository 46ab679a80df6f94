package naonav.controller.service;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import naonav.files.BadInputException;

/**
 * Keeps a request that the network has delayed from moving the robot after its sender's later stop.
 * A client that wants this numbers its requests, as {@code ?order=CLIENT.NUMBER}.
 */
final class OrderSequence {
  private static final Pattern ORDER = Pattern.compile("(\\w{1,40})\\.(\\d{1,15})");
  private static final int MOST_CLIENTS = 256;

  /** The number of each client's latest stop, with the client that stopped longest ago first. */
  private final Map<String, Long> stops = new LinkedHashMap<>();

  /** A stop is never refused, so a number that cannot be read is passed over. */
  synchronized void stopped(Request request) {
    Matcher order = ORDER.matcher(request.parameter("order").orElse(""));
    if (order.matches()) {
      long before = Optional.ofNullable(stops.remove(order.group(1))).orElse(0L);
      stops.put(order.group(1), Math.max(before, Long.parseLong(order.group(2))));
      if (stops.size() > MOST_CLIENTS) {
        stops.remove(stops.keySet().iterator().next());
      }
    }
  }

  /** Runs what a request asks for, unless its sender has since said stop. */
  synchronized Reply unlessOvertaken(Request request, Supplier<Reply> action) {
    Optional<String> given = request.parameter("order");
    if (given.isPresent()) {
      Matcher order = ORDER.matcher(given.get());
      if (!order.matches()) {
        throw new BadInputException("order must be a word, a point and a number, such as desk.7");
      }
      if (Long.parseLong(order.group(2)) < stops.getOrDefault(order.group(1), 0L)) {
        throw new Refusal(409, "the robot was told to stop meanwhile");
      }
    }
    return action.get();
  }
}
