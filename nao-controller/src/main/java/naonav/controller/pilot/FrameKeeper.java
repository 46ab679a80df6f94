package naonav.controller.pilot;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import naonav.controller.estimate.Estimator;
import naonav.controller.route.RoutePlanner;
import naonav.controller.route.SiteMap;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Health;
import naonav.controller.tick.Order;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.localize.Viewpoint;
import naonav.planners.mapping.HeightMap;
import naonav.planners.route.Background;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the map and the pose in one frame. The map is drawn again when the pose that it was drawn
 * from turns out to be wrong. And once something has been named, the walls stay with it: before a
 * person moves the robot or its pose, what was sensed becomes the map that it finds itself on.
 */
final class FrameKeeper {
  /** A given pose is judged for this many seconds, and a contradiction is shown for so many. */
  private static final double JUDGED = 20;

  private static final double SHOWN = 120;

  /** A given pose is contradicted if the sensors move it by this much, in metres or radians. */
  private static final double FAR_OFF = 0.4;

  /**
   * Floor and low things stay where they were mapped if no part of the map moves by this many
   * metres.
   */
  private static final double SMALL = 0.3;

  private static final String CONTRADICTED = "pose-contradicted";

  private final Estimator estimator;
  private final RoutePlanner routes;
  private final SiteMap map;
  private final Background background;

  private final DrawnPath path = new DrawnPath();
  private int corrections;
  private boolean forgotten;
  private boolean named;
  private boolean hasKeyFrames;
  private boolean wasCarried;

  /** The pose that was last given, in the frame of the local estimate; null once it is judged. */
  private @Nullable Pose givenFrame;

  private double sinceGiven;
  private double lastTime;
  private Health.@Nullable Warning contradiction;

  FrameKeeper(Estimator estimator, RoutePlanner routes, Background background) {
    this.estimator = estimator;
    this.routes = routes;
    this.background = background;
    map = routes.map();
    estimator.avoid(map.keepOuts());
  }

  /** Takes the orders that change the pose, the map or what is named on it. */
  void obey(Order order) {
    if (order instanceof Order.Locate locate) {
      holdWalls();
      if (estimator.locateMovesFrame()) {
        map.restore(List.of(), List.of());
      }
      estimator.locate(locate.pose());
      givenFrame =
          estimator.onMap()
              ? locate.pose().compose(Pose.ORIGIN.relativeTo(estimator.smoothPose()))
              : null;
      sinceGiven = 0;
      contradiction = null;
    } else if (order instanceof Order.Annotate annotate) {
      routes.annotate(map.site().annotated(annotate.notes()));
      named = true;
      estimator.fixFrame();
    } else if (order instanceof Order.Recall stored) {
      estimator.recall(Stream.concat(map.site().marks().stream(), stored.tags().stream()).toList());
      map.restore(stored.way(), stored.obstacles());
      if (!stored.way().isEmpty()) {
        // A pose that is given from now on is one on that way's map.
        estimator.fixFrame();
      }
    } else if (order instanceof Order.Go go && go.goal() instanceof Goal.Place) {
      // Key frames place each pass a little differently, and two sets of posts would shut a door.
      if (estimator.findsItselfByKeyFramesAlone()) {
        map.shelveEchoes();
      }
    } else if (order instanceof Order.KeyFrames keyFrames) {
      hasKeyFrames = keyFrames.known();
    } else if (order instanceof Order.Unplace) {
      carried();
    } else if (order instanceof Order.Wipe wipe) {
      map.wipe(wipe.polygon());
      routes.replan();
    } else if (order instanceof Order.ChangeSite change) {
      change(change.site());
    }
    // Until a place is named, the frame is that of the start, which no key frame knows better.
    estimator.goByKeyFrames(hasKeyFrames && !map.site().places().isEmpty());
    estimator.avoid(map.keepOuts());
  }

  /** Notes that the robot was lifted or fell, or that its odometry has started over. */
  void carried() {
    holdWalls();
    estimator.carried();
    wasCarried = true;
    givenFrame = null;
  }

  /** Follows one tick's estimate. */
  void update(double time, @Nullable Scan laser, HeightMap nearBody) {
    if (estimator.corrections() != corrections || (!estimator.onMap() && path.isStale(estimator))) {
      corrections = estimator.corrections();
      List<Viewpoint> scans = estimator.viewpoints();
      if (path.redrawn() < SMALL && !estimator.onMap() && !wasCarried && !scans.isEmpty()) {
        map.redrawWalls(scans);
        routes.replan();
      } else {
        routes.forget();
        map.redraw(scans);
      }
      forgotten = true;
    }
    if (forgotten && !estimator.lost()) {
      forgotten = false;
      map.recall(estimator.fix().pose(), nearBody, estimator.smoothPose());
    }
    map.update(estimator.fix(), laser);
    map.heldByTags(estimator.findsItselfByTags());
    if (estimator.hasCompass(time) || estimator.placedBySight()) {
      Point robot = estimator.fix().pose().position();
      if (!estimator.lost() && map.walk(robot, estimator.placedBySight())) {
        map.lay(estimator.pin(robot));
      }
    } else {
      map.loseWay();
    }
    sinceGiven += time - lastTime;
    lastTime = time;
    judgeGivenPose();
  }

  /** Says that the sensors contradict the pose that was given, or is null. */
  Health.@Nullable Warning contradiction() {
    return contradiction;
  }

  private void holdWalls() {
    Site own = named && map.site().map() == null ? map.withSensedMap() : null;
    if (own != null) {
      change(own);
    }
  }

  private void change(Site site) {
    Pose pose = estimator.fix().pose();
    routes.change(site, pose);
    estimator.change(map.setupAt(pose), background);
    estimator.avoid(map.keepOuts());
    corrections = estimator.corrections();
  }

  private void judgeGivenPose() {
    if (givenFrame == null) {
      contradiction = sinceGiven > SHOWN ? null : contradiction;
      return;
    }
    Pose off = estimator.fix().pose().relativeTo(givenFrame.compose(estimator.smoothPose()));
    double metres = Math.hypot(off.x(), off.y());
    if (estimator.lost()) {
      sinceGiven = 0;
      contradiction =
          new Health.Warning(
              CONTRADICTED,
              "What the robot sees does not fit the map at the pose that it was given. Set the pose again, or give a goal and it will look round.");
    } else if (Math.max(metres, Math.abs(off.theta())) > FAR_OFF) {
      givenFrame = null;
      contradiction =
          new Health.Warning(
              CONTRADICTED,
              String.format(
                  Locale.ROOT,
                  "The pose that the robot was given did not fit the map. It has found itself %.1f m and %.0f degrees from there.",
                  metres,
                  Math.toDegrees(Math.abs(off.theta()))));
    } else {
      contradiction = null;
      givenFrame = sinceGiven > JUDGED ? null : givenFrame;
    }
  }
}
