package naonav.controller.logs;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.function.Consumer;
import naonav.files.BadInputException;
import org.apiguardian.api.API;

/** A log that has been read through once and found sound. Its scans are never all in memory. */
@API(status = INTERNAL)
public interface LaserLog {
  /** Reads the scans again, in the file's order. There is at least one. */
  void forEach(Consumer<Sweep> action);

  /**
   * Opens a log of any kind, told by its first bytes, or the folder of a ROS 2 bag. Throws {@link
   * BadInputException} with the cause.
   */
  static LaserLog open(Path file, LogOptions options) {
    Bag bag = Bag.at(file);
    if (bag != null) {
      return new BagLog(file, bag, options);
    }
    if (options.scanTopic() != null || options.odometryTopic() != null) {
      throw new BadInputException(file + ": not a ROS bag, so it has no topics to choose from");
    }
    return new CarmenLog(file, options);
  }

  /** Whether a file or folder is a ROS bag. */
  static boolean isBag(Path file) {
    return Bag.at(file) != null;
  }
}
