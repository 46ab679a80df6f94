package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;

/** What a cell of the floor is to a walking robot. */
@API(status = STABLE, since = "0.2.0")
public enum Ground {
  UNKNOWN(OccupancyGrid.UNKNOWN),
  /** Beams went over it and met nothing, but its floor was not seen. */
  CLEAR(OccupancyGrid.FREE),
  /** Its floor was seen or stood on, and nothing is on it. */
  WALKABLE(1),
  /** Something reaches up to the level laser. */
  BLOCKED(OccupancyGrid.OCCUPIED),
  /** Something lies under the level laser. */
  LOW(101),
  /** Something hangs there, with free space seen under it. */
  OVERHANG(102),
  /** Floor was looked for, and is missing or gives no return. */
  DROP(103),
  /** Only a sonar has heard something there. */
  ECHO(104);

  private static final List<Ground> ALL = List.of(values());

  private final byte code;

  Ground(int code) {
    this.code = (byte) code;
  }

  /** Its number in a drawn grid. Those of obstacles are 100 or more. */
  public byte code() {
    return code;
  }

  /** The ground that has a code. It is unknown for any other number. */
  @API(status = INTERNAL)
  public static Ground of(byte code) {
    for (int i = 0; i < ALL.size(); i++) {
      if (ALL.get(i).code == code) {
        return ALL.get(i);
      }
    }
    return UNKNOWN;
  }
}
