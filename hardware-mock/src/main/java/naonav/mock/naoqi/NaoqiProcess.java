package naonav.mock.naoqi;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import naonav.mock.body.Hardware;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.world.Placement;
import naonav.qi.ServedObject;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** One life of the NAOqi process: its services, and all that they forget in a restart. */
public final class NaoqiProcess {
  private final Hardware hardware;
  private final CallLog log;
  private final Map<String, ServedObject> services = new LinkedHashMap<>();
  private final Dispatcher dispatcher;
  private final BodyKeys keys;
  private final MotionModule motion;
  private final LifeModule life;
  private final TrackerModule tracker;
  private final OtherProgram others;
  private final VideoModule video;
  private final @Nullable SonarModule sonar;
  private final @Nullable LaserModule laser;
  private final @Nullable LandmarkModule landmarks;

  /** Starts with Autonomous Life on, unless the robot is found with its motors running. */
  public NaoqiProcess(Hardware hardware, @Nullable Placement ball, CallLog log, long seed) {
    this.hardware = hardware;
    this.log = log;
    MockSettings settings = hardware.settings();
    SplittableRandom random =
        new SplittableRandom(seed + Double.hashCode(hardware.clock().now()) + 0x9A091).split();
    dispatcher = new Dispatcher(hardware, random.split());
    MemoryModule memory = new MemoryModule(service("ALMemory"), hardware.clock(), settings);
    keys = new BodyKeys(memory, hardware);
    String body = settings.bodyId(seed);
    memory.live("Device/DeviceList/ChestBoard/BodyId", () -> body);
    MethodTable motionMethods = service("ALMotion");
    Diagnosis diagnosis = new Diagnosis(hardware);
    Reflexes reflexes = new Reflexes(motionMethods, hardware, memory, diagnosis);
    motion = new MotionModule(motionMethods, hardware, reflexes, diagnosis);
    JointMethods.declare(motionMethods, hardware.servos());
    PostureMethods.declare(service("ALRobotPosture"), hardware, motion);

    life = new LifeModule(this::service, hardware, memory, motion, reflexes, diagnosis);
    tracker = new TrackerModule(service("ALTracker"), hardware, ball, new SplittableRandom(~seed));
    sonar =
        settings.is(Knob.SONAR, "none")
            ? null
            : new SonarModule(service("ALSonar"), hardware, memory);
    boolean noLaser =
        settings.is(Knob.LASER, "none") || (settings.is(Knob.LASER, "auto") && settings.nao6());
    laser =
        noLaser
            ? null
            : new LaserModule(
                service("ALLaser"),
                hardware,
                memory,
                !settings.is(Knob.LASER, "unplugged"),
                random.split());
    MethodTable system = service("ALSystem");
    system.query("systemVersion", "()", "s", args -> settings.nao6() ? "2.8.7.4" : "2.1.4.13");
    system.query("robotName", "()", "s", args -> "mock");
    video = new VideoModule(service("ALVideoDevice"), hardware, memory, seed);
    landmarks =
        settings.is(Knob.MARKS, "none")
            ? null
            : new LandmarkModule(
                service("ALLandMarkDetection"), video, hardware, memory, random.split());
    others = new OtherProgram(hardware, new SplittableRandom(seed ^ 0x07E4L));
    SpeechModule.declare(
        service("ALTextToSpeech"),
        service("ALAnimatedSpeech"),
        hardware,
        new SplittableRandom(seed ^ 0x5A1DL));
    if (!settings.is(Knob.DIAGNOSIS, "none")) {
      diagnosis.declare(service("ALDiagnosis"));
    }
  }

  private MethodTable service(String service) {
    MethodTable methods = new MethodTable(service, hardware, log, dispatcher);
    services.put(service, methods.object());
    return methods;
  }

  public Map<String, ServedObject> services() {
    return Collections.unmodifiableMap(services);
  }

  /** Follows a step of the hardware. Every fifth one is a {@code tenth} of a second. */
  public void step(boolean tenth) {
    keys.step();
    if (laser != null) {
      laser.step();
    }
    video.step();
    if (landmarks != null) {
      landmarks.step();
    }
    if (tenth) {
      motion.refresh();
      tracker.refresh();
      life.refresh();
      others.refresh(sonar);
      if (sonar != null) {
        sonar.refresh();
      }
    }
  }

  /** Hears that every client's connection has closed. */
  @API(status = INTERNAL)
  public void clientsGone() {
    if (hardware.settings().is(Knob.DEAD_CLIENT, "kept")) {
      return;
    }
    if (sonar != null) {
      sonar.subscribers().clear();
    }
    if (landmarks != null) {
      landmarks.subscribers().clear();
    }
  }

  /** Ends this process: calls that it has not yet served do nothing. */
  @API(status = INTERNAL)
  public void end() {
    dispatcher.end();
  }

  public boolean reflexIsOn() {
    return hardware.walk().reflexOn();
  }

  public String lifeState() {
    return life.state();
  }

  public Set<String> landmarkSubscribers() {
    return landmarks == null ? Set.of() : landmarks.subscribers().names();
  }

  public Set<String> sonarSubscribers() {
    return sonar == null ? Set.of() : sonar.subscribers().names();
  }
}
