package naonav.planners.localize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import naonav.planners.geometry.Pose;
import naonav.planners.local.TestWorld;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScanOdometryTest {
  private static final Pose START = new Pose(1, 2, 0);

  private final ScanOdometry odometry = new ScanOdometry(START, Stroll.NOISE);

  private Stroll in(TestWorld world) {
    return new Stroll(world, START, odometry::update);
  }

  private static TestWorld corridor() {
    return new TestWorld().walls(-50, 1.2, 50, 1.2).walls(-50, 2.9, 50, 2.9);
  }

  @Test
  void deadReckoningGrowsLessSureAcrossItsPathThanAlongIt() {
    PoseFilter filter = new PoseFilter(Pose.ORIGIN, Stroll.NOISE);
    IntStream.range(0, 1000).forEach(step -> filter.predict(new Pose(0.01, 0, 0)));
    DMatrixRMaj covariance = filter.poseCovariance();
    assertThat(filter.pose().x()).isCloseTo(10, within(1e-9));
    // A steady error's variance grows with the distance squared, and a random one's with the
    // distance.
    assertThat(covariance.get(0, 0)).isCloseTo(0.0025 * 100 + 0.0025 * 10, within(0.005));
    assertThat(covariance.get(2, 2)).isCloseTo(0.0025 * 100 + 0.0036 * 10, within(0.005));
    assertThat(covariance.get(1, 1))
        .isCloseTo(0.0025 * 10_000 / 4 + 0.0036 * 1000 / 3 + 0.0025 * 10, within(0.05));
  }

  @Test
  void holdsThePoseWhereOdometryIsMetresOff() {
    Stroll stroll = in(Stroll.flat()).walk(6).turn(Math.PI).walk(6);
    assertThat(stroll.odometry.position().distanceTo(stroll.truth.position())).isGreaterThan(1.4);
    assertThat(stroll.metresOff()).isLessThan(0.02);
    assertThat(stroll.error().theta()).isCloseTo(0, within(0.005));
  }

  @Test
  void trustsOdometryAlongAPlainCorridorAndTheWallsAcrossIt() {
    Pose error = in(corridor()).walk(8).error();
    assertThat(error.x()).isCloseTo(8 * 0.08, within(0.08));
    assertThat(error.y()).isCloseTo(0, within(0.04));
    assertThat(error.theta()).isCloseTo(0, within(0.01));
  }

  @Test
  void isOdometryItselfInAnEmptyHall() {
    Stroll stroll = in(new TestWorld()).walk(2).turn(1).walk(1).stand(0.1);
    assertThat(
            OdometryNoise.length(stroll.truth.compose(stroll.error()).relativeTo(stroll.odometry)))
        .isLessThan(1e-6);
  }

  @Test
  void usesWhatItLearnedOfTheDriftOnceTheWallsAreGone() {
    Stroll stroll = in(Stroll.flat()).walk(6);
    stroll.world = time -> new TestWorld();
    assertThat(stroll.walk(4).metresOff())
        .as("uncorrected, 4 m would put it 0.7 m off")
        .isLessThan(0.25);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3, -0.1})
  void isNotDraggedAlongByAPerson(double speed) {
    Stroll stroll = in(corridor());
    stroll.drift = 0;
    stroll.world = time -> corridor().post((speed > 0 ? 2 : 6) + speed * time, 2.5, 0.25);
    assertThat(stroll.walk(4).metresOff()).isLessThan(0.1);
  }

  @Test
  void findsItselfAgainAfterAMoveThatOdometryMissed() {
    Stroll stroll = in(Stroll.flat()).walk(2);
    stroll.truth = stroll.truth.compose(new Pose(0.4, -0.25, 0.3));
    odometry.doubt(0.25, 0.2);
    assertThat(stroll.stand(0.3).metresOff()).isLessThan(0.02);
  }

  @Test
  void aGlimpseOfALikeCornerElsewhereIsNoSlip() {
    Stroll stroll = in(new TestWorld().walls(3.5, 1.6, 3, 2, 3.5, 2.4)).walk(0.5);
    double before = stroll.metresOff();
    stroll.world = time -> new TestWorld().walls(3.9, 1.6, 3.4, 2, 3.9, 2.4);
    assertThat(stroll.walk(0.05).metresOff()).isCloseTo(before, within(0.05));
  }

  @Test
  void holdsTheHeadingByWallsThatShowOnlyOnceInANod() {
    Stroll stroll = in(Stroll.flat()).stand(1);
    stroll.world = time -> time % 3.2 < 0.5 ? Stroll.flat() : new TestWorld();
    assertThat(stroll.walk(6).error().theta()).isCloseTo(0, within(0.02));
  }

  @Test
  void doesNotCreepWhileStanding() {
    assertThat(in(Stroll.flat()).stand(120).metresOff()).isLessThan(0.01);
  }
}
