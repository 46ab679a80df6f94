package naonav.controller.state;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import naonav.controller.settings.ServiceSettings;
import naonav.files.BadInputException;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One program's sole use of a state folder. The system lets go of it when the program ends, however
 * it ends.
 */
@API(status = INTERNAL)
public final class StateLock implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(StateLock.class);

  /**
   * The folders that this program holds. Closing a second channel to the file would free the first.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final @Nullable FileChannel channel;

  private StateLock(Path folder, @Nullable FileChannel channel) {
    this.folder = folder;
    this.channel = channel;
  }

  /**
   * Throws BadInputException if another program has the folder. A folder that cannot be written
   * needs no lock, and the robot must still walk.
   */
  public static StateLock take(Settings settings) {
    Path folder = ServiceSettings.folder(settings).toAbsolutePath().normalize();
    if (!HELD.add(folder)) {
      throw inUse(folder);
    }
    try {
      Files.createDirectories(folder);
      FileChannel channel =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      StateLock lock = new StateLock(folder, channel);
      if (channel.tryLock() == null) {
        lock.close();
        throw inUse(folder);
      }
      return lock;
    } catch (IOException unwritable) {
      LOG.debug("{} is not locked", folder, unwritable);
      return new StateLock(folder, null);
    }
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      LOG.debug("{} stays locked until the program ends", folder, e);
    }
    HELD.remove(folder);
  }

  private static BadInputException inUse(Path folder) {
    return new BadInputException(
        "another nao-nav is using "
            + folder
            + ", and each would undo what the other stores; stop it, or set service.folder to another folder");
  }
}
