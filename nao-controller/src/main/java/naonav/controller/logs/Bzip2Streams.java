package naonav.controller.logs;

import io.airlift.compress.bzip2.BZip2HadoopStreams;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Enumeration;
import java.util.stream.IntStream;

/**
 * Unpacks bzip2 streams that follow one another, as parallel compressors write them. The library
 * reads only one, so each is handed to it alone, up to the ten bytes that begin the next.
 */
@SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
final class Bzip2Streams implements Enumeration<InputStream> {
  /** The header, whose fourth byte is the block size, and the first block's magic number. */
  private static final byte[] START = "BZh91AY&SY".getBytes(StandardCharsets.US_ASCII);

  private final BufferedInputStream packed;
  private boolean ended;

  private Bzip2Streams(InputStream in) {
    packed = new BufferedInputStream(in);
  }

  static InputStream unpack(InputStream in) {
    return new SequenceInputStream(new Bzip2Streams(in)) {
      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  @Override
  public boolean hasMoreElements() {
    return !ended;
  }

  @Override
  public InputStream nextElement() {
    ended = true;
    return new BZip2HadoopStreams().createInputStream(new OneStream());
  }

  @SuppressWarnings("InputStreamSlowMultibyteRead") // Every byte has to be looked at.
  private final class OneStream extends InputStream {
    private boolean begun;

    @Override
    public int read() throws IOException {
      packed.mark(START.length);
      int next = packed.read();
      if (begun && next == START[0]) {
        packed.reset();
        byte[] ahead = packed.readNBytes(START.length);
        packed.reset();
        if (IntStream.range(0, START.length)
            .allMatch(i -> i < ahead.length && (i == 3 || ahead[i] == START[i]))) {
          ended = false;
          return -1;
        }
        return packed.read();
      }
      begun = true;
      return next;
    }
  }
}
