package naonav.deploy.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Nothing that a release offered is taken away. The listings are never edited to make this pass.
 */
class CompatibilityTest {
  @TempDir Path scratch;

  private static void assertKept(Release release, String listing, Surface now) throws IOException {
    Surface released = release.listing(listing);
    assertThat(released.subjects()).isNotEmpty();
    assertThat(released.brokenBy(now)).as("breaks of " + listing).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("naonav.deploy.released.Release#all")
  void everyPublicTypeAndMemberIsKept(Release release) throws Exception {
    assertKept(release, Release.SIGNATURES, Signatures.of(Signatures.publicTypes()));
  }

  @Test
  void everyNewPublicTypeSaysWhomItIsFor() throws Exception {
    Set<String> released = Release.of("0.1.0").listing(Release.SIGNATURES).subjects();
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

  @ParameterizedTest
  @MethodSource("naonav.deploy.released.Release#all")
  void everyCommandAndFlagIsKept(Release release) throws IOException {
    assertKept(release, Release.FLAGS, Commands.flags());
  }

  @ParameterizedTest
  @MethodSource("naonav.deploy.released.Release#all")
  void everySettingTakesWhatItTook(Release release) throws IOException {
    assertKept(release, Release.SETTINGS, SettingKeys.tried(release.listing(Release.SETTINGS)));
  }

  @ParameterizedTest
  @MethodSource("naonav.deploy.released.Release#all")
  void everyFieldThatCommandsPrintIsKept(Release release) throws IOException {
    assertKept(release, Release.OUTPUT, Commands.output(release.copyStored(scratch)));
  }

  @ParameterizedTest
  @MethodSource("naonav.deploy.released.Release#all")
  void everyRouteAnswersWithItsFields(Release release) throws Exception {
    try (Routes routes = new Routes(release.copyStored(scratch))) {
      assertKept(release, Release.ROUTES, routes.describe());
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
