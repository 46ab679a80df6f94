package naonav.benchmarks;

import java.util.Locale;
import naonav.physics.Crawling;
import naonav.physics.Envelope;
import naonav.planners.crawl.CrawlCycle;

/**
 * The crawls on the rigid-body NAO, across frictions and with every joint 1° off.
 *
 * <p>Arguments: the first seed, and how many.
 */
public final class CrawlPhysics {
  private static final double[] FRICTIONS = {0.3, 0.5, 0.75, 1};

  /** Enough cycles for 1.5 m of the tuned gait. */
  private static final int CYCLES = 18;

  private static final int FEW = 3;

  private CrawlPhysics() {}

  public static void main(String[] arguments) {
    long first = Long.parseLong(arguments[0]);
    System.out.println(
        "run friction seed stride_mm mm/s off_line_mm deg/m height_mm width_mm ahead_mm behind_mm head_gap_mm saturated_%");
    for (double friction : FRICTIONS) {
      print("recorded", friction, 0, FEW, Crawling.recorded(friction, 0, FEW));
      for (long seed = first; seed < first + Long.parseLong(arguments[1]); seed++) {
        print("recorded", friction, seed, FEW, Crawling.recorded(friction, seed, FEW));
        run("tuned", "ahead", friction, seed, CYCLES);
        run("tuned", "back", friction, seed, CYCLES);
        run("tuned", "no-gyro", friction, seed, FEW);
      }
      run("nominal", "no-gyro", friction, first, FEW);
      run("least-torque", "no-gyro", friction, first, FEW);
    }
  }

  private static void run(String gait, String how, double friction, long seed, int cycles) {
    CrawlCycle cycle = CrawlCycle.named(gait);
    Crawling robot = Crawling.of(cycle, friction, seed);
    robot.crawl(
        cycle,
        (how.equals("back") ? -1 : 1) * CrawlCycle.TOP_SPEED,
        cycles,
        !how.equals("no-gyro"));
    print(gait + "," + how, friction, seed, cycles, robot);
  }

  private static void print(String run, double friction, long seed, int cycles, Crawling robot) {
    Envelope most = robot.envelope;
    System.out.printf(
        Locale.ROOT,
        "%s %.2f %d %.0f %.1f %.0f %.1f %.0f %.0f %.0f %.0f %.0f %.1f%n",
        run,
        friction,
        seed,
        1e3 * robot.x() / cycles,
        1e3 * robot.x() / robot.seconds,
        1e3 * robot.y(),
        Math.toDegrees(robot.nao.heading()) / robot.x(),
        1e3 * most.height,
        2e3 * most.halfWidth,
        1e3 * most.ahead,
        1e3 * most.behind,
        1e3 * most.headGap,
        100 * most.saturation());
  }
}
