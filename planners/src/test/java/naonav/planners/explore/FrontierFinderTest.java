package naonav.planners.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.Ground;
import org.junit.jupiter.api.Test;

class FrontierFinderTest {
  private static final Raster ROOM = new Raster(0, 0, 0.05, 100, 60);
  private static final Pose ROBOT = new Pose(0.6, 1.5, 0);

  /** A walled room of 5 m by 3 m, with a partition at x = 3 that has a door. Behind it is this. */
  private static FrontierFinder finder(double door, Ground behind, boolean seesFloor) {
    byte[] cells = new byte[ROOM.size()];
    for (int cell = 0; cell < cells.length; cell++) {
      boolean wall =
          ROOM.column(cell) % 99 == 0
              || ROOM.row(cell) % 59 == 0
              || (ROOM.column(cell) == 60 && Math.abs(ROOM.centre(cell).y() - 1.5) > door / 2);
      cells[cell] =
          (wall ? Ground.BLOCKED : ROOM.column(cell) > 60 ? behind : Ground.WALKABLE).code();
    }
    return new FrontierFinder(ROOM, cells, 0.22, seesFloor, point -> true);
  }

  @Test
  void itLooksThroughADoorFromAsFarOffAsWillDo() {
    Lookout lookout = finder(0.9, Ground.UNKNOWN, true).next(ROBOT, List.of(), null);

    assertThat(lookout.frontier().distanceTo(new Point(3.1, 1.5))).isLessThan(0.4);
    assertThat(lookout.walk()).isBetween(0.4, 0.8);
  }

  @Test
  void whatTheBodyCannotGetToIsNoFrontier() {
    assertThat(finder(0.2, Ground.UNKNOWN, true).next(ROBOT, List.of(), null)).isNull();
  }

  @Test
  void unseenFloorIsAFrontierOnlyForALaserThatCanLookDown() {
    assertThat(finder(0.9, Ground.CLEAR, true).next(ROBOT, List.of(), null)).isNotNull();
    assertThat(finder(0.9, Ground.CLEAR, false).next(ROBOT, List.of(), null)).isNull();
  }

  @Test
  void aScrapOfUnseenFloorIsLeftButNotAWholeCornerHoweverFarOff() {
    assertThat(withUnseen(new Box(4.5, 2.5, 4.95, 2.95)).next(ROBOT, List.of(), null)).isNull();
    assertThat(withUnseen(new Box(3.5, 1.5, 4.95, 2.95)).next(ROBOT, List.of(), null)).isNotNull();
  }

  private static FrontierFinder withUnseen(Box... unseen) {
    byte[] cells = new byte[ROOM.size()];
    for (int cell = 0; cell < cells.length; cell++) {
      boolean wall = ROOM.column(cell) % 99 == 0 || ROOM.row(cell) % 59 == 0;
      cells[cell] = (wall ? Ground.BLOCKED : Ground.WALKABLE).code();
    }
    for (Box box : unseen) {
      ROOM.forEachCell(
          box,
          cell ->
              cells[cell] =
                  cells[cell] == Ground.BLOCKED.code() ? cells[cell] : Ground.CLEAR.code());
    }
    return new FrontierFinder(ROOM, cells, 0.22, true, point -> true);
  }

  @Test
  void sonarsListenFromCloseByAndFromFloorThatWasTroddenOn() {
    byte[] cells = new byte[ROOM.size()];
    for (int cell = 0; cell < cells.length; cell++) {
      double off = ROOM.centre(cell).distanceTo(new Point(2.5, 1.5));
      cells[cell] =
          (off < 0.2 ? Ground.WALKABLE : off < 0.9 ? Ground.CLEAR : Ground.UNKNOWN).code();
    }
    Lookout lookout =
        new FrontierFinder(ROOM, cells, 0.22, FrontierFinder.Sight.ECHOES, point -> true)
            .next(new Pose(2.5, 1.5, 0), List.of(), null);
    assertThat(lookout.viewpoint().distanceTo(lookout.frontier())).isLessThan(0.61);
    assertThat(lookout.walk()).isBetween(0.3, 0.55);
  }

  @Test
  void itEndsThoughNoLookEverShowsAnything() {
    FrontierFinder finder = finder(0.9, Ground.UNKNOWN, true);
    List<Lookout> tried = new ArrayList<>();
    for (Lookout next = finder.next(ROBOT, tried, null);
        next != null;
        next = finder.next(ROBOT, tried, null)) {
      tried.add(next);
      assertThat(tried).hasSizeLessThan(10);
    }
    assertThat(tried).hasSizeGreaterThan(1);
  }
}
