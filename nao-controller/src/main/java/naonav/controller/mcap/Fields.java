package naonav.controller.mcap;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The fields of one record, as they are written. */
final class Fields {
  private byte[] bytes = new byte[32];
  private int size;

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
    room(value.length);
    System.arraycopy(value, 0, bytes, size, value.length);
    size += value.length;
    return this;
  }

  Fields number(long value, int width) {
    room(width);
    for (int i = 0; i < width; i++) {
      bytes[size++] = (byte) (value >>> (8 * i));
    }
    return this;
  }

  /** Adds a whole record. */
  Fields record(int opcode, byte[] content) {
    return number(opcode, 1).u64(content.length).raw(content);
  }

  int size() {
    return size;
  }

  byte[] bytes() {
    return Arrays.copyOf(bytes, size);
  }

  private void room(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), 2 * bytes.length));
    }
  }
}
