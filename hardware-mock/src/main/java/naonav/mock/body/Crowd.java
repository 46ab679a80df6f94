package naonav.mock.body;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import naonav.mock.scenario.Mover;
import naonav.mock.world.Piece;
import naonav.mock.world.Placement;

/** The solids that come and go: people on their rounds, and things dropped on the floor. */
public final class Crowd {
  private static final double PERSON_HEIGHT = 1.8;

  private static final class Person {
    final Mover mover;
    Piece body;
    int next;
    int direction = 1;

    Person(Mover mover) {
      this.mover = mover;
      Placement first = mover.waypoints().get(0);
      body = Piece.cylinder(first.x(), first.y(), mover.radius(), 0, PERSON_HEIGHT);
    }

    void step(ToDoubleFunction<Piece> clearance, double gap, boolean aside) {
      List<Placement> waypoints = mover.waypoints();
      if (waypoints.get(next).distanceTo(body.x1(), body.y1()) < 1e-9 && waypoints.size() > 1) {
        if (aside && (next == 0 || next == waypoints.size() - 1)) {
          return;
        }
        direction = next == 0 ? 1 : next == waypoints.size() - 1 ? -1 : direction;
        next += direction;
      }
      Placement target = waypoints.get(next);
      double remaining = target.distanceTo(body.x1(), body.y1());
      double stride = mover.speed() * VirtualClock.STEP;
      double share = stride >= remaining ? 1 : stride / remaining;
      Piece moved =
          Piece.cylinder(
              body.x1() + share * (target.x() - body.x1()),
              body.y1() + share * (target.y() - body.y1()),
              mover.radius(),
              0,
              PERSON_HEIGHT);
      double after = clearance.applyAsDouble(moved);
      if (after >= gap || after >= clearance.applyAsDouble(body)) {
        body = moved;
      } else if (aside && next - direction >= 0 && next - direction < waypoints.size()) {
        direction = -direction;
        next += direction;
      }
    }
  }

  private final List<Person> people;
  private final List<Piece> dropped = new ArrayList<>();
  private final double gap;
  private double asideFor;
  private List<Piece> pieces = List.of();

  Crowd(List<Mover> movers, double gap) {
    people = movers.stream().map(Person::new).toList();
    this.gap = gap;
    gather();
  }

  /** Where all are now, as a list that does not change. */
  public List<Piece> pieces() {
    return pieces;
  }

  /** Puts something on the floor. Running the result takes it away again. */
  Runnable drop(Piece piece) {
    dropped.add(piece);
    gather();
    return () -> {
      dropped.remove(piece);
      gather();
    };
  }

  /**
   * For some seconds everyone goes to an end of their way, away from the robot, and waits there.
   */
  void standAside(double seconds) {
    asideFor = seconds;
  }

  /** Everyone takes a step, unless it would bring them too close to the robot's body. */
  void step(ToDoubleFunction<Piece> clearance) {
    if (!people.isEmpty()) {
      people.forEach(person -> person.step(clearance, gap, asideFor > 0));
      asideFor -= VirtualClock.STEP;
      gather();
    }
  }

  private void gather() {
    List<Piece> all = new ArrayList<>(dropped);
    people.forEach(person -> all.add(person.body));
    pieces = Collections.unmodifiableList(all);
  }
}
