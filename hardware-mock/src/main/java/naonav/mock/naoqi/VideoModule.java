package naonav.mock.naoqi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import naonav.mock.body.Hardware;
import naonav.mock.camera.HeadTrail;
import naonav.mock.camera.Imager;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.qi.Nothing;
import org.jspecify.annotations.Nullable;

/** ALVideoDevice. A picture is rendered only when a client asks for it. */
final class VideoModule {
  /** One name may be subscribed so many times. Nothing frees the handles of a dead client. */
  private static final int USES = 6;

  private static final int MOST_HANDLES = 1000;

  /** The width of each resolution, and the bytes of a pixel in each colour space. */
  private static final Map<Integer, Integer> WIDTHS =
      Map.of(8, 40, 7, 80, 0, 160, 1, 320, 2, 640, 3, 1280);

  private static final Map<Integer, Integer> LAYERS = Map.of(0, 1, 9, 2, 10, 3, 11, 3, 13, 3);

  private static final int GAIN = 6;
  private static final int AUTO_EXPOSURE = 11;
  private static final int EXPOSURE = 17;
  private static final int BAD_PARAMETER = 233493508;

  /** What is left of the light when the lights go out, and under a hand. */
  private static final double DARKNESS = 0.01;

  private static final class Handle {
    final int camera;
    final int width;
    final int space;
    final double period;
    double taken = Double.NEGATIVE_INFINITY;
    Object reply = Nothing.VOID;

    Handle(int camera, int width, int space, double period) {
      this.camera = camera;
      this.width = width;
      this.space = space;
      this.period = period;
    }
  }

  private final Hardware hardware;
  private final MockSettings settings;
  private final MemoryModule memory;
  private final long seed;
  private final SplittableRandom random;
  private final HeadTrail trail;
  private final Map<String, Handle> handles = new TreeMap<>();
  private final List<Map<Integer, Integer>> parameters = new ArrayList<>();
  private final double autoExposure;
  private boolean topActive;

  /** Made for the first picture, since most runs ask for none. */
  private @Nullable Imager imager;

  VideoModule(MethodTable methods, Hardware hardware, MemoryModule memory, long seed) {
    this.hardware = hardware;
    this.memory = memory;
    this.seed = seed;
    settings = hardware.settings();
    random = new SplittableRandom(seed ^ 0x51DE0L).split();
    trail = new HeadTrail(hardware);
    autoExposure = settings.between(Knob.CAMERA_BLUR_MIN, Knob.CAMERA_BLUR_MAX, random);
    topActive = settings.is(Knob.CAMERA_ACTIVE, "top");
    for (int camera = 0; camera < 2; camera++) {
      int exposure = Math.max(1, (int) (autoExposure * 1e4));
      parameters.add(new HashMap<>(Map.of(GAIN, 64, AUTO_EXPOSURE, 1, 12, 1, EXPOSURE, exposure)));
    }
    methods.query("getActiveCamera", "()", "i", args -> topActive ? 0 : 1);
    methods.change("setActiveCamera", "(i)", "b", this::activate);
    methods.query("getCameraModel", "(i)", "i", args -> settings.nao6() ? 3 : 2);
    methods.change("subscribeCamera", "(siiii)", "s", this::subscribe);
    methods.change("unsubscribe", "(s)", "b", args -> handles.remove(args.text(0)) != null);
    methods.query("getSubscribers", "()", "m", args -> List.copyOf(handles.keySet()));
    methods.query("getImageRemote", "(s)", "m", args -> image(args.text(0)));
    methods.query("releaseImage", "(s)", "b", args -> handles.containsKey(args.text(0)));
    methods.query(
        "getParameter",
        "(ii)",
        "i",
        args -> parameters(args).getOrDefault((int) args.number(1), BAD_PARAMETER));
    methods.change(
        "setParameter",
        "(iii)",
        "b",
        args ->
            args.number(2) >= 0
                && parameters(args).replace((int) args.number(1), (int) args.number(2)) != null);
  }

  /** Whether the system's default camera, which the detectors use, is the top one. */
  boolean topActive() {
    return topActive;
  }

  /** Whether the lights are out, or the lens is covered. */
  boolean blind() {
    return hardware.faults().has(FaultKind.LIGHTS_OUT)
        || hardware.faults().has(FaultKind.CAMERA_COVERED);
  }

  /** A time as the cameras stamp it, in seconds and microseconds. */
  List<Integer> stamp(double time) {
    long micros = Math.round(Math.max(0, time + 60) * 1e6);
    return settings.is(Knob.CAMERA_CLOCK, "memory")
        ? memory.stamp(time)
        : List.of((int) (micros / 1_000_000), (int) (micros % 1_000_000));
  }

