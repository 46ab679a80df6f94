package naonav.mock.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import naonav.files.Entry;
import naonav.files.Numbers;
import naonav.files.Spelling;
import naonav.files.TextFiles;
import naonav.mock.world.Placement;
import org.jspecify.annotations.Nullable;

/**
 * A fault that begins at {@code time} on the mock's clock. Its duration may be infinite.
 *
 * @param destination where {@link FaultKind#CARRIED} puts the robot down; null draws a free place
 */
public record TimedFault(
    double time, FaultKind kind, double duration, @Nullable Placement destination) {
  public TimedFault(double time, FaultKind kind, double duration) {
    this(time, kind, duration, null);
  }

  /** Reads {@code time kind [duration]}, or {@code time carried duration x y theta}. */
  static TimedFault parse(Entry entry, Function<Entry, Placement> pose) {
    String[] words = entry.value().split("\\h+", 4);
    boolean carriedTo = words.length == 4 && words[1].equalsIgnoreCase(FaultKind.CARRIED.label());
    if (words.length < 2 || (words.length > 3 && !carriedTo)) {
      throw entry.bad("expected a time, a kind and perhaps a duration, such as 12 laser-freeze 5");
    }
    List<String> labels = Arrays.stream(FaultKind.values()).map(FaultKind::label).toList();
    int index = labels.indexOf(words[1].toLowerCase(Locale.ROOT));
    if (index < 0) {
      String hint = Spelling.hint(words[1], labels);
      throw entry.bad(
          "unknown fault "
              + TextFiles.quote(words[1])
              + (hint.isEmpty() ? "; the kinds are " + String.join(", ", labels) : hint));
    }
    FaultKind kind = List.of(FaultKind.values()).get(index);
    return new TimedFault(
        seconds(entry, words[0]),
        kind,
        words.length > 2 ? seconds(entry, words[2]) : kind.usualDuration(),
        carriedTo ? pose.apply(part(entry, words[3])) : null);
  }

  private static Entry part(Entry entry, String text) {
    return new Entry(entry.key(), text, entry.origin(), entry.folder());
  }

  private static double seconds(Entry entry, String word) {
    double seconds = Numbers.one(part(entry, word));
    if (seconds < 0 || seconds > Scenario.MAX_SECONDS) {
      throw entry.bad(Numbers.outside(seconds, 0, Scenario.MAX_SECONDS) + " s");
    }
    return seconds;
  }
}
