package naonav.controller.logs;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a log may not say of itself.
 *
 * @param scanTopic null to find it by its type, as with {@code odometryTopic}
 * @param maxRange metres from which a range is no return, whatever the log says; may be infinite
 */
@API(status = INTERNAL)
public record LogOptions(
    @Nullable String scanTopic,
    @Nullable String odometryTopic,
    boolean upsideDown,
    double maxRange) {
  public static final LogOptions NONE = new LogOptions(null, null, false, Double.POSITIVE_INFINITY);
}
