package naonav.controller.run;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.TickListener;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Order;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Pose;
import org.jspecify.annotations.Nullable;

/** Hands the loop one goal after another, until the last is reached or one is not. */
final class GoalSequence implements TickListener {
  private final ControlLoop loop;
  private final Iterator<Goal> goals;
  private long current;
  private @Nullable Ending ending;
  private Pose pose;
  private boolean asked;

  GoalSequence(ControlLoop loop, List<Goal> goals) {
    this.loop = loop;
    this.goals = goals.iterator();
    pose = loop.setup().start();
    current = loop.go(this.goals.next());
  }

  @Override
  public void onTick(TickInput input, Decision decision, double seconds) {
    pose = decision.poseInMap();
    offerResume(decision.health().faults().contains("head-touched"));
    for (Ending ended : decision.ended()) {
      if (ended.goalId() == current
          && ended.outcome() == Ending.Outcome.REACHED
          && goals.hasNext()) {
        current = loop.go(goals.next());
      } else if (ended.goalId() == current) {
        ending = ended;
      }
    }
  }

  /** How the sequence ended, or null while it goes on. */
  @Nullable Ending ending() {
    return ending;
  }

  Pose pose() {
    return pose;
  }

  /**
   * With goals on the command line there may be no HTTP API, so the keyboard ends a halt by head
   * touch.
   */
  private void offerResume(boolean halted) {
    if (!halted) {
      asked = false;
      return;
    }
    try {
      boolean typed = System.in.readNBytes(System.in.available()).length > 0;
      if (!asked) {
        System.err.println(
            "The robot's head was touched. Press Enter to go on, or Ctrl-C to give up.");
      } else if (typed) {
        loop.submit(new Order.Resume());
      }
    } catch (IOException noKeyboard) {
      // The robot stays stopped, which is the safe side.
    }
    asked = true;
  }
}
