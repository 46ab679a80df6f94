package naonav.qi.net;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;
import naonav.qi.Futures;
import naonav.qi.ServedObject;
import naonav.qi.Threads;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves objects as NAOqi does, to our client and to the vendor's. Handlers run on the connections'
 * threads, so they must be thread-safe and quick; a slow method returns a future.
 *
 * <p>It can also misbehave on request, as a robot on a bad network does.
 */
public final class QiServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(QiServer.class);
  private static final int CONNECTIONS = 64;

  /** Whose handshake to speak. */
  public enum Release {
    /** Announces its capabilities unasked, and knows no logins. */
    V2_1,
    /** Waits for {@code authenticate}. */
    V2_8
  }

  record Options(
      Release release, boolean oneAtATime, @Nullable Login login, @Nullable SSLContext tls) {}

  /** Collects a server's options. */
  public static final class Builder {
    private final Map<String, ServedObject> services = new LinkedHashMap<>();
    private Release release = Release.V2_8;
    private boolean oneAtATime;
    private @Nullable Login login;
    private @Nullable SSLContext tls;

    private Builder() {}

    public Builder release(Release release) {
      this.release = release;
      return this;
    }

    /**
     * Makes each call to a service wait until the one before it has finished, on any connection.
     * That is libqi's default, under which {@code stopMove} waits for a running {@code moveTo}.
     */
    public Builder oneAtATime(boolean oneAtATime) {
      this.oneAtATime = oneAtATime;
      return this;
    }

    public Builder login(String user, String token) {
      this.login = new Login(user, token);
      return this;
    }

    /** See {@link Tls#server}. */
    public Builder tls(SSLContext context) {
      this.tls = context;
      return this;
    }

    public Builder services(Map<String, ServedObject> services) {
      this.services.putAll(services);
      return this;
    }

    /** Starts listening. Port 0 picks a free one. */
    public QiServer start(InetSocketAddress address) throws IOException {
      if (login != null && release == Release.V2_1) {
        throw new IllegalArgumentException("NAOqi 2.1 has no logins");
      }
      ServerSocket listener = new ServerSocket();
      try {
        listener.setReuseAddress(true);
        listener.bind(address);
      } catch (IOException e) {
        listener.close();
        throw e;
      }
      QiServer server =
          new QiServer(listener, new Options(release, oneAtATime, login, tls), services);
      Threads.start("qi-accept", server::accept);
      return server;
    }
  }

  private final ServerSocket listener;
  private final Options options;
  private final Set<Channel> channels = ConcurrentHashMap.newKeySet();
  private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
  private volatile Directory directory;
  private volatile boolean silent;
  private volatile boolean refusing;
  private volatile Duration replyDelay = Duration.ZERO;

  private QiServer(ServerSocket listener, Options options, Map<String, ServedObject> services) {
    this.listener = listener;
    this.options = options;
    this.directory = new Directory(services, options);
  }

  public static Builder builder() {
    return new Builder();
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** While true, connections stay open but every message in either direction is lost. */
  public void silent(boolean silent) {
    this.silent = silent;
  }

  /** Holds back each reply and event for this long. Overlapping calls wait side by side. */
  public void replyDelay(Duration delay) {
    this.replyDelay = delay;
  }

  /** While true, each new connection is closed at once. */
  public void refusing(boolean refusing) {
    this.refusing = refusing;
  }

  public synchronized void closeConnections() {
    channels.forEach(Channel::abort);
  }

  /** Drops every client and comes back on the same port as a new NAOqi with these services. */
  public synchronized void restart(Map<String, ServedObject> services) {
    directory = new Directory(services, options);
    closeConnections();
  }

  /**
   * A service that a client has registered, as a caller inside NAOqi reaches it: over the
   * connection that registered it. The future fails if there is none, or it takes no calls that
   * way.
   */
  @API(status = INTERNAL)
  public CompletableFuture<ServedObject> registered(String name) {
    return directory.reach(name);
  }

  void serveOnly(int id, String name, ServedObject object) {
    directory.serveOnly(id, name, object);
  }

  /** The port is free again when this returns. */
  @Override
  public void close() {
    Channel.closeQuietly(listener);
    stopped.join();
    closeConnections();
  }

  boolean isSilent() {
    return silent;
  }

  Duration replyDelay() {
    return replyDelay;
  }

  private void accept() {
    try {
      while (!listener.isClosed()) {
        try {
          admit(listener.accept());
        } catch (IOException e) {
          LOG.debug("No connection accepted: {}", e.getMessage());
        }
      }
    } finally {
      stopped.complete(true);
    }
  }

  private synchronized void admit(Socket transport) throws IOException {
    if (refusing || channels.size() >= CONNECTIONS) {
      transport.close();
      return;
    }
    transport.setTcpNoDelay(true);
    SSLContext tls = options.tls;
    Socket socket =
        tls == null ? transport : tls.getSocketFactory().createSocket(transport, null, true);
    Channel channel = new Channel(transport, socket);
    channels.add(channel);
    Futures.whenDone(channel.ended(), reason -> channels.remove(channel), failure -> {});
    Endpoint dialled =
        new Endpoint(transport.getLocalAddress().getHostAddress(), port(), tls != null);
    new Guest(this, options, channel, directory, dialled).start();
  }
}
