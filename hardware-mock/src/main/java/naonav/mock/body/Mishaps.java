package naonav.mock.body;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.SplittableRandom;
import naonav.files.BadInputException;
import naonav.files.Numbers;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.scenario.Scenario;
import naonav.mock.scenario.TimedFault;
import naonav.mock.world.LineOfSight;
import naonav.mock.world.Piece;
import naonav.mock.world.Placement;
import naonav.mock.world.Vector3d;
import naonav.mock.world.Vicinity;
import naonav.mock.world.World;
import org.apiguardian.api.API;

/** What people do to the robot: they put things in its way, and carry it off. */
@API(status = INTERNAL)
public final class Mishaps {
  /** A person puts the robot down with at least this much room round it, in metres. */
  private static final double ROOM = 0.2;

  private static final int TRIES = 200;

  private final MockSettings settings;
  private final World world;
  private final Hull hull;
  private final Crowd crowd;
  private final SplittableRandom random;

  Mishaps(Scenario scenario, Hull hull, Crowd crowd, SplittableRandom random) {
    settings = scenario.mock();
    world = scenario.world();
    this.hull = hull;
    this.crowd = crowd;
    this.random = random;
    for (TimedFault fault : scenario.faults()) {
      Placement place = fault.destination();
      if (place != null && room(place) < 0) {
        throw new BadInputException(
            scenario.name()
                + ": the fault at "
                + Numbers.brief(fault.time())
                + " s would put the robot down on an obstacle or a drop");
      }
    }
  }

  /** Stands something under the laser's plane very close ahead. Running the result removes it. */
  public Runnable dropObject() {
    return dropAhead(
        settings.number(Knob.OBJECT_WIDTH) / 2,
        settings.number(Knob.OBJECT_HEIGHT),
        settings.between(Knob.OBJECT_GAP_MIN, Knob.OBJECT_GAP_MAX, random));
  }

  Runnable dropAhead(double radius, double height, double gap) {
    Placement spot = hull.pose().moved(settings.number(Knob.BODY_RADIUS) + radius + gap, 0, 0);
    Piece piece = Piece.cylinder(spot.x(), spot.y(), radius, 0, height);
    return hull.clearance(piece) > 0 ? crowd.drop(piece) : () -> {};
  }

  /** A free place in sight of the robot, at any heading; if none is found, where it stands. */
  public Placement somewhereElse() {
    Placement here = hull.pose();
    Vicinity vicinity =
        new Vicinity(
            world, Math.max(settings.number(Knob.CARRY_MIN), settings.number(Knob.CARRY_MAX)));
    double height = settings.number(Knob.BODY_HEIGHT);
    for (int i = 0; i < TRIES; i++) {
      Placement there =
          here.moved(0, 0, random.nextDouble(-Math.PI, Math.PI))
              .moved(
                  settings.between(Knob.CARRY_MIN, Knob.CARRY_MAX, random),
                  0,
                  random.nextDouble(-Math.PI, Math.PI));
      if (new LineOfSight(
                  new Vector3d(here.x(), here.y(), height),
                  new Vector3d(there.x(), there.y(), height))
              .isClear(vicinity, List.of())
          && room(there) >= ROOM) {
        return there;
      }
    }
    return here;
  }

  /** Whether no person or dropped thing is where the body would be. */
  boolean isVacant(Placement place) {
    return crowd.pieces().stream()
        .allMatch(
            piece -> piece.distanceTo(place.x(), place.y()) > settings.number(Knob.BODY_RADIUS));
  }

  private double room(Placement place) {
    return Math.min(
        world.distance(place.x(), place.y(), settings.number(Knob.BODY_HEIGHT))
            - settings.number(Knob.BODY_RADIUS),
        world.distanceToDrop(place.x(), place.y()) - settings.number(Knob.DROP_MARGIN));
  }
}
