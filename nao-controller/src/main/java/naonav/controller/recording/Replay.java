package naonav.controller.recording;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import naonav.controller.config.Catalog;
import naonav.controller.loop.Jobs;
import naonav.controller.pilot.Navigator;
import naonav.controller.route.Sites;
import naonav.controller.tick.Command;
import naonav.controller.tick.Decision;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Setup;
import naonav.controller.tick.TickInput;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a recording through a new navigator, and compares each command with the recorded one. With
 * other settings the robot still takes its recorded path, so each difference is what those settings
 * would have commanded from that same spot.
 */
@API(status = INTERNAL)
public final class Replay {
  /** Differences less than this many ticks apart are one stretch. */
  private static final int JOIN_TICKS = 10;

  private static final int MOST_STRETCHES = 1000;
  private static final int MOST_PARTS = 10_000;

  /** A time in which commands differed, with the tick at which they differed most. */
  public record Stretch(
      double from,
      double to,
      long ticks,
      double time,
      Pose pose,
      Mode recordedMode,
      Command recorded,
      Mode replayedMode,
      Command replayed) {
    /** Turning counts as the speed that it gives the shoulders. */
    double size() {
      Velocity a = recorded.velocity();
      Velocity b = replayed.velocity();
      return Math.hypot(a.forward() - b.forward(), a.left() - b.left())
          + 0.15 * Math.abs(a.turn() - b.turn());
    }

    Stretch joined(Stretch later) {
      Stretch worst = later.size() > size() ? later : this;
      return new Stretch(
          from,
          later.to,
          ticks + later.ticks,
          worst.time,
          worst.pose,
          worst.recordedMode,
          worst.recorded,
          worst.replayedMode,
          worst.replayed);
    }
  }

  /**
   * What a replay found.
   *
   * @param changed whether any setting was other than recorded
   * @param notes what limits the result, in sentences
   */
  public record Result(
      long ticks,
      double seconds,
      long different,
      boolean changed,
      List<Stretch> stretches,
      List<String> notes) {}

  private final List<Entry> overrides;
  private Jobs jobs = Jobs.inline();
  private @Nullable Navigator navigator;
  private long nextNumber;
  private double began;
  private final List<Stretch> stretches = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final long[] jobsEarlier = new long[JOIN_TICKS];
  private @Nullable Consumer<GridView> mapped;
  private long ticks;
  private long different;
  private long lastDifferent;
  private double seconds;
  private boolean changed;

  private Replay(List<Entry> overrides) {
    this.overrides = overrides;
  }

  /**
   * Replays a run from its start, or else its first checkpoint, to the end of this file, with the
   * overrides on all its settings.
   */
  public static Result of(Path file, List<Entry> overrides) {
    return new Replay(overrides).run(chain(file));
  }

  /**
   * The same. If it went as recorded to the end, its map, with all loops closed, goes to {@code
   * mapped}.
   */
  public static Result of(Path file, List<Entry> overrides, Consumer<GridView> mapped) {
    Replay replay = new Replay(overrides);
    replay.mapped = mapped;
    return replay.run(chain(file));
  }

  /** The files of the run up to this one, as far back as they are still beside it. */
  public static List<Path> chain(Path last) {
    Deque<Path> parts = new ArrayDeque<>();
    for (Optional<Path> part = Optional.of(last);
        part.isPresent() && !parts.contains(part.get()) && parts.size() < MOST_PARTS; ) {
      parts.addFirst(part.get());
      try (Recording recording = Recording.open(part.get())) {
        part = recording.previous().filter(Files::exists);
      }
    }
    return List.copyOf(parts);
  }

