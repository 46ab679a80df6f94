package naonav.controller.record.mcap;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The earlier name of the MCAP reader.
 *
 * @deprecated use {@link naonav.controller.mcap.McapReader}
 */
@Deprecated(since = "0.3.0")
public final class McapReader {
  public static final int MAX_RECORD = naonav.controller.mcap.McapReader.MAX_RECORD;

  /** One message of a channel. */
  public record Message(String topic, long sequence, String json) {}

  private final naonav.controller.mcap.McapReader reader;

  public McapReader(InputStream in, String metadataName) throws IOException {
    reader = new naonav.controller.mcap.McapReader(in, metadataName);
  }

  public static boolean isMagic(InputStream in) throws IOException {
    return naonav.controller.mcap.McapReader.isMagic(in);
  }

  public Map<String, String> metadata() {
    return reader.metadata();
  }

  public @Nullable Message next() throws IOException {
    var next = reader.next();
    return next == null ? null : new Message(next.topic(), next.sequence(), next.json());
  }
}
