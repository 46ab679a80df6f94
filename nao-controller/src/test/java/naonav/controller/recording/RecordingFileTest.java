package naonav.controller.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import naonav.controller.service.NodeScript;
import naonav.controller.tick.GridView;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Site;
import naonav.controller.trial.TrialPlan;
import naonav.files.BadInputException;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.route.Passage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingFileTest {
  private static final int MAGIC = 8;
  private static final int CHUNK = 0x06;

  @TempDir Path folder;

  private Path copy(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("copy.mcap"), bytes);
  }

  private JsonObject readByMcapCore(Path file) throws Exception {
    return JsonParser.parseString(NodeScript.run(folder, "read-mcap.js", file.toString()))
        .getAsJsonObject();
  }

  @Test
  void theMcapProjectsReaderReadsItWholeAndCutOff() throws Exception {
    Path file = Recordings.walk(folder, 8);
    JsonObject whole = readByMcapCore(file);
    assertThat(whole.get("finished").getAsBoolean()).isTrue();
    assertThat(whole.getAsJsonObject("metadata").get("format").getAsInt())
        .isEqualTo(Layout.VERSION);
    assertThat(whole.getAsJsonObject("counts").get("/decision").getAsInt())
        .isEqualTo(Recordings.ticks(file).size());
    assertThat(whole.getAsJsonObject("schemas").toString())
        .contains(
            "\"/scan\":\"foxglove.LaserScan\"",
            "\"/pose\":\"foxglove.PoseInFrame\"",
            "\"/map\":\"foxglove.Grid\"");

    Path cut = copy(Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));
    assertThat(readByMcapCore(cut).getAsJsonObject("counts").get("/decision").getAsInt())
        .isPositive()
        .isEqualTo(Recordings.ticks(cut).size());
  }

  /** Where each of a finished file's records with an opcode ends. */
  private static List<Integer> ends(byte[] bytes, int opcode) {
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    List<Integer> ends = new ArrayList<>();
    for (int at = MAGIC; at < bytes.length - MAGIC; ) {
      int end = at + 9 + (int) file.getLong(at + 1);
      if (bytes[at] == opcode) {
        ends.add(end);
      }
      at = end;
    }
    return ends;
  }

  @Test
  void aFileCutAnywhereOpensUpToItsLastWholeChunk() throws IOException {
    Path file = Recordings.walk(folder, 9);
    byte[] bytes = Files.readAllBytes(file);
    List<Integer> chunks = ends(bytes, CHUNK);
    List<Integer> ticks = new ArrayList<>();
    for (int end : chunks) {
      ticks.add(Recordings.ticks(copy(Arrays.copyOf(bytes, end))).size());
    }
    // The first tick is written at once, and then three seconds at a time.
    assertThat(ticks).startsWith(1).endsWith(Recordings.ticks(file).size());
    for (int chunk = 1; chunk < ticks.size(); chunk++) {
      assertThat(ticks.get(chunk) - ticks.get(chunk - 1)).isBetween(1, 31);
    }

    for (int length = chunks.get(0); length < bytes.length; length += 397) {
      int kept = length;
      int whole = ticks.get((int) chunks.stream().filter(end -> end <= kept).count() - 1);
      assertThat(Recordings.ticks(copy(Arrays.copyOf(bytes, kept)))).hasSize(whole);
      // After a power loss, blocks that were never written may read as zeros.
      assertThat(Recordings.ticks(copy(Arrays.copyOf(Arrays.copyOf(bytes, kept), kept + 4096))))
          .hasSize(whole);
    }
  }

  @Test
  void anHourOfWalkingInTheLabTakesUnder40Megabytes() throws IOException {
    Path file =
        Recordings.of(
            folder.resolve("run.mcap"), TrialPlan.of("furnished-room"), trial -> trial.runFor(60));
    assertThat(60 * Files.size(file)).isLessThan(40_000_000);
  }

  @Test
  void aSweepComesBackWhole() {
    RandomGenerator random = new SplittableRandom(1);
    short[] millimetres = new short[LaserSweep.BEAMS];
    for (int beam = 0; beam < millimetres.length; beam++) {
      millimetres[beam] = (short) (beam % 3 == 0 ? random.nextInt(-2, 3) : random.nextInt());
    }
    LaserSweep sweep = new LaserSweep(millimetres);
    assertThat(SweepCode.sweep(SweepCode.json(sweep))).isEqualTo(sweep);
    for (int all : new int[] {0, -1, 20, Short.MAX_VALUE, Short.MIN_VALUE}) {
      Arrays.fill(millimetres, (short) all);
      LaserSweep even = new LaserSweep(millimetres);
      assertThat(SweepCode.sweep(SweepCode.json(even))).isEqualTo(even);
    }
    String shorter = SweepCode.json(sweep).replaceFirst(".{8}\"}$", "\"}");
    assertThatThrownBy(() -> SweepCode.sweep(shorter)).hasMessageContaining("number of beams");
  }

  @Test
  void anyChangedByteOfAFinishedFileIsNamedAsDamage() throws IOException {
    byte[] bytes = Files.readAllBytes(Recordings.walk(folder, 1));
    RandomGenerator random = new SplittableRandom(1);
    for (int i = 0; i < 150; i++) {
      byte[] changed = bytes.clone();
      // Without the closing magic a file counts as cut off.
      int at = random.nextInt(bytes.length - MAGIC);
      changed[at] = (byte) (changed[at] ^ (1 << random.nextInt(8)));
      Path file = copy(changed);
      assertThatThrownBy(() -> Recordings.ticks(file))
          .as("byte %d", at)
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith(file.toString());
    }
  }

  @Test
  void aLaterFormatIsRefusedByName() throws IOException {
    String bytes = Files.readString(Recordings.walk(folder, 1), StandardCharsets.ISO_8859_1);
    Path later =
        copy(
            bytes
                .replace("format\1\0\0\0" + Layout.VERSION, "format\1\0\0\0" + 9)
                .getBytes(StandardCharsets.ISO_8859_1));
    assertThatThrownBy(() -> Recording.open(later)).hasMessageContaining("format '9'");
  }

  @Test
  void aMapComesBackWhole() {
    GridView map = new GridView(new Pose(-1, 2, 0.3), 0.05, 3, 1, new byte[] {0, 100, -1});
    Site site =
        new Site(
            map,
            Map.of("Café", new Point(1, 2)),
            List.of(List.of("a", "b")),
            List.of(new Passage(new Point(0, 0), new Point(1, 0))));
    Site read =
        RecordJson.read(
            JsonParser.parseString(RecordJson.object(site).toString()), Site.class, null);
    assertThat(read).usingRecursiveComparison().isEqualTo(site);
  }

  @Test
  void aRecordAsTextIsItsTreeWithSomePartsRoundedOrLeftEmpty() {
    Site site =
        new Site(
            null,
            Map.of("\"é\"", new Point(1.234567, Double.NEGATIVE_INFINITY)),
            List.of(List.of("a", "b")),
            List.of(new Passage(new Point(0.123456, Double.NaN), new Point(1, 0))));

    assertThat(RecordWriter.text(site)).isEqualTo(RecordJson.object(site).toString());
    assertThat(RecordWriter.text(site, Set.of("passages"), Set.of("links")))
        .contains(
            "{\"x\":1.234567,\"y\":\"-Infinity\"}", "\"links\":[]", "\"from\":{\"x\":0.1235}");
  }
}
