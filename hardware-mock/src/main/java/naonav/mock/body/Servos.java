package naonav.mock.body;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The joints' angles and stiffness, and the tasks that move them. A limp joint does not move. */
public final class Servos {
  /** One joint's key frames: angles, and the seconds from the start at which each is due. */
  public record Track(Motor motor, List<Double> angles, List<Double> times) {}

  private final class Interpolation {
    final List<Track> tracks;
    final boolean absolute;
    final CompletableFuture<Boolean> done = new CompletableFuture<>();
    double @Nullable [] start;
    double elapsed;

    Interpolation(List<Track> tracks, boolean absolute) {
      this.tracks = tracks;
      this.absolute = absolute;
    }

    double key(Track track, int index, double[] from) {
      double first = from[track.motor().index()];
      return index < 0 ? first : track.angles().get(index) + (absolute ? 0 : first);
    }

    double time(Track track, int index) {
      return index < 0 ? 0 : track.times().get(index);
    }

    void check(double[] from) {
      for (Track track : tracks) {
        for (int i = 0; i < track.angles().size(); i++) {
          track.motor().check(key(track, i, from));
          double seconds = time(track, i) - time(track, i - 1);
          if (!(seconds > 0)) {
            throw new IllegalArgumentException(track.motor().name() + ": times must increase");
          }
          double turn = Math.abs(key(track, i, from) - key(track, i - 1, from));
          if (turn > track.motor().speed() * seconds + 1e-6) {
            throw new IllegalArgumentException(
                track.motor().name() + ": faster than its top speed");
          }
        }
      }
    }

    /** Moves the joints on by one step of the clock, and says whether all have arrived. */
    boolean advance(double[] from) {
      elapsed += VirtualClock.STEP;
      boolean finished = true;
      for (Track track : tracks) {
        int next = 0;
        while (next < track.times().size() - 1 && time(track, next) < elapsed) {
          next++;
        }
        double span = time(track, next) - time(track, next - 1);
        double share = Math.min(1, (elapsed - time(track, next - 1)) / span);
        double before = key(track, next - 1, from);
        drive(track.motor(), before + share * (key(track, next, from) - before));
        finished &= elapsed >= time(track, track.times().size() - 1) - 1e-6;
      }
      return finished;
    }
  }

  private record Aim(double angle, double speed) {}

  private final double[] angles = new double[Motor.ALL.size()];
  private final double[] stiffness = new double[Motor.ALL.size()];
  private final Map<Motor, Aim> aims = new LinkedHashMap<>();
  private final List<Interpolation> tasks = new ArrayList<>();
  private List<Motor> cutOff = List.of();
  private boolean legsStiff;
  private boolean legLimp = true;
  private boolean allLimp = true;

  public double angle(Motor motor) {
    return angles[motor.index()];
  }

  public double stiffness(Motor motor) {
    return stiffness[motor.index()];
  }

  public void stiffen(List<Motor> motors, double value) {
    motors.forEach(motor -> stiffness[motor.index()] = StepLimits.clamp(value, 0, 1));
    cutOff.forEach(motor -> stiffness[motor.index()] = 0);
    double weakest = Motor.LEGS.stream().mapToDouble(this::stiffness).min().orElseThrow();
    legsStiff = weakest > 0.6;
    legLimp = weakest == 0;
    allLimp = Arrays.stream(stiffness).allMatch(each -> each == 0);
  }

  /** Takes all stiffness from these joints and keeps it from them, until the next such list. */
  void cutOff(List<Motor> motors) {
    if (!motors.equals(cutOff)) {
      cutOff = motors;
      stiffen(motors, 0);
    }
  }

  /** Whether some joint of a leg has no stiffness at all. */
  boolean legLimp() {
    return legLimp;
  }

  /** Whether every motor is off. */
  boolean allLimp() {
    return allLimp;
  }

  /** Whether the legs are stiff enough for NAOqi to walk on. */
  public boolean legsStiff() {
    return legsStiff;
  }

  /** Heads for an angle at a fraction of top speed, until a newer aim or a task takes over. */
  public void aim(Motor motor, double angle, double fraction) {
    motor.check(angle);
    if (!(fraction > 0 && fraction <= 1)) {
      throw new IllegalArgumentException("the fraction of top speed must be above 0 and at most 1");
    }
    aims.put(motor, new Aim(angle, fraction * motor.speed()));
  }

  /** Runs key frames, linearly between them, once earlier tasks have let go of their joints. */
  public CompletableFuture<Boolean> interpolate(List<Track> tracks, boolean absolute) {
    Interpolation task = new Interpolation(tracks, absolute);
    if (tasks.isEmpty()) {
      task.check(angles);
    }
    tasks.add(task);
    return task.done;
  }

  /** Whether no task has locked any of these joints. */
  @API(status = INTERNAL)
  public boolean free(List<Motor> motors) {
    return tasks.stream()
        .flatMap(task -> task.tracks.stream())
        .noneMatch(track -> motors.contains(track.motor()));
  }

  /** Ends the tasks that use any of these joints, leaving each joint where it is. */
  public void release(List<Motor> motors) {
    motors.forEach(aims::remove);
    for (Interpolation task : List.copyOf(tasks)) {
      if (task.tracks.stream().anyMatch(track -> motors.contains(track.motor()))) {
        tasks.remove(task);
        task.done.complete(false);
      }
    }
  }

  /** Puts a joint somewhere as part of a posture. */
  void place(Motor motor, double angle) {
    angles[motor.index()] = angle;
  }

  /** Takes one step of the clock, and says whether any joint was being moved. */
  boolean step() {
    if (aims.isEmpty() && tasks.isEmpty()) {
      return false;
    }
    aims.entrySet().removeIf(aim -> approach(aim.getKey(), aim.getValue()));
    BitSet locked = new BitSet();
    for (Interpolation task : List.copyOf(tasks)) {
      BitSet needed = new BitSet();
      task.tracks.forEach(track -> needed.set(track.motor().index()));
      if (!needed.intersects(locked) && tasks.contains(task)) {
        run(task);
      }
      locked.or(needed);
    }
    return true;
  }

  private void run(Interpolation task) {
    if (task.start == null) {
      task.tracks.forEach(track -> aims.remove(track.motor()));
      try {
        task.check(angles);
      } catch (IllegalArgumentException e) {
        tasks.remove(task);
        task.done.completeExceptionally(e);
        return;
      }
      task.start = angles.clone();
    }
    if (task.advance(task.start)) {
      tasks.remove(task);
      task.done.complete(true);
    }
  }

  private boolean approach(Motor motor, Aim aim) {
    double most = aim.speed() * VirtualClock.STEP;
    double gap = aim.angle() - angle(motor);
    boolean arrives = Math.abs(gap) <= most;
    drive(motor, arrives ? aim.angle() : angle(motor) + Math.copySign(most, gap));
    return arrives || stiffness(motor) == 0;
  }

  private void drive(Motor motor, double angle) {
    if (stiffness(motor) > 0) {
      angles[motor.index()] = angle;
    }
  }
}
