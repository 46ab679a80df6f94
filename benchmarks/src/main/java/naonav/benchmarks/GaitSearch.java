package naonav.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import naonav.physics.Crawling;
import naonav.physics.Envelope;
import naonav.planners.crawl.CrawlCycle;
import naonav.planners.crawl.Joint;
import naonav.planners.route.Passage;

/**
 * Searches for the crawl's key frames on the rigid-body NAO, by a (1+λ) evolution strategy whose
 * step grows after a generation that improves, and shrinks otherwise. A gait scores its shortest
 * stride, forwards and backwards, on a slippery floor and a gripping one, with every joint 1° off;
 * less penalties for height, width, a low head and saturated motors.
 *
 * <p>Arguments: {@code recorded} or {@code tuned} for where to begin, the seed, and the
 * generations. It prints the best key frames in the form of {@link CrawlCycle}'s table.
 */
public final class GaitSearch {
  private static final int OFFSPRING = 6;
  private static final int CYCLES = 2;

  /** Each trial's friction, and its direction. */
  private static final double[][] TRIALS = {{0.3, 1}, {1, 1}, {0.3, -1}, {1, -1}};

  /** What a joint keeps from its limits, which leaves room for steering, in radians. */
  private static final double MARGIN = 0.03;

  /** The head's pitch stays between these, in radians. */
  private static final double HEAD_UP = -0.4;

  private static final double HEAD_DOWN = -0.1;
  private static final CrawlCycle TUNED = CrawlCycle.named("tuned");

  private GaitSearch() {}

  public static void main(String[] arguments) {
    if (arguments.length != 3 || !List.of("recorded", "tuned").contains(arguments[0])) {
      throw new IllegalArgumentException("expected recorded|tuned SEED GENERATIONS");
    }
    SplittableRandom random = new SplittableRandom(Long.parseLong(arguments[1]));
    double[][] best = arguments[0].equals("tuned") ? TUNED.keys() : recorded();
    double bestScore = score(best);
    double step = 0.08;
    System.out.printf(Locale.ROOT, "start: %.1f%n", bestScore);
    for (int generation = 1; generation <= Integer.parseInt(arguments[2]); generation++) {
      double[][] parent = best;
      double before = bestScore;
      for (int child = 0; child < OFFSPRING; child++) {
        double[][] keys = mutated(parent, step, random);
        double score = score(keys);
        best = score > bestScore ? keys : best;
        bestScore = Math.max(score, bestScore);
      }
      step *= bestScore > before ? 1.2 : 0.85;
      System.out.printf(
          Locale.ROOT, "generation %d: %.1f, step %.3f rad%n", generation, bestScore, step);
    }
    for (double[] key : best) {
      System.out.println(
          DoubleStream.of(key)
              .mapToObj(value -> String.format(Locale.ROOT, "%.2f", value))
              .collect(Collectors.joining(", ", "{", "},")));
    }
  }

  /**
   * The cycle that ran on a robot, sampled at the same shares of its time as the tuned one's
   * frames.
   */
  private static double[][] recorded() {
    List<CrawlCycle.Frame> frames = Crawling.recorded();
    double[][] keys = TUNED.keys();
    double seconds = keys[keys.length - 1][0];
    for (double[] key : keys) {
      int index =
          (int) (Math.round(key[0] / seconds * frames.size()) + frames.size() - 1) % frames.size();
      int column = 1;
      for (Joint joint : Joint.values()) {
        key[column++] = frames.get(index).angles().getOrDefault("L" + joint.naoName(), 0.0);
      }
    }
    return keys;
  }

  /** The times stay as they are, and the last frame is the first again. */
  private static double[][] mutated(double[][] parent, double step, SplittableRandom random) {
    double[][] keys = Arrays.stream(parent).map(double[]::clone).toArray(double[][]::new);
    for (int row = 0; row < keys.length - 1; row++) {
      int column = 1;
      for (Joint joint : Joint.values()) {
        double angle = keys[row][column] + step * random.nextGaussian();
        keys[row][column] = joint.allows(angle, MARGIN) ? angle : keys[row][column];
        column++;
      }
      keys[row][column] =
          Math.max(HEAD_UP, Math.min(HEAD_DOWN, keys[row][column] + step * random.nextGaussian()));
    }
    System.arraycopy(keys[0], 1, keys[keys.length - 1], 1, keys[0].length - 1);
    return keys;
  }

  /** In millimetres of stride. */
  private static double score(double[][] keys) {
    CrawlCycle cycle = TUNED.withKeys(keys);
    double worst = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < TRIALS.length; trial++) {
      double direction = TRIALS[trial][1];
      Crawling robot = Crawling.of(cycle, TRIALS[trial][0], trial + 1L);
      robot.crawl(cycle, direction * CrawlCycle.TOP_SPEED, CYCLES, true);
      Envelope most = robot.envelope;
      double excess =
          Math.max(0, most.height - 0.19)
              + Math.max(0, most.halfWidth - Passage.CRAWL_HALF_WIDTH)
              + Math.max(0, 0.01 - most.headGap)
              + Math.max(0, -most.limbGap);
      worst =
          Math.min(
              worst, 1e3 * (direction * robot.x() / CYCLES - 3 * excess) - 100 * most.saturation());
    }
    return worst;
  }
}
