package naonav.controller.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.airlift.compress.bzip2.BZip2HadoopStreams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import naonav.controller.logs.LaserLog;
import naonav.controller.logs.LogOptions;
import naonav.files.BadInputException;
import naonav.files.RosMap;
import naonav.planners.geometry.Point;
import naonav.planners.grid.Raster;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The bags among the resources hold one drive through a 4 by 3 m room, from 1,1 at 0.5 m/s on a
 * heading of 0.3 rad. Their laser hangs upside down, off centre and turned. Their messages and MCAP
 * framing were written by Foxglove's libraries, and packed by the reference compressors.
 */
class LogFormatsTest {
  private static final Path RESOURCES =
      Path.of(System.getProperty("project.root"), "nao-controller/src/test/resources");
  private static final Path ROOM = RESOURCES.resolve("cases/robotlaser1/room.log");

  private Terminal terminal;

  @BeforeEach
  void open(@TempDir Path folder) {
    terminal = new Terminal(folder);
  }

  /** The occupied cells of the map of a log. */
  private List<Point> walls(String log) {
    Terminal.Printed printed = terminal.run("replay " + log + " --trust-poses --save-map @m.yaml");
    assertThat(printed.status()).as(printed.err()).isZero();
    RosMap map = RosMap.read(terminal.folder().resolve("m.yaml"));
    Raster raster =
        new Raster(map.originX(), map.originY(), map.resolution(), map.width(), map.height());
    return IntStream.range(0, raster.size())
        .filter(cell -> map.cells()[cell] == RosMap.OCCUPIED)
        .mapToObj(raster::centre)
        .toList();
  }

  private static double offTheWalls(Point point) {
    return Math.min(
        Math.min(Math.abs(point.x()), Math.abs(point.x() - 4)),
        Math.min(Math.abs(point.y()), Math.abs(point.y() - 3)));
  }

  /** Writes the room's log with each line's fields changed. */
  private void rewrite(String name, Function<List<String>, String> change) throws IOException {
    terminal.write(
        name,
        Files.readAllLines(ROOM).stream()
            .filter(line -> line.startsWith("ROBOT"))
            .map(line -> change.apply(new ArrayList<>(List.of(line.split(" ", -1)))))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"room-bz2.bag", "room-lz4.bag", "room-zstd.mcap", "room-lz4.mcap"})
  void readsABagByItsStampsAndTransforms(String name) {
    String bag = RESOURCES.resolve("bags").resolve(name).toString();
    Terminal.Printed printed = terminal.run("replay " + bag + " --json");
    assertThat(printed.number("scans")).isEqualTo(10);
    assertThat(printed.number("x")).isCloseTo(1 + 0.95 * Math.cos(0.3), within(0.02));
    assertThat(printed.number("y")).isCloseTo(1 + 0.95 * Math.sin(0.3), within(0.02));
    assertThat(printed.number("theta")).isCloseTo(0.3, within(0.01));
    assertThat(walls(bag)).hasSizeGreaterThan(100).allMatch(cell -> offTheWalls(cell) < 0.05);
  }

  @Test
  void readsTheFolderOfARos2BagAndNamesItsTopics() throws IOException {
    Path folder = Files.createDirectory(terminal.folder().resolve("drive"));
    terminal.write("drive/drive_0.db3", "");
    terminal.run("replay @drive").isRefusal("SQLite", "ros2 bag convert");
    Files.copy(RESOURCES.resolve("bags/room-zstd.mcap"), folder.resolve("drive_0.mcap"));
    assertThat(terminal.run("replay @drive --scan-topic front/scan --json").number("scans"))
        .isEqualTo(10);
    terminal.run("replay @drive --odom-topic /odom").isRefusal("--odom-topic", "'/wheel/odom'");
    terminal.run("replay " + ROOM + " --scan-topic /scan").isRefusal("not a ROS bag");
  }

