package naonav.controller.robot;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.concurrent.ThreadLocalRandom;
import org.apiguardian.api.API;

/**
 * Follows the ALMemory key in which a controller that is driving the robot shows that it lives. The
 * key holds that controller's id and a count that changes with each tick, or 0.
 */
@API(status = INTERNAL)
public final class Heartbeat {
  public static final String KEY = "NaoNav/Heartbeat";

  /** The environment variable in which a supervisor gives its service an id. */
  public static final String ID_VARIABLE = "NAO_NAV_ID";

  private static final int COUNTS = 128;
  private static final int IDS = Integer.MAX_VALUE / COUNTS;

  private boolean watching;
  private int value;
  private boolean beating;
  private double changed;
  private double observed;

  public static int newId() {
    return ThreadLocalRandom.current().nextInt(1, IDS);
  }

  /** The id that this process was given, or else a new one. */
  static int ownId() {
    String given = System.getenv().getOrDefault(ID_VARIABLE, "");
    return given.matches("[1-9]\\d{0,7}") && Integer.parseInt(given) < IDS
        ? Integer.parseInt(given)
        : newId();
  }

  static int beat(int id, long count) {
    return id * COUNTS + (int) (count % COUNTS);
  }

  /** Takes what the key held at a time. */
  public void observe(double time, Object held) {
    int now = (int) Values.number(held);
    if (!watching || now != value) {
      beating = watching;
      changed = time;
    }
    watching = true;
    value = now;
    observed = time;
  }

  /** The id of the controller that claims the robot, or 0. */
  public int driver() {
    return value / COUNTS;
  }

  /** For how many seconds the claim was seen not to change; 0 if there is none. */
  public double silence() {
    return driver() == 0 ? 0 : observed - changed;
  }

  /** Whether the key has been seen to change at all. */
  boolean beating() {
    return beating;
  }
}
