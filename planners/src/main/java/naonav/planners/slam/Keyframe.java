package naonav.planners.slam;

import naonav.planners.geometry.Pose;
import naonav.planners.localize.PackedScan;

/**
 * A scan that is kept as a node of the graph.
 *
 * @param number counts the keyframes ever made
 * @param drifting its pose by scan-matched odometry
 * @param walked the metres walked up to it
 */
record Keyframe(long number, Pose drifting, double walked, PackedScan scan) {}
