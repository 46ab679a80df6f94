package naonav.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RosMapTest {
  private static final String FIELDS = "resolution: 0.1\norigin: [1, 2, 0.5]\n";

  @TempDir Path folder;

  private static Path maps() {
    assumeTrue(SharedData.folder().isPresent(), SharedData.MISSING);
    return SharedData.folder().orElseThrow().resolve("data/maps");
  }

  private static long count(RosMap map, int low, int high) {
    byte[] cells = map.cells();
    return IntStream.range(0, cells.length)
        .filter(i -> cells[i] >= low && cells[i] <= high)
        .count();
  }

  private static List<String> rows(RosMap map) {
    return IntStream.range(0, map.height())
        .mapToObj(
            row ->
                IntStream.range(0, map.width())
                    .mapToObj(
                        x -> map.cell(x, row) == 100 ? "#" : map.cell(x, row) == 0 ? "." : "?")
                    .collect(Collectors.joining()))
        .toList();
  }

  private RosMap read(Object image, String fields) throws IOException {
    return RosMap.read(
        Files.writeString(folder.resolve("m.yaml"), "image: " + image + "\n" + fields));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gif", "tiff", "jpeg"})
  void readsTheOtherFormatsThatRosDoes(String format) throws IOException {
    BufferedImage image = new BufferedImage(24, 8, BufferedImage.TYPE_BYTE_GRAY);
    IntStream.range(64, 192)
        .forEach(i -> image.getRaster().setSample(i / 8, i % 8, 0, i < 128 ? 205 : 254));
    Path file = folder.resolve("a.img");
    assertThat(ImageIO.write(image, format, file.toFile())).isTrue();
    assertThat(rows(read("a.img", FIELDS))).containsOnly("########????????........");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) * 3 / 4));
    assertThatThrownBy(() -> read("a.img", FIELDS)).hasMessageContaining("cut off or damaged");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "P1 2 2 10 0 0",
        "P4 2 2 \u0080\u0000",
        "P3 2 2 9 0 3 0 9 9 8 9 9 9 9 9 9",
        "P6 2 2 120 \0\0(xxxxxxxxx"
      })
  void readsBitAndColourMaps(String image) throws IOException {
    Files.writeString(folder.resolve("a.pnm"), image, StandardCharsets.ISO_8859_1);
    assertThat(rows(read("a.pnm", FIELDS))).containsExactly("..", "#.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/home/nao/maps/a.pgm", "C:\\maps\\a.pgm", "old/a.pgm"})
  void findsAnImageThatWasMovedWithItsYaml(String named) throws IOException {
    Files.writeString(folder.resolve("a.pgm"), "P2 1 1 9 0");
    assertThat(read(named, FIELDS).warnings()).singleElement().asString().contains(named, "beside");
  }

  @Test
  void savingKeepsTheOldFilesAndAFailureChangesNeither() throws IOException {
    Path yaml = folder.resolve("lab.yaml");
    new RosMap(1, 1, 0.1, 0, 0, 0, new byte[] {100}, List.of()).write(yaml);
    byte[] image = Files.readAllBytes(folder.resolve("lab.pgm"));
    String text = Files.readString(yaml);
    new RosMap(2, 1, 0.2, 0, 0, 0, new byte[2], List.of()).write(yaml);
    assertThat(folder.resolve("lab.pgm.bak")).hasBinaryContent(image);
    assertThat(folder.resolve("lab.yaml.bak")).hasContent(text);
    Files.delete(folder.resolve("lab.yaml.bak"));
    Files.createDirectories(folder.resolve("lab.yaml.bak/in-the-way"));
    assertThatThrownBy(() -> new RosMap(3, 1, 0.3, 0, 0, 0, new byte[3], List.of()).write(yaml))
        .hasMessageContaining("cannot write");
    assertThat(rows(RosMap.read(yaml))).containsExactly("..");
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  @ParameterizedTest
  @CsvSource({
    "willow/willow-2010-02-18-0.10, 566, 608, 544, 109207, 234377",
    "stata_basement/stata_basement, 1730, 1300, 18384, 310278, 1920338",
    "building_31/building_31, 693, 648, 17553, 431063, 448",
    "levine_lobby/levinelobby, 692, 836, 479583, 98912, 17",
    "ipa_apartment/map, 544, 768, 5579, 123837, 288376",
    "nav2_depot/depot, 604, 307, 5947, 179481, 0",
    "nav2_tb3_sandbox/tb3_sandbox, 384, 384, 870, 7903, 138683"
  })
  void realMapsHaveTheirKnownCells(
      String name, int width, int height, long occupied, long free, long unknown) {
    RosMap map = RosMap.read(maps().resolve(name + ".yaml"));
    assertThat(List.of(map.width(), map.height())).containsExactly(width, height);
    assertThat(List.of(count(map, 100, 100), count(map, 0, 0), count(map, -1, -1)))
        .containsExactly(occupied, free, unknown);
    assertThat(map.warnings()).hasSize(name.contains("depot") ? 1 : 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "bmp", "pgm"})
  void everyFormatOfNav2sFixtureReadsAlike(String format) throws IOException {
    RosMap map = read(maps().resolve("loader/nav2/testmap." + format), FIELDS);
    assertThat(String.join(" ", rows(map)))
        .isEqualTo(
            ".......... "
                + "####..###. ".repeat(2)
                + "#......... ".repeat(2)
                + "#.....##.. ".repeat(4)
                + "#.........");
  }

  @Test
  void negatesAndKeepsTheOrigin() {
    RosMap map = RosMap.read(maps().resolve("loader/ros1/testmap2.yaml"));
    assertThat(rows(map))
        .startsWith("############", "#..........#", "#.########.#", "#.#......#.#");
    assertThat(List.of(map.originX(), map.originY(), map.originYaw()))
        .containsExactly(-2.0, -3.0, -1.0);
  }

  @ParameterizedTest
  @CsvSource({"trinary, 90, 26, 0, 140", "scale, 90, 26, 140, 0", "raw, 1, 1, 99, 155"})
  void modesSplitTheSpectrum(String mode, long occupied, long free, long between, long unknown)
      throws IOException {
    RosMap map =
        read(
            maps().resolve("loader/ros1/spectrum.png"), FIELDS + "free_thresh: 0.1\nmode: " + mode);
    assertThat(
            List.of(count(map, 100, 100), count(map, 0, 0), count(map, 1, 99), count(map, -1, -1)))
        .containsExactly(occupied, free, between, unknown);
  }

  @Test
  void transparentPixelsAreUnknown() throws IOException {
    BufferedImage image = new BufferedImage(3, 1, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, 3, 1, new int[] {0xFFFFFFFF, 0x80FFFFFF, 0xFF000000}, 0, 3);
    ImageIO.write(image, "png", folder.resolve("a.png").toFile());
    assertThat(rows(read("a.png", FIELDS))).containsExactly(".?#");
  }

  @Test
  void aSavedMapReadsBack() {
    RosMap map =
        new RosMap(3, 2, 0.05, -1.25, 1e-5, 3, new byte[] {0, 100, -1, -1, 0, 0}, List.of());
    map.write(folder.resolve("it's: here.yaml"));
    assertThat(RosMap.read(folder.resolve("it's: here.yaml")))
        .usingRecursiveComparison()
        .isEqualTo(map);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "resolution: 0 | P2 1 1 255 0 | m.yaml:4: resolution: 0 is not within",
        "resolution: .nan | P2 1 1 255 0 | resolution: '.nan' is not a finite",
        "resolution: 0,05 | P2 1 1 255 0 | decimal comma",
        "origin: [0, NaN, 0] | P2 1 1 255 0 | origin: 'NaN' is not a finite",
        "origin: [0,5, 1,5, 0] | P2 1 1 255 0 | decimal comma",
        "free_thresh: 0.9 | P2 1 1 255 0 | free_thresh: 0.9 is above",
        "mode: fancy | P2 1 1 255 0 | mode: 'fancy'",
        "mode: [ | P2 1 1 255 0 | not valid YAML",
        "image: gone.pgm | P2 1 1 255 0 | gone.pgm: no such file",
        "negate: 0 | P5 4 4 255 abc | a.pgm: the image is cut off",
        "negate: 0 | P2 2 2 255 255 255 255 | m.yaml:1: image:",
        "negate: 0 | P5 90000 90000 255 a | past the limit",
        "negate: 0 | P2 1 1 7 9 | above the header's",
        "negate: 0 | BM | cut off or damaged",
        "negate: 0 | RIFF | not a PGM, PPM, PBM, PNG"
      })
  void namesTheFileAndTheField(String field, String image, String message) throws IOException {
    Files.writeString(folder.resolve("a.pgm"), image);
    assertThatThrownBy(() -> read("a.pgm", FIELDS + field))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("m.yaml")
        .hasMessageContaining(message)
        .hasMessageNotContaining("\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "bmp", "pgm", "yaml"})
  void damagedFilesGiveAMapOrOneClearLine(String damaged) throws IOException {
    Path yaml = folder.resolve("m.yaml");
    new RosMap(6, 5, 0.1, 0, 0, 0, new byte[30], List.of()).write(yaml);
    Path file = folder.resolve(damaged.equals("yaml") ? "m.yaml" : "m.pgm");
    if (damaged.equals("png") || damaged.equals("bmp")) {
      ImageIO.write(new BufferedImage(6, 5, BufferedImage.TYPE_3BYTE_BGR), damaged, file.toFile());
    }
    byte[] whole = Files.readAllBytes(file);
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int i = 0; i < 300; i++) {
      byte[] bytes =
          Arrays.copyOf(whole, i % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      Files.write(file, bytes);
      try {
        RosMap.read(yaml);
      } catch (BadInputException e) {
        assertThat(e.getMessage()).contains("m.yaml").hasLineCount(1);
        refused++;
      }
    }
    assertThat(refused).isBetween(30, 299);
  }
}
