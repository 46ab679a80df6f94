package naonav.planners.global;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DelaunayTest {
  /**
   * The far points make the circle test overflow a long, and the near ones lie on lines and
   * circles.
   */
  @ParameterizedTest
  @CsvSource({"6, 40", "40, 150", "16000000, 150"})
  void noPointLiesInsideTheCircleOfATriangleAndTheTrianglesFillTheFrame(int side, int count) {
    for (int seed = 0; seed < 5; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Set<List<Integer>> points = new LinkedHashSet<>();
      while (points.size() < count) {
        int step = side > 1000 && points.size() % 2 == 0 ? side / 10 : 1;
        points.add(
            List.of(
                step * random.nextInt(side / step + 1), step * random.nextInt(side / step + 1)));
      }
      Delaunay mesh = new Delaunay(side, side, count);
      points.forEach(point -> mesh.add(point.get(0), point.get(1)));

      long twiceTheArea = 0;
      for (int triangle = 0; triangle < mesh.triangles(); triangle++) {
        long area = 0;
        for (int corner = 0; corner < 3; corner++) {
          area +=
              (long) mesh.x(triangle, corner)
                  * (mesh.y(triangle, (corner + 1) % 3) - mesh.y(triangle, (corner + 2) % 3));
        }
        assertThat(area).isPositive();
        twiceTheArea += area;
        for (List<Integer> point : points) {
          assertThat(inCircle(mesh, triangle, point)).isFalse();
        }
      }
      assertThat(twiceTheArea).isEqualTo(2L * (side + 2) * (side + 2));
    }
  }

  private static boolean inCircle(Delaunay mesh, int triangle, List<Integer> point) {
    BigInteger sum = BigInteger.ZERO;
    for (int corner = 0; corner < 3; corner++) {
      long[] x = new long[3];
      long[] y = new long[3];
      for (int i = 0; i < 3; i++) {
        x[i] = (long) mesh.x(triangle, (corner + i) % 3) - point.get(0);
        y[i] = (long) mesh.y(triangle, (corner + i) % 3) - point.get(1);
      }
      sum =
          sum.add(
              BigInteger.valueOf(x[0] * x[0] + y[0] * y[0])
                  .multiply(BigInteger.valueOf(x[1] * y[2] - y[1] * x[2])));
    }
    return sum.signum() > 0;
  }
}
