package naonav.controller.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import naonav.controller.link.WallClock;
import naonav.controller.settings.RobotProfile;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.files.BadInputException;
import naonav.planners.localize.Trait;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfileStoreTest {
  @TempDir Path folder;

  private TrialPlan veering() {
    return TrialPlan.of("narrow-opening").set("mock.veer.step", 0.8).set("service.folder", folder);
  }

  private static ProfileStore storeOf(Trial trial) {
    return ProfileStore.of(
        trial.loop().settings(), trial.mock().connect().join(), new WallClock(), "mock");
  }

  @Test
  void theNextRunWalksStraightFromItsFirstStep() {
    try (Trial first = veering().start()) {
      first.runFor(30);
      storeOf(first).write(first.loop().navigator().profile());
    }
    try (Trial second = veering().set("localize.scan-matching", false).start()) {
      second.loop().configure(storeOf(second).applyTo(second.loop().settings()));
      second.runUntil(() -> second.truth().travelled() > 1, 60);
      assertThat(second.decision().poseInMap().theta())
          .as("without the profile it would be 0.35 rad off")
          .isCloseTo(second.truth().pose().theta(), within(0.07));
      assertThat(new Habits(second.loop().navigator().profile()).sentence())
          .containsPattern("veers (18|19|20|21|22)° a metre to the left");
    }
  }

  @Test
  void eachRobotHasItsOwnFile() {
    TrialPlan plan = veering().withoutGoal();
    try (Trial one = plan.start();
        Trial same = plan.start();
        Trial other = plan.set("mock.veer.step", -0.8).start()) {
      assertThat(storeOf(one)).isEqualTo(storeOf(same)).isNotEqualTo(storeOf(other));
      assertThat(storeOf(one).file()).hasParentRaw(folder.resolve("robots"));
    }
  }

  @Test
  void aKeyThatIsSetWinsAndNoOtherKeyIsTaken() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("r"), "robot.slip = 0.1 0\nrobot.forward = 0.1 0\nbody.radius = 0.1");
    Settings given = veering().set("robot.slip", "0.02 0.01").settings();
    Settings merged = new ProfileStore(file).applyTo(given);
    assertThat(RobotProfile.read(merged).gait().mean(Trait.SLIP)).isEqualTo(0.02);
    assertThat(RobotProfile.read(merged).gait().mean(Trait.FORWARD)).isEqualTo(0.1);
    assertThat(merged.values()).doesNotContainKey("body.radius");
  }

  @Test
  void aDamagedFileIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("robot.properties"), "robot.veer = 0.0");
    assertThatThrownBy(() -> new ProfileStore(file).applyTo(Settings.DEFAULTS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("robot.properties");
  }

  @Test
  void anUnknownRobotHasNoHabits() {
    assertThat(new Habits(RobotProfile.UNKNOWN).phrases()).isEmpty();
    assertThat(new Habits(RobotProfile.UNKNOWN.forLater()).veer()).isNaN();
  }
}
