package naonav.controller.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import naonav.files.RosMap;
import naonav.planners.geometry.Point;
import naonav.planners.grid.Raster;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarmenReplayTest {
  /**
   * Beams at -90°, -45°, 0° and 45° from a robot at 1,2 that faces north. The last meets nothing.
   */
  private static final String SCAN =
      "FLASER 4 1.02 2 3.02 81.9 1 2 1.5707963 5 5 0 1000.5 host 0.5";

  private Terminal terminal;

  @BeforeEach
  void open(@TempDir Path folder) {
    terminal = new Terminal(folder);
    terminal.write(
        "two.log",
        "# a comment",
        "PARAM robot_width 0.5",
        "ODOM 9 9 9 0 0 0 1 host 1",
        SCAN,
        "FLASER 4 1 2 3 81.9 7 7 7 6 5 0 1001.5 host 1.5");
  }

  @Test
  void followsOdometryFromTheFirstPoseOrAGivenStart() {
    terminal.run("replay @two.log --trace @t.csv");
    assertThat(terminal.read("t.csv").lines())
        .containsExactly(
            "t,x,y,theta,gait",
            "0.5000,1.0000,2.0000,1.5708,walk",
            "1.5000,1.0000,3.0000,1.5708,walk");
    assertThat(terminal.run("replay @two.log --start 10,0,0 --json").number("x")).isEqualTo(11);
    assertThat(terminal.run("replay @two.log --trust-poses --json").number("x")).isEqualTo(7);
  }

  @Test
  void mapsBeamsCounterClockwiseFromTheRight() {
    terminal.write("one.log", SCAN);
    terminal.run("replay @one.log --trust-poses --save-map @m.yaml");
    RosMap map = RosMap.read(terminal.folder().resolve("m.yaml"));
    Raster raster =
        new Raster(map.originX(), map.originY(), map.resolution(), map.width(), map.height());
    List<Point> occupied =
        IntStream.range(0, raster.size())
            .filter(cell -> map.cells()[cell] == RosMap.OCCUPIED)
            .mapToObj(raster::centre)
            .toList();
    assertThat(occupied).hasSize(3);
    assertThat(occupied.get(0).distanceTo(new Point(2.02, 2))).isLessThan(0.04);
    assertThat(occupied.get(2).distanceTo(new Point(1, 5.02))).isLessThan(0.04);
  }

  @Test
  void readsGzipAndSaysWhenItIsCutOff() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(terminal.read("two.log").getBytes(StandardCharsets.UTF_8));
    }
    Files.write(terminal.folder().resolve("two.gz"), bytes.toByteArray());
    assertThat(terminal.run("replay @two.gz --json").number("scans")).isEqualTo(2);
    Files.write(terminal.folder().resolve("cut.gz"), Arrays.copyOf(bytes.toByteArray(), 40));
    terminal.run("replay @cut.gz").isRefusal("cut.gz", "cut off");
  }

  @Test
  void keepsTheWholeScansOfALogThatWasCutOff() throws IOException {
    Files.writeString(terminal.folder().resolve("cut.log"), SCAN + "\r\n" + SCAN.substring(0, 20));
    assertThat(terminal.run("replay @cut.log --json").number("scans")).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "FLASER 4 1 2 3 0 0 0 0 0 0 1 h 1 | has 15 fields, not 14",
        "FLASER 2 1 nan 0 0 0 0 0 0 1 h 1 | nan",
        "FLASER 2 1 1 1e30 0 0 0 0 0 1 h 1 | pose",
        "FLASER 99999999999 | count of beams"
      })
  void namesABadLineAndWritesNothing(String line, String cause) {
    terminal.write("bad.log", SCAN, line, SCAN);
    terminal.run("replay @bad.log --trace @t.csv --save-map @m.yaml").isRefusal("bad.log:2", cause);
    assertThat(terminal.folder()).isDirectoryNotContaining("glob:**.{csv,yaml,pgm}");
  }

  @Test
  void refusesWhatCannotBeDone() {
    terminal.write("empty.log", "ODOM 0 0 0 0 0 0 1 host 1");
    terminal.write("one.log", SCAN);
    terminal.run("replay @empty.log").isRefusal("no FLASER line");
    terminal.run("replay @two.log --trust-poses --start 0,0,0").isRefusal("--trust-poses");
    terminal.run("replay @two.log --save-map @m.pgm").isRefusal(".yaml");
    terminal.run("replay @two.log --set localize.start=unknown").isRefusal("needs a prior map");
    terminal.run("replay @two.log --reference @one.log").isRefusal("has 1 scans");
  }

  @Test
  void tracksTheIntelLabOnAMapOfItsEvenScans() throws IOException {
    List<String> scans =
        Files.readAllLines(Terminal.data().resolve("logs/intel/intel-corrected.log")).stream()
            .filter(line -> line.startsWith("FLASER"))
            .toList();
    terminal.write(
        "even.log",
        IntStream.range(0, scans.size() / 2)
            .mapToObj(i -> scans.get(2 * i))
            .toArray(String[]::new));
    terminal.run("replay @even.log --trust-poses --save-map @intel.yaml");

    Terminal.Printed onTheMap =
        terminal.run(
            "replay %logs/intel/intel-raw-910.log --reference %logs/intel/intel-corrected.log --start 0.600266,-0.0320327,-0.354665 --json --set map=@intel.yaml");
    assertThat(onTheMap.number("unaligned_rms_error_m")).isLessThan(0.1);
    assertThat(onTheMap.number("lost_scans")).isZero();
  }

  @Test
  void tracksAllOfTheIntelLabWithNoMap() {
    Terminal.Printed printed =
        terminal.run(
            "replay %logs/intel/intel-raw-910.log --reference %logs/intel/intel-corrected.log --json");
    assertThat(printed.number("rms_error_m")).isLessThan(0.1);
  }

  @Test
  void odometryAloneIsAsFarOffAsWasPublished() {
    String plain =
        "replay %logs/intel/intel-raw-910.log --reference %logs/intel/intel-corrected.log --start 0.600266,-0.0320327,-0.354665 --set localize.scan-matching=false --json";
    assertThat(terminal.run(plain).number("unaligned_rms_error_m")).isCloseTo(25.8, within(0.1));
    Terminal.Printed scored =
        terminal.run(
            "replay %logs/fr079/fr079-raw.log.gz --trust-poses --relations %logs/fr079/fr079.relations --json");
    assertThat(scored.number("relations")).isEqualTo(1685);
    assertThat(scored.number("relation_error_m")).isCloseTo(6.507, within(0.002));
  }
}
