package naonav.planners.mapping;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The fewest things that account for the sonars' latest echoes. They are fitted afresh as pings
 * come in, so that no wrong guess outlives the views that refute it. An echo that the two posts of
 * a door account for puts nothing between them.
 *
 * <p>Odometry holds pings together only for a while. An echo that has had its share of hindsight is
 * therefore settled: handed to the map for good, with the source that it then has.
 */
final class EchoSources {
  /** An echo is settled after so many seconds, and its ping is weighed for so many. */
  private static final double HINDSIGHT = 20;

  private static final double LASTS = 40;
  private static final int KEPT = 600;

  /** All sources are fitted again after so many pings. */
  private static final int BETWEEN_FITS = 10;

  private final Deque<Ping> pings = new ArrayDeque<>();
  private final List<EchoSource> sources = new ArrayList<>();
  private int sinceFit;
  private boolean changed;

  /** Whether a source accounts for a ping. */
  boolean explain(Ping ping) {
    for (EchoSource source : sources) {
      if (source.explains(ping) && !source.gone()) {
        return true;
      }
    }
    return false;
  }

  /** Takes a ping. An open echo that nothing accounts for gets a source at once. */
  void add(Ping ping) {
    pings.addLast(ping);
    sinceFit++;
    ping.explained = explain(ping);
    if (ping.open && !ping.explained) {
      fit(ping);
      changed = true;
    }
  }

  /** Lets time pass, and tells whether the sources have changed since the last call. */
  boolean update(double time, BiConsumer<Ping, EchoSource> settle) {
    if (sinceFit >= BETWEEN_FITS) {
      settleBefore(time - HINDSIGHT, settle);
      while (!pings.isEmpty() && (pings.size() > KEPT || time - pings.getFirst().time > LASTS)) {
        pings.removeFirst();
      }
      fitAll();
    }
    boolean was = changed;
    changed = false;
    return was;
  }

  /** Hands over each open echo from before a time, with its source. */
  void settleBefore(double time, BiConsumer<Ping, EchoSource> settle) {
    for (EchoSource source : sources) {
      for (Ping echo : source.echoes()) {
        if (echo.open && echo.time < time) {
          echo.open = false;
          if (!source.gone()) {
            echo.settledAt = source.likeliest().place();
            settle.accept(echo, source);
          }
        }
      }
    }
  }

  /** Fits a source to each echo that is left unexplained, the latest first. */
  void fitAll() {
    sinceFit = 0;
    changed |= !sources.isEmpty();
    sources.clear();
    pings.forEach(ping -> ping.explained = false);
    for (Iterator<Ping> back = pings.descendingIterator(); back.hasNext(); ) {
      Ping ping = back.next();
      if (ping.open && !ping.explained) {
        fit(ping);
      }
    }
    // The first ones were fitted without knowing of the rest, which may have made them needless.
    List<EchoSource> weakestFirst = new ArrayList<>(sources);
    weakestFirst.sort((one, other) -> one.echoes().size() - other.echoes().size());
    for (EchoSource source : weakestFirst) {
      if (isNeedless(source)) {
        sources.remove(source);
      }
    }
    pings.forEach(ping -> ping.explained = false);
    sources.forEach(EchoSource::claim);
  }

  private void fit(Ping seed) {
    EchoSource source = new EchoSource(seed, pings);
    sources.add(source);
    source.claim();
  }

  /**
   * Whether the others account for all of a source's echoes. One that was fitted later cannot do so
   * alone: it is then the same thing, as an older echo showed it.
   */
  private boolean isNeedless(EchoSource source) {
    List<Ping> open = source.echoes().stream().filter(echo -> echo.open).toList();
    List<EchoSource> others = sources.stream().filter(other -> !other.equals(source)).toList();
    return open.stream().allMatch(echo -> others.stream().anyMatch(other -> other.mayExplain(echo)))
        && others.stream()
            .noneMatch(
                other ->
                    other.seed().time < source.seed().time
                        && source.own() > other.own()
                        && open.stream().allMatch(other::mayExplain));
  }

  Collection<Ping> pings() {
    return pings;
  }

  List<EchoSource> all() {
    return sources;
  }

  void clear() {
    pings.clear();
    sources.clear();
    changed = true;
  }
}
