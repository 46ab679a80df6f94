package naonav.planners.localize;

/** What a scan's patches are matched to. */
interface Surfaces {
  int NONE = -1;

  Patches patches();

  /** Whether a match from a rough prior should be tried from many starts. */
  boolean worthSearching();

  /** Which of {@link #patches} one of {@code from} may lie on, or {@link #NONE}. */
  int nearest(Patches from, int patch);
}
