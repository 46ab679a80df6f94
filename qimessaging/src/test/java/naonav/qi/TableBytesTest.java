package naonav.qi;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TableBytesTest {
  private static final Signature DYNAMIC = Signature.of("m");

  private static List<List<Number>> rows(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> Stream.<Number>generate(() -> number(random)).limit(3).toList())
        .limit(50)
        .toList();
  }

  private static Number number(SplittableRandom random) {
    if (random.nextBoolean()) {
      return random.nextInt();
    }
    return random.nextFloat();
  }

  private static NumberTable decoded(Object rows) {
    return (NumberTable) Decoder.plain(Encoder.encode(DYNAMIC, rows)).read(DYNAMIC);
  }

  @Test
  void aTableTravelsAsItsListsDo() {
    assertThat(Encoder.encode(DYNAMIC, decoded(rows(1))))
        .isEqualTo(Encoder.encode(DYNAMIC, rows(1)));
  }

  @Test
  void aTableIsReadFromABufferThatHidesItsArray() {
    assertThat(Decoder.plain(Encoder.encode(DYNAMIC, rows(1)).asReadOnlyBuffer()).read(DYNAMIC))
        .isInstanceOf(NumberTable.class)
        .isEqualTo(rows(1));
  }

  @Test
  void onlyARecycledTableIsWrittenOverAndOnlyOnce() {
    NumberTable kept = decoded(rows(1));
    NumberTable given = decoded(rows(2));
    given.recycle();
    given.recycle();
    NumberTable third = decoded(rows(3));
    NumberTable fourth = decoded(rows(4));

    assertThat(third).isSameAs(given).isEqualTo(rows(3));
    assertThat(fourth).isEqualTo(rows(4));
    assertThat(kept).isEqualTo(rows(1));
  }

  @Test
  void aTableThatItsServerMadeIsNeverTaken() {
    NumberTable served = new NumberTable(50, 3);
    served.recycle();
    assertThat(decoded(rows(1))).isNotSameAs(served);
  }

  @Test
  void aBufferThatIsUsedAgainHoldsOnlyItsNewValue() {
    ByteBuffer earlier = Encoder.encode(DYNAMIC, rows(1));
    List<String> texts = List.of("plain", "café 🤖", "");
    assertThat(Decoder.plain(Encoder.encode(DYNAMIC, texts, earlier)).read(DYNAMIC))
        .isEqualTo(texts);
    assertThat(earlier.hasRemaining()).isFalse();
  }
}
