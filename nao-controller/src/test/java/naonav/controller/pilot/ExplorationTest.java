package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import naonav.controller.Trials;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Order;
import naonav.controller.trial.FloorCoverage;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.planners.geometry.Velocity;
import org.junit.jupiter.api.Test;

class ExplorationTest {
  private static TrialPlan room(String... more) {
    return TrialPlan.ofText(
        Stream.concat(
                Stream.of(
                    "start = 0 0 0",
                    "mock.realism = lab",
                    "wall.s = -1 -1 2.5 -1",
                    "wall.e = 2.5 -1 2.5 1.5",
                    "wall.n = 2.5 1.5 -1 1.5",
                    "wall.w = -1 1.5 -1 -1"),
                Stream.of(more))
            .toArray(String[]::new));
  }

  @Test
  void itLooksBehindAPartitionAndComesBack() {
    try (Trial trial = room("wall.partition = 1.2 -1 1.2 0.5").goal(new Goal.Explore(15)).start()) {
      Trials.assertReaches(trial);

      assertThat(FloorCoverage.of(trial).mapped()).isGreaterThan(0.95);
      assertThat(trial.truth().travelled()).isGreaterThan(2.5);
      assertThat(trial.truth().time()).isLessThan(140);
      assertThat(trial.truth().pose().distanceTo(0, 0)).isLessThan(0.2);
      assertThat(trial.ending().reason()).isEqualTo("arrived");
      assertThat(trial.ending().detail())
          .startsWith("Exploring has ended.")
          .doesNotContain("not mapped");
    }
  }

  @Test
  void itStaysOutOfKeepOutsAndWithinItsRadius() {
    try (Trial trial =
        room("set.keepout.1 = -2 0.6 3 0.6 3 2 -2 2").goal(new Goal.Explore(1.5)).start()) {
      trial.runUntil(
          () ->
              trial.isOver()
                  || trial.truth().pose().y() > 0.6 - 0.18
                  || trial.truth().pose().distanceTo(0, 0) > 1.5,
          600);

      assertThat(trial.ending().outcome()).isEqualTo(Ending.Outcome.REACHED);
      assertThat(trial.ending().reason()).isEqualTo("partly-explored");
      assertThat(trial.ending().detail()).contains("a keep-out is in the way");
    }
  }

  @Test
  void itSaysWhatLayBeyondItsRadius() {
    try (Trial trial = room("wall.partition = 1.2 -1 1.2 0.5").goal(new Goal.Explore(1)).start()) {
      Trials.assertReaches(trial);

      assertThat(trial.ending().detail())
          .contains("no farther than 1 m")
          .doesNotContain("keep-out");
    }
  }

  @Test
  void itSaysWhatAKeepOutLeftUnmapped() {
    try (Trial trial =
        room("wall.partition = 1.2 -1 1.2 0.5", "set.keepout.1 = 0.9 0.4 1.5 0.4 1.5 2 0.9 2")
            .goal(new Goal.Explore(15))
            .start()) {
      Trials.assertReaches(trial);

      assertThat(trial.ending().reason()).isEqualTo("partly-explored");
      assertThat(trial.ending().detail())
          .containsPattern(
              "The floor near [-., \\d]+ is not mapped, because a keep-out is in the way");
    }
  }

  @Test
  void aHandCannotDriveIntoSomethingLow() {
    try (Trial trial =
        room("box.bag = 1.4 -1 1.6 1.5", "box.bag.z = 0 0.25").goal(new Goal.Drive()).start()) {
      while (trial.mock().now() < 40) {
        trial.loop().submit(new Order.Drive(new Velocity(1, 0, 0)));
        trial.step();
      }

      assertThat(trial.truth().collision()).isNull();
      assertThat(trial.truth().bumps()).isZero();
      assertThat(trial.truth().pose().x()).isGreaterThan(0.8);
    }
  }
}
