package naonav.controller.doctor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import naonav.controller.camera.FrameReader;
import naonav.controller.camera.Video;
import naonav.controller.robot.CameraClock;
import naonav.controller.robot.Naoqi;
import naonav.controller.settings.CameraSettings;
import naonav.controller.settings.LinkSettings;
import naonav.controller.settings.SenseSettings;
import naonav.planners.geometry.Pose;
import naonav.planners.landmark.Sighting;
import naonav.planners.landmark.Tags;
import naonav.planners.vision.BodyState;
import naonav.planners.vision.Picture;

/** Times the top camera's frames, judges the light, and lists the AprilTags in view. */
final class CameraCheck {
  private static final String CHECK = "camera";
  private static final String CLIENT = Naoqi.CLIENT + "-doctor";
  private static final int FRAMES = 6;
  private static final double PAUSE = 0.2;

  /** Automatic gain holds a picture far above this mean grey until the light runs out. */
  private static final double DIM = 60;

  /** With fewer corners than this the compass seldom finds enough matches. */
  private static final int FEW_CORNERS = 25;

  private final RobotProbe probe;
  private final CameraClock stamps = new CameraClock(0);
  private final List<Double> fetches = new ArrayList<>();
  private final List<Video.Frame> frames = new ArrayList<>();
  private double age;

  private CameraCheck(RobotProbe probe) {
    this.probe = probe;
  }

  /** Nothing, if this robot would not use its camera. */
  static List<Finding> examine(RobotProbe probe) {
    boolean laser =
        !probe.settings().get(LinkSettings.LASER_DEVICE).isEmpty()
            || !probe.methods(Naoqi.LASER_ON.service()).isEmpty();
    return SenseSettings.usesCamera(probe.settings(), laser)
        ? new CameraCheck(probe).examine()
        : List.of();
  }

  private List<Finding> examine() {
    Video.handlesOf(CLIENT, probe.ask(Video.HANDLES))
        .forEach(old -> probe.ask(Video.UNSUBSCRIBE, old));
    if (probe.ask(Video.SUBSCRIBE, Video.subscription(CLIENT)) instanceof String handle
        && !handle.isEmpty()) {
      fetch(handle);
      probe.ask(Video.UNSUBSCRIBE, handle);
    }
    if (frames.size() < 2) {
      return List.of(
          Finding.warn(
              CHECK,
              frames.isEmpty() ? "ALVideoDevice gives no frame" : "the frames are frozen",
              "Restart NAOqi. Until the camera works, the robot walks by its sonars alone."));
    }
    List<Finding> findings = new ArrayList<>(List.of(timing()));
    findings.addAll(view(frames.get(frames.size() - 1).picture()));
    return findings;
  }

  private void fetch(String handle) {
    for (int i = 0; i < FRAMES; i++) {
      probe.pause(PAUSE);
      double asked = probe.clock().now();
      Object present = probe.ask(Naoqi.TIMESTAMP, Naoqi.PITCH);
      double sent = probe.clock().now();
      stamps.synchronize(present, asked, sent);
      Video.Frame frame = Video.frame(probe.ask(Video.IMAGE, handle));
      double now = probe.clock().now();
      fetches.add(now - sent);
      if (frame != null && frames.stream().noneMatch(seen -> seen.stamp() == frame.stamp())) {
        frames.add(frame);
        age = now - stamps.timeOf(frame.stamp(), now);
      }
    }
  }

  private Finding timing() {
    Collections.sort(fetches);
    double median = fetches.get(fetches.size() / 2);
    String detail =
        Finding.format(
                "%d of %d frames were new; a frame takes %.0f ms to fetch",
                frames.size(), FRAMES, 1000 * median)
            + (stamps.memoryAgrees()
                ? Finding.format(", and is then %.0f ms old", 1000 * age)
                : "; their stamps are not on ALMemory's clock, so their age is estimated");
    return median * probe.settings().get(CameraSettings.RATE) < 1
        ? Finding.ok(CHECK, detail)
        : Finding.warn(
            CHECK,
            detail,
            "That is too slow for camera.rate. Move closer to the access point, or run on the robot with 'nao-nav install'.");
  }

  private List<Finding> view(Picture picture) {
    FrameReader reader = new FrameReader(Video.lens(probe.ask(Video.MODEL, Video.TOP_CAMERA)));
    FrameReader.Result seen =
        reader.read(picture, new BodyState(0, Pose.ORIGIN, 0, 0, 0, 0, false));
    String detail =
        Finding.format(
            "mean grey %.0f of 255, with %d corners", picture.brightness(), reader.corners());
    Finding light;
    if (picture.brightness() < DIM) {
      light =
          Finding.warn(
              "light",
              "too dark: " + detail,
              "Turn the lights on, and see that nothing covers the camera in the forehead.");
    } else if (reader.corners() < FEW_CORNERS) {
      light =
          Finding.warn(
              "light",
              "enough, but the view is plain: " + detail,
              "Try again with the robot facing the room. Along plain walls, hang tags.");
    } else {
      light = Finding.ok("light", "enough: " + detail);
    }
    double side = probe.settings().get(CameraSettings.TAG_SIDE);
    String tags =
        seen.report(0).tags().stream()
            .sorted(Comparator.comparingInt(Sighting::id))
            .map(tag -> Finding.format("%d at %.2f m", Tags.number(tag.id()), tag.range(side)))
            .collect(Collectors.joining("; "));
    return List.of(
        light,
        Finding.ok(
            "tags",
            tags.isEmpty()
                ? "none in view"
                : Finding.format(
                    "%s from the camera, if the black square is %.3f m wide", tags, side)));
  }
}
