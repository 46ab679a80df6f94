package naonav.mock.naoqi;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import naonav.mock.body.Carriage;
import naonav.mock.body.Hardware;
import naonav.mock.body.Motor;
import naonav.mock.body.NamedPosture;

/**
 * ALRobotPosture. It stiffens the joints itself, and looks at nothing above or around the robot.
 */
final class PostureMethods {
  private PostureMethods() {}

  static void declare(MethodTable methods, Hardware hardware, MotionModule motion) {
    for (String name : List.of("goToPosture", "applyPosture")) {
      methods.blocking(
          name,
          "(sf)",
          "b",
          args -> {
            double speed = args.number(1);
            if (speed < 0 || speed > 1) {
              throw new IllegalArgumentException("the speed must be within 0 to 1");
            }
            Optional<NamedPosture> posture =
                Arrays.stream(NamedPosture.values())
                    .filter(each -> each.label().equals(args.text(0)))
                    .findFirst();
            if (posture.isEmpty() || motion.refusesToWake()) {
              return CompletableFuture.completedFuture(false);
            }
            hardware.servos().stiffen(Motor.ALL, 1);
            // On 2.8 a change that was stopped may still report success.
            return hardware
                .goTo(posture.get(), speed)
                .thenApply(
                    done ->
                        done
                            || (hardware.settings().nao6()
                                && hardware.postures().carriage() == Carriage.TRANSITION));
          });
    }
    methods.command("stopMove", "()", args -> hardware.postures().interrupt());
    methods.query("getPosture", "()", "s", args -> hardware.postures().name());
    methods.query("getPostureFamily", "()", "s", args -> hardware.postures().family());
    methods.query(
        "getPostureList",
        "()",
        "[s]",
        args -> Arrays.stream(NamedPosture.values()).map(NamedPosture::label).toList());
  }
}
