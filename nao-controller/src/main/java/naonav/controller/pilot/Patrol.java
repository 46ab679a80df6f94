package naonav.controller.pilot;

import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Mode;
import naonav.planners.route.Passage;
import org.jspecify.annotations.Nullable;

/** Walks to one stop after another. A stop that cannot be reached ends the patrol. */
final class Patrol implements Behavior {
  private final Goal.Patrol goal;
  private final Behaviors behaviors;
  private Behavior leg;
  private int index;
  private long round = 1;
  private boolean arrived;
  private double stood;

  Patrol(Goal.Patrol goal, Behaviors behaviors) {
    this.goal = goal;
    this.behaviors = behaviors;
    leg = behaviors.walkTo(stop());
  }

  @Override
  public Step.@Nullable End impossible(TickContext now) {
    for (Goal.Stop stop : goal.stops()) {
      Step.End unknown = behaviors.unknown(stop);
      if (unknown != null) {
        return unknown;
      }
    }
    return null;
  }

  @Override
  public boolean repeats() {
    return true;
  }

  @Override
  public Step step(TickContext now) {
    if (!arrived) {
      Step step = leg.step(now);
      if (!(step instanceof Step.End end)) {
        return step;
      }
      if (end.outcome() != Ending.Outcome.REACHED
          || (index == goal.stops().size() - 1 && round == goal.rounds())) {
        return end.after(progress());
      }
      arrived = true;
      stood = 0;
    }
    stood += now.elapsed();
    if (stood > stop().pause()) {
      index = (index + 1) % goal.stops().size();
      round += index == 0 ? 1 : 0;
      leg = behaviors.walkTo(stop());
      arrived = false;
    }
    return Step.halt(Mode.DWELLING);
  }

  @Override
  public @Nullable Passage passage() {
    return leg.passage();
  }

  @Override
  public void restartRoute() {
    leg.restartRoute();
  }

  @Override
  public String progress() {
    String place = stop().place() == null ? "" : " (" + stop().place() + ")";
    String rounds = goal.rounds() == Goal.Patrol.FOR_EVER ? "" : " of " + goal.rounds();
    return "Stop "
        + (index + 1)
        + " of "
        + goal.stops().size()
        + place
        + (goal.rounds() == 1 ? "" : ", round " + round + rounds)
        + ".";
  }

  private Goal.Stop stop() {
    return goal.stops().get(index);
  }
}
