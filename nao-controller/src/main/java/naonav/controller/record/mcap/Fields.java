package naonav.controller.record.mcap;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** The fields of one record, as they are written. */
final class Fields {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  Fields u16(int value) {
    return number(value, 2);
  }

  Fields u32(long value) {
    return number(value, 4);
  }

  Fields u64(long value) {
    return number(value, 8);
  }

  Fields text(String value) {
    return sized(value.getBytes(StandardCharsets.UTF_8));
  }

  Fields sized(byte[] value) {
    return u32(value.length).raw(value);
  }

  Fields raw(byte[] value) {
    bytes.writeBytes(value);
    return this;
  }

  Fields number(long value, int width) {
    for (int i = 0; i < width; i++) {
      bytes.write((int) (value >>> (8 * i)));
    }
    return this;
  }

  /** Adds a whole record. */
  Fields record(int opcode, byte[] content) {
    return number(opcode, 1).u64(content.length).raw(content);
  }

  int size() {
    return bytes.size();
  }

  byte[] bytes() {
    return bytes.toByteArray();
  }
}
