package naonav.controller.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Goal;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.planners.geometry.Point;
import naonav.planners.global.GlobalPlanners;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A navigator that was packed and unpacked goes on exactly as the original does. */
class CheckpointTest {
  private static TrialPlan mapCase(String name) {
    return TrialPlan.of(
        Path.of(
                System.getProperty("project.root"),
                "nao-controller/src/test/resources/cases",
                name,
                name + ".scenario")
            .toString());
  }

  static Stream<Arguments> runs() {
    TrialPlan trap = TrialPlan.of("u-trap");
    return Stream.of(
            Stream.of(
                Arguments.of(
                    "lost on a map",
                    mapCase("wrong-start").set("keepout.1", "0 0 0.1 0 0.1 0.1"),
                    7),
                Arguments.of(
                    "particles", mapCase("door-now-open").set("localize.method", "particles"), 12),
                Arguments.of("marks and sonars", mapCase("marked-corridor"), 30),
                Arguments.of(
                    "a survey of marks",
                    mapCase("marked-corridor").set("places", "").set("marks.survey", true),
                    30),
                Arguments.of("a look under a table", TrialPlan.of("find-the-way-under"), 75),
                Arguments.of(
                    "a camera",
                    TrialPlan.ofText(
                            "goal = 1.5 0", "wall.1 = 2 -3 2 3", "tag.3 = 1.99 0 0.5 3.14 0.16")
                        .set("mock.laser", "none"),
                    12),
                Arguments.of("a crawl", TrialPlan.of("under-the-table"), 45),
                Arguments.of("an escape", trap.set("planner.global", "none"), 45),
                Arguments.of(
                    "a thing", TrialPlan.of("large-obstacle").goal(new Goal.NearestObject()), 10),
                Arguments.of(
                    "a patrol",
                    trap.goal(
                        new Goal.Patrol(
                            List.of(
                                new Goal.Stop(null, new Point(0.5, 0), null, 1),
                                new Goal.Stop(null, new Point(0, 0.5), null, 0)),
                            3)),
                    12)),
            GlobalPlanners.names().stream()
                .filter(name -> !name.equals(GlobalPlanners.TOPOLOGICAL))
                .map(name -> Arguments.of(name, trap.set("planner.global", name), 7)),
            Stream.of("potential-field", "vff", "vfh", "vfh-plus", "gap", "bug1", "tangent-bug")
                .map(name -> Arguments.of(name, trap.set("planner.local", name), 7)))
        .flatMap(runs -> runs);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("runs")
  void itDecidesTheSame(String name, TrialPlan plan, int seconds) throws IOException {
    try (Trial trial = plan.start()) {
      trial.runFor(seconds);
      Checkpoint copy =
          Checkpoint.unpack(new Checkpoint(trial.loop().navigator(), trial.loop().jobs()).pack());
      List<Decision> original = new ArrayList<>();
      List<Decision> restored = new ArrayList<>();
      trial
          .loop()
          .addListener(
              (input, decision, took) -> {
                copy.jobs().reveal(input.jobsFinished());
                original.add(decision);
                restored.add(copy.navigator().tick(input));
              });
      trial.runFor(seconds > 7 ? 20 : 6);
      assertThat(restored).as(name).isNotEmpty().isEqualTo(original);
    }
  }

  @Test
  void aClassFromOutsideTheTickIsRefused() throws IOException {
    try (Trial trial = TrialPlan.of("open").start()) {
      trial.runFor(1);
      byte[] packed = new Checkpoint(trial.loop().navigator(), trial.loop().jobs()).pack();
      String plain =
          new String(
              new InflaterInputStream(new ByteArrayInputStream(packed)).readAllBytes(),
              StandardCharsets.ISO_8859_1);
      assertThat(plain).contains("java.util.ArrayDequ");
      ByteArrayOutputStream changed = new ByteArrayOutputStream();
      try (OutputStream out = new DeflaterOutputStream(changed)) {
        out.write(
            plain
                .replace("java.util.ArrayDequ", "java.io.RandomAccessFil")
                .getBytes(StandardCharsets.ISO_8859_1));
      }
      assertThatThrownBy(() -> Checkpoint.unpack(changed.toByteArray()))
          .isInstanceOf(IOException.class)
          .hasStackTraceContaining("RandomAccessFile cannot be in");
    }
  }
}
