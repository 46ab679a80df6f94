package naonav.controller.tick;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Everything from outside that one tick depends on. With the {@link Setup}, the inputs in order
 * determine every decision.
 *
 * @param time seconds since the loop began
 * @param readings null while the link is down
 * @param connection counts the connections made, so a change tells of a reconnect
 * @param restarted whether this connection found a NAOqi that had been restarted
 * @param settings new settings that apply from this tick on, if they changed
 * @param jobsFinished how many background jobs have their result visible
 * @param busy seconds that the loop spent since the last readings came, other than in its planned
 *     sleep; NaN if that was not measured
 * @param camera what the camera has newly shown, if anything
 */
public record TickInput(
    double time,
    @Nullable Readings readings,
    int connection,
    boolean restarted,
    List<Order> orders,
    @Nullable Settings settings,
    long jobsFinished,
    double busy,
    @Nullable CameraReport camera) {
  public TickInput(
      double time,
      @Nullable Readings readings,
      int connection,
      boolean restarted,
      List<Order> orders,
      @Nullable Settings settings,
      long jobsFinished,
      double busy) {
    this(time, readings, connection, restarted, orders, settings, jobsFinished, busy, null);
  }

  public TickInput(
      double time,
      @Nullable Readings readings,
      int connection,
      boolean restarted,
      List<Order> orders,
      @Nullable Settings settings,
      long jobsFinished) {
    this(time, readings, connection, restarted, orders, settings, jobsFinished, Double.NaN);
  }

  /** The same tick of the same robot, as a navigator that was told other things has it. */
  @API(status = INTERNAL)
  public TickInput told(List<Order> orders, @Nullable Settings settings, long jobsFinished) {
    return new TickInput(
        time, readings, connection, restarted, orders, settings, jobsFinished, busy, camera);
  }
}
