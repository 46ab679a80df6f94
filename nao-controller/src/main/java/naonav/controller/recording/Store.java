package naonav.controller.recording;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Where the files of a recording go. Only the recorder's thread uses it. */
interface Store {
  /** A file that was opened for writing. */
  record Part(String name, OutputStream out) {}

  /** Opens the file for a part, counted from 1. */
  Part open(int part) throws IOException;

  /** The size at which a part is full. */
  long partBytes();

  /** Whether another part can follow one that failed. */
  boolean hasMoreParts();

  /** One file of any size. */
  static Store single(String name, Opener opener) {
    return new Store() {
      @Override
      public Part open(int part) throws IOException {
        return new Part(name, opener.open());
      }

      @Override
      public long partBytes() {
        return Long.MAX_VALUE;
      }

      @Override
      public boolean hasMoreParts() {
        return false;
      }
    };
  }

  /** Opens a stream. */
  interface Opener {
    OutputStream open() throws IOException;
  }

  /** A buffered file whose flush also reaches the disk, once a second, against a power loss. */
  static OutputStream durable(Path file, OpenOption... options) throws IOException {
    FileChannel channel = FileChannel.open(file, options);
    boolean onDisk = Files.isRegularFile(file);
    return new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 15) {
      private long forcedAt = System.nanoTime();

      @Override
      public synchronized void flush() throws IOException {
        super.flush();
        if (onDisk && System.nanoTime() - forcedAt > TimeUnit.SECONDS.toNanos(1)) {
          channel.force(false);
          forcedAt = System.nanoTime();
        }
      }
    };
  }
}
