package naonav.controller;

import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import naonav.controller.cli.Subcommand;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-test-"))
          .importPackages("naonav");

  private static final String[] PURE = {
    "naonav.planners..",
    "naonav.controller.pilot",
    "naonav.controller.sense",
    "naonav.controller.tick",
    "naonav.controller.estimate"
  };

  private static void forbid(String from, String... to) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(PRODUCT);
  }

  @Test
  void theModulesKeepApart() {
    forbid(
        "naonav.planners..",
        "naonav.qi..",
        "naonav.mock..",
        "naonav.controller..",
        "naonav.files..");
    forbid(
        "naonav.qi..",
        "naonav.planners..",
        "naonav.mock..",
        "naonav.controller..",
        "naonav.files..");
    forbid(
        "naonav.mock..",
        "naonav.planners..",
        "naonav.controller..",
        "org.ejml..",
        "org.locationtech..");
    noClasses()
        .that()
        .resideInAPackage("naonav.controller..")
        .and()
        .resideOutsideOfPackage("naonav.controller.trial")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("naonav.mock..")
        .check(PRODUCT);
  }

  @Test
  void everyPackageDependsOnlyOnThoseBelowItInTheManualsPicture() throws IOException {
    Map<String, Integer> rows = rowsOfThePicture();
    assertThat(PRODUCT.stream().map(ArchitectureTest::packageOf).distinct())
        .containsExactlyInAnyOrderElementsOf(rows.keySet());
    List<String> upward = new ArrayList<>();
    for (JavaClass type : PRODUCT) {
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        String target = packageOf(use.getTargetClass());
        if (rows.containsKey(target)
            && !target.equals(packageOf(type))
            && rows.get(target) <= rows.get(packageOf(type))) {
          upward.add(use.getDescription());
        }
      }
    }
    assertThat(upward).isEmpty();
  }

  private static String packageOf(JavaClass type) {
    return type.getPackageName();
  }

  /** Each package's row, from the top. A dot stands for a module's own root package. */
  private static Map<String, Integer> rowsOfThePicture() throws IOException {
    String page =
        Files.readString(Path.of(System.getProperty("project.root"), "docs", "architecture.md"));
    List<String> lines = page.split("```layers\n", -1)[1].split("```", -1)[0].lines().toList();
    Map<String, Integer> rows = new HashMap<>();
    String root = "";
    for (int row = 0; row < lines.size(); row++) {
      String[] cells = lines.get(row).split("│", -1);
      if (cells.length > 1) {
        root = cells[0].isBlank() ? root : cells[0].strip();
        for (String name : cells[1].strip().split(" +", -1)) {
          rows.put(name.equals(".") ? root : root + "." + name, row);
        }
      }
    }
    return rows;
  }

  @Test
  void nothingDependsOnACommand() {
    noClasses()
        .that()
        .haveNameNotMatching(".*Command(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .implement(Subcommand.class)
        .check(PRODUCT);
  }

  private static boolean isForwarder(JavaClass type) {
    return type.isAnnotatedWith(Deprecated.class)
        || type.getEnclosingClass().filter(ArchitectureTest::isForwarder).isPresent();
  }

  /**
   * Only another forwarder may, or a released method that has one in its signature and is
   * deprecated too.
   */
  @Test
  void nothingDependsOnAForwarder() {
    List<String> excused =
        PRODUCT.stream()
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(annotatedWith(Deprecated.class))
            .map(method -> method.getDescription())
            .toList();
    assertThat(
            PRODUCT.stream()
                .filter(annotatedWith(Deprecated.class))
                .flatMap(forwarder -> forwarder.getDirectDependenciesToSelf().stream())
                .filter(use -> !isForwarder(use.getOriginClass()))
                .map(Dependency::getDescription))
        .allMatch(use -> excused.stream().anyMatch(use::startsWith));
  }

  @Test
  void theTickKnowsNoRobotThreadClockOrFile() {
    for (String pure : PURE) {
      forbid(
          pure,
          "naonav.qi..",
          "naonav.controller.robot",
          "naonav.controller.loop",
          "java.io..",
          "java.nio.file..",
          "java.net..",
          "java.time..",
          "java.util.concurrent..");
    }
    noClasses()
        .that()
        .resideInAnyPackage(PURE)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Math.class, "random")
        .check(PRODUCT);
  }
}
