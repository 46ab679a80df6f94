package naonav.qi.net;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import naonav.qi.Dynamic;
import naonav.qi.ObjectReference;
import naonav.qi.QiException;
import naonav.qi.Signature;
import naonav.qi.net.QiServer.Release;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's side of one connection: the handshake, and whose message is whose. */
final class Guest {
  private static final Logger LOG = LoggerFactory.getLogger(Guest.class);
  private static final String CACHE = "MetaObjectCache";
  private static final String UID = "ObjectPtrUID";

  private final QiServer server;
  private final QiServer.Options options;
  private final Channel channel;
  private final Peer client;
  private final Callee callee;
  private boolean admitted;

  Guest(
      QiServer server,
      QiServer.Options options,
      Channel channel,
      Directory directory,
      Endpoint dialled) {
    this.server = server;
    this.options = options;
    this.channel = channel;
    client = Peer.over(channel);
    callee = new Callee(channel, this::send, directory.seenFrom(dialled, client));
  }

  void start() {
    if (options.release() == Release.V2_1) {
      admitUnasked();
    }
    channel.start(this::receive);
  }

  private void receive(Header header, ByteBuffer payload) {
    if (server.isSilent()) {
      return;
    }
    try {
      if (header.version() != 0) {
        throw QiException.protocol("Invalid message version " + header.version());
      }
      if (header.type() == Header.CAPABILITY) {
        agree((Map<?, ?>) header.decode(Protocol.CAPABILITIES, payload));
      } else if (header.type() == Header.CALL || header.type() == Header.POST) {
        request(header, payload);
      } else if (header.type() == Header.CANCEL) {
        callee.receive(header, payload);
      } else {
        client.receive(header, payload);
      }
    } catch (QiException e) {
      callee.error(header, QiException.textOf(e));
    }
  }

  private void request(Header header, ByteBuffer payload) {
    if (options.release() == Release.V2_8 && header.address().equals(Protocol.AUTHENTICATE)) {
      authenticate(header, (Map<?, ?>) header.decode(Protocol.CAPABILITIES, payload));
      return;
    }
    if (!admitted && options.login() != null) {
      callee.error(
          header,
          String.format(
              Locale.ROOT,
              "Expected authentication (service #0, type #1, action #8), received service #%d, type #%d, action #%d",
              header.service(),
              header.type(),
              header.action()));
      channel.finish();
      return;
    }
    if (!admitted) {
      admitUnasked();
    }
    callee.receive(header, payload);
  }

  private void authenticate(Header header, Map<?, ?> offer) {
    Login login = options.login();
    if (login != null
        && !(matches(login.user(), offer.get(Protocol.USER))
            && matches(login.token(), offer.get(Protocol.TOKEN)))) {
      callee.error(header, "Authentication failed: wrong user or token [1.0]");
      channel.finish();
      return;
    }
    admitted = true;
    agree(offer);
    Map<String, Object> answer = capabilities();
    answer.put(Protocol.AUTH_STATE, new Dynamic("I", Protocol.AUTH_DONE));
    callee.reply(header, Protocol.CAPABILITIES, answer);
  }

  private static boolean matches(String wanted, @Nullable Object given) {
    return given instanceof String text
        && MessageDigest.isEqual(
            wanted.getBytes(StandardCharsets.UTF_8), text.getBytes(StandardCharsets.UTF_8));
  }

  private void admitUnasked() {
    admitted = true;
    send(
        Header.CAPABILITY,
        callee.nextId(),
        Protocol.CONNECTION,
        Protocol.CAPABILITIES,
        capabilities());
  }

  private Map<String, Object> capabilities() {
    Map<String, Object> own = new TreeMap<>(Map.of(Protocol.TWO_WAY, true, "MessageFlags", true));
    own.put(CACHE, options.release() == Release.V2_1);
    if (options.release() == Release.V2_8) {
      own.put(UID, true);
      own.put(Protocol.CANCELS, true);
    }
    return own;
  }

  private void agree(Map<?, ?> theirs) {
    Map<String, Object> own = capabilities();
    Predicate<String> shared =
        name -> Objects.equals(own.get(name), true) && Objects.equals(theirs.get(name), true);
    callee.use(new ObjectReference.Layout(shared.test(CACHE), shared.test(UID)));
    client.takesCalls(shared.test(Protocol.TWO_WAY));
  }

  private void send(int type, int id, Address to, Signature signature, Object value) {
    if (server.isSilent()) {
      return;
    }
    ByteBuffer payload = Payloads.encode(signature, value);
    if (!channel.send(type, id, to, payload, server.replyDelay())) {
      LOG.warn("Dropped a client that has stopped reading");
      channel.abort();
    }
  }
}
