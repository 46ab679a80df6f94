package naonav.mock;

import java.util.List;
import java.util.SplittableRandom;
import naonav.mock.body.Hardware;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;

/** How long the network keeps each call and its reply. Its caller holds the robot's lock. */
final class LinkDelays {
  /** Seconds on the way to the robot, and on the way back. */
  record RoundTrip(double out, double back) {}

  /** The bytes of a dynamic value's signature, with its length. */
  private static final int HEADER = 5;

  private static final int LONG_LIST = 100;

  private final Hardware hardware;
  private final SplittableRandom random;

  LinkDelays(Hardware hardware, long seed) {
    this.hardware = hardware;
    random = new SplittableRandom(seed ^ 0x11A4L).split();
  }

  /** The seconds that a reply's bytes take. */
  double transferOf(Object value) {
    double bandwidth = hardware.settings().number(Knob.LINK_BANDWIDTH);
    return bandwidth == 0 ? 0 : bytesOf(value) / (bandwidth * 1e6);
  }

  /** Roughly its size as a dynamic value. The members of a long list are taken to be alike. */
  private static double bytesOf(Object value) {
    if (value instanceof List<?> list) {
      double members =
          list.size() > LONG_LIST
              ? list.size() * bytesOf(list.get(0))
              : list.stream().mapToDouble(LinkDelays::bytesOf).sum();
      return HEADER + members;
    }
    return HEADER + (value instanceof byte[] raw ? raw.length : Float.BYTES);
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
