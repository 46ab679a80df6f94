package naonav.controller.recording;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import naonav.files.TextFiles;

/** Explains why one build may not repeat the commands that another recorded. */
final class Builds {
  private static final Pattern VERSION = Pattern.compile("nao-nav (\\S+) on .*");

  /** For each earlier release, how today's controller decides otherwise. */
  private static final Map<String, String> CHANGED_SINCE =
      Map.of(
          "0.1.0",
          "it reads the laser and the sonars differently, limits its speed by its reaction time,"
              + " backs away from a bump by turning, and rests the robot",
          "0.2.0",
          "it learns the robot's gait, estimates its pose in one filter, and has stricter rules in its guard");

  private Builds() {}

  /** A sentence about two builds that differ, each as {@link Layout#build} names it. */
  static String whyDifferent(String recorder, String replayer) {
    String then = version(recorder);
    if (then.equals(version(replayer))) {
      return "It was recorded by "
          + TextFiles.quote(recorder)
          + " and replayed by '"
          + replayer
          + "', which may compute differently.";
    }
    String how = CHANGED_SINCE.get(then);
    return "It was recorded by "
        + TextFiles.quote(recorder)
        + ", and the controller has changed since"
        + (how == null ? "" : ": " + how)
        + ". For an exact replay, use that version.";
  }

  private static String version(String build) {
    Matcher version = VERSION.matcher(build);
    return version.matches() ? version.group(1) : "";
  }
}
