package naonav.controller.recording;

import java.util.Objects;

/** What a recording holds, as both its writer and its reader know it. */
final class Layout {
  /** Rises when a reader of the old layout could no longer read a new file rightly. */
  static final int VERSION = 3;

  /** The format of 0.1.0, which has no chunks, and whose sweeps are its scans. */
  static final int FIRST_VERSION = 1;

  /** The format of 0.2.0, whose sweeps are {@link SweepText}. */
  static final int SECOND_VERSION = 2;

  static final String METADATA = "nao-nav";
  static final String FORMAT = "format";
  static final String BUILD = "build";
  static final String PART = "part";
  static final String PREVIOUS = "previous";
  static final String REPLAY = "replay";

  static final String SETUP = "/setup";
  static final String SCAN = "/scan";
  static final String SWEEP = "/sweep";
  static final String CHECKPOINT = "/checkpoint";
  static final String ROUTE = "/route";
  static final String TRANSFORM = "/tf";
  static final String POSE = "/pose";
  static final String MAP = "/map";
  static final String INPUT = "/input";

  /** The last message of a tick, without which the tick does not count. */
  static final String DECISION = "/decision";

  private Layout() {}

  /** What must be the same for a replay to be sure of the same arithmetic. */
  static String build() {
    String version =
        Objects.requireNonNullElse(
            Layout.class.getPackage().getImplementationVersion(), "(unpackaged)");
    return "nao-nav "
        + version
        + " on Java "
        + Runtime.version().feature()
        + " "
        + System.getProperty("os.arch");
  }
}
