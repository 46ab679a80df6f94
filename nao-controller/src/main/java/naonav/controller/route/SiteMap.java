package naonav.controller.route;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Pinned;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointCloud;
import naonav.planners.keepout.Area;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.layers.KeepOutLayer;
import naonav.planners.layers.PriorLayer;
import naonav.planners.layers.StandingSpot;
import naonav.planners.layers.WalkedFloor;
import naonav.planners.localize.Fix;
import naonav.planners.localize.Viewpoint;
import naonav.planners.mapping.HeightMap;
import naonav.planners.mapping.Layer;
import naonav.planners.mapping.LayeredMap;
import naonav.planners.mapping.LiveMap;
import naonav.planners.mapping.Observation;
import naonav.planners.mapping.Obstacles;
import naonav.planners.mapping.PriorMap;
import naonav.planners.mapping.Survey;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;
import naonav.planners.site.SiteEvidence;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The robot's {@link LayeredMap}, for callers in the map's frame. This is where its layers are
 * registered and fed. With {@code planner.global=none} the sensed layer stays empty.
 */
@API(status = INTERNAL)
public final class SiteMap {
  /** A picture reaches this many cells to each side of the robot, besides the prior map. */
  private static final int VIEW_CELLS = 1024;

  /** The floor within this many metres of the centre is surely under the body. */
  private static final double TRODDEN = 0.1;

  /** The body stands this many metres farther from forbidden floor than the guard demands. */
  private static final double SPARE = 0.02;

  /**
   * So many scans from the past are drawn in one tick, the latest first, so that it stays short.
   */
  private static final int REDRAWN_PER_TICK = 8;

  /** Fewer surfels than this, which is 3 m of wall, are too little to find a pose by. */
  private static final int FEWEST_SURFELS = 60;

  /** A map vouches for the floor so many metres ahead, if the pose is sure to so many. */
  private static final double STEP = 0.1;

  private static final double SURE_ON_A_PLAN = 0.4;

  private final PointCloud fenced = new PointCloud();
  private final boolean maps;
  private final double bodyRoom;
  private final LiveMap sensed;
  private final WalkedFloor walked;
  private final Deque<Viewpoint> undrawn = new ArrayDeque<>();
  private final Scan recalled = new Scan();

  private Setup setup;
  private SiteFrame frame;
  private LayeredMap layers;
  private KeepOutLayer keepOuts;
  private @Nullable PriorLayer prior;
  private Point lastPosition;
  private int epoch;
  private @Nullable SiteEvidence fixed;

  public SiteMap(Setup setup) {
    Settings settings = setup.settings();
    maps = !settings.get(RouteSettings.PLANNER).equals(RouteSettings.NONE);
    bodyRoom = settings.get(Body.RADIUS) + settings.get(Body.MARGIN);
    sensed = new LiveMap(settings.get(RouteSettings.RESOLUTION), RouteSettings.memory(settings));
    walked = new WalkedFloor(bodyRoom);
    register(setup);
  }

  /** Stacks the layers for a site. A new layer gets a line here. */
  private void register(Setup from) {
    setup = from;
    frame = new SiteFrame(from);
    lastPosition = frame.toCells(from.start().position());
    double radius = from.settings().get(Body.RADIUS);
    boolean revise = from.site().learned() || from.settings().get(RouteSettings.REVISE);
    PriorMap cells = frame.prior();

    layers = new LayeredMap(sensed);
    layers.add(walked);
    keepOuts = layers.add(new KeepOutLayer(radius));
    prior = cells == null ? null : layers.add(new PriorLayer(cells, revise, radius, sensed));

    keepOuts.keepOutOf(frame.keepOuts(RouteSettings.keepOuts(from.settings())));
  }

  /** Whether it maps what the robot sees. */
  public boolean maps() {
    return maps;
  }

  /** The site, with its latest places and keep-outs. */
  public Site site() {
    return setup.site();
  }

  /** Takes one tick's pose, and its level laser scan if it has one. */
  public void update(Fix inMap, @Nullable Scan laser) {
    Fix fix = frame.toCells(inMap);
    keepOuts.follow(fix);
    if (prior != null) {
      prior.follow(fix, laser);
    }
    drawMore(REDRAWN_PER_TICK);
  }

  private void drawMore(int scans) {
    for (int i = 0; i < scans && !undrawn.isEmpty(); i++) {
      Viewpoint viewpoint = undrawn.removeLast();
      recall(viewpoint.pose(), viewpoint.scan().into(recalled));
    }
  }

  /** Takes one tick's rays and cones, with or without a goal. */
  public void observe(Pose poseInMap, Observation seen) {
    if (maps) {
      sensed.observe(stand(poseInMap), seen);
    }
  }

  /** Takes one tick's flat scan: level laser beams, then the slices of sonar cones. */
  public void observe(Pose poseInMap, Scan scan) {
    if (maps) {
      sensed.observe(stand(poseInMap), scan);
    }
  }

