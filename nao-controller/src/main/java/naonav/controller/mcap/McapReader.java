package naonav.controller.mcap;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Reads the messages of an MCAP file whose chunks, if any, are Zstandard, in the order of the file.
 */
@API(status = INTERNAL)
public final class McapReader {
  /** The longest record that is read. */
  public static final int MAX_RECORD = 32 << 20;

  /** One message, whose data is JSON text. */
  public record Message(String topic, long sequence, String json) {}

  private final InputStream in;
  private final CRC32 crc = new CRC32();
  private final ZstdDecompressor zstd = new ZstdDecompressor();
  private final Map<Integer, String> topics = new HashMap<>();
  private final String metadataName;
  private ByteBuffer chunk = ByteBuffer.allocate(0);
  private Map<String, String> metadata = Map.of();

  /** Reads from the file's first byte, and keeps the metadata record of the given name. */
  public McapReader(InputStream in, String metadataName) throws IOException {
    this.in = in;
    this.metadataName = metadataName;
    if (!isMagic(in)) {
      throw new IOException("not an MCAP file");
    }
    crc.update(Mcap.magic());
  }

  /** Whether the next bytes are those with which an MCAP file begins and ends. */
  public static boolean isMagic(InputStream in) throws IOException {
    return Arrays.equals(in.readNBytes(Mcap.magic().length), Mcap.magic());
  }

  /** The metadata met so far. */
  public Map<String, String> metadata() {
    return metadata;
  }

  /**
   * The next message, or null at the end of the data.
   *
   * @throws IOException if the file ends early or is malformed
   */
  public @Nullable Message next() throws IOException {
    try {
      while (true) {
        if (chunk.hasRemaining()) {
          int opcode = chunk.get();
          ByteBuffer fields = slice(chunk, chunk.getLong());
          if (opcode == Mcap.MESSAGE) {
            return readMessage(fields);
          }
          if (opcode == Mcap.CHANNEL) {
            readChannel(fields);
          }
          continue;
        }
        int crcSoFar = (int) crc.getValue();
        ByteBuffer prefix = read(Mcap.PREFIX);
        int opcode = Byte.toUnsignedInt(prefix.get());
        long length = prefix.getLong();
        if (opcode == 0 || length < 0 || length > MAX_RECORD) {
          throw new IOException(
              "a record is malformed or longer than " + (MAX_RECORD >> 20) + " MB");
        }
        ByteBuffer fields = read((int) length);
        switch (opcode) {
          case Mcap.CHANNEL -> readChannel(fields);
          case Mcap.METADATA -> readMetadata(fields);
          case Mcap.CHUNK -> chunk = unpack(fields);
          case Mcap.MESSAGE -> {
            return readMessage(fields);
          }
          case Mcap.DATA_END -> {
            int stated = fields.getInt();
            if (stated != 0 && stated != crcSoFar) {
              throw new IOException("its checksum is wrong");
            }
            return null;
          }
          default -> {}
        }
      }
    } catch (BufferUnderflowException tooShort) {
      throw new IOException("a record is shorter than its fields", tooShort);
    }
  }

  /** Reads on from the end of the data, and throws IOException if the summary is damaged. */
  public void checkSummary() throws IOException {
    crc.reset();
    while (true) {
      ByteBuffer prefix = read(Mcap.PREFIX);
      int opcode = Byte.toUnsignedInt(prefix.get());
      long length = prefix.getLong();
      if (length < 0 || length > MAX_RECORD) {
        throw new IOException("its summary is malformed");
      }
      if (opcode == Mcap.FOOTER) {
        // The checksum is the footer's last field, and covers the two offsets before it.
        read(2 * Long.BYTES);
        int sum = (int) crc.getValue();
        int stated = read(Integer.BYTES).getInt();
        if (stated != 0 && stated != sum) {
          throw new IOException("its summary's checksum is wrong");
        }
        return;
      }
      read((int) length);
    }
  }

  private ByteBuffer unpack(ByteBuffer fields) throws IOException {
    fields.getLong();
    fields.getLong();
    long size = fields.getLong();
    int stated = fields.getInt();
    if (!text(fields).equals(Mcap.ZSTD) || size < 0 || size > MAX_RECORD) {
      throw new IOException(
          "a chunk is not Zstandard, or is longer than " + (MAX_RECORD >> 20) + " MB");
    }
    ByteBuffer plain = ByteBuffer.allocate((int) size).order(ByteOrder.LITTLE_ENDIAN);
    try {
      zstd.decompress(slice(fields, fields.getLong()), plain);
    } catch (RuntimeException malformed) {
      throw new IOException("a chunk does not unpack", malformed);
    }
    CRC32 sum = new CRC32();
    sum.update(plain.array());
    if (stated != 0 && stated != (int) sum.getValue()) {
      throw new IOException("a chunk's checksum is wrong");
    }
    return plain.flip();
  }

  private void readChannel(ByteBuffer fields) throws IOException {
    int id = Short.toUnsignedInt(fields.getShort());
    fields.getShort();
    String topic = text(fields);
    if (topic.length() > 256) {
      throw new IOException("a topic's name is longer than 256 characters");
    }
    topics.put(id, topic);
  }

  private void readMetadata(ByteBuffer fields) {
    if (text(fields).equals(metadataName)) {
      Map<String, String> values = new HashMap<>();
      for (ByteBuffer map = sized(fields); map.hasRemaining(); ) {
        values.put(text(map), text(map));
      }
      metadata = Map.copyOf(values);
    }
  }

  private Message readMessage(ByteBuffer fields) throws IOException {
    String topic = topics.get(Short.toUnsignedInt(fields.getShort()));
    if (topic == null) {
      throw new IOException("a message is on an undeclared channel");
    }
    long sequence = Integer.toUnsignedLong(fields.getInt());
    fields.getLong();
    fields.getLong();
    return new Message(topic, sequence, StandardCharsets.UTF_8.decode(fields).toString());
  }

  private ByteBuffer read(int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException("it ends in the middle of a record");
    }
    crc.update(bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String text(ByteBuffer fields) {
    return StandardCharsets.UTF_8.decode(sized(fields)).toString();
  }

  private static ByteBuffer sized(ByteBuffer fields) {
    return slice(fields, fields.getInt());
  }

  private static ByteBuffer slice(ByteBuffer fields, long length) {
    if (length < 0 || length > fields.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer part = fields.slice(fields.position(), (int) length).order(ByteOrder.LITTLE_ENDIAN);
    fields.position(fields.position() + (int) length);
    return part;
  }
}
