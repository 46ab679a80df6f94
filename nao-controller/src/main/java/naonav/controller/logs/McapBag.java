package naonav.controller.logs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;
import naonav.controller.mcap.Mcap;

/** A ROS bag in one or more MCAP files, with or without chunks. The index is not used. */
record McapBag(List<Path> files) implements Bag {
  private static final String MAGIC = "\u0089MCAP0\r\n";

  /** A message's sequence number and two times, which come before its data. */
  private static final int STAMPS = 20;

  /** Whether a file that starts in some way is MCAP whose first channel has a ROS encoding. */
  static boolean holdsRos(Path file, String start) {
    if (!start.startsWith(MAGIC)) {
      return false;
    }
    // The header's first field is the profile.
    if (start.startsWith("ros", MAGIC.length() + Mcap.PREFIX + 4)) {
      return true;
    }
    Reading reading = new Reading((topic, data) -> {});
    try {
      reading.read(file, true);
    } catch (IOException | BufferUnderflowException damaged) {
      return false;
    }
    return reading.topics.values().stream()
        .anyMatch(topic -> RosFields.ENCODINGS.contains(topic.encoding()));
  }

  @Override
  public void read(BiConsumer<Topic, ByteBuffer> taker) throws IOException {
    for (Path file : files) {
      new Reading(taker).read(file, false);
    }
  }

  /** What one file has declared so far. */
  private static final class Reading {
    private final BiConsumer<Topic, ByteBuffer> taker;
    private final Map<Short, String> types = new HashMap<>();
    private final Map<Short, Topic> topics = new HashMap<>();

    Reading(BiConsumer<Topic, ByteBuffer> taker) {
      this.taker = taker;
    }

    void read(Path file, boolean toFirstChannel) throws IOException {
      try (InputStream in = Compression.open(file)) {
        if (!Arrays.equals(
            in.readNBytes(MAGIC.length()), MAGIC.getBytes(StandardCharsets.ISO_8859_1))) {
          throw new IOException(file.getFileName() + " is not an MCAP file");
        }
        while (!toFirstChannel || topics.isEmpty()) {
          ByteBuffer prefix = Bytes.read(in, Mcap.PREFIX);
          int opcode = prefix.get();
          if (opcode == Mcap.DATA_END || opcode == Mcap.FOOTER) {
            return;
          }
          ByteBuffer fields = Bytes.read(in, prefix.getLong());
          if (opcode == Mcap.CHUNK) {
            for (ByteBuffer chunk = unpack(fields); chunk.hasRemaining(); ) {
              take(chunk.get(), Bytes.take(chunk, chunk.getLong()));
            }
          } else {
            take(opcode, fields);
          }
        }
      }
    }

    private static ByteBuffer unpack(ByteBuffer fields) throws IOException {
      Bytes.take(fields, 2 * Long.BYTES);
      long size = fields.getLong();
      int stated = fields.getInt();
      ByteBuffer chunk =
          Compression.unpack(
              Bytes.text(Bytes.sized(fields)), Bytes.take(fields, fields.getLong()), size);
      CRC32 crc = new CRC32();
      crc.update(chunk.duplicate());
      if (stated != 0 && stated != (int) crc.getValue()) {
        throw new IOException("a chunk's checksum is wrong");
      }
      return chunk;
    }

    private void take(int opcode, ByteBuffer fields) throws IOException {
      if (opcode == Mcap.SCHEMA) {
        types.put(fields.getShort(), Bytes.text(Bytes.sized(fields)).replace("/msg/", "/"));
      } else if (opcode == Mcap.CHANNEL) {
        short id = fields.getShort();
        String type = types.getOrDefault(fields.getShort(), "");
        topics.put(
            id, new Topic(Bytes.text(Bytes.sized(fields)), type, Bytes.text(Bytes.sized(fields))));
      } else if (opcode == Mcap.MESSAGE) {
        Topic topic = topics.get(fields.getShort());
        if (topic == null) {
          throw new IOException("a message is on an undeclared channel");
        }
        Bytes.take(fields, STAMPS);
        taker.accept(topic, Bytes.take(fields, fields.remaining()));
      }
    }
  }
}
