package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import naonav.controller.tick.Command;
import naonav.controller.tick.Gait;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.planners.geometry.Velocity;
import org.junit.jupiter.api.Test;

class PilotStateTest {
  @Test
  void theManualDrawsEveryStateInItsOrder() throws IOException {
    String manual =
        Files.readString(Path.of(System.getProperty("project.root"), "docs", "architecture.md"));
    List<String> drawn =
        Pattern.compile("─► ([A-Z_]{4,})\\b")
            .matcher(manual.substring(manual.indexOf("```states")))
            .results()
            .map(found -> found.group(1))
            .toList();

    assertThat(drawn)
        .containsExactlyElementsOf(Stream.of(PilotState.values()).map(Enum::name).toList());
  }

  @Test
  void aWalkWithTroubleGoesThroughTheStatesThatAnswerIt() {
    List<PilotState> states = new ArrayList<>();
    try (Trial trial =
        TrialPlan.of("under-the-table")
            .set("sensors", "laser")
            .fault("7 laser-freeze 2")
            .fault("11 link-silent 2")
            .start()) {
      while (!trial.isOver()) {
        trial.step();
        states.add(trial.loop().navigator().state());
      }
    }

    assertThat(states)
        .containsSubsequence(
            PilotState.PREPARING,
            PilotState.WALKING,
            PilotState.BLIND,
            PilotState.WALKING,
            PilotState.HELD,
            PilotState.LINING_UP,
            PilotState.CRAWLING,
            PilotState.PREPARING,
            PilotState.WALKING,
            PilotState.IDLE);
  }

  @Test
  void theInterlockLetsThroughNoVelocityButTheGuards() {
    Velocity passed = new Velocity(0.05, 0, 0);
    Command judged = new Command(Gait.WALK, passed, Command.Action.MOVE);
    Command changed = new Command(Gait.WALK, new Velocity(0.05, 0, 0.1), Command.Action.MOVE);

    assertThat(new Interlock().permit(judged, true, new BodyWatch(), false, passed))
        .isEqualTo(judged);
    assertThat(new Interlock().permit(changed, true, new BodyWatch(), false, passed))
        .isEqualTo(Command.HALT);
  }
}
