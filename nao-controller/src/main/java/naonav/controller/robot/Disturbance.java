package naonav.controller.robot;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import naonav.qi.Nothing;

/** Notices that someone has moved the limbs of a robot that we left standing. */
final class Disturbance {
  private static final List<String> LIMBS = List.of("LArm", "RArm", "LLeg", "RLeg");
  private static final List<String> WITH_HEAD = List.of("LArm", "RArm", "LLeg", "RLeg", "Head");

  /** Radians that a joint may move by, as it does when the robot breathes or settles. */
  private static final double STILL = 0.25;

  /** Seconds for our own last movements to end. */
  private static final double SETTLING = 1.5;

  private final Calls calls;
  private volatile Object asLeft = Nothing.VOID;
  private volatile double oursUntil;

  Disturbance(Calls calls) {
    this.calls = calls;
    ours();
  }

  /** Says that whatever moves now is our doing. */
  void ours() {
    oursUntil = calls.now() + SETTLING;
    asLeft = Nothing.VOID;
  }

  /** Whether a joint has moved. While Life is on, it turns the head by itself. */
  CompletableFuture<Boolean> look(boolean lifeIsOn) {
    double asked = calls.now();
    if (asked < oursUntil) {
      return CompletableFuture.completedFuture(false);
    }
    return calls
        .optional(Naoqi.GET_ANGLES, lifeIsOn ? LIMBS : WITH_HEAD, true)
        .thenApply(angles -> asked >= oursUntil && differ(angles));
  }

  private boolean differ(Object angles) {
    if (!(asLeft instanceof List<?> before && angles instanceof List<?> now)) {
      asLeft = angles;
      return false;
    }
    for (int joint = 0; joint < Math.min(before.size(), now.size()); joint++) {
      if (Math.abs(Values.number(now.get(joint)) - Values.number(before.get(joint))) > STILL) {
        return true;
      }
    }
    return false;
  }
}
