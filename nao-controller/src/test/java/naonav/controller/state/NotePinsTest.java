package naonav.controller.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import naonav.files.Entry;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;

class NotePinsTest {
  private final SiteNotes notes =
      new SiteNotes(List.of(new Entry("place.given", "5 5", "test", Path.of(""))), null);
  private final NotePins pins = new NotePins(notes);

  /** How closed loops have moved the walls so far. */
  private Pose correction = Pose.ORIGIN;

  private void tick(int redraws) {
    List<SiteNotes.Shift> shifts =
        pins.update(
            redraws, false, point -> () -> correction.compose(new Pose(point.x(), point.y(), 0)));
    if (!shifts.isEmpty()) {
      notes.shift(shifts, site -> {});
    }
  }

  @Test
  void whatWasNamedMovesWithTheWallsEachTimeTheyAreDrawnAgain() {
    notes.edit("place.desk", new double[] {2, 0, 0}, site -> {});
    notes.edit("keepout.wet", new double[] {1, 0, 2, 0, 2, 1}, site -> {});
    tick(0);
    correction = new Pose(0.5, 0, Math.PI / 2);
    tick(0);
    assertThat(notes.site().places()).containsEntry("desk", new Point(2, 0));

    tick(1);
    assertThat(notes.site().places())
        .containsEntry("desk", new Point(0.5, 2))
        .containsEntry("given", new Point(5, 5));
    assertThat(notes.site().headings().get("desk")).isCloseTo(Math.PI / 2, within(0.001));
    assertThat(notes.keepOuts().get("wet"))
        .containsExactly(new Point(0.5, 1), new Point(0.5, 2), new Point(-0.5, 2));

    tick(1);
    correction = new Pose(0.25, 0, 0);
    tick(2);
    assertThat(notes.site().places()).containsEntry("desk", new Point(2.25, 0));
  }

  @Test
  void aPlaceThatIsNamedAfterALoopIsNotMovedByIt() {
    correction = new Pose(1, 0, 0);
    tick(1);
    notes.edit("place.desk", new double[] {2, 0}, site -> {});
    tick(1);
    tick(2);
    assertThat(notes.site().places()).containsEntry("desk", new Point(2, 0));
  }
}
