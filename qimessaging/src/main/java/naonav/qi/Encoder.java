package naonav.qi;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Writes values as a payload, converting them as {@link Values#convert} does. */
public final class Encoder {
  private static final int FIRST_BYTES = 128;

  private ByteBuffer out;

  private Encoder(ByteBuffer out) {
    this.out = out.clear().order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * The bytes of one value, between the buffer's start and its limit.
   *
   * @throws QiException of kind PROTOCOL when the value does not fit the type or the {@link Limits}
   */
  public static ByteBuffer encode(Signature type, @Nullable Object value) {
    return encode(type, value, ByteBuffer.allocate(FIRST_BYTES));
  }

  /** The same, written over an earlier result as long as it fits there. */
  @API(status = INTERNAL)
  public static ByteBuffer encode(Signature type, @Nullable Object value, ByteBuffer earlier) {
    Encoder encoder = new Encoder(earlier);
    encoder.write(type, value, 0);
    return encoder.out.flip();
  }

  private void write(Signature type, @Nullable Object value, int depth) {
    Values.checkDepth(depth);
    if (type.code() == 'v') {
      return;
    }
    if (value == null) {
      throw Values.mismatch(type, null);
    }
    switch (type.code()) {
      case 'b' -> flag(Values.as(Boolean.class, type, value));
      case 'c', 'C' -> room(1).put((byte) Values.integer(type, value));
      case 'w', 'W' -> room(2).putShort((short) Values.integer(type, value));
      case 'i', 'I' -> room(4).putInt((int) Values.integer(type, value));
      case 'l', 'L' -> room(8).putLong(Values.integer(type, value));
      case 'f' -> room(4).putFloat(Values.as(Number.class, type, value).floatValue());
      case 'd' -> room(8).putDouble(Values.as(Number.class, type, value).doubleValue());
      case 's' -> {
        if (value instanceof byte[] binary) {
          bytes(binary);
        } else {
          text(Values.as(String.class, type, value));
        }
      }
      case 'r' -> bytes(Values.as(byte[].class, type, value));
      case 'm' -> dynamic(value, depth);
      case 'o' -> object(Values.as(ObjectReference.class, type, value), depth);
      case '+' -> {
        flag(value != Nothing.VOID);
        if (value != Nothing.VOID) {
          write(type.member(0), value, depth + 1);
        }
      }
      case '[' -> list(type.member(0), Values.items(type, value), depth);
      case '(' -> tuple(type, Values.items(type, value), depth);
      case '{' -> map(type, Values.as(Map.class, type, value), depth);
      default -> throw Values.mismatch(type, value);
    }
  }

  private void dynamic(Object value, int depth) {
    String signature = value instanceof Dynamic stated ? stated.signature() : Values.infer(value);
    room(4L + signature.length()).putInt(signature.length());
    for (int i = 0; i < signature.length(); i++) {
      out.put((byte) signature.charAt(i));
    }
    if (!signature.isEmpty()) {
      Object inner = value instanceof Dynamic stated ? stated.value() : value;
      write(Signature.of(signature), inner, depth + 1);
    }
  }

  private void list(Signature item, List<?> items, int depth) {
    room(4).putInt(items.size());
    if (items instanceof NumberTable table && item.code() == 'm') {
      TableBytes.write(table, room(TableBytes.size(table.size(), table.columns())));
      return;
    }
    if (items instanceof RandomAccess) {
      for (int i = 0; i < items.size(); i++) {
        write(item, items.get(i), depth + 1);
      }
    } else {
      items.forEach(each -> write(item, each, depth + 1));
    }
  }

  private void tuple(Signature type, List<?> members, int depth) {
    Values.checkTuple(type, members);
    for (int i = 0; i < members.size(); i++) {
      write(type.member(i), members.get(i), depth + 1);
    }
  }

  private void map(Signature type, Map<?, ?> entries, int depth) {
    room(4).putInt(entries.size());
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      write(type.member(0), entry.getKey(), depth + 1);
      write(type.member(1), entry.getValue(), depth + 1);
    }
  }

  private void object(ObjectReference reference, int depth) {
    Integer cacheId = reference.cacheId();
    if (cacheId != null) {
      flag(reference.metaObject() != null);
    }
    if (cacheId == null || reference.metaObject() != null) {
      write(ObjectReference.META_OBJECT, reference.metaObject(), depth + 1);
    }
    if (cacheId != null) {
      room(4).putInt(cacheId);
    }
    room(8).putInt(reference.service()).putInt(reference.object());
    if (reference.uid() != null) {
      room(ObjectReference.UID_BYTES).put(HexFormat.of().parseHex(reference.uid()));
    }
  }

  private void flag(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
  }

  /** ASCII, which nearly all text is, goes straight into the buffer. */
  private void text(String text) {
    int length = text.length();
    int start = room(4L + length).position();
    byte[] bytes = out.array();
    int at = out.arrayOffset() + start + 4;
    int every = 0;
    for (int i = 0; i < length; i++) {
      char letter = text.charAt(i);
      every |= letter;
      bytes[at + i] = (byte) letter;
    }
    if (every < 0x80) {
      out.putInt(length).position(start + 4 + length);
    } else {
      bytes(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private void bytes(byte[] bytes) {
    room(4L + bytes.length).putInt(bytes.length).put(bytes);
  }

  private ByteBuffer room(long bytes) {
    if (bytes > out.remaining()) {
      long needed = out.position() + bytes;
      if (needed > Limits.MESSAGE_BYTES) {
        throw QiException.protocol("a message is larger than " + Limits.MESSAGE_BYTES + " bytes");
      }
      // The slack keeps the few values that follow a scan from doubling the buffer.
      long size = Math.min(Math.max(needed + 512, 2L * out.capacity()), Limits.MESSAGE_BYTES);
      out = ByteBuffer.allocate((int) size).order(ByteOrder.LITTLE_ENDIAN).put(out.flip());
    }
    return out;
  }
}
