package naonav.controller.mcap;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * The constants of the format. A record is an opcode, a 64-bit length and fields, little-endian.
 */
@API(status = INTERNAL)
public final class Mcap {
  static final int HEADER = 0x01;
  public static final int FOOTER = 0x02;
  public static final int SCHEMA = 0x03;
  public static final int CHANNEL = 0x04;
  public static final int MESSAGE = 0x05;
  public static final int CHUNK = 0x06;
  static final int MESSAGE_INDEX = 0x07;
  static final int CHUNK_INDEX = 0x08;
  static final int STATISTICS = 0x0B;
  static final int METADATA = 0x0C;
  static final int METADATA_INDEX = 0x0D;
  public static final int DATA_END = 0x0F;

  /** The bytes of opcode and length before a record's fields. */
  public static final int PREFIX = 9;

  static final String ZSTD = "zstd";

  private Mcap() {}

  static byte[] magic() {
    return new byte[] {(byte) 0x89, 'M', 'C', 'A', 'P', '0', '\r', '\n'};
  }
}
