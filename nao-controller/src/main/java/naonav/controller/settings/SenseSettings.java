package naonav.controller.settings;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import naonav.planners.mapping.HeightMap;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/** Which range sensors are used, where they sit, and how far they are believed. */
@API(status = STABLE, since = "0.2.0")
public class SenseSettings {
  public static final Setting<String> SENSORS =
      Setting.choice(
              "sensors",
              "auto",
              List.of(
                  "auto",
                  "laser,sonar",
                  "laser",
                  "sonar",
                  "sonar,camera",
                  "laser,camera",
                  "laser,sonar,camera"),
              "The sensors to use. auto is what the robot has: its laser and sonars, or without a laser its sonars and camera. The sonars take over if a laser fails, and with auto the camera joins them.")
          .needsRestart();
  public static final Setting<String> LASER_MOUNT =
      Setting.choice(
              "laser.mount",
              "head",
              List.of("head", "waist"),
              "What carries the laser. On the head it turns and tilts with the head; at the waist it rules out crawling.")
          .needsRestart();
  public static final Setting<String> LASER_POSE =
      Setting.numbers(
          "laser.pose",
          3,
          "0 0 0",
          "m m rad",
          "The laser's x, y and yaw on its mount, from the robot's upright axis.");
  public static final Setting<Double> LASER_VIEW =
      Setting.number(
          "laser.view",
          2.1,
          "rad",
          0.8,
          2.1,
          "Beams farther than this from the laser's axis are dropped. Narrow it if the laser sees the robot's arms.");
  public static final Setting<Double> WAIST_HEIGHT =
      Setting.number(
          "laser.waist-height",
          0.3,
          "m",
          0.15,
          0.5,
          "How far above the floor a waist laser's plane is.");
  public static final Setting<Boolean> UPSIDE_DOWN =
      Setting.flag(
          "laser.upside-down",
          false,
          "Whether the laser hangs upside down, so that its beams run clockwise.");
  public static final Setting<Boolean> NOD =
      Setting.flag(
          "laser.nod",
          true,
          "Whether the head nods during a walk, so that a head laser sees low things, overhangs and drops.");
  public static final Setting<String> DARK_FLOOR =
      Setting.choice(
          "laser.dark-floor",
          "stop",
          List.of("stop", "walk"),
          "What to do at floor that gives the laser no return. It may be dark or shiny, or a deep drop.");
  public static final Setting<Double> SONAR_RANGE =
      Setting.number(
          "sonar.range",
          2.5,
          "m",
          0.5,
          2.5,
          "Readings from here on mean no echo. V5 and NAO6 sonars are rated to 0.8 m, and are held to that once their reading for no echo has shown what they are.");
  public static final Setting<String> SONAR_FLOOR =
      Setting.numbers(
          "sonar.floor",
          2,
          "0 0",
          "m m",
          "Echoes between these ranges are taken for the floor, and count as neither free space nor an obstacle. Leave it empty, as 0 0, unless the robot avoids a bare floor: it learns the floor's range while walking, and a low thing straight ahead is heard only from 0.6 m or more.");
  public static final Setting<Double> SONAR_SPEED =
      Setting.number(
          "sonar.fallback-speed",
          0.05,
          "m/s",
          0.01,
          0.143,
          "Top speed while the laser has failed and the sonars stand in.");

  public static final List<Setting<?>> ALL =
      List.of(
          SENSORS,
          LASER_MOUNT,
          LASER_POSE,
          LASER_VIEW,
          WAIST_HEIGHT,
          UPSIDE_DOWN,
          NOD,
          DARK_FLOOR,
          SONAR_RANGE,
          SONAR_FLOOR,
          SONAR_SPEED);

  /** What the height map around the body takes of {@code grid.memory}: sixteen tiles. */
  public static final long NEAR_MAP_BYTES = 16L * HeightMap.TILE_BYTES;

  /** For the forwarder under this class's 0.1.0 name only. */
  protected SenseSettings() {}

  public static boolean usesLaser(Settings settings) {
    return settings.get(SENSORS).equals("auto") || settings.get(SENSORS).contains("laser");
  }

  public static boolean usesSonar(Settings settings) {
    return settings.get(SENSORS).equals("auto") || settings.get(SENSORS).contains("sonar");
  }

  /** Whether the camera is used on a robot that has, or lacks, a laser. */
  @API(status = INTERNAL)
  public static boolean usesCamera(Settings settings, boolean laserFitted) {
    String sensors = settings.get(SENSORS);
    return sensors.equals("auto") ? !laserFitted : sensors.endsWith("camera");
  }

  public static boolean laserOnHead(Settings settings) {
    return settings.get(LASER_MOUNT).equals("head");
  }
}
