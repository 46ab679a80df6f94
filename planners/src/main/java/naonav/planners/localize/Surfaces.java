package naonav.planners.localize;

/** What a scan's patches are matched to. */
interface Surfaces {
  int NONE = -1;

  Patches patches();

  boolean isEmpty();

  /** Which of {@link #patches} one of {@code from} may lie on, or {@link #NONE}. */
  int nearest(Patches from, int patch);
}
