package naonav.controller.tick;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import naonav.planners.landmark.Sighting;
import org.apiguardian.api.API;

/**
 * The Naomarks in one image.
 *
 * @param age seconds from the exposure to having the readings
 * @param sightings in the frame that the robot had at the exposure
 */
@API(status = STABLE, since = "0.2.0")
public record MarkImage(double age, List<Sighting> sightings) {}
