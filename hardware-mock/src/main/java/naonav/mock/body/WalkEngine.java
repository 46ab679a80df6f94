package naonav.mock.body;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import naonav.mock.body.StepLimits.Twist;
import naonav.mock.world.Placement;
import org.jspecify.annotations.Nullable;

/**
 * NAOqi's walk as the robot believes it. What is asked now joins the end of a preview, whose steps
 * can no longer be changed, and is carried out when it comes to the front.
 */
public final class WalkEngine {
  /** A walk closes with this many seconds on both feet. Its opening lies within the preview. */
  private static final double CLOSING = 0.6;

  private static final class Segment {
    final Twist twist;
    long steps;

    Segment(Twist twist, long steps) {
      this.twist = twist;
      this.steps = steps;
    }
  }

  private final Twist[] preview;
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

  WalkEngine(double delay, Placement odometry) {
    preview = new Twist[(int) Math.round(delay / VirtualClock.STEP)];
    Arrays.fill(preview, Twist.STILL);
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
      long steps = (long) Math.ceil(limits.secondsFor(whole) / VirtualClock.STEP);
      if (steps > 0) {
        segments.add(new Segment(whole.times(1 / (steps * VirtualClock.STEP)), steps));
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
    dropPreview(velocity.isStill() ? 0 : (int) ((1 - stepsTaken % 1) * period / VirtualClock.STEP));
    if (committed == 0) {
      return CompletableFuture.completedFuture(true);
    }
    CompletableFuture<Boolean> stood = new CompletableFuture<>();
    awaitingRest.add(stood);
    return stood;
  }

  /** Drops the walk in mid-step. */
  public void kill() {
    interrupt();
    dropPreview(0);
    velocity = Twist.STILL;
    closing = 0;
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
      next = after(next, preview[(front + i) % preview.length]);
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

  /** Takes one step of the clock, at the velocity that it returns. */
  Twist step() {

    velocity = preview[front];
    preview[front] = wanted();
    committed += Boolean.compare(velocity.isStill(), preview[front].isStill());
    front = (front + 1) % preview.length;
    if (!segments.isEmpty() && --segments.getFirst().steps == 0) {
      segments.removeFirst();
    }
    if (velocity.isStill()) {
      closing = Math.max(0, closing - VirtualClock.STEP);
      swing = Math.max(0, swing - VirtualClock.STEP / period);
      settle();
    } else {
      odometry = after(odometry, velocity);
      stepsTaken += VirtualClock.STEP / period;
      closing = CLOSING;
      swing = Math.min(1, swing + VirtualClock.STEP / period);
    }
    return velocity;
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
    for (int i = kept; i < preview.length; i++) {
      int at = (front + i) % preview.length;
      committed -= preview[at].isStill() ? 0 : 1;
      preview[at] = Twist.STILL;
    }
  }
}
