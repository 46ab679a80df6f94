package naonav.files;

import java.nio.file.Path;

/**
 * One {@code key = value}, trimmed, and where it was written.
 *
 * @param origin such as {@code lab.properties:12} or {@code --set}; empty if it needs no telling
 * @param folder what a relative path in the value is relative to
 */
public record Entry(String key, String value, String origin, Path folder) {
  /** An error that names this entry's file, line and key. */
  public BadInputException bad(String cause) {
    return new BadInputException((origin.isEmpty() ? "" : origin + ": ") + key + ": " + cause);
  }
}
