package naonav.planners.landmark;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** Gives AprilTags ids of their own among the landmarks, above those of all Naomarks. */
@API(status = INTERNAL)
public final class Tags {
  private static final int FIRST = 1_000_000;

  private Tags() {}

  /** The landmark's id for the number that is printed on a tag. */
  public static int landmarkId(int number) {
    return FIRST + number;
  }

  public static boolean isTag(int landmarkId) {
    return landmarkId >= FIRST;
  }

  /** The number that is printed on a tag or a Naomark. */
  public static int number(int landmarkId) {
    return landmarkId % FIRST;
  }

  /** A landmark's key in a places file, such as {@code tag.3} or {@code mark.64}. */
  public static String key(int landmarkId) {
    return (isTag(landmarkId) ? "tag." : "mark.") + number(landmarkId);
  }
}
