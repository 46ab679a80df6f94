package naonav.controller.sense;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import naonav.controller.tick.Health;
import org.apiguardian.api.API;

/** What some sensors vouch for between them, at this moment. */
@API(status = INTERNAL)
public final class Coverage {
  private final List<Sensor> sensors = new ArrayList<>();

  void add(Sensor sensor) {
    sensors.add(sensor);
  }

  /** OK if any sensor gives an ability; else FAILED if one should; else OFF. */
  public Health.Sensor of(Ability ability) {
    Health.Sensor best = Health.Sensor.OFF;
    for (int i = 0; i < sensors.size() && best != Health.Sensor.OK; i++) {
      Health.Sensor state = sensors.get(i).vouches(ability);
      best = state == Health.Sensor.OFF ? best : state;
    }
    return best;
  }

  public boolean covers(Ability ability) {
    return of(ability) == Health.Sensor.OK;
  }

  /** Whether the robot walks without the shapes or the floor that it should be seeing. */
  public boolean impaired() {
    return of(Ability.SHAPES) == Health.Sensor.FAILED || of(Ability.FLOOR) == Health.Sensor.FAILED;
  }

  /** Whether some sensor is {@linkplain Sensor#overdue overdue}. */
  public boolean overdue() {
    for (int i = 0; i < sensors.size(); i++) {
      if (sensors.get(i).overdue()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the way ahead is watched well enough to walk. A sensor that sees shapes is waited for
   * while it is only late. Once it has failed, one that finds low things may stand in.
   */
  boolean watchesTheWay() {
    for (int i = 0; i < sensors.size(); i++) {
      if (sensors.get(i).vouches(Ability.SHAPES) == Health.Sensor.OK
          && sensors.get(i).vouches(Ability.WAY_AHEAD) != Health.Sensor.OK) {
        return false;
      }
    }
    return covers(Ability.WAY_AHEAD) && (!impaired() || covers(Ability.LOW_THINGS));
  }

  /** Whether some sensor shows that something stands within its range ahead. */
  boolean obstructed() {
    for (int i = 0; i < sensors.size(); i++) {
      if (sensors.get(i).obstructed()) {
        return true;
      }
    }
    return false;
  }
}
