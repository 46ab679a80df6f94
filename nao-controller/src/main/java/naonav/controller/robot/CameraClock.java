package naonav.controller.robot;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import org.apiguardian.api.API;

/**
 * Turns the stamps of a robot's images into times on our own clock.
 *
 * <p>ALMemory's stamp of a sensor key may be the present time on the images' clock, but no manual
 * says so. It is used only while it gives the images a believable age. Otherwise the image that
 * came soonest after its stamp is taken to have been of the usual least age.
 */
@API(status = INTERNAL)
public final class CameraClock {
  /** An image's age in seconds is believed between these. */
  private static final double YOUNGEST = -0.1;

  private static final double OLDEST = 2;

  /** Each estimate rests on so many of the latest samples. */
  private static final int KEPT = 16;

  private final double usualLeastAge;

  /** The robot's clock less ours, by ALMemory and by the images' arrival. */
  private final Deque<Double> byMemory = new ArrayDeque<>();

  private final Deque<Double> byArrival = new ArrayDeque<>();
  private boolean memoryAgrees;

  /** Takes the seconds after which the quickest image is assumed to arrive. */
  public CameraClock(double usualLeastAge) {
    this.usualLeastAge = usualLeastAge;
  }

  /** Takes the reply of {@code ALMemory.getTimestamp}, and when it was asked for and came. */
  public synchronized void synchronize(Object reply, double asked, double answered) {
    double stamp =
        Values.number(Values.item(reply, 1)) + 1e-6 * Values.number(Values.item(reply, 2));
    if (Double.isFinite(stamp)) {
      keep(byMemory, stamp - (asked + answered) / 2);
    }
  }

  /** Our time of a new image's stamp, given when the image arrived. */
  public synchronized double timeOf(double stamp, double arrived) {
    // A clock that was set makes the older samples useless.
    byArrival.removeIf(offset -> Math.abs(stamp - arrived - offset) > OLDEST);
    keep(byArrival, stamp - arrived);
    double[] offsets = byMemory.stream().mapToDouble(each -> each).sorted().toArray();
    double time = offsets.length == 0 ? Double.NaN : stamp - offsets[offsets.length / 2];
    memoryAgrees =
        arrived - time > YOUNGEST
            && arrived - time < OLDEST
            && offsets[offsets.length * 3 / 4] - offsets[offsets.length / 4] < -2 * YOUNGEST;
    return memoryAgrees ? time : stamp - Collections.max(byArrival) - usualLeastAge;
  }

  /** Whether the last image's time came from ALMemory's clock. */
  public synchronized boolean memoryAgrees() {
    return memoryAgrees;
  }

  private static void keep(Deque<Double> samples, double sample) {
    if (samples.size() == KEPT) {
      samples.removeFirst();
    }
    samples.addLast(sample);
  }
}
