package naonav.controller.robot;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleSupplier;
import naonav.controller.tick.Readings;
import naonav.planners.crawl.CrawlGait;
import naonav.planners.crawl.Joint;
import naonav.planners.crawl.Pull;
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

  private final Calls calls;
  private final DoubleSupplier clock;
  private @Nullable CrawlGait gait;
  private double speed;
  private double askedAt;
  private boolean moving;
  private boolean failed;
  private boolean inCycle;
  private boolean pullsNext;
  private double crawled;

  Crawler(Calls calls, DoubleSupplier clock) {
    this.calls = calls;
    this.clock = clock;
  }

  /** Says that the robot is being laid down, so its joints are anywhere. */
  synchronized void reset(Pull pull) {
    gait = new CrawlGait(pull);
    inCycle = false;
    pullsNext = false;
    failed = false;
  }

  /** Says that the robot no longer crawls. */
  synchronized void end() {
    speed = 0;
    failed = false;
  }

  synchronized void crawl(Velocity velocity) {
    String refusal = CrawlGait.refusal(velocity);
    if (refusal != null) {
      calls.notices().once(refusal, "The command is refused: " + refusal);
      failed = true;
    }
    speed = velocity.forward();
    askedAt = clock.getAsDouble();
    if (!moving) {
      sendNext();
    }
  }

  synchronized void halt() {
    speed = 0;
  }

  synchronized boolean moving() {
    return moving;
  }

  /** Metres that the pulls finished so far should have covered. */
  synchronized double crawled() {
    return crawled;
  }

  /** RUNNING while a phase runs, FAILED once one was refused, and else {@code otherwise}. */
  synchronized Readings.Progress progress(Readings.Progress otherwise) {
    if (failed) {
      return Readings.Progress.FAILED;
    }
    return moving ? Readings.Progress.RUNNING : otherwise;
  }

  private void sendNext() {
    CrawlGait current = gait;
    moving = current != null && !failed && speed > 0 && clock.getAsDouble() - askedAt < LEASE;
    if (!moving || current == null) {
      return;
    }
    List<CrawlGait.Keyframe> phase;
    if (pullsNext) {
      phase = current.pull(speed);
    } else {
      phase = inCycle ? current.reach(speed) : current.firstReach(speed);
    }
    Calls.unawaited(send(phase).whenComplete((result, failure) -> finished(current, failure)));
  }

  private synchronized void finished(CrawlGait current, @Nullable Throwable failure) {
    if (failure == null) {
      crawled += pullsNext ? current.advance() : 0;
      pullsNext = !pullsNext;
      inCycle = true;
    } else {
      LOG.warn("A crawl movement failed: {}", QiException.of(failure).getMessage());
      failed = true;
    }
    sendNext();
  }

  private CompletableFuture<Object> send(List<CrawlGait.Keyframe> phase) {
    List<String> names = new ArrayList<>();
    List<List<Float>> angles = new ArrayList<>();
    for (Joint joint : Joint.values()) {
      names.add("L" + joint.naoName());
      angles.add(phase.stream().map(key -> (float) key.pose().angle(joint)).toList());
      names.add("R" + joint.naoName());
      angles.add(
          phase.stream().map(key -> (float) joint.mirrored(key.pose().angle(joint))).toList());
    }
    for (String still : Joint.STILL) {
      names.add(still);
      angles.add(Collections.nCopies(phase.size(), 0f));
    }
    List<Float> times = phase.stream().map(key -> (float) key.time()).toList();
    Duration deadline = Calls.PROMPT.plusSeconds((long) Math.ceil(times.get(times.size() - 1)));
    return calls.blocking(
        Naoqi.INTERPOLATE, deadline, names, angles, Collections.nCopies(names.size(), times), true);
  }
}
