package naonav.qi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import naonav.qi.ObjectReference.Layout;

/**
 * Reads values from one message's payload. Whatever the bytes are, the only failure is a {@link
 * QiException} of kind PROTOCOL, and memory stays within {@link Limits}.
 */
public final class Decoder {

  private static final Float ZERO = 0f;
  private static final Signature LIST = Signature.of("[m]");
  private static final Signature[] LETTERS = new Signature[128];

  static {
    "vbifds".chars().forEach(c -> LETTERS[c] = Signature.of(Character.toString(c)));
  }

  private final ByteBuffer in;
  private final Layout layout;
  private final boolean exact;
  private int budget = Limits.VALUES;

  private Decoder(ByteBuffer payload, Layout layout, boolean exact) {
    this.in = payload.order(ByteOrder.LITTLE_ENDIAN);
    this.layout = layout;
    this.exact = exact;
  }

  /** Gives plain values: a dynamic value is unwrapped, and both kinds of "no value" are VOID. */
  public static Decoder plain(ByteBuffer payload) {
    return new Decoder(payload, Layout.PLAIN, false);
  }

  /**
   * Keeps what is needed to write the same bytes again: a dynamic value stays a {@link Dynamic},
   * and a string that is not UTF-8 stays bytes.
   */
  public static Decoder exact(ByteBuffer payload, Layout layout) {
    return new Decoder(payload, layout, true);
  }

  /** The next value. Bytes after it are left in the buffer; libqi too ignores a surplus. */
  public Object read(Signature type) {
    return read(type, 0);
  }

  private Object read(Signature type, int depth) {
    Values.checkDepth(depth);
    if (--budget < 0) {
      throw tooManyValues();
    }
    return switch (type.code()) {
      case 'v' -> Nothing.VOID;
      case 'b' -> Boolean.valueOf(flag());
      case 'c' -> Integer.valueOf(need(1).get());
      case 'C' -> Integer.valueOf(Byte.toUnsignedInt(need(1).get()));
      case 'w' -> Integer.valueOf(need(2).getShort());
      case 'W' -> Integer.valueOf(Short.toUnsignedInt(need(2).getShort()));
      case 'i' -> Integer.valueOf(need(4).getInt());
      case 'I' -> Long.valueOf(Integer.toUnsignedLong(need(4).getInt()));
      case 'l', 'L' -> Long.valueOf(need(8).getLong());
      case 'f' -> number(need(4).getInt());
      case 'd' -> Double.valueOf(need(8).getDouble());
      case 's' -> string(bytes(length()));
      case 'r' -> bytes(length());
      case 'm' -> dynamic(depth);
      case 'o' -> object(depth);
      case '+' -> flag() ? read(type.member(0), depth + 1) : Nothing.VOID;
      case '[' -> list(type, depth);
      case '(' -> tuple(type, depth);
      case '{' -> map(type, depth);
      default -> throw QiException.protocol("a value of type '" + type + "' cannot travel");
    };
  }

  /** Most of the keys that a tick reads are switches, which are 0. */
  private static Float number(int bits) {
    return bits == 0 ? ZERO : Float.valueOf(Float.intBitsToFloat(bits));
  }

  private Object dynamic(int depth) {
    int length = length();
    if (length == 0) {
      return exact ? new Dynamic("", Nothing.VOID) : Nothing.VOID;
    }
    Signature type = signature(length);
    NumberTable table =
        type.text().equals(LIST.text()) && depth + 4 <= Limits.NESTING ? TableBytes.read(in) : null;
    Object value = table != null ? table : read(type, depth + 1);
    return exact ? new Dynamic(type.text(), value) : value;
  }

  /** The usual signatures are recognised in place, so that a batched read makes no strings. */
  private Signature signature(int length) {
    int at = in.position();
    Signature usual = null;
    if (length == 1 && in.get(at) > 0) {
      usual = LETTERS[in.get(at)];
    } else if (length == 3 && in.getInt(at - 1) == TableBytes.LIST_TAG) {
      usual = LIST;
    }
    if (usual != null) {
      in.position(at + length);
      return usual;
    }
    if (length > Limits.SIGNATURE_CHARACTERS) {
      throw Signature.tooLong();
    }
    return Signature.of(new String(bytes(length), StandardCharsets.ISO_8859_1));
  }

  private List<Object> list(Signature type, int depth) {
    int count = count(type);
    // Not sized by the count alone: lists inside one another could each claim the whole message.
    List<Object> items = new ArrayList<>(Math.min(count, 1024));
    for (int i = 0; i < count; i++) {
      items.add(read(type.member(0), depth + 1));
    }
    return items;
  }

  private List<Object> tuple(Signature type, int depth) {
    List<Object> members = new ArrayList<>(type.members().size());
    for (int i = 0; i < type.members().size(); i++) {
      members.add(read(type.member(i), depth + 1));
    }
    return members;
  }

  private Map<Object, Object> map(Signature type, int depth) {
    Map<Object, Object> entries = new LinkedHashMap<>();
    for (int left = count(type); left > 0; left--) {
      entries.put(read(type.member(0), depth + 1), read(type.member(1), depth + 1));
    }
    return entries;
  }

  private ObjectReference object(int depth) {
    boolean described = !layout.cache() || flag();
    Object metaObject = described ? read(ObjectReference.META_OBJECT, depth + 1) : null;
    Integer cacheId = layout.cache() ? need(4).getInt() : null;
    int service = need(4).getInt();
    int object = need(4).getInt();
    String uid = layout.uid() ? HexFormat.of().formatHex(bytes(ObjectReference.UID_BYTES)) : null;
    return new ObjectReference(metaObject, cacheId, service, object, uid);
  }

  private Object string(byte[] bytes) {
    if (!exact) {
      return new String(bytes, StandardCharsets.UTF_8);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException binary) {
      return bytes;
    }
  }

  /** The count of a list or map, once it is known that so many items can follow. */
  private int count(Signature container) {
    long count = Integer.toUnsignedLong(need(4).getInt());
    if (count > budget) {
      throw tooManyValues();
    }
    if (count > 0) {
      need(count * container.member(0).leastBytes());
    }
    return (int) count;
  }

  private int length() {
    long length = Integer.toUnsignedLong(need(4).getInt());
    need(length);
    return (int) length;
  }

  private boolean flag() {
    return need(1).get() != 0;
  }

  private byte[] bytes(int length) {
    need(length);
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }

  private ByteBuffer need(long bytes) {
    if (bytes > in.remaining()) {
      throw QiException.protocol(
          "the message ends early: " + bytes + " bytes wanted, " + in.remaining() + " left");
    }
    return in;
  }

  private static QiException tooManyValues() {
    return QiException.protocol("a message holds more than " + Limits.VALUES + " values");
  }
}
