package naonav.controller.doctor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import naonav.controller.robot.Heartbeat;
import naonav.controller.robot.Naoqi;
import naonav.controller.robot.Values;
import naonav.controller.scip.ScipLaser;
import naonav.controller.scip.ScipModel;
import naonav.controller.settings.LinkSettings;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.LaserSweep;
import org.jspecify.annotations.Nullable;

/** Live readings of the sonars and the laser. */
final class RangeChecks {
  private static final String LASER = "laser";
  private static final int SAMPLES = 5;
  private static final double PERIOD = 0.12;
  private static final double FIRST_SCAN_SECONDS = 4;

  /** Anything this close to the laser is most likely the robot itself. */
  private static final int OWN_BODY_MILLIMETRES = 180;

  private final RobotProbe probe;
  private boolean sees;

  /** Metres to the nearest thing that the laser shows in front; NaN without a laser. */
  private double nearestAhead = Double.NaN;

  RangeChecks(RobotProbe probe) {
    this.probe = probe;
  }

  List<Finding> examine() {
    List<Finding> findings = new ArrayList<>();
    FloorEcho floor = null;
    if (SenseSettings.usesSonar(probe.settings()) && !probe.methods("ALSonar").isEmpty()) {
      // A name of its own, or leaving would switch off the sonars of another doctor or a
      // controller.
      String name = Naoqi.CLIENT + "-doctor-" + Heartbeat.newId();
      probe.ask(Naoqi.SONAR_ON, name);
      try {
        probe.pause(3 * PERIOD);
        findings.add(sonar("left sonar", Naoqi.SONAR_LEFT));
        findings.add(sonar("right sonar", Naoqi.SONAR_RIGHT));
        floor = sees ? FloorEcho.listen(probe) : null;
      } finally {
        probe.ask(Naoqi.SONAR_OFF, name);
      }
    }
    if (SenseSettings.usesLaser(probe.settings())) {
      try (ScipLaser direct = ScipLaser.open(probe.settings())) {
        if (direct != null) {
          findings.add(direct(direct));
        } else if (!probe.methods("ALLaser").isEmpty()) {
          findings.add(throughNaoqi());
        }
      }
    }
    if (floor != null) {
      findings.add(floor.judge(probe.settings(), nearestAhead));
    }
    if (!sees) {
      findings.add(
          Finding.fail(
              "range sensors",
              "none of sensors=" + probe.settings().get(SenseSettings.SENSORS) + " gives readings",
              "Mend one as said above: the robot does not walk blind."));
    }
    return findings;
  }

