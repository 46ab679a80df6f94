package naonav.deploy.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nothing that 0.1.0 offered is taken away. The listings are never edited to make this pass. */
class CompatibilityTest {
  private static final Release RELEASED = Release.of("0.1.0");

  @TempDir Path scratch;

  private static void assertKept(String listing, Surface now) throws IOException {
    Surface released = RELEASED.listing(listing);
    assertThat(released.subjects()).isNotEmpty();
    assertThat(released.brokenBy(now)).as("breaks of " + listing).isEmpty();
  }

  @Test
  void everyPublicTypeAndMemberIsKept() throws Exception {
    assertKept(Release.SIGNATURES, Signatures.of(Signatures.publicTypes()));
  }

  @Test
  void everyNewPublicTypeSaysWhomItIsFor() throws Exception {
    Set<String> released = RELEASED.listing(Release.SIGNATURES).subjects();
    assertThat(Signatures.publicTypes())
        .filteredOn(type -> !released.contains(type.getName()) && !isMarked(type, released))
        .as("new public types without @API")
        .isEmpty();
  }

  /** A nested type shares the mark of a new type around it. */
  private static boolean isMarked(Class<?> type, Set<String> released) {
    Class<?> around = type.getEnclosingClass();
    return type.isAnnotationPresent(API.class)
        || (around != null && !released.contains(around.getName()) && isMarked(around, released));
  }

  @Test
  void everyCommandAndFlagIsKept() throws IOException {
    assertKept(Release.FLAGS, Commands.flags());
  }

  @Test
  void everySettingTakesWhatItTook() throws IOException {
    assertKept(Release.SETTINGS, SettingKeys.tried(RELEASED.listing(Release.SETTINGS)));
  }

  @Test
  void everyFieldThatCommandsPrintIsKept() throws IOException {
    assertKept(Release.OUTPUT, Commands.output(RELEASED.copyStored(scratch)));
  }

  @Test
  void everyRouteAnswersWithItsFields() throws Exception {
    try (Routes routes = new Routes(RELEASED.copyStored(scratch))) {
      assertKept(Release.ROUTES, routes.describe());
    }
  }

  @Test
  void lossesAndNewDemandsAreBreaksAndAdditionsAreNot() {
    Surface before = Surface.parse("a\n  x\n  y\n  requires p\nb\n  x\n");
    Surface after = Surface.parse("a\n  x\n  z\n  requires q\nc\n  requires r\n");
    assertThat(before.brokenBy(after))
        .containsExactly("a has lost: y", "a now requires q", "b is gone");
  }
}
