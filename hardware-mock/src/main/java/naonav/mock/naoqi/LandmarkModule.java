package naonav.mock.naoqi;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import naonav.mock.body.BodyPose;
import naonav.mock.body.Hardware;
import naonav.mock.body.Motor;
import naonav.mock.body.SensorMounts;
import naonav.mock.body.Servos;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.world.Frame3d;
import naonav.mock.world.Placement;
import naonav.mock.world.Vector3d;

/** ALLandMarkDetection, which looks through the default camera. */
final class LandmarkModule {
  private static final String KEY = "LandmarkDetected";

  private final Hardware hardware;
  private final MockSettings settings;
  private final MemoryModule memory;
  private final VideoModule video;
  private final Subscribers subscribers;
  private final MarkFinder finder;
  private boolean running;
  private boolean sawMark;
  private double nextImage;

  LandmarkModule(
      MethodTable methods,
      VideoModule video,
      Hardware hardware,
      MemoryModule memory,
      SplittableRandom random) {
    this.hardware = hardware;
    this.memory = memory;
    this.video = video;
    settings = hardware.settings();
    subscribers = new Subscribers(methods, 30);
    finder = new MarkFinder(hardware, random);
    if (settings.is(Knob.MARKS_BEFORE, "empty")) {
      memory.put(KEY, List.of());
    }
  }

  Subscribers subscribers() {
    return subscribers;
  }

  /** Follows a step of the hardware. */
  void step() {
    if (running && subscribers.isEmpty() && settings.is(Knob.MARKS_AFTER, "empty")) {
      memory.put(KEY, List.of());
    }
    running = !subscribers.isEmpty();
    double now = hardware.clock().now();
    if (running && now >= nextImage - 1e-6) {
      nextImage = now + Math.max(subscribers.shortestPeriod(), settings.number(Knob.MARKS_PERIOD));
      List<Object> value = image();
      hardware.clock().after(settings.number(Knob.MARKS_DELAY), () -> publish(value));
    }
  }

  /** The event fires for each image with a mark, and once more when the last one has gone. */
  private void publish(List<Object> value) {
    if (subscribers.isEmpty()) {
      return;
    }
    if (sawMark || !value.isEmpty()) {
      memory.raise(KEY, value);
    } else {
      memory.put(KEY, value);
    }
    sawMark = !value.isEmpty();
  }

  private List<Object> image() {
    BodyPose body = hardware.bodyPose();
    List<MarkFinder.Sighting> found =
        body.upright() && !video.blind()
            ? finder.find(
                SensorMounts.camera(hardware.mounts().torso(body), body, video.topActive()))
            : List.of();
    if (found.isEmpty()) {
      return List.of();
    }
    List<Integer> stamp = video.stamp(hardware.clock().now());
    List<Object> marks = found.stream().<Object>map(this::entry).toList();
    if (settings.is(Knob.MARKS, "short")) {
      return List.of(stamp, marks);
    }
    return List.of(
        stamp,
        marks,
        cameraPose(Frame3d.above(Placement.ORIGIN, 0), body),
        cameraPose(believedTorso(body), body),
        video.topActive() ? "CameraTop" : "CameraBottom");
  }

  private List<Object> entry(MarkFinder.Sighting mark) {
    List<Object> shape =
        List.of(
            1,
            (float) mark.alpha(),
            (float) mark.beta(),
            (float) mark.sizeX(),
            (float) mark.sizeY(),
            (float) mark.heading());
    return List.of(
        settings.is(Knob.MARKS, "old") ? shape.subList(0, 5) : shape,
        settings.is(Knob.MARKS, "bare-id") ? mark.id() : List.of(mark.id()));
  }

  /** The torso in the robot frame, as far as NAOqi can know it. */
  private Frame3d believedTorso(BodyPose body) {
    if (settings.is(Knob.MARKS_POSE, "upright")) {
      return Frame3d.above(Placement.ORIGIN, settings.number(Knob.TORSO_HEIGHT));
    }
    return hardware
        .mounts()
        .torso(
            new BodyPose(
                Placement.ORIGIN,
                true,
                body.swaySide(),
                body.swayYaw(),
                hardware.inertial().angleX(),
                hardware.inertial().angleY(),
                0,
                0));
  }

  private List<Float> cameraPose(Frame3d torso, BodyPose body) {
    Servos servos = hardware.servos();
    BodyPose read = body.withHead(servos.angle(Motor.HEAD_YAW), servos.angle(Motor.HEAD_PITCH));
    Frame3d camera = SensorMounts.camera(torso, read, video.topActive());
    Vector3d at = camera.origin();
    return DoubleStream.of(at.x(), at.y(), at.z(), camera.roll(), camera.pitch(), camera.yaw())
        .mapToObj(each -> (float) each)
        .toList();
  }
}
