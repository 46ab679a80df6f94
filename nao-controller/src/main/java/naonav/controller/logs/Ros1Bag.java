package naonav.controller.logs;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * A ROS 1 bag of format 2.0. A record is a header of {@code name=value} fields and then data, each
 * after its length. The index is not used, so a bag that was never closed reads as well.
 */
record Ros1Bag(Path file) implements Bag {
  private static final String MAGIC = "#ROSBAG V2.0\n";
  private static final int MESSAGE = 2;
  private static final int CHUNK = 5;
  private static final int CONNECTION = 7;

  @Override
  public void read(BiConsumer<Topic, ByteBuffer> taker) throws IOException {
    Map<Integer, Topic> topics = new HashMap<>();
    try (InputStream in = Compression.open(file)) {
      if (!Bytes.text(Bytes.read(in, MAGIC.length())).equals(MAGIC)) {
        throw new IOException("only bags of format 2.0 are read; 'rosbag fix' converts older ones");
      }
      while (Bytes.more(in)) {
        Map<String, ByteBuffer> header = fields(Bytes.read(in, Bytes.read(in, 4).getInt()));
        ByteBuffer data = Bytes.read(in, Bytes.read(in, 4).getInt());
        if (field(header, "op").get(0) != CHUNK) {
          take(header, data, topics, taker);
          continue;
        }
        String method = Bytes.text(field(header, "compression"));
        if (!data.hasRemaining() && !method.equals("none")) {
          // The chunk that was being written, whose sizes were never filled in.
          throw new EOFException();
        }
        ByteBuffer chunk = Compression.unpack(method, data, field(header, "size").getInt());
        while (chunk.hasRemaining()) {
          take(fields(Bytes.sized(chunk)), Bytes.sized(chunk), topics, taker);
        }
      }
    }
  }

  private static void take(
      Map<String, ByteBuffer> header,
      ByteBuffer data,
      Map<Integer, Topic> topics,
      BiConsumer<Topic, ByteBuffer> taker)
      throws IOException {
    int kind = field(header, "op").get(0);
    if (kind == CONNECTION && topics.size() < MOST_TOPICS) {
      topics.put(
          field(header, "conn").getInt(),
          new Topic(
              Bytes.text(field(header, "topic")), Bytes.text(field(fields(data), "type")), "ros1"));
    } else if (kind == MESSAGE) {
      Topic topic = topics.get(field(header, "conn").getInt());
      if (topic == null) {
        throw new IOException("a message is on an undeclared connection");
      }
      taker.accept(topic, data);
    }
  }

  private static Map<String, ByteBuffer> fields(ByteBuffer header) {
    Map<String, ByteBuffer> fields = new HashMap<>();
    while (header.hasRemaining()) {
      ByteBuffer field = Bytes.sized(header);
      StringBuilder name = new StringBuilder();
      for (byte mark = field.get(); mark != '='; mark = field.get()) {
        name.append((char) mark);
      }
      fields.put(name.toString(), Bytes.take(field, field.remaining()));
    }
    return fields;
  }

  private static ByteBuffer field(Map<String, ByteBuffer> fields, String name) throws IOException {
    ByteBuffer value = fields.get(name);
    if (value == null || !value.hasRemaining()) {
      throw new IOException("a record is damaged: it has no " + name);
    }
    return value;
  }
}
