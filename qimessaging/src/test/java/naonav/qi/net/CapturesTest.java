package naonav.qi.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import naonav.files.SharedData;
import naonav.qi.Decoder;
import naonav.qi.Encoder;
import naonav.qi.Nothing;
import naonav.qi.NumberTable;
import naonav.qi.ObjectReference;
import naonav.qi.Signature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CapturesTest {
  static List<String> captures() throws IOException {
    try (Stream<Path> files = Files.list(Capture.folder())) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".txt"))
          .map(name -> name.replace(".txt", ""))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("captures")
  void everyMessageDecodesAndEncodesToTheSameBytes(String name) throws IOException {
    Capture capture = Capture.read(name);
    assertThat(capture.lines()).isNotEmpty();
    for (Capture.Line line : capture.lines()) {
      assertThat(again(line, capture.layout())).as(line.meaning()).isEqualTo(line.bytes());
    }
  }

  @Test
  void soDoTheFilesOfAnIndependentImplementation() throws IOException {
    Optional<Path> shared = SharedData.folder();
    assumeTrue(shared.isPresent(), SharedData.MISSING);
    Path folder = shared.get().resolve("naoqi/captures/qiloop");
    for (String name : List.of("header-call-authenticate.bin", "header-reply-authenticate.bin")) {
      Capture.Line line =
          new Capture.Line(
              true,
              HexFormat.of().formatHex(Files.readAllBytes(folder.resolve(name))),
              "{sm}",
              name);
      assertThat(again(line, ObjectReference.Layout.PLAIN)).isEqualTo(line.bytes());
    }
    byte[] bytes = Files.readAllBytes(folder.resolve("meta-object.bin"));
    Object meta = Decoder.plain(ByteBuffer.wrap(bytes)).read(ObjectReference.META_OBJECT);
    assertThat(Encoder.encode(ObjectReference.META_OBJECT, meta)).isEqualTo(ByteBuffer.wrap(bytes));
    assertThat(MetaObject.decode(meta).method("service", "(s)").id()).isEqualTo(100);
  }

  @Test
  void theScanBecomesATableOfPrimitives() throws IOException {
    Capture.Line line = Capture.read("28-laser").first("reply");
    NumberTable scan = (NumberTable) Decoder.plain(line.payload()).read(Protocol.DYNAMIC);
    assertThat(scan).hasSize(726);
    assertThat(scan.number(0, 1)).isCloseTo(-2.08621, within(1e-5));
    assertThat(scan.number(1, 0)).isEqualTo(1001);
    assertThat(scan.number(1, 3)).isEqualTo(-873);
    assertThat(scan.get(725)).containsExactly(0, 0, 0, 0);
    assertThat(Encoder.encode(Protocol.DYNAMIC, scan)).isEqualTo(line.payload());
    assertThat(Encoder.encode(Protocol.DYNAMIC, new ArrayList<>(scan))).isEqualTo(line.payload());
  }

  @Test
  void plainJavaValuesEncodeAsLibqiEncodesThem() throws IOException {
    List<Object> arguments = List.of(0.1, 0, -0.2, List.of(List.of("MaxStepX", 0.04)));
    assertThat(Encoder.encode(Signature.of("(fffm)"), arguments))
        .isEqualTo(Capture.read("28-calls").first("call ALMotion.move id=24").payload());
  }

  @ParameterizedTest
  @ValueSource(strings = {"getData id=37 to=2.1.100: m<v>", "getData id=38 to=2.1.100: m<>"})
  void bothSpellingsOfNoValueAreVoid(String meaning) throws IOException {
    ByteBuffer payload = Capture.read("28-calls").first(meaning).payload();
    assertThat(Decoder.plain(payload).read(Protocol.DYNAMIC)).isEqualTo(Nothing.VOID);
  }

  private static byte[] again(Capture.Line line, ObjectReference.Layout layout) {
    Signature type = Signature.of(line.signature());
    ByteBuffer in = line.payload();
    ByteBuffer out = Encoder.encode(type, Decoder.exact(in, layout).read(type));
    return ByteBuffer.allocate(Header.BYTES + out.limit())
        .put(Wire.bytes(line.header()))
        .put(out)
        .array();
  }
}
