package naonav.mock.camera;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.Scenario;
import naonav.mock.world.AprilTag;
import naonav.mock.world.Patch;
import naonav.mock.world.Piece;
import naonav.mock.world.Placement;
import naonav.mock.world.Solid;
import naonav.mock.world.World;
import org.jspecify.annotations.Nullable;

/** A world's surfaces, each with the look that the seed gives it. */
final class Scenery {
  /** How far beyond everything else the far wall stands, and its height, in metres. */
  private static final double FAR = 10;

  private static final double FAR_HEIGHT = 40;

  /**
   * An upright surface.
   *
   * @param key decides its look
   * @param start how far into its first panel it begins, in metres
   */
  record Face(Piece piece, long key, double start, boolean plain, @Nullable TagSheet tag) {}

  /** The top and the underside of a solid. */
  record Lid(List<Piece> outline, long key, boolean plain) {}

  final List<Face> faces = new ArrayList<>();
  final List<Lid> lids = new ArrayList<>();

  /** Where the floor is missing, or gives back no light. */
  final List<Patch> blackFloor = new ArrayList<>();

  final Texture texture;

  private final long seed;
  private final double plainShare;
  private final boolean alike;

  Scenery(Scenario scenario, long seed) {
    World world = scenario.world();
    this.seed = seed;
    texture = new Texture(new SplittableRandom(seed));
    plainShare = scenario.mock().number(Knob.CAMERA_PLAIN);
    alike = scenario.mock().is(Knob.CAMERA_TEXTURES, "alike");
    for (Solid solid : world.solids()) {
      boolean plain = world.decor().plain().contains(solid);
      List<Piece> outline = solid.surface();
      outline.forEach(piece -> faces.add(new Face(piece, key(piece), 0, plain, null)));
      if (outline.size() > 1 || outline.get(0).isCylinder()) {
        lids.add(new Lid(outline, ~key(outline.get(0)), plain));
      }
    }
    world.surface().stream().filter(Piece::oneSided).forEach(this::addMapSide);
    for (AprilTag tag : world.decor().tags()) {
      TagSheet sheet = new TagSheet(tag);
      faces.add(new Face(sheet.piece(), 0, 0, true, sheet));
    }
    blackFloor.addAll(world.drops());
    blackFloor.addAll(world.darkFloor());
    addFarWall(scenario);
  }

  /** A map's wall is many short sides. Those that run the same way within 2 m share a look. */
  private void addMapSide(Piece side) {
    double length = Placement.length(side.x2() - side.x1(), side.y2() - side.y1());
    double alongX = (side.x2() - side.x1()) / length;
    double alongY = (side.y2() - side.y1()) / length;
    double across = side.x1() * alongY - side.y1() * alongX;
    long key = mix(Math.round(across / Finish.PANEL), Math.round(4 * Math.atan2(alongY, alongX)));
    faces.add(new Face(side, key, side.x1() * alongX + side.y1() * alongY, false, null));
  }

  private void addFarWall(Scenario scenario) {
    DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
    for (Placement place :
        List.of(scenario.start(), Objects.requireNonNullElse(scenario.goal(), scenario.start()))) {
      xs.accept(place.x());
      ys.accept(place.y());
    }
    for (Piece piece : scenario.world().surface()) {
      DoubleStream.of(piece.x1(), piece.x2()).forEach(xs);
      DoubleStream.of(piece.y1(), piece.y2()).forEach(ys);
    }
    Patch round =
        new Patch(xs.getMin() - FAR, ys.getMin() - FAR, xs.getMax() + FAR, ys.getMax() + FAR);
    for (Piece piece : new Solid.Prism(round.corners(), 0, FAR_HEIGHT).surface()) {
      faces.add(new Face(piece, key(piece), 0, false, null));
    }
  }

  /** A person, or something that was dropped. Its look goes where it goes. */
  static Face moving(Piece piece, int index) {
    return new Face(piece, mix(index, Double.hashCode(piece.top())), 0, false, null);
  }

  private static long key(Piece piece) {
    return Arrays.hashCode(
        new double[] {piece.x1(), piece.y1(), piece.x2(), piece.y2(), piece.top()});
  }

  static long mix(long one, long other) {
    long mixed = (one * 0x9E3779B97F4A7C15L + other) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 31);
  }

  /** The look of one panel of a surface. A surface has one brightness all over. */
  Finish finish(long surface, long panel, boolean plain) {
    long key = mix(seed, alike ? 0 : surface);
    return Finish.of(
        mix(key, alike ? 0 : panel),
        70 + Math.floorMod(key, 110),
        plain ? 1 : alike && plainShare < 1 ? 0 : plainShare);
  }
}
