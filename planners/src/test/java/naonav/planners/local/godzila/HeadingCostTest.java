package naonav.planners.local.godzila;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.geometry.Velocity;
import naonav.planners.local.Situation;
import naonav.planners.local.Steering;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HeadingCostTest {
  private static Settings randomGains(RandomGenerator random) {
    Settings settings = Settings.DEFAULTS;
    for (Setting<?> setting : Godzila.SETTINGS) {
      if (setting.tunable()) {
        settings =
            settings.with(setting, setting.key(), random.nextDouble(setting.min(), setting.max()));
      }
    }
    return settings;
  }

  private static Point randomGoal(RandomGenerator random) {
    return new Point(random.nextDouble(-4, 4), random.nextDouble(-4, 4));
  }

  @Property(tries = 60, seed = "3")
  void theClosedFormIsTheHeadingThatASearchFinds(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Settings settings = randomGains(random);
    Scan scan = RandomScans.cluttered(random.nextLong(), random.nextInt(8, 120));
    Point goal = randomGoal(random);
    PlainGodzila plain = new PlainGodzila(settings);
    List<PlainGodzila.Beam> beams = PlainGodzila.beams(scan);

    double searched =
        IntStream.range(0, 360)
            .mapToObj(Math::toRadians)
            .min(Comparator.comparingDouble(heading -> plain.cost(heading, beams, goal)))
            .orElseThrow();
    double solved =
        new HeadingCost(settings)
            .solve(scan, goal.x(), goal.y(), new CloseBeams(0), new Steering());

    assertThat(Angles.wrap(solved - searched)).isCloseTo(0, within(Math.toRadians(0.51)));
  }

  @Property(tries = 200, seed = "4")
  void aStepIsThatOfThePlainVersion(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Settings settings = randomGains(random);
    Scan scan = RandomScans.cluttered(random.nextLong(), random.nextInt(600, 900));
    double bearing = random.nextDouble(-1.9, 1.9);
    double distance = random.nextDouble(0.1, 3);
    Point goal = new Point(distance * Math.cos(bearing), distance * Math.sin(bearing));
    Godzila quick = new Godzila(random);
    quick.configure(settings);
    Steering out = new Steering();

    quick.step(new Situation(0, Pose.ORIGIN, goal, scan, false), out);

    Velocity plain = new PlainGodzila(settings).step(PlainGodzila.beams(scan), goal);
    assertThat(out.velocity().forward()).isCloseTo(plain.forward(), within(1e-4));
    assertThat(out.velocity().left()).isCloseTo(plain.left(), within(1e-4));
    assertThat(out.velocity().turn()).isCloseTo(plain.turn(), within(1e-3));
  }

  @Test
  void oneSetOfGainsServesManyBeamsAndFew() {
    double[] headings = new double[2];
    int[] counts = {682, 62};
    for (int k = 0; k < 2; k++) {
      Scan scan = new Scan();
      double width = 4.0 / counts[k];
      for (int i = 0; i < counts[k]; i++) {
        double bearing = -2 + (i + 0.5) * width;
        scan.add(bearing, bearing > 0 ? 0.3 : 4, width, Scan.End.HIT);
      }
      headings[k] =
          new HeadingCost(Settings.DEFAULTS).solve(scan, 3, 0, new CloseBeams(0), new Steering());
    }
    assertThat(headings[0]).isLessThan(-0.2).isCloseTo(headings[1], within(0.01));
  }

  @Test
  void aBeamThatMetNothingAttractsHoweverShortItIs() {
    Scan scan = new Scan();
    scan.add(0.5, 0.3, 0.5, Scan.End.OPEN);
    Steering out = new Steering();

    assertThat(new HeadingCost(Settings.DEFAULTS).solve(scan, 3, 0, new CloseBeams(0), out))
        .isPositive();
    assertThat(Math.abs(out.vector(1).x()) + Math.abs(out.vector(1).y())).isZero();
  }

  @Test
  void anObstacleInsideTheBodyAndStraightAheadGivesAFinitePush() {
    Scan scan = new Scan();
    scan.add(0, 0.02, 0.1, Scan.End.HIT);
    Steering out = new Steering();

    assertThat(new HeadingCost(Settings.DEFAULTS).solve(scan, 0, 0, new CloseBeams(0), out))
        .isFinite();
    assertThat(out.vector(1).x()).isFinite().isNegative();
  }
}
