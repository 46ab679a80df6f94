package naonav.controller.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tracks a public log on a map of every other corrected scan, with its scans thinned to as much as
 * 1.5 m and 1 rad apart, and one step of raw odometry in twenty off by a further 0.5 m or 0.4 rad.
 *
 * <p>It takes the first sixth of each log, or with {@code -Dwhole=true} all of it.
 */
class ThinnedLogTest {
  private static final int AFTER_RANGES = 9;

  @TempDir Path folder;

  private static List<List<String>> scans(String name) throws IOException {
    InputStream file = Files.newInputStream(Terminal.data().resolve("logs").resolve(name));
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                name.endsWith(".gz") ? new GZIPInputStream(file) : file,
                StandardCharsets.US_ASCII))) {
      return lines
          .lines()
          .filter(line -> line.startsWith("FLASER"))
          .map(line -> List.of(line.strip().split(" +", -1)))
          .toList();
    }
  }

  private static List<Double> ranges(List<String> scan) {
    return scan.subList(2, scan.size() - AFTER_RANGES).stream().map(Double::valueOf).toList();
  }

  private static Pose pose(List<String> scan) {
    double[] numbers =
        scan.stream()
            .skip(scan.size() - AFTER_RANGES)
            .limit(3)
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new Pose(numbers[0], numbers[1], numbers[2]);
  }

  private static String line(List<String> scan, Pose pose) {
    String triple = pose.x() + " " + pose.y() + " " + pose.theta() + " ";
    return String.join(" ", scan.subList(0, scan.size() - AFTER_RANGES))
        + " "
        + triple
        + triple
        + "0 host 0";
  }

  private static Pose slip(SplittableRandom random) {
    double angle = random.nextDouble(2 * Math.PI);
    return random.nextInt(20) > 0
        ? Pose.ORIGIN
        : random.nextBoolean()
            ? new Pose(0.5 * Math.cos(angle), 0.5 * Math.sin(angle), 0)
            : new Pose(0, 0, angle < Math.PI ? 0.4 : -0.4);
  }

  @ParameterizedTest
  @CsvSource({
    "intel/intel-raw-910.log, intel/intel-corrected.log",
    "fr079/fr079-raw.log.gz, fr079/freiburg-079-corrected.log.gz"
  })
  void staysWithinFifteenCentimetresAndNeverJumps(String rawName, String correctedName)
      throws IOException {
    Map<Integer, Pose> raw = new HashMap<>();
    scans(rawName).forEach(scan -> raw.put(ranges(scan).hashCode(), pose(scan)));
    List<List<String>> all = scans(correctedName);
    List<List<String>> corrected =
        all.subList(0, all.size() / (Boolean.getBoolean("whole") ? 1 : 6));
    SplittableRandom random = new SplittableRandom(7);
    List<String> last = corrected.get(0);
    Pose odometry = pose(last);
    List<String> reference = new ArrayList<>(List.of(line(last, odometry)));
    List<String> thinned = new ArrayList<>(reference);
    for (int i = 1; i + 1 < corrected.size(); i++) {
      Pose next = pose(corrected.get(i + 1)).relativeTo(pose(last));
      if (Math.hypot(next.x(), next.y()) > 1.5 || Math.abs(next.theta()) > 1) {
        List<String> scan = corrected.get(i);
        odometry =
            odometry
                .compose(
                    raw.get(ranges(scan).hashCode()).relativeTo(raw.get(ranges(last).hashCode())))
                .compose(slip(random));
        thinned.add(line(scan, odometry));
        reference.add(line(scan, pose(scan)));
        last = scan;
      }
    }
    Terminal terminal = new Terminal(folder);
    terminal.write(
        "half.log",
        IntStream.range(0, corrected.size() / 2)
            .mapToObj(i -> String.join(" ", corrected.get(2 * i)))
            .toArray(String[]::new));
    terminal.write("thinned.log", thinned.toArray(String[]::new));
    terminal.write("reference.log", reference.toArray(String[]::new));
    terminal.run("replay @half.log --trust-poses --save-map @half.yaml");
    Terminal.Printed printed =
        terminal.run("replay @thinned.log --set map=@half.yaml --reference @reference.log --json");
    System.out.print(rawName + ": " + printed.out());
    assertThat(printed.number("unaligned_rms_error_m")).isLessThan(0.15);
    assertThat(printed.number("jumps")).isZero();
    assertThat(printed.number("lost_scans")).isZero();
  }
}