  /** Follows a step of the hardware. */
  void step() {
    if (hardware.faults().has(FaultKind.CAMERA_UNSUBSCRIBED)) {
      handles.clear();
    }
    if (handles.isEmpty()) {
      trail.clear();
    } else {
      trail.note();
    }
  }

  private Map<Integer, Integer> parameters(Arguments args) {
    return isCamera(args.number(0)) ? parameters.get((int) args.number(0)) : new HashMap<>();
  }

  private static boolean isCamera(double index) {
    return index == 0 || index == 1;
  }

  private Object activate(Arguments args) {
    topActive = isCamera(args.number(0)) ? args.number(0) == 0 : topActive;
    return isCamera(args.number(0));
  }

  private Object subscribe(Arguments args) {
    Integer width = WIDTHS.get((int) args.number(2));
    double rate = args.number(4);
    if (settings.is(Knob.CAMERA, "none")
        || hardware.faults().has(FaultKind.CAMERA_UNSUBSCRIBED)
        || !isCamera(args.number(1))
        || width == null
        || (settings.nao6() && width < 320)
        || !LAYERS.containsKey((int) args.number(3))
        || rate < 1
        || rate > 30) {
      return "";
    }
    for (int use = 0; use < USES && handles.size() < MOST_HANDLES; use++) {
      String name = args.text(0) + "_" + use;
      if (!handles.containsKey(name)) {
        handles.put(name, new Handle((int) args.number(1), width, (int) args.number(3), 1 / rate));
        trail.note();
        return name;
      }
    }
    return "";
  }

  private Object image(String name) {
    Handle handle = handles.get(name);
    if (handle == null) {
      if (settings.is(Knob.CAMERA_BAD_HANDLE, "error")) {
        throw new IllegalArgumentException(name + " is not subscribed");
      }
      return Nothing.VOID;
    }
    double time =
        hardware.clock().now() - settings.between(Knob.CAMERA_AGE_MIN, Knob.CAMERA_AGE_MAX, random);
    boolean repeat =
        random.nextDouble() < settings.number(Knob.CAMERA_REPEATS)
            || time < handle.taken + handle.period - 1e-6
            || hardware.faults().has(FaultKind.CAMERA_FREEZE);
    if (!repeat || handle.reply == Nothing.VOID) {
      handle.taken = time;
      handle.reply = frame(handle, time);
    }
    return handle.reply;
  }

  private List<Object> frame(Handle handle, double time) {
    Map<Integer, Integer> set = parameters.get(handle.camera);
    boolean automatic = set.getOrDefault(AUTO_EXPOSURE, 1) != 0;
    // A NAO6's unit of exposure is not published, so it is given that of the others.
    double exposure =
        automatic ? autoExposure : Math.min(0.25, set.getOrDefault(EXPOSURE, 1) / 1e4);
    double gain = set.getOrDefault(GAIN, 0) / 64.0 * exposure / Math.max(0.01, autoExposure);
    double light = hardware.faults().has(FaultKind.CAMERA_COVERED) ? 0 : blind() ? DARKNESS : 1;
    boolean top = handle.camera == 0;
    if (imager == null) {
      imager = new Imager(hardware.scenario(), settings, seed);
    }
    byte[] grey =
        imager.take(
            new Imager.Shot(
                top,
                handle.width,
                since -> trail.camera(top, time + since),
                trail.moving(time),
                exposure,
                light * settings.number(Knob.CAMERA_LIGHT),
                automatic ? Double.NaN : gain));
    float halfWidth = (float) Math.toRadians(settings.nao6() ? 56.3 : 60.9) / 2;
    float halfHeight = (float) Math.toRadians(settings.nao6() ? 43.7 : 47.6) / 2;
    List<Integer> stamp = stamp(time);
    byte[] bytes = coloured(grey, handle.space);
    return List.of(
        handle.width,
        handle.width * 3 / 4,
        bytes.length / grey.length,
        handle.space,
        stamp.get(0),
        stamp.get(1),
        bytes,
        handle.camera,
        halfWidth,
        -halfHeight,
        -halfWidth,
        halfHeight);
  }

  /** The world has no colour, so U and V are neutral, and R, G and B are equal. */
  private static byte[] coloured(byte[] grey, int space) {
    int layers = LAYERS.getOrDefault(space, 1);
    if (layers == 1) {
      return grey;
    }
    byte[] bytes = new byte[grey.length * layers];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = space > 10 || i % layers == 0 ? grey[i / layers] : (byte) 128;
    }
    return bytes;
  }
}
