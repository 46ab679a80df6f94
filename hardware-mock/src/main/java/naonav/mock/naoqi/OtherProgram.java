package naonav.mock.naoqi;

import java.util.List;
import java.util.SplittableRandom;
import naonav.mock.body.Hardware;
import naonav.mock.body.Motor;
import naonav.mock.body.StepLimits;
import naonav.mock.scenario.FaultKind;
import naonav.mock.world.Placement;
import org.jspecify.annotations.Nullable;

/**
 * What the lab's other programs do to the robot. They need no session, so no link fault stops them.
 */
final class OtherProgram {
  /**
   * Tenths of a second between two key frames of an animation, and between two calls of a client.
   */
  private static final int KEY_FRAME = 4;

  private static final int CALL = 10;

  private final Hardware hardware;
  private final SplittableRandom random;
  private int animated;
  private int meddled;

  OtherProgram(Hardware hardware, SplittableRandom random) {
    this.hardware = hardware;
    this.random = random;
  }

  /** Called ten times a second. */
  @SuppressWarnings("FutureReturnValueIgnored") // The other client does not wait for its stop.
  void refresh(@Nullable SonarModule sonar) {
    animated = hardware.faults().has(FaultKind.HEAD_BORROWED) ? animated + 1 : 0;
    meddled = hardware.faults().has(FaultKind.OTHER_CLIENT) ? meddled + 1 : 0;
    if (animated % KEY_FRAME == 1) {
      hardware.servos().aim(Motor.HEAD_YAW, random.nextDouble(-0.8, 0.8), 0.2);
      hardware.servos().aim(Motor.HEAD_PITCH, random.nextDouble(-0.5, 0.3), 0.2);
    }
    if (meddled % CALL == 1 && hardware.canWalk()) {
      int call = random.nextInt(3);
      if (call == 0) {
        hardware.walk().halt();
      } else if (call == 1) {
        hardware
            .walk()
            .moveTo(List.of(new Placement(0, 0, random.nextDouble(-1, 1))), StepLimits.DEFAULT);
      } else if (sonar != null) {
        sonar.subscribers().clear();
      }
    }
  }
}
