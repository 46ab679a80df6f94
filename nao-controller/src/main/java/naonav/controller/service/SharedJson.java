package naonav.controller.service;

import com.google.gson.JsonElement;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The text of a large JSON value that many clients get. It is built once for each state, and one
 * value at a time, because the tree of a large site takes a sixth of the service's memory.
 */
final class SharedJson {
  /** Held by whoever builds the JSON or the archive of a whole site. */
  static final Object BUILDING = new Object();

  private @Nullable Object state;
  private String text = "";

  /** The text for a state, which is told from the last one by {@code equals}. */
  String of(Object now, Supplier<JsonElement> build) {
    synchronized (BUILDING) {
      if (!now.equals(state)) {
        text = build.get().toString();
        state = now;
      }
      return text;
    }
  }
}
