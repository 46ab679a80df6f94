package naonav.mock.body;

import java.util.concurrent.CompletableFuture;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import org.jspecify.annotations.Nullable;

/** The posture that the robot is in, and the time that it takes to reach another. */
public final class Postures {
  private final Servos servos;
  private final VirtualClock clock;
  private final ActiveFaults faults;
  private final double longChange;
  private final double settling;
  private final boolean nao6;
  private double settledAt;
  private NamedPosture posture = NamedPosture.CROUCH;
  private NamedPosture target = NamedPosture.CROUCH;
  private @Nullable CompletableFuture<Boolean> change;

  /** Whether the body is between floor and feet, where an interrupted change leaves it. */
  private boolean halfway;

  Postures(Servos servos, VirtualClock clock, ActiveFaults faults, MockSettings settings) {
    this.servos = servos;
    this.clock = clock;
    this.faults = faults;
    longChange = settings.number(Knob.POSTURE_TIME);
    settling = settings.number(Knob.POSTURE_SETTLE);
    nao6 = settings.nao6();
  }

  /** The posture that was reached last. */
  public NamedPosture reached() {
    return posture;
  }

  /**
   * The posture that was reached last.
   *
   * @deprecated Use {@link #reached}.
   */
  @Deprecated(since = "0.2.0")
  public Stance stance() {
    return Stance.valueOf(posture.name());
  }

  public boolean isChanging() {
    return change != null;
  }

  public boolean onFeet() {
    return !halfway && posture.onFeet();
  }

  public Carriage carriage() {
    return halfway ? Carriage.TRANSITION : posture.lying() ? Carriage.CRAWL : Carriage.WALK;
  }

  /** The family that NAOqi reports. */
  public String family() {
    if (halfway || clock.now() < settledAt) {
      return "Unknown";
    }
    return nao6 && posture == NamedPosture.CROUCH ? "Crouching" : posture.family();
  }

  /** The posture's name while the joints still fit it. */
  public String name() {
    return holds(posture) && clock.now() >= settledAt ? posture.label() : "Unknown";
  }

  private boolean holds(NamedPosture wanted) {
    return posture == wanted && !halfway && !isChanging() && departure(false) <= 0.2;
  }

  /** The largest angle by which a joint below the head, or only of the legs, is out of posture. */
  double departure(boolean legsOnly) {
    double largest = 0;
    for (Motor motor : legsOnly ? Motor.LEGS : Motor.BELOW_HEAD) {
      largest = Math.max(largest, Math.abs(servos.angle(motor) - posture.angle(motor)));
    }
    return largest;
  }

  /** Begins a change at a speed from 0 to 1, and says in the end whether it succeeded. */
  CompletableFuture<Boolean> goTo(NamedPosture next, double speed) {
    interrupt();
    if (holds(next)) {
      return CompletableFuture.completedFuture(true);
    }
    servos.release(Motor.ALL);
    boolean wasHalfway = halfway;
    halfway |= !next.family().equals(posture.family());
    target = next;
    CompletableFuture<Boolean> begun = new CompletableFuture<>();
    change = begun;
    clock.after(
        (halfway ? longChange : longChange / 4) / (0.5 + 0.5 * speed),
        () -> {
          if (!begun.isDone()) {
            change = null;
            boolean succeeds = !faults.has(FaultKind.POSTURE_FAIL) && servos.legsStiff();
            if (succeeds) {
              assume(target);
              settledAt = clock.now() + settling;
            } else {
              halfway = wasHalfway;
            }
            begun.complete(succeeds);
          }
        });
    return begun;
  }

  /** Stops a change where it is. */
  public void interrupt() {
    CompletableFuture<Boolean> stopped = change;
    change = null;
    if (stopped != null) {
      stopped.complete(false);
    }
  }

  /** Is in a posture at once. */
  void assume(NamedPosture next) {
    interrupt();
    posture = next;
    halfway = false;
    Motor.ALL.forEach(motor -> servos.place(motor, next.angle(motor)));
  }
}
