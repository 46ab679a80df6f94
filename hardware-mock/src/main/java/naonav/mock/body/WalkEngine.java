package naonav.mock.body;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import naonav.mock.body.StepLimits.Twist;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.world.Placement;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * NAOqi's walk as the robot believes it. What is asked now joins the end of a preview, whose steps
 * can no longer be changed, and is carried out when it comes to the front. A gliding walk may
 * change at any moment; one with footsteps commits a whole step at a time.
 */
public final class WalkEngine {
  /** A walk closes with this many seconds on both feet. Its opening lies within the preview. */
  private static final double CLOSING = 0.6;

  private static final class Segment {
    final Twist twist;
    long ticks;

    Segment(Twist twist, long ticks) {
      this.twist = twist;
      this.ticks = ticks;
    }
  }

  /**
   * One tick of the clock in the preview.
   *
   * @param tick which tick of its footstep this is, from 0
   * @param ticks how many the footstep has; 1 in a gliding walk
   */
  private record Slot(Twist twist, int tick, int ticks) {
    static final Slot STILL = new Slot(Twist.STILL, 0, 1);

    int remaining() {
      return ticks - tick;
    }

    boolean isStill() {
      return twist.isStill();
    }
  }

  private final boolean footsteps;
  private final boolean evenSteps;
  private final double surge;
  private final Slot[] preview;

  /** The next tick of a footstep that has begun to join the preview. */
  private @Nullable Slot entering;

  private final Deque<Segment> segments = new ArrayDeque<>();
  private final List<CompletableFuture<Boolean>> awaitingRest = new ArrayList<>();
  private @Nullable CompletableFuture<Boolean> arrival;
  private int front;
  private int committed;
  private Placement odometry;
  private Twist velocity = Twist.STILL;
  private double period = StepLimits.DEFAULT.period();
  private double stepsTaken;

  private boolean reflexOn;
  private double closing;
  private double swing;

  WalkEngine(MockSettings settings, Placement odometry) {
    footsteps = settings.is(Knob.GAIT, "steps");
    evenSteps = footsteps && settings.is(Knob.LAST_STEP, "even");
    surge = settings.number(Knob.SURGE);
    preview = new Slot[(int) Math.round(settings.number(Knob.WALK_DELAY) / VirtualClock.STEP)];
    Arrays.fill(preview, Slot.STILL);
    this.odometry = odometry;
  }

  /** Walks at a velocity until told otherwise. */
  public void move(Twist wanted, StepLimits limits) {
    replace(limits);
    if (!wanted.isStill()) {
      segments.add(new Segment(limits.clip(wanted), Long.MAX_VALUE));
    }
  }

  /**
   * Walks an arc to each placement in turn. All are relative to where the committed steps end.
   *
   * @return true once the robot stands there; false as soon as another command takes over
   */
  public CompletableFuture<Boolean> moveTo(List<Placement> targets, StepLimits limits) {
    replace(limits);
    Placement from = Placement.ORIGIN;
    for (Placement target : targets) {
      Placement arc = from.view(target);
      double half = arc.theta() / 2;
      double chord = Math.abs(half) < 1e-9 ? 1 : half / Math.tan(half);
      Twist whole =
          new Twist(
              chord * arc.x() + half * arc.y(), chord * arc.y() - half * arc.x(), arc.theta());
      long ticks = (long) Math.ceil(limits.secondsFor(whole) / VirtualClock.STEP);
      if (evenSteps) {
        ticks += Math.floorMod(-ticks, ticksPerStep());
      }
      if (ticks > 0) {
        segments.add(new Segment(whole.times(1 / (ticks * VirtualClock.STEP)), ticks));
      }
      from = target;
    }
    CompletableFuture<Boolean> arrived = new CompletableFuture<>();
    arrival = arrived;
    return arrived;
  }

  /** Gives up the preview as soon as the present step ends. Completes when the robot stands. */
  public CompletableFuture<Boolean> halt() {
    interrupt();
    dropPreview(ticksLeftInStep());
    if (committed == 0) {
      return CompletableFuture.completedFuture(true);
    }
    CompletableFuture<Boolean> stood = new CompletableFuture<>();
    awaitingRest.add(stood);
    return stood;
  }

  private int ticksLeftInStep() {
    if (footsteps) {
      return preview[front].tick() == 0 ? 0 : preview[front].remaining();
    }
    return velocity.isStill() ? 0 : (int) ((1 - stepsTaken % 1) * period / VirtualClock.STEP);
  }

  private int ticksPerStep() {
    return (int) Math.round(period / VirtualClock.STEP);
  }