  /** Whether those files hold the start of the run, or a checkpoint. */
  public static boolean possible(Path last) {
    for (Path part : chain(last)) {
      try (Recording recording = Recording.open(part)) {
        while (recording.next() != null) {
          if (recording.previous().isEmpty() || recording.atCheckpoint()) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private Result run(List<Path> parts) {
    String build = Layout.build();
    for (Path part : parts) {
      try (Recording recording = Recording.open(part)) {
        build = recording.build();
        if (recording.previous().isEmpty()) {
          navigator = new Navigator(overridden(recording.setup()), jobs);
        }
        if (!play(recording)) {
          mapped = null;
          break;
        }
      }
    }
    if (navigator == null) {
      throw new BadInputException(
          parts.get(parts.size() - 1)
              + ": cannot be replayed, because the start of its run is not beside it, and what is has no checkpoint; 'nao-nav report' still reads it");
    }
    if (mapped != null && different == 0) {
      Optional.ofNullable(navigator.map()).ifPresent(mapped);
    }
    if (began > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "The start of the run is gone, so the replay began at a checkpoint, %.1f s into it.",
              began));
    } else if (parts.size() > 1) {
      notes.add(
          "The replay began " + (parts.size() - 1) + " parts earlier, at the start of the run.");
    }
    if (different > 0 && !build.equals(Layout.build())) {
      notes.add(Builds.whyDifferent(build, Layout.build()));
    }
    return new Result(
        ticks, seconds - began, different, changed, List.copyOf(stretches), List.copyOf(notes));
  }

  /** Plays one file, and says whether the next can follow on. */
  private boolean play(Recording recording) {
    for (Tick tick = recording.next(); tick != null; tick = recording.next()) {
      TickInput input = tick.input();
      Settings settings = input.settings() == null ? null : overridden(input.settings());
      if (navigator == null && recording.atCheckpoint()) {
        Checkpoint checkpoint = recording.checkpoint();
        navigator = checkpoint.navigator();
        jobs = checkpoint.jobs();
        nextNumber = tick.number();
        began = input.time();
        settings = overrides.isEmpty() ? settings : overridden(tick.settings());
      }
      if (navigator == null) {
        continue;
      }
      if (tick.number() != nextNumber++) {
        notes.add(
            "The disk was too slow or full for tick "
                + (nextNumber - 1)
                + ", so nothing after it can be replayed.");
        return false;
      }
      reveal(input.jobsFinished());
      compare(tick, navigator.tick(input.told(input.orders(), settings, input.jobsFinished())));
      seconds = input.time();
      ticks++;
    }
    if (!recording.finished()) {
      notes.add("The file was cut off, and was read up to its last whole tick.");
    }
    return true;
  }

  /** Other settings may start jobs that the recorded run never did. Those take a second. */
  private void reveal(long recorded) {
    int slot = (int) (ticks % jobsEarlier.length);
    jobs.reveal(
        changed ? Math.max(Math.min(recorded, jobs.finished()), jobsEarlier[slot]) : recorded);
    jobsEarlier[slot] = jobs.finished();
  }

  private void compare(Tick tick, Decision replayed) {
    Decision recorded = tick.decision();
    if (replayed.command().equals(recorded.command())) {
      return;
    }
    double time = tick.input().time();
    Stretch stretch =
        new Stretch(
            time,
            time,
            1,
            time,
            recorded.poseInMap(),
            recorded.mode(),
            recorded.command(),
            replayed.mode(),
            replayed.command());
    if (different > 0
        && (ticks - lastDifferent < JOIN_TICKS || stretches.size() == MOST_STRETCHES)) {
      stretch = stretches.remove(stretches.size() - 1).joined(stretch);
    }
    stretches.add(stretch);
    lastDifferent = ticks;
    different++;
  }

  private Setup overridden(Setup recorded) {
    Settings settings = overridden(recorded.settings());
    boolean otherFiles =
        Catalog.all().stream()
            .anyMatch(
                setting ->
                    setting.kind() == Setting.Kind.PATH
                        && !settings.get(setting).equals(recorded.settings().get(setting)));
    return new Setup(
        settings,
        otherFiles ? Sites.load(settings) : recorded.site(),
        recorded.start(),
        recorded.seed());
  }

  private Settings overridden(Settings recorded) {
    Settings settings = Catalog.apply(recorded, overrides);
    changed |= !Catalog.values(settings).equals(Catalog.values(recorded));
    return settings;
  }
}
