package naonav.mock.naoqi;

import java.util.SplittableRandom;
import naonav.mock.body.Hardware;
import naonav.mock.body.Hokuyo;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.qi.Nothing;
import naonav.qi.NumberTable;

/**
 * ALLaser. Its table has 726 rows of range, angle, x and y: the valid readings packed at the front,
 * then integer zeros. It carries no time, and the last one stays when the sensor stops.
 */
final class LaserModule {
  private static final int ROWS = Hokuyo.LAST_STEP + 1;
  private static final String KEY = "Device/Laser/";
  private static final float[] ANGLE = new float[Hokuyo.STEPS];
  private static final double[] COS = new double[Hokuyo.STEPS];
  private static final double[] SIN = new double[Hokuyo.STEPS];

  static {
    for (int i = 0; i < Hokuyo.STEPS; i++) {
      double angle = Hokuyo.angle(Hokuyo.FIRST_STEP + i);
      ANGLE[i] = (float) angle;
      COS[i] = Math.cos(angle);
      SIN[i] = Math.sin(angle);
    }
  }

  private final Hardware hardware;
  private final MemoryModule memory;
  private final long firstScan;
  private NumberTable table = new NumberTable(ROWS, 4);
  private long packed = -1;
  private boolean on;
  private double reopensAt;
  private long newestScan;
  private double newestAt;
  private boolean frozen;
  private boolean readerDied;
  private double minAngle = ANGLE[0];
  private double maxAngle = ANGLE[Hokuyo.STEPS - 1];
  private int minLength = Hokuyo.MIN_MILLIMETRES;
  private int maxLength = Hokuyo.MAX_MILLIMETRES;

  LaserModule(
      MethodTable methods,
      Hardware hardware,
      MemoryModule memory,
      boolean plugged,
      SplittableRandom random) {
    on = hardware.settings().is(Knob.LASER_ENABLED, "true");
    this.hardware = hardware;
    this.memory = memory;
    firstScan = hardware.laser().scans() + 1;
    methods.command("laserON", "()", args -> switchOn(random));
    methods.command("laserOFF", "()", args -> on = false);
    methods.command("setOpeningAngle", "(ff)", args -> open(args.number(0), args.number(1)));
    methods.command(
        "setDetectingLength", "(ii)", args -> limit((int) args.number(0), (int) args.number(1)));
    if (plugged) {
      memory.live(KEY + "Value", this::value, () -> newestAt);
      memory.live(KEY + "LaserEnable", () -> on);
      memory.live(KEY + "MinAngle", () -> (float) minAngle);
      memory.live(KEY + "MaxAngle", () -> (float) maxAngle);
      memory.put(KEY + "MinLength", (float) minLength);
      memory.put(KEY + "MaxLength", (float) maxLength);
    }
  }

  /** The reader opens the port afresh, even on a running laser, and exits if that fails. */
  private void switchOn(SplittableRandom random) {
    on = true;
    reopensAt = hardware.clock().now() + hardware.settings().number(Knob.LASER_REOPEN);
    readerDied |= random.nextDouble() < hardware.settings().number(Knob.LASER_REOPEN_FAILS);
  }

  /** Keeps the scan that was there when the sensor stopped, whether or not it had been read. */
  void step() {
    readerDied |= hardware.faults().has(FaultKind.LASER_UNPLUG);
    boolean stopped =
        !on
            || readerDied
            || hardware.clock().now() < reopensAt
            || hardware.faults().has(FaultKind.LASER_FREEZE);
    if (stopped && !frozen) {
      pack();
    }
    frozen = stopped;
    if (!frozen && newestScan != hardware.laser().scans()) {
      newestScan = hardware.laser().scans();
      newestAt = hardware.clock().now();
    }
  }

  private Object value() {
    if (hardware.faults().has(FaultKind.LASER_MISSING)) {
      return Nothing.VOID;
    }
    if (hardware.faults().has(FaultKind.LASER_ZEROS)) {
      return new NumberTable(ROWS, 4);
    }
    if (!frozen) {
      pack();
    }
    return table;
  }

  private void pack() {
    long scan = hardware.laser().scans();
    if (scan == packed || scan <= firstScan) {
      return;
    }
    packed = scan;
    int[] millimetres = hardware.laser().read();
    table = new NumberTable(ROWS, 4);
    int row = 0;
    for (int i = 0; i < Hokuyo.STEPS; i++) {
      int range = millimetres[i];
      if (range >= minLength
          && range <= maxLength
          && ANGLE[i] >= minAngle
          && ANGLE[i] <= maxAngle) {
        table.setInt(row, 0, range);
        table.setFloat(row, 1, ANGLE[i]);
        table.setInt(row, 2, (int) (range * COS[i]));
        table.setInt(row, 3, (int) (range * SIN[i]));
        row++;
      }
    }
  }

  private void open(double min, double max) {
    minAngle = min < max ? Math.max(min, ANGLE[0]) : ANGLE[0];
    maxAngle = min < max ? Math.min(max, ANGLE[Hokuyo.STEPS - 1]) : ANGLE[Hokuyo.STEPS - 1];
  }

  private void limit(int min, int max) {
    minLength = min < max ? Math.max(min, Hokuyo.MIN_MILLIMETRES) : Hokuyo.MIN_MILLIMETRES;
    maxLength = min < max ? max : Hokuyo.MAX_MILLIMETRES;
    if (maxLength > Hokuyo.MAX_MILLIMETRES) {
      // The real module's slip: it corrects the minimum, and goes blind.
      minLength = Hokuyo.MAX_MILLIMETRES;
    }
    memory.put(KEY + "MinLength", minLength);
    memory.put(KEY + "MaxLength", maxLength);
  }
}
