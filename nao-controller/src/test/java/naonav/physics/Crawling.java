package naonav.physics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import naonav.planners.crawl.CrawlCourse;
import naonav.planners.crawl.CrawlCycle;

/** Plays key frames on a {@link RigidNao}, as NAOqi's {@code angleInterpolation} would. */
public final class Crawling {
  /** The seconds from the end of one call to the start of the next. */
  private static final double PAUSE = 0.03;

  public final RigidNao nao;
  public Envelope envelope = new Envelope();
  public double seconds;
  private final boolean eased;
  private Map<String, Double> angles;

  /**
   * Lays a robot down in a pose.
   *
   * @param seed draws an offset of 1° to either side for every joint; 0 gives none. With an odd one
   *     the joints ease in and out of each frame, since NAOqi's own curve is not published
   */
  public Crawling(double friction, long seed, Map<String, Double> pose) {
    SplittableRandom random = new SplittableRandom(seed);
    eased = seed % 2 == 1;
    angles = pose;
    nao =
        new RigidNao(
            friction,
            joint -> seed == 0 ? 0 : Math.toRadians(random.nextBoolean() ? 1 : -1),
            joint -> angle(pose, joint));
    move(pose, 0.3, false);
    envelope = new Envelope();
    seconds = 0;
  }

  public static Crawling of(CrawlCycle cycle, double friction, long seed) {
    List<CrawlCycle.Frame> settle = cycle.settle(CrawlCycle.TOP_SPEED);
    return new Crawling(friction, seed, settle.get(settle.size() - 1).angles());
  }

  /** The cycle that ran on a robot, from the public {@code crawl/recorded-cycle.csv}. */
  public static List<CrawlCycle.Frame> recorded() {
    List<String[]> rows = Link.rows("recorded-cycle.csv");
    List<CrawlCycle.Frame> frames = new ArrayList<>();
    for (String[] row : rows.subList(2, rows.size())) {
      Map<String, Double> angles = new HashMap<>();
      for (int column = 1; column < row.length; column++) {
        String joint = rows.get(0)[column];
        double angle = Double.parseDouble(row[column]);
        angles.put("L" + joint, angle);
        angles.put("R" + joint, joint.endsWith("Pitch") ? angle : -angle);
      }
      frames.add(new CrawlCycle.Frame(Double.parseDouble(row[0]), angles));
    }
    return frames;
  }

  /** Plays the recorded cycle, whose frames are as close as measurements and have no pause. */
  public static Crawling recorded(double friction, long seed, int cycles) {
    List<CrawlCycle.Frame> frames = recorded();
    Crawling robot = new Crawling(friction, seed, frames.get(frames.size() - 1).angles());
    for (int cycle = 0; cycle < cycles; cycle++) {
      frames.forEach(frame -> robot.move(frame.angles(), 0.1, false));
    }
    return robot;
  }

  public void play(List<CrawlCycle.Frame> frames) {
    double time = 0;
    for (CrawlCycle.Frame frame : frames) {
      move(frame.angles(), frame.time() - time, eased);
      time = frame.time();
    }
    move(angles, PAUSE, false);
  }

  /** Crawls whole cycles along the x axis as the controller does, with or without a true gyro. */
  public void crawl(CrawlCycle cycle, double speed, int cycles, boolean gyro) {
    CrawlCourse course = new CrawlCourse();
    while (!course.ready()) {
      course.update(1, 0, 0);
    }
    double heading = 0;
    for (int phase = 0; phase < 2 * cycles; phase++) {
      boolean pull = (phase % 2 == 0) == (speed > 0);
      play(cycle.phase(pull, course.velocity(speed)));
      course.update(
          1,
          gyro ? nao.heading() - heading : Double.NaN,
          pull ? Math.copySign(cycle.stride().usual(), speed) : 0);
      heading = nao.heading();
    }
  }

  public double x() {
    return nao.position().get0();
  }

  public double y() {
    return nao.position().get1();
  }

  private void move(Map<String, Double> to, double duration, boolean ease) {
    Map<String, Double> from = angles;
    long steps = Math.round(duration / RigidNao.STEP);
    for (int step = 1; step <= steps; step++) {
      double time = (double) step / steps;
      double share = ease ? time * time * (3 - 2 * time) : time;
      nao.step(joint -> angle(from, joint) + share * (angle(to, joint) - angle(from, joint)));
      envelope.add(nao);
      seconds += RigidNao.STEP;
    }
    angles = to;
  }

  /** One motor drives both hips' yaw. */
  private static double angle(Map<String, Double> pose, String joint) {
    return pose.getOrDefault(joint.equals("RHipYawPitch") ? "LHipYawPitch" : joint, 0.0);
  }
}
