package naonav.controller.mcap;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Writes JSON messages as MCAP. It never seeks, so whatever part of the file reaches the disk can
 * be read by any MCAP reader up to its last whole record.
 */
@API(status = INTERNAL)
public final class McapWriter {
  private final OutputStream out;
  private final CRC32 crc = new CRC32();
  private final List<Fields> schemas = new ArrayList<>();
  private final List<Fields> channels = new ArrayList<>();
  private final List<Fields> metadataIndex = new ArrayList<>();
  private final Fields chunkIndex = new Fields();
  private int chunks;

  /** The messages not yet written; null where each is written at once. */
  private @Nullable Chunk chunk;

  private long[] counts = new long[0];
  private long size;
  private long firstTime = Long.MAX_VALUE;
  private long lastTime;

  public McapWriter(OutputStream out, String library) throws IOException {
    this.out = out;
    write(Mcap.magic());
    record(Mcap.HEADER, new Fields().text("").text(library));
  }

  /** A writer that compresses its messages in chunks, each up to an {@link #endChunk}. */
  @API(status = STABLE, since = "0.2.0")
  public static McapWriter chunked(OutputStream out, String library) throws IOException {
    McapWriter writer = new McapWriter(out, library);
    writer.chunk = new Chunk();
    return writer;
  }

  /** The bytes written so far, with those of an unfinished chunk as they are before compression. */
  public long size() {
    return size + (chunk == null ? 0 : chunk.size());
  }

  /** Writes the messages that were gathered. */
  @API(status = STABLE, since = "0.2.0")
  public void endChunk() throws IOException {
    if (chunk != null && chunk.size() > 0) {
      Chunk.Sealed sealed = chunk.seal(size);
      chunk = new Chunk();
      write(sealed.records().bytes());
      chunkIndex.record(Mcap.CHUNK_INDEX, sealed.index().bytes());
      chunks++;
    }
  }

  public void metadata(String name, Map<String, String> values) throws IOException {
    Fields map = new Fields();
    values.forEach((key, value) -> map.text(key).text(value));
    long start = size;
    record(Mcap.METADATA, new Fields().text(name).sized(map.bytes()));
    metadataIndex.add(new Fields().u64(start).u64(size - start).text(name));
  }

  /** Declares a topic of JSON messages with a JSON schema, and gives its channel. */
  public int channel(String topic, String schemaName, String schema) throws IOException {
    int id = channels.size() + 1;
    schemas.add(new Fields().u16(id).text(schemaName).text("jsonschema").text(schema));
    channels.add(new Fields().u16(id).u16(id).text(topic).text("json").u32(0));
    counts = Arrays.copyOf(counts, id);
    record(Mcap.SCHEMA, schemas.get(id - 1));
    record(Mcap.CHANNEL, channels.get(id - 1));
    return id;
  }

  public void message(int channel, long sequence, long nanos, String json) throws IOException {
    Fields message =
        new Fields()
            .u16(channel)
            .u32(sequence)
            .u64(nanos)
            .u64(nanos)
            .raw(json.getBytes(StandardCharsets.UTF_8));
    if (chunk == null) {
      record(Mcap.MESSAGE, message);
    } else {
      chunk.add(channel, nanos, message.bytes());
    }
    counts[channel - 1]++;
    firstTime = Math.min(firstTime, nanos);
    lastTime = Math.max(lastTime, nanos);
  }

  /** Ends the file with its checksums and summary. The stream stays open. */
  public void finish() throws IOException {
    endChunk();
    record(Mcap.DATA_END, new Fields().u32(crc.getValue()));
    crc.reset();
    long summary = size;
    records(Mcap.SCHEMA, schemas);
    records(Mcap.CHANNEL, channels);
    records(Mcap.METADATA_INDEX, metadataIndex);
    write(chunkIndex.bytes());
    record(Mcap.STATISTICS, statistics());
    // The summary's checksum covers the footer up to its own place.
    write(prefix(Mcap.FOOTER, 20).u64(summary).u64(0).bytes());
    write(new Fields().u32(crc.getValue()).raw(Mcap.magic()).bytes());
  }

  private Fields statistics() {
    Fields perChannel = new Fields();
    for (int i = 0; i < counts.length; i++) {
      perChannel.u16(i + 1).u64(counts[i]);
    }
    return new Fields()
        .u64(Arrays.stream(counts).sum())
        .u16(schemas.size())
        .u32(channels.size())
        .u32(0)
        .u32(metadataIndex.size())
        .u32(chunks)
        .u64(Math.min(firstTime, lastTime))
        .u64(lastTime)
        .sized(perChannel.bytes());
  }

  private void records(int opcode, List<Fields> records) throws IOException {
    for (Fields fields : records) {
      record(opcode, fields);
    }
  }

  private void record(int opcode, Fields fields) throws IOException {
    byte[] content = fields.bytes();
    write(prefix(opcode, content.length).bytes());
    write(content);
  }

  private static Fields prefix(int opcode, long length) {
    return new Fields().number(opcode, 1).u64(length);
  }

  private void write(byte[] bytes) throws IOException {
    out.write(bytes);
    crc.update(bytes);
    size += bytes.length;
  }
}
