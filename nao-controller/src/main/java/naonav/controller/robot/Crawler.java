package naonav.controller.robot;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleSupplier;
import naonav.controller.tick.Readings;
import naonav.planners.crawl.CrawlCycle;
import naonav.planners.geometry.Velocity;
import naonav.qi.QiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Crawls by sending one phase of the gait at a time to {@code angleInterpolation}. Each phase ends
 * in a stable pose, and the next is sent only while the loop keeps asking for it. Any thread may
 * halt it.
 */
final class Crawler {
  private static final Logger LOG = LoggerFactory.getLogger(Crawler.class);

  /** A request to crawl lapses after this many seconds. */
  private static final double LEASE = 0.5;

  /** A head that is turned by this many radians shows its laser what is straight overhead. */
  private static final float LOOK_UP = 0.8f;

  private final Calls calls;
  private final DoubleSupplier clock;
  private @Nullable CrawlCycle gait;
  private boolean looksUp;
  private Velocity velocity = Velocity.STOP;
  private double askedAt;
  private boolean moving;
  private boolean failed;
  private boolean inCycle;

  /** Whether the robot rests where a pull ends, and not where a reach does. */
  private boolean pulled;

  private double crawled;

  /**
   * The metres that the phase under way should cover, when it began, and the seconds that it takes.
   */
  private double phaseMetres;

  private double phaseBegan;
  private double phaseSeconds = 1;

  Crawler(Calls calls, DoubleSupplier clock) {
    this.calls = calls;
    this.clock = clock;
  }

  /**
   * Says that the robot is being laid down, so its joints are anywhere; and whether its head has a
   * laser.
   */
  synchronized void reset(CrawlCycle cycle, boolean headLaser) {
    gait = cycle;
    looksUp = headLaser;
    inCycle = false;
    pulled = false;
    failed = false;
  }

  /** Says that the robot no longer crawls. */
  synchronized void end() {
    velocity = Velocity.STOP;
    failed = false;
  }

  synchronized void crawl(Velocity wanted) {
    velocity = wanted;
    askedAt = clock.getAsDouble();
    if (!moving) {
      sendNext();
    }
  }

  synchronized void halt() {
    velocity = Velocity.STOP;
  }

  synchronized boolean moving() {
    return moving;
  }

  /** Metres that the pulls so far should have covered, less those backwards. */
  synchronized double crawled() {
    return crawled + phaseMetres * Math.min(1, (clock.getAsDouble() - phaseBegan) / phaseSeconds);
  }

  /** RUNNING while a phase runs, FAILED once one was refused, and else {@code otherwise}. */
  synchronized Readings.Progress progress(Readings.Progress otherwise) {
    if (failed) {
      return Readings.Progress.FAILED;
    }
    return moving ? Readings.Progress.RUNNING : otherwise;
  }

  private void sendNext() {
    CrawlCycle current = gait;
    moving =
        current != null
            && !failed
            && velocity.forward() != 0
            && clock.getAsDouble() - askedAt < LEASE;
    if (!moving || current == null) {
      return;
    }
    boolean pulls = inCycle && pulled == (velocity.forward() < 0);
    double metres = pulls ? Math.copySign(current.stride().usual(), velocity.forward()) : 0;
    List<CrawlCycle.Frame> phase =
        inCycle ? current.phase(pulls, velocity) : current.settle(velocity.forward());
    phaseMetres = metres;
    phaseBegan = clock.getAsDouble();
    phaseSeconds = phase.get(phase.size() - 1).time();
    Calls.unawaited(send(phase).whenComplete((result, failure) -> finished(metres, failure)));
  }

  private synchronized void finished(double metres, @Nullable Throwable failure) {
    phaseMetres = 0;
    if (failure == null) {
      crawled += metres;
      pulled = inCycle && !pulled;
      inCycle = true;
    } else {
      LOG.warn("A crawl movement failed: {}", QiException.of(failure).getMessage());
      failed = true;
    }
    sendNext();
  }

  private CompletableFuture<Object> send(List<CrawlCycle.Frame> phase) {
    List<String> names = List.copyOf(phase.get(0).angles().keySet());
    List<List<Float>> angles =
        names.stream().map(name -> phase.stream().map(key -> angle(key, name)).toList()).toList();
    List<Float> times = phase.stream().map(key -> (float) key.time()).toList();
    Duration deadline = Calls.PROMPT.plusSeconds((long) Math.ceil(times.get(times.size() - 1)));
    return calls.blocking(
        Naoqi.INTERPOLATE, deadline, names, angles, Collections.nCopies(names.size(), times), true);
  }

  private float angle(CrawlCycle.Frame frame, String joint) {
    return looksUp && joint.equals("HeadYaw")
        ? LOOK_UP
        : frame.angles().getOrDefault(joint, 0.0).floatValue();
  }
}