  /** Has scans from the past mapped over the coming ticks, after what was sensed was forgotten. */
  public void redraw(List<Viewpoint> oldestFirst) {
    undrawn.addAll(oldestFirst);
  }

  /**
   * Has only the walls drawn again, after a correction so small that all else may stay where it is.
   */
  public void redrawWalls(List<Viewpoint> oldestFirst) {
    epoch++;
    undrawn.clear();
    sensed.forgetTall();
    redraw(oldestFirst);
  }

  /** Maps a laser scan from the past. */
  public void recall(Pose poseInMap, Scan laser) {
    if (maps) {
      sensed.recall(frame.toCells(poseInMap), laser);
    }
  }

  /** Maps what the map around the body holds, in which the robot has a pose of its own. */
  public void recall(Pose poseInMap, HeightMap nearBody, Pose poseInNearBody) {
    if (maps) {
      sensed.recall(frame.toCells(poseInMap), nearBody, poseInNearBody);
    }
  }

  /** See {@link Layer#addTo(Scan)}. */
  public void addTo(Scan nearBody) {
    layers.addTo(nearBody);
  }

  /** The keep-outs, in the frame of the map's cells. */
  public KeepOuts keepOuts() {
    return keepOuts.areas();
  }

  /** See {@link WalkedFloor#heldByTags}. */
  public void heldByTags(boolean tags) {
    walked.heldByTags(tags);
  }

  /** See {@link WalkedFloor#follow}. */
  public boolean walk(Point robotInMap, boolean placed) {
    return walked.follow(frame.toCells(robotInMap), placed);
  }

  /** Adds the robot's place to the way that it has walked. */
  public void lay(Pinned<Pose> pinInMap) {
    walked.lay(new PinInCells(pinInMap, cellsInMap()));
  }

  private record PinInCells(Pinned<Pose> inMap, Pose cellsInMap) implements Pinned<Point> {
    @Override
    public Point now() {
      return cellsInMap.toLocal(inMap.now().position());
    }
  }

  /** Says that the pose is for now too unsure to tell whether the robot is on that way. */
  public void loseWay() {
    walked.lose();
  }

  public List<Point> way() {
    return walked.way().stream().map(frame::toMap).toList();
  }

  /** What a robot with no laser has heard and bumped into, on this visit and earlier ones. */
  public List<Point> heardAndBumped() {
    Obstacles now = new Obstacles();
    sensed.addTo(now, Layer.Trust.ALL);
    layers.bumped().addTo(now, Layer.Trust.ALL);
    return walked.obstaclesWith(now.points()).stream().map(frame::toMap).toList();
  }

  /**
   * Counts what was heard so far as of an earlier visit, which a route along the way leaves out.
   */
  public void shelveEchoes() {
    Obstacles now = new Obstacles();
    sensed.addTo(now, Layer.Trust.ALL);
    walked.shelve(now.points());
    sensed.heights().wipe(point -> true);
  }

  /** Takes a stored way and stored obstacles in the place of those so far. */
  public void restore(List<Point> way, List<Point> obstacles) {
    walked.restore(
        way.stream().map(frame::toCells).toList(), obstacles.stream().map(frame::toCells).toList());
  }

  /**
   * Whether no wall can be in the way of a step from a pose: the robot has walked there, or a map
   * shows the floor to be free, however far off the pose may be.
   */
  public boolean knowsFloor(Pose inMap, Fix fix) {
    Pose pose = frame.toCells(inMap);
    return !fix.lost()
        && (walked.carries(pose)
            || (prior != null
                && fix.uncertainty() < SURE_ON_A_PLAN
                && prior.isFreeAround(
                    pose.toOuter(new Point(STEP, 0)), bodyRoom + fix.uncertainty())));
  }

  WalkedFloor walked() {
    return walked;
  }

  /** Whether a point is inside a keep-out. */
  public boolean contains(Point inMap) {
    return !keepOuts().isEmpty() && keepOuts().contains(frame.toCells(inMap));
  }

  /** {@link #contains} as it is now, for another thread. */
  public Predicate<Point> snapshot() {
    KeepOuts areas = keepOuts();
    SiteFrame cells = frame;
    return inMap -> !areas.isEmpty() && areas.contains(cells.toCells(inMap));
  }

  /** Whether a body that goes straight from one point to another would touch a keep-out. */
  public boolean bars(Point from, Point to) {
    return keepOuts.bars(frame.toCells(from), frame.toCells(to));
  }

