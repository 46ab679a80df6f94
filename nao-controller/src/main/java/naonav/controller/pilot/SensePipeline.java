package naonav.controller.pilot;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.Supplier;
import naonav.controller.route.SiteMap;
import naonav.controller.sense.Senses;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Pose;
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

  private final Senses senses;
  private final SiteMap map;
  private boolean moved;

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
}
