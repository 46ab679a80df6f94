package naonav.deploy.released;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What people can rely on, as facts about subjects such as a type, a command or a route. As text, a
 * subject is a line, and its facts are the indented lines below it.
 */
final class Surface {
  /** Begins a fact that asks something of the user, and so may be dropped but never added. */
  static final String DEMAND = "requires ";

  private final SortedMap<String, SortedSet<String>> facts = new TreeMap<>();

  static Surface parse(String text) {
    Surface surface = new Surface();
    String subject = "";
    for (String line : text.lines().toList()) {
      if (line.startsWith(" ")) {
        surface.add(subject, line.strip());
      } else {
        subject = line;
      }
    }
    return surface;
  }

  Surface add(String subject, String fact) {
    facts.computeIfAbsent(subject, unused -> new TreeSet<>()).add(fact);
    return this;
  }

  Set<String> subjects() {
    return facts.keySet();
  }

  Set<String> about(String subject) {
    return facts.getOrDefault(subject, new TreeSet<>());
  }

  /** Each way in which a later surface fails someone who relied on this one. */
  List<String> brokenBy(Surface later) {
    List<String> breaks = new ArrayList<>();
    facts.forEach(
        (subject, promised) -> {
          Set<String> now = later.about(subject);
          if (now.isEmpty()) {
            breaks.add(subject + " is gone");
            return;
          }
          promised.stream()
              .filter(fact -> !fact.startsWith(DEMAND) && !now.contains(fact))
              .forEach(fact -> breaks.add(subject + " has lost: " + fact));
          now.stream()
              .filter(fact -> fact.startsWith(DEMAND) && !promised.contains(fact))
              .forEach(fact -> breaks.add(subject + " now " + fact));
        });
    return breaks;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    facts.forEach(
        (subject, all) -> {
          text.append(subject).append('\n');
          all.forEach(fact -> text.append("  ").append(fact).append('\n'));
        });
    return text.toString();
  }
}
