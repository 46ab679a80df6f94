package naonav.mock.body;

import java.util.Locale;
import naonav.files.BadInputException;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.scenario.Scenario;
import naonav.mock.world.Piece;
import naonav.mock.world.Placement;
import naonav.mock.world.Vicinity;
import naonav.mock.world.World;
import org.jspecify.annotations.Nullable;

/**
 * The body's true place among the solids. It never passes through one. Any overlap is a collision,
 * and so is coming too near a drop; something low in front of the feet instead presses a bumper and
 * holds the robot back, until it has pushed for so long that it would trip.
 */
public final class Hull {
  /** Clearance is measured up to this many metres. */
  private static final double FAR = 5;

  /** A bumper stays pressed while it is this close, in metres. */
  private static final double BUMPER_TRAVEL = 0.005;

  /** A contact this near to straight ahead presses both feet, in radians. */
  private static final double BOTH_FEET = 0.25;

  private record Contact(@Nullable Piece piece, double clearance) {}

  private final MockSettings settings;
  private final World world;
  private final Vicinity vicinity;
  private final Crowd crowd;
  private final double radius;
  private final double halfLength;
  private final double halfWidth;
  private Placement pose;
  private Carriage carriage;
  private Contact nearest = new Contact(null, FAR);
  private boolean moving;
  private double travelled;
  private double turned;
  private double pushed;
  private double leastClearance = FAR;
  private int bumps;
  private boolean felled;
  private boolean fellAgainst;
  private boolean roseUnder;
  private @Nullable String collision;

  Hull(Scenario scenario, Placement start, Carriage carriage, Vicinity vicinity, Crowd crowd) {
    settings = scenario.mock();
    world = scenario.world();
    this.vicinity = vicinity;
    this.crowd = crowd;
    this.carriage = carriage;
    radius = settings.number(Knob.BODY_RADIUS);
    halfLength = settings.number(Knob.CRAWL_LENGTH) / 2;
    halfWidth = settings.number(Knob.CRAWL_WIDTH) / 2;
    pose = start;
    if (nearestAt(start).clearance() < 0 || world.covers(start.x(), start.y(), height())) {
      throw new BadInputException(
          scenario.name() + ": start: the robot's body would overlap an obstacle there");
    }
    if (roomToDrop() < 0) {
      throw new BadInputException(scenario.name() + ": start: the robot would stand at a drop");
    }
    observe();
  }

  public Placement pose() {
    return pose;
  }

  /** The present distance from the body to the nearest solid. */
  public double clearance() {
    return nearest.clearance();
  }

  public boolean bumperPressed(boolean left) {
    Piece piece = nearest.piece();
    if (piece == null || nearest.clearance() > BUMPER_TRAVEL || !meetsFeet(piece, pose)) {
      return false;
    }
    return (left ? 1 : -1) * piece.bearingFrom(pose) > -BOTH_FEET;
  }

  /** The truth, given the parts of it that are not the hull's. */
  Truth truth(
      double time,
      BodyPose body,
      NeckMotors neck,
      boolean resting,
      boolean sunk,
      boolean reflexOn) {
    return new Truth(
        time,
        pose,
        carriage,
        moving,
        travelled,
        turned,
        leastClearance,
        bumps,
        collision,
        fellAgainst,
        resting,
        sunk,
        reflexOn,
        roseUnder,
        body.headYaw(),
        body.headPitch(),
        body.roll(),
        body.pitch(),
        neck.travel(),
        neck.seconds());
  }

  /** Puts the robot down elsewhere, as a person would. */
  public void carryTo(Placement place) {
    pose = place;
    observe();
  }

  /** Lays the body down where it stands. It is not judged again until it is moved. */
  void fell() {
    carriage = Carriage.CRAWL;
    felled = true;
    nearest = nearestAt(pose);
    fellAgainst |= nearest.clearance() < 0;
  }

