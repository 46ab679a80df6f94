package naonav.mock.world;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * A printed mark that hangs upright. It is no obstacle.
 *
 * @param place where its centre is, and the direction that it faces
 */
@API(status = STABLE, since = "0.2.0")
public record Naomark(int id, Placement place, double height, double diameter) {}