  /** Drops the walk in mid-step. */
  public void kill() {
    interrupt();
    dropPreview(0);
    velocity = Twist.STILL;
    closing = 0;
    stepsTaken = footsteps ? Math.ceil(stepsTaken - 1e-6) : stepsTaken;
  }

  /** Whether NAOqi's obstacle reflex watches over the walk. */
  public boolean reflexOn() {
    return reflexOn;
  }

  public void switchReflex(boolean on) {
    reflexOn = on;
  }

  public boolean isActive() {
    return hasSteps() || closing > 0;
  }

  /** Whether any step is still to come. */
  public boolean hasSteps() {
    return !segments.isEmpty() || committed > 0;
  }

  public Placement odometry() {
    return odometry;
  }

  void resetOdometry() {
    odometry = Placement.ORIGIN;
  }

  /** Odometry once the committed steps are taken. */
  public Placement nextOdometry() {
    Placement next = odometry;
    for (int i = 0; i < preview.length; i++) {
      Slot slot = preview[(front + i) % preview.length];
      next = slot.isStill() ? next : after(next, slot.twist());
    }
    for (int i = 0; entering != null && i < entering.remaining(); i++) {
      next = after(next, entering.twist());
    }
    return next;
  }

  public Twist velocity() {
    return velocity;
  }

  /** The velocity that is joining the preview. */
  public Twist wanted() {
    return segments.isEmpty() ? Twist.STILL : segments.getFirst().twist;
  }

  /** How far the body leans to the left, from -1 to 1. */
  double sway() {
    return swing == 0 ? 0 : swing * Math.sin(Math.PI * stepsTaken);
  }

  /** The seconds that a footstep takes. */
  @API(status = INTERNAL)
  public double period() {
    return period;
  }

  /** Footsteps so far, with the share of the one under way. */
  double stepsTaken() {
    return stepsTaken;
  }

  /** How far the gait has built up, from 0 when standing to 1. */
  double swing() {
    return swing;
  }

  /** The body's speed at this moment of its step, as a share of the planned one. */
  double surge() {
    return surge == 0 ? 1 : 1 - surge * Math.cos(2 * Math.PI * stepsTaken);
  }

  /** Takes one step of the clock, at the velocity that it returns. */
  Twist step() {

    Slot now = preview[front];
    velocity = now.twist();
    preview[front] = plan();
    committed += Boolean.compare(velocity.isStill(), preview[front].isStill());
    front = (front + 1) % preview.length;

    if (velocity.isStill()) {
      closing = Math.max(0, closing - VirtualClock.STEP);
      swing = Math.max(0, swing - VirtualClock.STEP / period);
      settle();
    } else {
      odometry = after(odometry, velocity);
      stepsTaken += footsteps ? 1.0 / now.ticks() : VirtualClock.STEP / period;
      closing = CLOSING;
      swing = Math.min(1, swing + VirtualClock.STEP / period);
    }
    return velocity;
  }

  /** The tick that joins the preview: more of the footstep under way, or the start of the next. */
  private Slot plan() {
    Slot slot = entering;
    if (slot == null) {
      if (segments.isEmpty()) {
        return Slot.STILL;
      }
      Segment segment = segments.getFirst();
      int ticks = footsteps ? ticksPerStep() : 1;
      slot = new Slot(segment.twist.times(Math.min(1, (double) segment.ticks / ticks)), 0, ticks);
      segment.ticks -= ticks;
      if (segment.ticks <= 0) {
        segments.removeFirst();
      }
    }
    entering = slot.remaining() > 1 ? new Slot(slot.twist(), slot.tick() + 1, slot.ticks()) : null;
    return slot;
  }

  private void settle() {
    while (!awaitingRest.isEmpty()) {
      awaitingRest.remove(0).complete(true);
    }
    if (arrival != null && !isActive()) {
      finish(true);
    }
  }

  private static Placement after(Placement from, Twist twist) {
    Twist step = twist.times(VirtualClock.STEP);
    return from.swept(step.ahead(), step.left(), step.turn());
  }

  private void replace(StepLimits limits) {
    interrupt();
    period = limits.period();
  }

  private void interrupt() {
    segments.clear();
    finish(false);
  }

  private void finish(boolean arrived) {
    CompletableFuture<Boolean> waiting = arrival;
    arrival = null;
    if (waiting != null) {
      waiting.complete(arrived);
    }
  }

  private void dropPreview(int kept) {
    entering = kept > preview.length ? entering : null;
    for (int i = kept; i < preview.length; i++) {
      int at = (front + i) % preview.length;
      committed -= preview[at].isStill() ? 0 : 1;
      preview[at] = Slot.STILL;
    }
  }
}
