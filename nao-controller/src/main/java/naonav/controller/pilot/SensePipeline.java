package naonav.controller.pilot;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.Supplier;
import naonav.controller.route.SiteMap;
import naonav.controller.sense.Senses;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.GaitModel;
import org.apiguardian.api.API;

/**
 * The order in which readings become maps: the sensors are read, the pose is found, the evidence is
 * placed around the body, and then on the map for routes. Live ticks and recorded ones both pass
 * here, and differ only in where the pose comes from.
 */
@API(status = INTERNAL)
public final class SensePipeline {
  /**
   * Where the robot is.
   *
   * @param smooth the pose in any frame that never jumps
   * @param lost whether the pose in the map is no good for mapping
   */
  public record Location(Pose smooth, Pose inMap, boolean lost) {}

  /**
   * The laser's pitch is relied on once it is known to so many radians, and refuted by a move of so
   * many.
   */
  private static final double RELIED_ON = 0.02;

  private static final double REFUTED = 0.04;

  private final Senses senses;
  private final SiteMap map;
  private boolean moved;

  /** The laser's pitch that the maps rest on, or NaN while rays still allow for any. */
  private double mappedPitch = Double.NaN;

  public SensePipeline(Senses senses, SiteMap map) {
    this.senses = senses;
    this.map = map;
  }

  /** Says that what is remembered around the body no longer fits where it stands. */
  public void displace() {
    moved = true;
  }

  /**
   * Takes one tick.
   *
   * @param afoot whether the robot stands on its own feet. Otherwise its sensors show nothing of
   *     use
   * @param odometry the pose in the odometry frame
   * @param locate finds the pose, from what the sensors have just read
   */
  public void tick(
      double time, Readings readings, boolean afoot, Pose odometry, Supplier<Location> locate) {
    if (afoot && moved) {
      senses.displace();
    }
    moved = !afoot;
    if (afoot) {
      senses.read(time, odometry, readings);
      checkPitch();
    } else {
      senses.interrupt();
    }
    Location robot = locate.get();
    if (afoot) {
      senses.place(robot.smooth());
      if (!robot.lost()) {
        map.observe(robot.inMap(), senses.observation());
      }
    }
  }

  /** Under a wrong pitch the floor is mapped as things and as drops, which no later view clears. */
  private void checkPitch() {
    GaitModel.Value pitch = senses.laserPitch();
    if (Math.abs(pitch.mean() - mappedPitch) > REFUTED) {
      senses.remap();
      map.forget();
      mappedPitch = Double.NaN;
    }
    if (Double.isNaN(mappedPitch) && pitch.sigma() < RELIED_ON) {
      mappedPitch = pitch.mean();
    }
  }
}
