package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;

/** A laser scan, and the pose that it was taken from. */
@API(status = INTERNAL)
public record Viewpoint(Pose pose, PackedScan scan) {}
