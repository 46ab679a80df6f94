package naonav.qi.net;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import naonav.qi.Decoder;
import naonav.qi.Limits;
import naonav.qi.Nothing;
import naonav.qi.ObjectReference;
import naonav.qi.QiException;
import naonav.qi.Signature;
import naonav.qi.Values;

/** The 28 bytes in front of every payload. Ids are unsigned on the wire and only ever compared. */
record Header(
    int id, int size, int version, int type, int flags, int service, int object, int action) {
  static final int BYTES = 28;

  static final int CALL = 1;
  static final int REPLY = 2;
  static final int ERROR = 3;
  static final int POST = 4;
  static final int EVENT = 5;
  static final int CAPABILITY = 6;
  static final int CANCEL = 7;
  static final int CANCELED = 8;

  /** The bytes {@code 42 de ad 42}. */
  private static final int MAGIC = 0x42adde42;

  /** The payload is one {@code m} instead of the declared type. */
  private static final int DYNAMIC_PAYLOAD = 1;

  /** Refuses a payload past the limit here, before there is a buffer for it. */
  static Header read(ByteBuffer in) {
    if (in.order(ByteOrder.LITTLE_ENDIAN).getInt() != MAGIC) {
      throw QiException.protocol("the other end does not speak qimessaging");
    }
    int id = in.getInt();
    long size = Integer.toUnsignedLong(in.getInt());
    if (size > Limits.MESSAGE_BYTES) {
      throw QiException.protocol(
          "a message of " + size + " bytes is past the limit of " + Limits.MESSAGE_BYTES);
    }
    return new Header(
        id,
        (int) size,
        Short.toUnsignedInt(in.getShort()),
        Byte.toUnsignedInt(in.get()),
        Byte.toUnsignedInt(in.get()),
        in.getInt(),
        in.getInt(),
        in.getInt());
  }

  /** Writes a header of version 0 with no flags over the start of a buffer. */
  static void write(ByteBuffer out, int type, int id, Address to, int size) {
    out.clear().order(ByteOrder.LITTLE_ENDIAN).putInt(MAGIC).putInt(id).putInt(size);
    out.putShort((short) 0).put((byte) type).put((byte) 0);
    out.putInt(to.service()).putInt(to.object()).putInt(to.action());
  }

  Address address() {
    return new Address(service, object, action);
  }

  /** This message's payload as a value of the declared type, whichever way the peer sent it. */
  Object decode(Signature declared, ByteBuffer payload) {
    if ((flags & DYNAMIC_PAYLOAD) == 0) {
      return declared.code() == 'v' ? Nothing.VOID : Decoder.plain(payload).read(declared);
    }
    Object value = Decoder.plain(payload).read(Protocol.DYNAMIC);
    boolean wantedObject = declared.code() == 'o' && value instanceof ObjectReference;
    return wantedObject ? value : Values.convert(declared, value);
  }
}
