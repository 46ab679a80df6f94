package naonav.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Writes variations of {@code find-the-way-under} as scenario files, for {@code bench}. A barrier
 * crosses a room, and a table in it, 0.4 to 1.2 m deep and 0.8 to 1.2 m wide, is the only way.
 *
 * <p>Arguments: the folder, the first seed, how many, and the kind: {@code open}, {@code low} for a
 * table that is too low, or {@code walled} for one with a wall just behind it.
 */
public final class TableWorlds {
  private static final double HALF_ROOM = 2.5;

  private TableWorlds() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 4 || !List.of("open", "low", "walled").contains(arguments[3])) {
      throw new IllegalArgumentException("expected FOLDER FIRST-SEED COUNT open|low|walled");
    }
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    long first = Long.parseLong(arguments[1]);
    for (long seed = first; seed < first + Long.parseLong(arguments[2]); seed++) {
      Files.write(
          folder.resolve("table-" + arguments[3] + "-" + seed + ".scenario"),
          world(seed, arguments[3]));
    }
  }

  private static List<String> world(long seed, String kind) {
    SplittableRandom random = new SplittableRandom(seed).split();
    double front = random.nextDouble(1.5, 2.3);
    double back = front + random.nextDouble(0.4, 1.2);
    double right = random.nextDouble(-1.5, 0.5);
    double left = right + random.nextDouble(0.8, 1.2);
    double end = back + random.nextDouble(2.2, 3);
    List<String> lines =
        new ArrayList<>(
            List.of(
                line("start", 0, random.nextDouble(-1, 1), random.nextDouble(-0.6, 0.6)),
                line("goal", end - random.nextDouble(0.7, 1.2), random.nextDouble(-1.5, 1.5)),
                "set.crawl.discover = true",
                "set.crawl.with-laser-head = true",
                line("box.table", front, right, back, left),
                line("box.table.z", kind.equals("low") ? 0.17 : 0.3, random.nextDouble(0.45, 0.8)),
                line("box.left", front, left, back, HALF_ROOM),
                line("box.right", front, -HALF_ROOM, back, right),
                line("wall.south", -1.5, -HALF_ROOM, end, -HALF_ROOM),
                line("wall.east", end, -HALF_ROOM, end, HALF_ROOM),
                line("wall.north", end, HALF_ROOM, -1.5, HALF_ROOM),
                line("wall.west", -1.5, HALF_ROOM, -1.5, -HALF_ROOM)));
    if (kind.equals("walled")) {
      double behind = back + random.nextDouble(0.4);
      lines.add(line("wall.behind", behind, -HALF_ROOM, behind, HALF_ROOM));
    }
    return lines;
  }

  static String line(String key, double... numbers) {
    return key
        + " = "
        + DoubleStream.of(numbers)
            .mapToObj(number -> String.format(Locale.ROOT, "%.3f", number))
            .collect(Collectors.joining(" "));
  }
}