  @Test
  void keepsTheWholeChunksOfABagThatWasCutOff() throws IOException {
    byte[] bytes = Files.readAllBytes(RESOURCES.resolve("bags/room-bz2.bag"));
    Files.write(terminal.folder().resolve("cut.bag"), Arrays.copyOf(bytes, bytes.length - 50));
    assertThat(terminal.run("replay @cut.bag --json").number("scans")).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"room-bz2.bag", "room-lz4.bag", "room-zstd.mcap", "room-lz4.mcap"})
  void aDamagedBagIsReadOrRefusedInOneLine(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(RESOURCES.resolve("bags").resolve(name));
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int i = 0; i < 60; i++) {
      byte[] damaged = bytes.clone();
      damaged[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
      Path file = Files.write(terminal.folder().resolve(name), damaged);
      try {
        LaserLog.open(file, LogOptions.NONE).forEach(sweep -> {});
      } catch (BadInputException refusal) {
        assertThat(refusal.getMessage()).hasLineCount(1).startsWith(file.toString());
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void readsTheBagsOfARealRobot() {
    Terminal.Printed printed =
        terminal.run(
            "replay %logs/ros1/urg-2018-feb13-subset.bag --trust-poses --trace @t.csv --json");
    assertThat(printed.number("scans")).isEqualTo(186);
    assertThat(terminal.read("t.csv").lines().skip(1).findFirst().orElseThrow())
        .startsWith("1518520222.2715,");
    assertThat(printed.number("x")).isCloseTo(2.220, within(0.05));
    assertThat(printed.number("y")).isCloseTo(1.173, within(0.05));
  }

  @Test
  void readsRobotLaserLines() {
    Terminal.Printed printed = terminal.run("replay " + ROOM + " --json");
    assertThat(printed.number("scans")).isEqualTo(12);
    assertThat(printed.number("x")).isCloseTo(1.8, within(0.03));
    assertThat(printed.number("y")).isCloseTo(0.6, within(0.03));
  }

  @Test
  void aLineMayHaveItsOwnAnglesLimitAndLaserPose() throws IOException {
    List<Point> walls = walls(ROOM.toString());
    rewrite(
        "turned.log",
        fields -> {
          fields.set(2, "-2.570796");
          fields.set(193, "1");
          fields.set(194, String.valueOf(Double.parseDouble(fields.get(194)) - 0.25));
          return String.join(" ", fields);
        });
    assertThat(walls("@turned.log"))
        .hasSizeGreaterThan(100)
        .allMatch(cell -> walls.stream().anyMatch(wall -> wall.distanceTo(cell) < 0.06));
    assertThat(terminal.run("replay @turned.log --json").number("x")).isCloseTo(1.55, within(0.03));
    rewrite("short.log", fields -> String.join(" ", fields).replace(" 81.90 ", " 1.5 "));
    assertThat(walls("@short.log")).isNotEmpty().allMatch(cell -> cell.x() < 3.4);
  }

  @Test
  void rawLaserLinesTakeTheirPosesFromOdometry() throws IOException {
    Function<List<String>, String> raw =
        fields ->
            "RAWLASER1 "
                + String.join(" ", fields.subList(1, 191))
                + " "
                + String.join(" ", fields.subList(202, 205));
    rewrite(
        "raw.log",
        fields ->
            "ODOM "
                + String.join(" ", fields.subList(194, 197))
                + " 0 0 0 "
                + fields.get(202)
                + " nao 0\n"
                + raw.apply(fields));
    assertThat(walls("@raw.log")).isEqualTo(walls(ROOM.toString()));
    rewrite("alone.log", raw);
    terminal.run("replay @alone.log").isRefusal("no ODOM lines");
  }

  @Test
  void aLaserMayHangUpsideDown() throws IOException {
    rewrite(
        "hung.log",
        fields -> {
          Collections.reverse(fields.subList(9, 190));
          return String.join(" ", fields);
        });
    List<Point> walls = walls(ROOM.toString());
    assertThat(walls("@hung.log --upside-down"))
        .hasSizeGreaterThan(100)
        .allMatch(cell -> walls.stream().anyMatch(wall -> wall.distanceTo(cell) < 0.06));
  }

  @ParameterizedTest
  @CsvSource({
    "8.183 8.183 8.183 8.183, '', 2",
    "50.0 3 3 3, '', 5",
    "8.183 3 3 3, '', 6",
    "8.183 3 3 3, ' --max-range 8', 5"
  })
  void tellsWhichRangeIsNoReturn(String ranges, String option, int hits) {
    terminal.write("far.log", "FLASER 6 1 " + ranges + " 2 0 0 0 0 0 0 1 host 1");
    assertThat(walls("@far.log" + option)).hasSize(hits);
  }

  @Test
  void readsBzip2InOneStreamOrSeveral() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new BZip2HadoopStreams().createOutputStream(bytes)) {
      out.write(Files.readAllBytes(ROOM));
    }
    Path file = Files.write(terminal.folder().resolve("room.bz2"), bytes.toByteArray());
    assertThat(terminal.run("replay @room.bz2 --trust-poses --json").number("scans")).isEqualTo(12);
    Files.write(file, bytes.toByteArray(), StandardOpenOption.APPEND);
    assertThat(terminal.run("replay @room.bz2 --trust-poses --json").number("scans")).isEqualTo(24);
    Files.write(file, Arrays.copyOf(bytes.toByteArray(), bytes.size() / 2));
    terminal.run("replay @room.bz2").isRefusal("room.bz2", "cut off");
  }

  @Test
  void aReferenceIsAlignedFirstAndRelationsNeedNoFrame() {
    String moved = "replay " + ROOM + " --start 500000,4100000,2 --json";
    Terminal.Printed printed = terminal.run(moved + " --reference " + ROOM);
    assertThat(printed.number("rms_error_m")).isLessThan(0.02);
    assertThat(printed.number("unaligned_rms_error_m")).isGreaterThan(4e6);
    terminal.write(
        "room.relations",
        "# t1 t2 x y z roll pitch yaw",
        "1000.000 1000.000 0.3 0.4 0 0 0 0.1",
        "1 2 0 0 0 0 0 0");
    printed = terminal.run(moved + " --relations @room.relations");
    assertThat(printed.number("relations")).isEqualTo(1);
    assertThat(printed.number("relation_error_m")).isEqualTo(0.5);
    assertThat(printed.number("relation_error_rad")).isEqualTo(0.1);
    terminal.write("bad.relations", "1 2 3");
    terminal.run(moved + " --relations @bad.relations").isRefusal("bad.relations:1", "8 numbers");
  }
}
