package naonav.controller.recording;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import naonav.planners.localize.MapLocalizer;
import naonav.planners.route.Composite;
import org.junit.jupiter.api.Test;

/** The declaration of what a checkpoint holds is that of the code, and all of it can be saved. */
class SavedStateTest {
  private static final Path DECLARED =
      Path.of(
          System.getProperty("project.root"),
          "nao-controller/src/main/resources/naonav/controller/recording",
          SavedState.FILE);

  private static final String HEAD =
      "# Every class that a checkpoint may hold, with its saved fields. SavedStateTest holds the code to it.";

  @Test
  void theNavigatorHoldsWhatIsDeclaredAndNothingThatCannotBeSaved() throws IOException {
    JavaClasses product =
        new ClassFileImporter()
            .withImportOption(
                location ->
                    !location.contains("/test-classes/") && !location.contains("-tests.jar"))
            .importPackages("naonav.planners", "naonav.controller");
    StateWalk walk =
        new StateWalk(
            Checkpoint.class, product.stream().<Class<?>>map(JavaClass::reflect).toList());
    // Two released methods keep a caller's function, and the navigator uses neither.
    assertThat(product.get(Composite.class).getMethod("avoid", Consumer.class).getAccessesToSelf())
        .isEmpty();
    assertThat(
            product
                .get(MapLocalizer.class)
                .getMethod("avoid", ToDoubleFunction.class)
                .getAccessesToSelf())
        .isEmpty();
    assertThat(walk.faults)
        .map(fault -> fault.replaceAll("naonav\\.[a-z.]+", ""))
        .containsExactlyInAnyOrder(
            "Composite$Avoided.outlines holds a java.util.function.Consumer",
            "MapLocalizer.keepOuts may hold a lambda of MapLocalizer");
    assertThat(walk.fields.keySet())
        .as("a file must not be able to name a class that reaches a file or a socket")
        .allMatch(
            name ->
                name.matches(
                    "naonav\\.(planners\\.|controller\\.((pilot|sense|estimate|route|tick|settings)\\."
                        + "|loop\\.Jobs|recording\\.Checkpoint$)).*"));

    List<String> found = new ArrayList<>(List.of(HEAD));
    walk.fields.forEach(
        (type, fields) ->
            found.add(
                (type.substring("naonav.".length()) + ": " + String.join(" ", fields)).strip()));
    if (Boolean.getBoolean("update")) {
      Files.write(DECLARED, found);
    }
    assertThat(Files.readAllLines(DECLARED))
        .as("Declare new state with 'mvn test -Dupdate=true', or make it transient")
        .hasSameElementsAs(found);
  }

  interface Rule {
    boolean holds();
  }

  private interface Shape {}

  private record Disc(double radius, Supplier<String> label) implements Shape {}

  @SuppressWarnings("UnusedVariable") // The walk reads the fields.
  private static final class Holder {
    final Map<String, List<Shape>> shapes = Map.of();
    final Rule rule = () -> true;
    final List<String> view = Arrays.asList("a", "b");
    final Queue<String> ordered = new PriorityQueue<>((a, b) -> a.length() - b.length());
    final transient Thread scratch = Thread.currentThread();
  }

  @Test
  void theWalkFindsWhatCannotBeSavedWithoutRunningIt() throws IOException {
    StateWalk walk =
        new StateWalk(Holder.class, List.of(Holder.class, Rule.class, Shape.class, Disc.class));
    assertThat(walk.fields.get(Holder.class.getName()))
        .containsExactly("ordered", "rule", "shapes", "view");
    assertThat(walk.faults)
        .map(fault -> fault.replace(SavedStateTest.class.getName() + "$", ""))
        .containsExactlyInAnyOrder(
            "Disc.label holds a java.util.function.Supplier",
            "Holder.rule may hold a lambda of Holder",
            "Holder.view holds the result of java.util.Arrays.asList",
            "Holder.ordered holds the result of java.util.PriorityQueue.<init>");
  }
}