  private Finding sonar(String check, String key) {
    double[] ranges = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      probe.pause(PERIOD);
      ranges[i] = probe.numbers(List.of(key))[0];
    }
    double[] good = Arrays.stream(ranges).filter(range -> range > 0).sorted().toArray();
    if (good.length <= SAMPLES / 2) {
      return Finding.warn(
          check,
          Double.isNaN(ranges[0]) ? "ALMemory has no " + key : "it reads 0, which means an error",
          "Uncover the chest and reboot the robot. If it stays so, set sensors=laser.");
    }
    sees = true;
    double median = good[good.length / 2];
    String detail = Finding.format("%.2f m (%.2f to %.2f)", median, good[0], good[good.length - 1]);
    if (median <= 0.26) {
      return Finding.warn(
          check,
          detail,
          "Something is right in front of it. Lower the arms and clear the space ahead.");
    }
    return Finding.ok(
        check,
        median >= probe.settings().get(SenseSettings.SONAR_RANGE) ? detail + ", no echo" : detail);
  }

  private Finding throughNaoqi() {
    // On a laser that runs, laserON reopens the port and may end it.
    if (probe.numbers(List.of(Naoqi.LASER_ENABLED))[0] == 0) {
      probe.ask(Naoqi.LASER_ON);
    }
    List<LaserSweep> sweeps =
        collect(() -> Values.sweep(Values.item(probe.ask(Naoqi.READ, List.of(Naoqi.LASER)), 0)));
    String replug =
        "Plug the laser in, then reboot the robot: ALLaser looks for it only when it starts.";
    if (sweeps.isEmpty()) {
      return Finding.warn(LASER, "ALLaser has published no scan", replug);
    }
    if (echoes(sweeps.get(sweeps.size() - 1)).length == 0) {
      return Finding.warn(
          LASER, "no echo at all", "Stand in front of it and try again. If it stays so: " + replug);
    }
    return sweeps.size() < 2
        ? Finding.warn(LASER, "the scan is frozen", replug)
        : describe("ALLaser", sweeps);
  }

  private Finding direct(ScipLaser laser) {
    String device = probe.settings().get(LinkSettings.LASER_DEVICE);
    List<LaserSweep> sweeps = collect(laser::latest);
    ScipModel model = laser.model();
    if (laser.isTaken()) {
      sees = true;
      return Finding.warn(
          LASER,
          device + ": " + laser.problem(),
          "Stop the service to examine it, or look at the service's live view.");
    }
    if (sweeps.isEmpty() || model == null) {
      return Finding.warn(
          LASER,
          device + ": " + laser.problem(),
          "Check the cable, the power (it draws up to 800 mA) and laser.device, which names a device of the computer that nao-nav runs on.");
    }
    Finding finding = describe(model.name() + " on " + device, sweeps);
    return laser.damagedScans() == 0
        ? finding
        : Finding.warn(
            LASER,
            finding.detail() + "; " + laser.damagedScans() + " scans arrived damaged",
            "Try another cable, and stop any other program that reads the device.");
  }

  /** Different sweeps in a row, until there are enough or the time is up. */
  private List<LaserSweep> collect(Supplier<@Nullable LaserSweep> source) {
    List<LaserSweep> sweeps = new ArrayList<>();
    double until = probe.clock().now() + FIRST_SCAN_SECONDS;
    while (sweeps.size() < 3 && probe.clock().now() < until) {
      LaserSweep sweep = source.get();
      if (sweep != null && !sweeps.contains(sweep)) {
        sweeps.add(sweep);
      }
      probe.pause(PERIOD);
    }
    return sweeps;
  }

  private Finding describe(String source, List<LaserSweep> sweeps) {
    sees = true;
    LaserSweep sweep = sweeps.get(sweeps.size() - 1);
    int[] echoes = echoes(sweep);
    nearestAhead =
        Arrays.stream(echoes)
            .filter(beam -> Math.abs(LaserSweep.bearing(beam)) < FloorEcho.BOTH_CONES)
            .mapToDouble(beam -> sweep.millimetres(beam) / 1000.0)
            .min()
            .orElse(LaserSweep.MAX_RANGE);
    String detail = source + ": " + echoes.length + " of " + LaserSweep.BEAMS + " beams echo";
    double view = probe.settings().get(SenseSettings.LASER_VIEW);
    Optional<Integer> nearest =
        Arrays.stream(echoes)
            .filter(beam -> Math.abs(LaserSweep.bearing(beam)) <= view)
            .boxed()
            .min(Comparator.comparingInt(sweep::millimetres));
    if (nearest.isEmpty()) {
      return Finding.ok(LASER, detail);
    }
    int millimetres = sweep.millimetres(nearest.get());
    double bearing = LaserSweep.bearing(nearest.get());
    detail +=
        Finding.format(
            ", the nearest %.2f m away, %.0f degrees to the %s",
            millimetres / 1000.0,
            Math.toDegrees(Math.abs(bearing)),
            bearing < 0 ? "right" : "left");
    return millimetres < OWN_BODY_MILLIMETRES
        ? Finding.warn(
            LASER,
            detail,
            Finding.format(
                "If that is the robot itself, set laser.view below %.2f.", Math.abs(bearing)))
        : Finding.ok(LASER, detail);
  }

  private static int[] echoes(LaserSweep sweep) {
    return IntStream.range(0, LaserSweep.BEAMS)
        .filter(beam -> sweep.millimetres(beam) > 0)
        .toArray();
  }
}
