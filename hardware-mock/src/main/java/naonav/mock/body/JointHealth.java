package naonav.mock.body;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Hot and broken joints, and the stiffness that they lose. A hot joint gets hotter for as long as
 * its motor is on.
 */
@API(status = INTERNAL)
public final class JointHealth {
  /** At this status a joint has no stiffness left. */
  private static final int LIMP = 3;

  /** Degrees Celsius at each status. Our choice: NAOqi's thresholds are not published. */
  private static final float[] CELSIUS = {38, 76, 82, 88};

  /** The joints that one fault heats. */
  private static final class HotSpot {
    final FaultKind fault;
    final List<Motor> joints;
    double secondsOn;
    int status;

    HotSpot(FaultKind fault, String... names) {
      this.fault = fault;
      joints = Arrays.stream(names).map(Motor::named).toList();
    }
  }

  private final MockSettings settings;
  private final ActiveFaults faults;
  private final Servos servos;
  private final List<HotSpot> spots;
  private boolean ailing;

  JointHealth(MockSettings settings, ActiveFaults faults, Servos servos) {
    this.settings = settings;
    this.faults = faults;
    this.servos = servos;
    spots =
        List.of(
            new HotSpot(FaultKind.HOT_JOINTS, "LKneePitch", "RKneePitch"),
            new HotSpot(FaultKind.HOT_HEAD, "Head" + camelCase(settings.word(Knob.HEAT_HEAD))),
            new HotSpot(FaultKind.HOT_ARM, "R" + camelCase(settings.word(Knob.HEAT_ARM))));
  }

  private static String camelCase(String words) {
    StringBuilder name = new StringBuilder();
    for (String word : words.split("-", -1)) {
      name.append(Character.toUpperCase(word.charAt(0))).append(word.substring(1));
    }
    return name.toString();
  }

  /** 0 is fine, 1 and 2 are hot, and at 3 the joint is limp. */
  public int status(Motor motor) {
    for (int i = 0; ailing && i < spots.size(); i++) {
      if (spots.get(i).joints.contains(motor)) {
        return spots.get(i).status;
      }
    }
    return 0;
  }

  public float celsius(Motor motor) {
    return CELSIUS[status(motor)];
  }

  /** The joints whose status is this or worse. */
  public List<Motor> hot(int status) {
    return ailing
        ? spots.stream()
            .filter(spot -> spot.status >= status)
            .flatMap(spot -> spot.joints.stream())
            .toList()
        : List.of();
  }

  /** The joint that a serious diagnosis names, unless it names a sensor or there is none. */
  public @Nullable Motor broken() {
    if (!faults.has(FaultKind.DIAGNOSIS_SERIOUS)) {
      return null;
    }
    return switch (settings.word(Knob.DIAGNOSIS_DEVICE)) {
      case "head" -> Motor.HEAD_PITCH;
      case "arm" -> Motor.named("RShoulderPitch");
      case "leg" -> Motor.named("RKneePitch");
      default -> null;
    };
  }

  /** Lets some seconds pass; with none, it only takes note of the faults in force. */
  public void pass(double seconds) {
    boolean was = ailing;
    Motor broken = broken();
    ailing = broken != null;
    for (HotSpot spot : spots) {
      boolean hot = faults.has(spot.fault);
      spot.secondsOn =
          hot ? spot.secondsOn + (servos.stiffness(spot.joints.get(0)) > 0 ? seconds : 0) : 0;
      spot.status = hot ? statusAfter(spot.secondsOn) : 0;
      ailing |= hot;
    }
    if (was || ailing) {
      List<Motor> limp = limp(broken);
      servos.cutOff(limp);
      double most = settings.number(Knob.HEAT_STIFFNESS);
      for (Motor motor : hot(1)) {
        if (servos.stiffness(motor) > most) {
          servos.stiffen(List.of(motor), most);
        }
      }
      if (limp.contains(Motor.HEAD_PITCH)) {
        double sagged = servos.angle(Motor.HEAD_PITCH) + settings.number(Knob.HEAT_DROOP) * seconds;
        servos.place(Motor.HEAD_PITCH, Math.min(Motor.HEAD_PITCH.max(), sagged));
      }
    }
  }

  private int statusAfter(double secondsOn) {
    int first = Integer.parseInt(settings.word(Knob.HEAT_STATUS));
    return (int) Math.min(LIMP, first + secondsOn / settings.number(Knob.HEAT_RISE));
  }

  /** 2.1 loses the one joint at status 3. 2.8 drops its whole chain: an arm or the head at 2. */
  private List<Motor> limp(@Nullable Motor broken) {
    List<Motor> limp = new ArrayList<>(broken == null ? List.of() : Motor.group(broken.chain()));
    for (Motor motor : hot(2)) {
      if (settings.nao6() && (status(motor) == LIMP || !motor.isLeg())) {
        limp.addAll(Motor.group(motor.chain()));
      } else if (status(motor) == LIMP) {
        limp.add(motor);
      }
    }
    return limp;
  }
}
