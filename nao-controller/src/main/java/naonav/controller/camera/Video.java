package naonav.controller.camera;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.controller.robot.Values;
import naonav.planners.vision.Lens;
import naonav.planners.vision.Picture;
import naonav.planners.vision.VisualCompass;
import naonav.qi.Method;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The methods of ALVideoDevice that are used, and the frames that it gives. */
@API(status = INTERNAL)
public final class Video {
  private static final String SERVICE = "ALVideoDevice";

  public static final Method SUBSCRIBE = new Method(SERVICE, "subscribeCamera", "(siiii)");
  public static final Method UNSUBSCRIBE = new Method(SERVICE, "unsubscribe", "(s)");
  public static final Method HANDLES = new Method(SERVICE, "getSubscribers", "()");
  public static final Method IMAGE = new Method(SERVICE, "getImageRemote", "(s)");
  public static final Method MODEL = new Method(SERVICE, "getCameraModel", "(i)");

  /** A frame whose mean grey is below this shows nothing of use. */
  public static final double DARKEST = 16;

  public static final int TOP_CAMERA = 0;

  /** The vendor's codes for 320 by 240 pixels and for grey, and a rate that every model offers. */
  private static final int QVGA = 1;

  private static final int GREY = 0;
  private static final int SENSOR_RATE = 15;

  /** The code of a NAO6's sensor, and how wide it and the older one see, in degrees. */
  private static final int OV5640 = 3;

  private static final double NAO6_VIEW = 56.3;
  private static final double OLDER_VIEW = 60.9;

  /**
   * One frame.
   *
   * @param stamp when its capture began, in seconds on the robot's clock
   */
  public record Frame(Picture picture, double stamp) {}

  private Video() {}

  /** The arguments of {@link #SUBSCRIBE}. */
  public static Object[] subscription(String name) {
    return new Object[] {name, TOP_CAMERA, QVGA, GREY, SENSOR_RATE};
  }

  /** Those of the reply to {@link #HANDLES} that were given for a name. */
  public static List<String> handlesOf(String name, Object reply) {
    return reply instanceof List<?> all
        ? all.stream().map(String::valueOf).filter(each -> each.matches(name + "(_\\d+)?")).toList()
        : List.of();
  }

  /** The nominal lens, by the reply to {@link #MODEL}. */
  public static Lens lens(Object model) {
    return Lens.ofView(Math.toRadians(Values.number(model) == OV5640 ? NAO6_VIEW : OLDER_VIEW));
  }

  /** The reply to {@link #IMAGE}, or null if it is no grey frame that the compass can read. */
  public static @Nullable Frame frame(Object reply) {
    double width = Values.number(Values.item(reply, 0));
    double height = Values.number(Values.item(reply, 1));
    double stamp =
        Values.number(Values.item(reply, 4)) + 1e-6 * Values.number(Values.item(reply, 5));
    return Values.item(reply, 6) instanceof byte[] grey
            && width >= VisualCompass.LEAST_WIDTH
            && width % 4 == 0
            && 4 * height == 3 * width
            && grey.length == width * height
            && Double.isFinite(stamp)
        ? new Frame(new Picture((int) width, (int) height, grey), stamp)
        : null;
  }
}
