package naonav.mock.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.mock.MockRobot;
import naonav.mock.world.Placement;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
  private static final String EVERYTHING =
      """
      start = 0 0 0
      goal = 4 0.5
      circle.1 = 2 0.2 0.15
      box.table = 1 -1 1.6 1
      box.table.z = 0.25 0.75
      wall.1 = -1 -2 5 -2
      polygon.1 = 3 1  3.5 1  3.2 1.6
      mover.1 = 0.2 0.3  2 -1.5  2 1.5
      fault.1 = 12 laser-freeze 5
      mock.drift = heavy
      set.sensors = sonar
      """;

  @Test
  void readsEveryKindOfLine() {
    Scenario scenario = Scenario.parse("f", EVERYTHING);
    assertThat(scenario.goal()).isEqualTo(new Placement(4, 0.5, 0));
    assertThat(List.of(scenario.goalRadius(), scenario.timeLimit())).containsExactly(0.3, 600.0);
    assertThat(scenario.world().surface()).hasSize(1 + 4 + 1 + 3);
    assertThat(scenario.world().covers(1.3, 0, 0.574)).isTrue();
    assertThat(scenario.world().covers(1.3, 0, 0.2)).isFalse();
    assertThat(scenario.movers().get(0).waypoints()).hasSize(2);
    assertThat(scenario.faults()).containsExactly(new TimedFault(12, FaultKind.LASER_FREEZE, 5));
    assertThat(scenario.mock().word(Knob.DRIFT)).isEqualTo("heavy");
    assertThat(scenario.controllerSettings())
        .containsExactly(new Entry("sensors", "sonar", "f:11", Path.of("")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cirle.2 = 1 1 1|did you mean circle.2?",
        "goal = 4,5 0|decimal comma",
        "goal = 4|expected x y",
        "circle.2 = 1 1 0|radius",
        "box.2 = 2 0 1 1|above its minimum",
        "box.9.z = 0 1|there is no box.9",
        "wall.1.z = 1 0|top above",
        "polygon.2 = 0 0 1 1|three corners",
        "mover.2 = 1 1 1|waypoint",
        "fault.2 = 1 laser-frozen|did you mean laser-freeze?",
        "fault.2 = -1 fall|not within",
        "mock.drif = none|did you mean mock.drift?",
        "mock.drift = some|not one of",
        "time.limit = NaN|finite",
        "mock.body.radius = 0|not within",
        "planner.local = vfh|set.planner.local",
        "map = gone.yaml|no such file",
        "start = 1e9 0 0|not within",
        "circle.2 = 10001 0 1|not within 10 km",
        "circle.2 = 1 0 10001|not within",
        "drop.1 = 2 0 1 1|above its minimum",
        "dark.1 = 2 0 3|expected xmin",
        "mark.door = 2 0 0.5 0 0.1|its id",
        "mark.64 = 2 0 0.5 0 16|at most 2 m",
        "mark.64 = 2 0 0.5|expected x y z facing diameter",
        "drp.1 = 2 0 3 1|did you mean drop.1?",
        "fault.2 = 1 carried 3 1 1|expected x y theta",
        "fault.2 = 1 fall 3 1 1 0|perhaps a duration"
      })
  void namesTheLineTheKeyAndTheCause(String line, String cause) {
    assertThatThrownBy(() -> Scenario.parse("f", EVERYTHING + line))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("f:12: " + line.substring(0, line.indexOf(' ')) + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void coordinatesCountFromTheStartAndLoseNoPrecision() {
    String site = "wall.1 = 500004 4100000 500004 4100003\nstart = 500000.7 4100001.4 0\n";
    assertThat(new MockRobot(Scenario.parse("f", site), 1).truth().leastClearance())
        .isCloseTo(3.12, within(1e-8));
    assertThatThrownBy(() -> Scenario.parse("f", site + "goal = 511000 4100000"))
        .hasMessageContaining("not within 10 km");
  }

  @Test
  void aKeyThatIsSetWinsOverTheRealismInAnyOrder() {
    Scenario scenario = Scenario.parse("f", "mock.tilt.roll = 0");
    MockSettings lab =
        scenario.mock().with(List.of(new Entry("mock.realism", "lab", "--set", Path.of(""))));
    assertThat(List.of(lab.number(Knob.TILT_ROLL), lab.number(Knob.TILT_PITCH)))
        .containsExactly(0.0, 1.5);
    assertThat(scenario.mock().number(Knob.TILT_PITCH)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "drop.1 = 0.05 -1 1 1, would stand at a drop",
    "'circle.1 = 2 0 0.1\nfault.1 = 5 carried 3 2 0.2 0', fault at 5 s"
  })
  void theRobotIsNotPutWhereItCannotStand(String lines, String cause) {
    assertThatThrownBy(() -> new MockRobot(Scenario.parse("f", lines), 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aStartInsideASolidIsRefused() {
    assertThatThrownBy(() -> new MockRobot(Scenario.parse("f", "box.1 = -9 -9 9 9"), 1))
        .hasMessageContaining("f: start:");
  }

  @Property(seed = "1", tries = 400)
  void aDamagedScenarioRunsOrGivesOneClearLine(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> pieces =
        List.of("", "\n", "-", "0", "9999", "1e-320", ".", ",", " ", "=", "\\", ".z", "é", "\0");
    StringBuilder text = new StringBuilder(EVERYTHING);
    for (int i = random.nextInt(1, 4); i > 0; i--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(3), pieces.get(random.nextInt(pieces.size())));
    }
    try {
      MockRobot robot = new MockRobot(Scenario.parse("f", text.toString()), seed);
      robot.advanceTo(0.3);
      assertThat(robot.truth().leastClearance()).isBetween(0.0, 5.0);
    } catch (BadInputException e) {
      assertThat(e.getMessage()).startsWith("f:").hasLineCount(1);
    }
  }

  @Test
  void everyBuiltInScenarioHasRoomAtItsStartForEverySeed() {
    for (String name : Scenarios.BUILT_IN) {
      for (int seed = 1; seed <= 10; seed++) {
        assertThat(new MockRobot(Scenarios.load(name), seed).truth().leastClearance())
            .isGreaterThan(0.2);
      }
    }
    Scenario narrow = Scenarios.load("narrow-50");
    assertThat(
            IntStream.range(1, 40)
                .mapToDouble(seed -> Math.abs(narrow.start(seed).y()))
                .max()
                .orElseThrow())
        .isBetween(0.7, 0.8);
  }

  @Test
  void theManualListsEverySettingFaultAndScenario() throws IOException {
    String manual =
        Files.readString(Path.of(System.getProperty("project.root", ".."), "docs/scenarios.md"));
    assertThat(manual)
        .contains(Arrays.stream(Knob.values()).map(Knob::describe).toList())
        .contains(Arrays.stream(FaultKind.values()).map(kind -> "`" + kind.label() + "`").toList())
        .contains(Scenarios.BUILT_IN.stream().map(name -> "`" + name + "`").toList());
  }
}
