package naonav.planners.localize;

import static org.assertj.core.api.Assertions.assertThat;

import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PanoramaTest {
  private static final Covariance BLIND_MOMENT = Covariance.of(0.02, 0.02);

  private final Panorama panorama = new Panorama();
  private int ofOneWall;

  @BeforeEach
  void seeAWall() {
    look(0);
    ofOneWall = panorama.sightings().size();
    assertThat(ofOneWall).isGreaterThan(5);
  }

  private void look(double heading) {
    Scan scan = new Scan();
    for (double y = -1; y <= 1; y += 0.02) {
      scan.addPoint(2, y, 0.01, Scan.End.HIT);
    }
    Patches seen = new Patches(ScanMatcher.MOST_PATCHES);
    seen.fit(scan);
    panorama.add(new Pose(0, 0, heading), scan, seen);
  }

  private int keptAfterTurningRound() {
    look(Math.PI);
    return panorama.sightings().size();
  }

  @Test
  void errorsThatTheNextScanTakesBackAgeNothing() {
    for (int nod = 0; nod < 50; nod++) {
      panorama.age(new Estimate(Pose.ORIGIN, BLIND_MOMENT));
      panorama.age(new Estimate(Pose.ORIGIN, BLIND_MOMENT.times(-1)));
    }
    assertThat(keptAfterTurningRound()).isGreaterThan(ofOneWall + 5);
  }

  @Test
  void errorsThatStayMakeItForget() {
    for (int nod = 0; nod < 50; nod++) {
      panorama.age(new Estimate(Pose.ORIGIN, BLIND_MOMENT));
    }
    assertThat(keptAfterTurningRound()).isLessThan(ofOneWall + 3);
  }

  @Test
  void soDoesALongWalk() {
    panorama.age(new Estimate(new Pose(6, 0, 0), Covariance.ZERO));
    assertThat(keptAfterTurningRound()).isLessThan(ofOneWall + 3);
  }
}
