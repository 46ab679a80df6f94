package naonav.controller.logs;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import naonav.files.BadInputException;
import naonav.files.TextFiles;

/** Opens compressed files, and the compressed chunks of bags. */
final class Compression {
  /** The largest chunk or record of a bag, packed or not. */
  static final int MOST_BYTES = 128 << 20;

  private Compression() {}

  /** A buffered stream of what a file holds, be it plain, gzip, bzip2 or Zstandard. */
  static InputStream open(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
    try {
      in.mark(4);
      String magic = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
      in.reset();
      if (magic.startsWith("\u001f\u008b")) {
        return new BufferedInputStream(new GZIPInputStream(in));
      }
      if (magic.matches("BZh[1-9]")) {
        return new BufferedInputStream(new Checked(Bzip2Streams.unpack(in)));
      }
      return magic.equals("(\u00b5/\u00fd")
          ? new BufferedInputStream(new Checked(new ZstdInputStream(in)))
          : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Unpacks a chunk whose size is stated. The methods are named as in ROS 1 bags and in MCAP. */
  static ByteBuffer unpack(String method, ByteBuffer packed, long size) throws IOException {
    if (method.isEmpty() || method.equals("none")) {
      return packed;
    }
    if (size < 0 || size > MOST_BYTES) {
      throw new IOException("a chunk is larger than the limit of " + (MOST_BYTES >> 20) + " MB");
    }
    InputStream in =
        new ByteArrayInputStream(
            packed.array(), packed.arrayOffset() + packed.position(), packed.remaining());
    byte[] bytes;
    try {
      bytes =
          switch (method) {
            case "bz2" -> new Checked(Bzip2Streams.unpack(in)).readNBytes((int) size + 1);
            case "zstd" -> new Checked(new ZstdInputStream(in)).readNBytes((int) size + 1);
            case "lz4" -> Lz4Frame.unpack(packed, (int) size);
            default ->
                throw new IOException(
                    "a chunk's compression "
                        + TextFiles.quote(method)
                        + " is none of bz2, lz4 and zstd");
          };
    } catch (EOFException early) {
      throw new IOException("a chunk is damaged", early);
    }
    if (bytes.length != size) {
      throw new IOException("a chunk is damaged: it does not unpack to its stated size");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static BadInputException unreadable(Path file, IOException e) {
    return new BadInputException(
        file
            + ": "
            + (e instanceof EOFException ? "the compressed data is cut off" : TextFiles.cause(e)),
        e);
  }

  /** The library answers damaged data with unchecked exceptions, and in its own words. */
  private static final class Checked extends InputStream {
    private final InputStream in;

    Checked(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      try {
        return length == 0 ? 0 : in.read(bytes, offset, length);
      } catch (IOException | RuntimeException e) {
        throw new IOException("the compressed data is cut off or damaged", e);
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
