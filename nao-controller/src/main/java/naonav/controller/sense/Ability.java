package naonav.controller.sense;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** What a sensor can vouch for. The pilot and the guard ask for these, and never for a sensor. */
@API(status = INTERNAL)
public enum Ability {
  /** It has just looked at the way ahead, so the robot may walk by it. */
  WAY_AHEAD,
  /** It places surfaces to about a centimetre, at whatever slant it meets them. */
  SHAPES,
  /** It finds things that stay under a level head laser. */
  LOW_THINGS,
  /** It sees the floor itself, and so finds drops. */
  FLOOR
}
