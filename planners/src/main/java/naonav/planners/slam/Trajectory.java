package naonav.planners.slam;

import java.util.List;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.Covariance;

/**
 * The keyframes and their corrected poses at one moment. Never changed.
 *
 * @param last the error of the last pose, along the axes of the map's frame
 * @param loops how many loops hold it together
 */
record Trajectory(List<Keyframe> keyframes, List<Pose> poses, Covariance last, int loops) {
  /** The node of the last keyframe up to a number that is still kept, or else the first node. */
  int node(long number) {
    int low = 0;
    int high = keyframes.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) / 2;
      if (keyframes.get(middle).number() <= number) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Corrects a drifting pose as a node's was. */
  Pose corrected(int node, Pose drifting) {
    return poses.get(node).compose(drifting.relativeTo(keyframes.get(node).drifting()));
  }
}