  /** Takes one step of the clock towards {@code wanted}. */
  void step(Placement wanted, Carriage carried) {
    moving = !wanted.equals(pose);
    felled &= !moving && carried == carriage;
    if (felled) {
      return;
    }
    boolean rising = carriage == Carriage.CRAWL && carried != carriage;
    if (carried != carriage) {
      carriage = carried;
      // An overhang may be so wide that none of its sides is near.
      if (world.covers(pose.x(), pose.y(), height())) {
        roseUnder |= rising;
        collide("stood up under an overhang");
      }
    } else if (!moving && crowd.pieces().isEmpty()) {
      nearest = nearest.clearance() > BUMPER_TRAVEL ? nearest : nearestAt(pose);
      return;
    }
    Contact there = nearestAt(wanted);
    double distance = pose.distanceTo(wanted.x(), wanted.y());
    turned += Math.abs(Placement.wrap(wanted.theta() - pose.theta()));
    Piece piece = there.piece();
    if (piece != null && there.clearance() < 0) {
      boolean low = piece.top() <= settings.number(Knob.BUMPER_HEIGHT);
      if (low && meetsFeet(piece, wanted)) {
        bumps += pushed == 0 ? 1 : 0;
        pushed += Math.max(distance, Double.MIN_NORMAL);
        if (pushed > settings.number(Knob.BUMPER_TRIP)) {
          collide("tripped by walking on against something low");
        }
        pose = new Placement(pose.x(), pose.y(), wanted.theta());
        observe();
        return;
      }
      roseUnder |= rising && piece.bottom() >= settings.number(Knob.CRAWL_HEIGHT);
      collide(
          switch (carriage) {
            case WALK -> "walked into an obstacle";
            case CRAWL -> "crawled into an obstacle";
            case TRANSITION -> "had no room to change posture";
          });
      if (there.clearance() < nearest.clearance() && nearest.clearance() < 0) {
        return;
      }
    }
    pushed = there.clearance() > BUMPER_TRAVEL ? 0 : pushed;
    travelled += distance;
    pose = wanted;
    note(there);
  }

  /** The distance from the body where it is now to one piece. */
  double clearance(Piece piece) {
    return clearance(piece, pose);
  }

  private void observe() {
    note(nearestAt(pose));
  }

  private void note(Contact contact) {
    nearest = contact;
    double brink = roomToDrop();
    leastClearance = Math.min(leastClearance, Math.max(0, Math.min(brink, contact.clearance())));
    if (brink < 0) {
      collide("went over a drop");
    }
  }

  private double roomToDrop() {
    return world.distanceToDrop(pose.x(), pose.y()) - settings.number(Knob.DROP_MARGIN);
  }

  private void collide(String how) {
    leastClearance = 0;
    if (collision == null) {
      collision = String.format(Locale.ROOT, "%s at %.2f, %.2f", how, pose.x(), pose.y());
    }
  }

  private boolean meetsFeet(Piece piece, Placement at) {
    return carriage == Carriage.WALK
        && piece.bottom() < 0.05
        && Math.abs(piece.bearingFrom(at)) <= Math.PI / 2;
  }

  private Contact nearestAt(Placement at) {
    double extent =
        carriage == Carriage.WALK
            ? radius
            : Math.max(radius, Placement.length(halfLength, halfWidth));
    Piece closest = null;
    double least = FAR;
    vicinity.centreOn(at.x(), at.y());
    int fixed = vicinity.size();
    for (int i = 0; i < crowd.pieces().size() + fixed; i++) {
      int index = i - crowd.pieces().size();
      if (index >= 0 && vicinity.noNearerThan(index) - extent >= least) {
        break;
      }
      Piece piece = index < 0 ? crowd.pieces().get(i) : vicinity.piece(index);
      double clearance = clearance(piece, at);
      if (clearance < least) {
        least = clearance;
        closest = piece;
      }
    }
    return new Contact(closest, least);
  }

  private double clearance(Piece piece, Placement at) {
    if (piece.bottom() >= height()) {
      return FAR;
    }
    double upright = piece.distanceTo(at.x(), at.y()) - radius;
    return switch (carriage) {
      case WALK -> upright;
      case CRAWL -> piece.distanceToRectangle(at, halfLength, halfWidth);
      case TRANSITION -> Math.min(upright, piece.distanceToRectangle(at, halfLength, halfWidth));
    };
  }

  private double height() {
    return settings.number(carriage == Carriage.CRAWL ? Knob.CRAWL_HEIGHT : Knob.BODY_HEIGHT);
  }
}
