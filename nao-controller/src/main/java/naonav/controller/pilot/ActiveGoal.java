package naonav.controller.pilot;

import java.util.ArrayList;
import java.util.List;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Order;
import org.jspecify.annotations.Nullable;

/** The goal in hand, and what people have ordered about it. */
final class ActiveGoal {
  private final List<Ending> ended = new ArrayList<>();
  private Order.@Nullable Go current;
  private boolean paused;
  private boolean touched;

  void obey(double time, Order order) {
    if (order instanceof Order.Go go) {
      end(time, new Step.End(Ending.Outcome.REPLACED, "replaced", "A new goal took its place."));
      current = go;
      paused = false;
      return;
    }
    if (order instanceof Order.Drive
        || order instanceof Order.Annotate
        || order instanceof Order.Recall
        || order instanceof Order.KeyFrames
        || order instanceof Order.Unplace
        || order instanceof Order.Wipe
        || order instanceof Order.ChangeSite) {
      return;
    }
    if (order instanceof Order.Locate) {
      end(
          time,
          new Step.End(Ending.Outcome.STOPPED, "pose-set", "The robot was given a new pose."));
    }
    if (order instanceof Order.Stop || order instanceof Order.Rest) {
      end(time, new Step.End(Ending.Outcome.STOPPED, "stopped", "The robot was told to stop."));
    }
    paused = order instanceof Order.Pause;
    touched &= !(order instanceof Order.Resume);
  }

  /**
   * Notes a hand on the head. Unlike a pause, that halt outlasts a new goal: someone is at the
   * robot.
   */
  void touch() {
    touched |= current != null;
  }

  void end(double time, Step.End end) {
    if (current != null) {
      ended.add(
          new Ending(
              current.id(),
              end.outcome(),
              end.reason(),
              end.detail(),
              time,
              end.shortBy(),
              end.unsureBy()));
      current = null;
    }
  }

  @Nullable Goal goal() {
    return current == null ? null : current.goal();
  }

  /** Whether a goal is in hand and not halted. */
  boolean drives() {
    return current != null && !halted();
  }

  boolean halted() {
    return paused || touched;
  }

  boolean touched() {
    return touched;
  }

  /** The goals that have ended since the last call. */
  List<Ending> takeEnded() {
    List<Ending> taken = List.copyOf(ended);
    ended.clear();
    return taken;
  }
}
