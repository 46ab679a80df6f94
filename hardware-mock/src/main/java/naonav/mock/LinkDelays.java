package naonav.mock;

import java.util.SplittableRandom;
import naonav.mock.body.Hardware;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;

/** How long the network keeps each call and its reply. Its caller holds the robot's lock. */
final class LinkDelays {
  /** Seconds on the way to the robot, and on the way back. */
  record RoundTrip(double out, double back) {}

  private final Hardware hardware;
  private final SplittableRandom random;

  LinkDelays(Hardware hardware, long seed) {
    this.hardware = hardware;
    random = new SplittableRandom(seed ^ 0x11A4L).split();
  }

  RoundTrip draw() {
    MockSettings settings = hardware.settings();
    double late = hardware.faults().has(FaultKind.LINK_LATE) ? settings.number(Knob.LINK_LATE) : 0;
    if (hardware.faults().has(FaultKind.LINK_SLOW)) {
      double half = settings.between(Knob.LINK_SLOW_MIN, Knob.LINK_SLOW_MAX, random) / 2;
      return new RoundTrip(half, half + late);
    }
    double whole =
        settings.number(Knob.LINK_LATENCY)
            + settings.number(Knob.LINK_JITTER) * random.nextDouble();
    double out = whole * settings.number(Knob.LINK_OUTBOUND);
    return new RoundTrip(out, whole - out + late);
  }
}
