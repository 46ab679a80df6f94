package naonav.controller.logs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import naonav.files.BadInputException;
import org.jspecify.annotations.Nullable;

/** The messages of a ROS bag, whatever its container. */
interface Bag {
  int MOST_TOPICS = 10_000;

  /**
   * A stream of messages.
   *
   * @param type as ROS 1 writes it, such as {@code sensor_msgs/LaserScan}
   * @param encoding {@code ros1}, {@code cdr} or something else
   */
  record Topic(String name, String type, String encoding) {}

  /**
   * Gives every message in the file's order.
   *
   * @throws EOFException after the last whole one, if the file was cut off
   */
  void read(BiConsumer<Topic, ByteBuffer> taker) throws IOException;

  /** The bag that a file or folder is, or null if it is none. */
  static @Nullable Bag at(Path path) {
    try {
      if (Files.isDirectory(path)) {
        return folder(path);
      }
      if (!Files.isRegularFile(path)) {
        return null;
      }
      try (InputStream in = Compression.open(path)) {
        String start = new String(in.readNBytes(32), StandardCharsets.ISO_8859_1);
        if (start.startsWith("SQLite format 3")) {
          throw sqlite(path);
        }
        return start.startsWith("#ROSBAG V")
            ? new Ros1Bag(path)
            : McapBag.holdsRos(path, start) ? new McapBag(List.of(path)) : null;
      }
    } catch (IOException unreadable) {
      // Whoever reads it as something else meets the same, and says so.
      return null;
    }
  }

  /** ROS 2 splits a bag into files that are numbered without padding, so shorter names go first. */
  private static Bag folder(Path path) throws IOException {
    List<Path> files;
    try (Stream<Path> listed = Files.list(path)) {
      files =
          listed
              .sorted(
                  Comparator.comparingInt((Path file) -> file.toString().length())
                      .thenComparing(Path::toString))
              .toList();
    }
    List<Path> parts =
        files.stream().filter(file -> file.toString().matches("(?s).*\\.mcap(\\.zstd)?")).toList();
    if (parts.isEmpty()) {
      throw files.stream().anyMatch(file -> file.toString().endsWith(".db3"))
          ? sqlite(path)
          : new BadInputException(path + ": is a folder, and holds no .mcap file of a ROS 2 bag");
    }
    return new McapBag(parts);
  }

  private static BadInputException sqlite(Path path) {
    return new BadInputException(
        path
            + ": a ROS 2 bag in SQLite storage is not read; turn it into MCAP with 'ros2 bag convert'");
  }
}
