package naonav.controller.record.mcap;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/**
 * The earlier name of the MCAP writer.
 *
 * @deprecated use {@link naonav.controller.mcap.McapWriter}
 */
@Deprecated(since = "0.3.0")
public final class McapWriter {
  private final naonav.controller.mcap.McapWriter writer;

  public McapWriter(OutputStream out, String library) throws IOException {
    this(new naonav.controller.mcap.McapWriter(out, library));
  }

  private McapWriter(naonav.controller.mcap.McapWriter writer) {
    this.writer = writer;
  }

  public static McapWriter chunked(OutputStream out, String library) throws IOException {
    return new McapWriter(naonav.controller.mcap.McapWriter.chunked(out, library));
  }

  public long size() {
    return writer.size();
  }

  public void endChunk() throws IOException {
    writer.endChunk();
  }

  public void metadata(String name, Map<String, String> values) throws IOException {
    writer.metadata(name, values);
  }

  public int channel(String topic, String schemaName, String schema) throws IOException {
    return writer.channel(topic, schemaName, schema);
  }

  public void message(int channel, long sequence, long nanos, String json) throws IOException {
    writer.message(channel, sequence, nanos, json);
  }

  public void finish() throws IOException {
    writer.finish();
  }
}
