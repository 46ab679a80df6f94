package naonav.controller.mcap;

import io.airlift.compress.zstd.ZstdCompressor;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * Messages that are gathered to be compressed together, and the indexes by which a viewer seeks to
 * them.
 */
final class Chunk {
  private final Fields records = new Fields();
  private final Map<Integer, Fields> indexes = new TreeMap<>();
  private long firstTime = Long.MAX_VALUE;
  private long lastTime;

  /** A chunk's record with its message indexes, and what the summary says of them. */
  record Sealed(Fields records, Fields index) {}

  void add(int channel, long nanos, byte[] message) {
    indexes.computeIfAbsent(channel, id -> new Fields()).u64(nanos).u64(records.size());
    records.record(Mcap.MESSAGE, message);
    firstTime = Math.min(firstTime, nanos);
    lastTime = Math.max(lastTime, nanos);
  }

  int size() {
    return records.size();
  }

  /** Compresses it, for a place in the file. */
  Sealed seal(long offset) {
    byte[] plain = records.bytes();
    CRC32 crc = new CRC32();
    crc.update(plain);
    ZstdCompressor zstd = new ZstdCompressor();
    byte[] packed = new byte[zstd.maxCompressedLength(plain.length)];
    packed = Arrays.copyOf(packed, zstd.compress(plain, 0, plain.length, packed, 0, packed.length));
    Fields out =
        new Fields()
            .record(
                Mcap.CHUNK,
                new Fields()
                    .u64(firstTime)
                    .u64(lastTime)
                    .u64(plain.length)
                    .u32(crc.getValue())
                    .text(Mcap.ZSTD)
                    .u64(packed.length)
                    .raw(packed)
                    .bytes());
    int length = out.size();
    Fields offsets = new Fields();
    indexes.forEach(
        (channel, entries) -> {
          offsets.u16(channel).u64(offset + out.size());
          out.record(Mcap.MESSAGE_INDEX, new Fields().u16(channel).sized(entries.bytes()).bytes());
        });
    return new Sealed(
        out,
        new Fields()
            .u64(firstTime)
            .u64(lastTime)
            .u64(offset)
            .u64(length)
            .sized(offsets.bytes())
            .u64(out.size() - length)
            .text(Mcap.ZSTD)
            .u64(packed.length)
            .u64(plain.length));
  }
}
