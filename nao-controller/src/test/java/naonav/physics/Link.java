package naonav.physics;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import naonav.files.SharedData;
import org.ode4j.math.DVector3;
import org.ode4j.ode.DMass;
import org.ode4j.ode.OdeHelper;

/**
 * One row of the public {@code crawl/links.csv}: a link of the NAO, and the joint that carries it.
 *
 * @param offset the joint's place in the parent's frame
 * @param centre of mass, in the link's own frame
 */
record Link(
    String name,
    String parent,
    String joint,
    DVector3 offset,
    DVector3 axis,
    double lower,
    double upper,
    double maxTorque,
    double maxSpeed,
    DVector3 centre,
    DMass mass) {

  /** Every link, parents first. */
  static List<Link> all() {
    return rows("links.csv").stream().skip(1).map(Link::of).toList();
  }

  static List<String[]> rows(String file) {
    try {
      return Files.readAllLines(
              SharedData.folder().orElseThrow().resolve("data/crawl").resolve(file))
          .stream()
          .map(line -> line.split(",", -1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Link of(String[] row) {
    double[] n =
        Arrays.stream(row)
            .skip(3)
            .mapToDouble(cell -> cell.isEmpty() ? 0 : Double.parseDouble(cell))
            .toArray();
    DMass mass = OdeHelper.createMass();
    mass.setParameters(n[10], 0, 0, 0, n[14], n[15], n[16], n[17], n[18], n[19]);
    return new Link(
        row[0],
        row[1],
        row[2],
        new DVector3(n[0], n[1], n[2]),
        new DVector3(n[3], n[4], n[5]),
        n[6],
        n[7],
        n[8],
        n[9],
        new DVector3(n[11], n[12], n[13]),
        mass);
  }
}
