package naonav.controller.record;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import org.jspecify.annotations.Nullable;

/**
 * The 0.1.0 name of the JSON form of ticks.
 *
 * @deprecated use {@link naonav.controller.recording.RecordJson}
 */
@Deprecated(since = "0.2.0")
public final class RecordJson {
  private RecordJson() {}

  public static JsonElement write(@Nullable Object value) {
    return naonav.controller.recording.RecordJson.write(value);
  }

  public static JsonObject object(Record value) {
    return naonav.controller.recording.RecordJson.object(value);
  }
}
