package naonav.planners.route;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import naonav.planners.global.PlanResult;
import naonav.planners.grid.Inflation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GiveUpPolicyTest {
  private static final RouteOptions OPTIONS =
      new RouteOptions(
          "a-star", true, 0.05, new Inflation(0.22, 0.25), 0.25, 0.095, 0.03, 20, 1, 20, 240);

  /** Every way is shut from the start, and the second look takes some seconds to bear that out. */
  @ParameterizedTest
  @CsvSource({"8, -99, 49", "25, -99, 55", "34, -99, 58", "90, -99, 114", "25, 50, 90"})
  void aLongSecondLookShortensTheLastWaitButNotThatForPeople(int look, int lastMover, int end) {
    GiveUpPolicy policy = new GiveUpPolicy();
    int lookBegan = 0;
    int time = -1;
    do {
      time++;
      policy.sawMover(Math.min(time, lastMover));
      boolean looking = policy.inSecondLook();
      policy.learn(
          time,
          new PlanQueue.Answer(
              looking && time <= lookBegan + look
                  ? new Routing.Routed(new Route(List.of(), List.of(), List.of(), 1))
                  : new Routing.Refused(PlanResult.Reason.NO_PATH),
              looking ? PlanQueue.Basis.CONFIRMED : PlanQueue.Basis.ALL));
      lookBegan = policy.beginsSecondLook(time, OPTIONS) ? time : lookBegan;
    } while (policy.verdict(time, OPTIONS) == null && time < 999);
    assertThat(time).isEqualTo(end);
  }
}
