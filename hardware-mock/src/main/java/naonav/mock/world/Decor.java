package naonav.mock.world;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * What only a camera can tell of a world.
 *
 * @param plain the solids that the scenario gives no texture
 */
@API(status = INTERNAL)
public record Decor(List<AprilTag> tags, Set<Solid> plain) {
  public static final Decor NONE = new Decor(List.of(), Set.of());

  public Decor {
    tags = List.copyOf(tags);
    plain = Set.copyOf(plain);
  }
}
