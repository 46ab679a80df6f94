package naonav.planners.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class OccupiedCellsTest {
  @Test
  void itGivesEachOccupiedCellOfASquareOnceAndNoOther() {
    SplittableRandom random = new SplittableRandom(1);
    Tiles<HeightTile> tiles =
        new Tiles<>(0.05, 100) {
          @Override
          HeightTile make(int x, int y) {
            return new HeightTile(x, y);
          }
        };
    Set<List<Integer>> occupied = new HashSet<>();
    while (occupied.size() < 2000) {
      int column = random.nextInt(-150, 150);
      int row = random.nextInt(-150, 150);
      if (column >> Tiles.SHIFT != 0 || row >> Tiles.SHIFT != -1) {
        occupied.add(List.of(column, row));
        tiles.obtain(column, row).occupy(Tiles.index(column, row), true);
      }
    }
    OccupiedCells<HeightTile> cells = new OccupiedCells<>(tiles);
    for (int square = 0; square < 100; square++) {
      double x = random.nextDouble(-9, 9);
      double y = random.nextDouble(-9, 9);
      double reach = random.nextDouble(-0.5, 5);
      List<List<Integer>> given = new ArrayList<>();
      cells.around(x, y, reach);
      while (cells.next()) {
        given.add(List.of(tiles.cell(cells.x()), tiles.cell(cells.y())));
      }
      Set<List<Integer>> inside =
          occupied.stream()
              .filter(cell -> within(cell.get(0), x, reach) && within(cell.get(1), y, reach))
              .collect(Collectors.toSet());
      assertThat(given).hasSameSizeAs(inside);
      assertThat(Set.copyOf(given)).isEqualTo(inside);
    }
  }

  private static boolean within(int cell, double centre, double reach) {
    return cell >= Math.floor((centre - reach) / 0.05)
        && cell <= Math.floor((centre + reach) / 0.05);
  }
}