  /**
   * The spot nearest to a goal at which the body keeps its margin from keep-outs and paint. It is
   * the goal itself if that does, or is itself forbidden.
   */
  public Point standingSpot(Point goalInMap) {
    Point goal = frame.toCells(goalInMap);
    if ((keepOuts().isEmpty() && prior == null) || isForbidden(goal)) {
      return goalInMap;
    }
    double room = bodyRoom + keepOuts.margin() + SPARE;
    Box box = Box.around(goal, room + StandingSpot.REACH);
    fenced.clear();
    keepOuts().outline(box, fenced);
    if (prior != null) {
      prior.paintOutline(box, fenced);
    }
    Point spot = StandingSpot.nearest(goal, fenced, room, this::isForbidden);
    return spot.equals(goal) ? goalInMap : frame.toMap(spot);
  }

  private boolean isForbidden(Point inCells) {
    return keepOuts().contains(inCells) || onBlack(inCells);
  }

  /** The map as it is now, or null if there is neither a prior map nor a sensed one. */
  public @Nullable MapPicture picture() {
    if (!maps && prior == null) {
      return null;
    }
    PriorMap cells = prior == null ? null : prior.cells();
    double resolution = cells == null ? sensed.resolution() : cells.raster().resolution();
    Box box =
        layers
            .bounds()
            .union(Box.around(lastPosition, resolution))
            .intersection(Box.around(lastPosition, VIEW_CELLS * resolution));
    return new MapPicture(cellsInMap(), cells, layers, box, resolution);
  }

  /** A copy of the sensed layer, whose frame is at {@link #cellsInMap}. */
  public Survey survey() {
    return Survey.of(sensed, Box.around(lastPosition, VIEW_CELLS * sensed.resolution()));
  }

  /**
   * Whether the sensed layer is kept, is whole, and a laser is feeding it. Sonars alone are too
   * vague to store.
   */
  public boolean seenByLaser() {
    return sensed.scans() > 0 && !sensed.vague() && undrawn.isEmpty();
  }

  /**
   * The site with what was sensed as its map, or null if that is too little. See {@link #fixed}.
   */
  public @Nullable Site withSensedMap() {
    drawMore(Integer.MAX_VALUE);
    SiteEvidence evidence =
        seenByLaser()
            ? SiteEvidence.none(sensed.resolution()).with(survey(), cellsInMap(), 1)
            : null;
    fixed = evidence == null || evidence.surfels().size() < FEWEST_SURFELS ? null : evidence;
    return fixed == null ? null : site().withLearned(Sites.picture(fixed));
  }

  /** What the robot would start from if it were at a pose now. */
  public Setup setupAt(Pose inMap) {
    return new Setup(setup.settings(), setup.site(), inMap, setup.seed());
  }

  /** What was sensed before it became the prior map, if it has. */
  public @Nullable SiteEvidence fixed() {
    return fixed;
  }

  /** Where the frame of the layers lies in the map's. */
  public Pose cellsInMap() {
    return frame.toMap(Pose.ORIGIN);
  }

  /** Counts the times that the sensed layer was forgotten, or drawn anew. */
  public int epoch() {
    return epoch;
  }

  /** Takes the obstacles in a polygon off the sensed and the prior layer. */
  public void wipe(List<Point> inMap) {
    Area area = new Area(inMap.stream().map(frame::toCells).toList());
    sensed.heights().wipe(area::contains);
    walked.wipe(area::contains);
    if (prior != null) {
      prior.wipe(area.bounds(), area::contains);
    }
  }

  void configure(Settings settings) {
    List<List<Point>> changed = RouteSettings.keepOuts(settings);
    if (!changed.equals(RouteSettings.keepOuts(setup.settings()))) {
      keepOuts.keepOutOf(frame.keepOuts(changed));
    }
    setup = new Setup(settings, setup.site(), setup.start(), setup.seed());
  }

  void annotate(Site changed) {
    setup = new Setup(setup.settings(), changed, setup.start(), setup.seed());
    frame = frame.annotated(changed);
    keepOuts.keepOutOf(frame.keepOuts(RouteSettings.keepOuts(setup.settings())));
  }

  void change(Site changed, Pose robotInMap) {
    forget();
    // What was fixed belongs to the map that takes the place of none.
    fixed = prior == null ? fixed : null;
    register(new Setup(setup.settings(), changed, robotInMap, setup.seed()));
  }

  /** Forgets what was sensed, because it was placed wrongly. */
  public void forget() {
    epoch++;
    undrawn.clear();
    sensed.clear();
    if (prior != null) {
      prior.retract();
    }
  }

  /** Whether a point, among the cells, is on black that may not be entered. */
  boolean onBlack(Point inCells) {
    return prior != null && prior.forbids(inCells);
  }

  SiteFrame frame() {
    return frame;
  }

  LayeredMap layers() {
    return layers;
  }

  /** Notes where the robot stands, and gives that pose among the cells. */
  private Pose stand(Pose poseInMap) {
    Pose pose = frame.toCells(poseInMap);
    lastPosition = pose.position();
    sensed.standOn(lastPosition, sensed.scans() == 0 ? bodyRoom : TRODDEN);
    return pose;
  }
}
