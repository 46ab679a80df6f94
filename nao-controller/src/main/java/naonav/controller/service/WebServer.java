package naonav.controller.service;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import naonav.files.BadInputException;
import naonav.files.Spelling;
import naonav.files.TextFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries the {@link HttpRoutes} over HTTP, within the rules of {@link Access} and limits on size
 * and time.
 */
final class WebServer implements AutoCloseable {
  static final int MAX_BODY = 64 << 10;
  static final int MOST_STREAMS = 16;
  static final int MOST_WAITING = 24;

  /** A client that is still sending when the connection closes may never see its 413. */
  private static final int MOST_DISCARDED = 32 << 20;

  private static final String UTF_8 = "; charset=utf-8";
  private static final long STREAM_MILLIS = 50;
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

  private final Access access;
  private final HttpRoutes api;
  private final HttpServer server;
  private final RequestThreads threads;
  private final Semaphore streams = new Semaphore(MOST_STREAMS);
  private final Semaphore waiting = new Semaphore(MOST_WAITING);

  WebServer(Access access, HttpRoutes api) {
    this.access = access;
    this.api = api;
    // Without it, each reply on a kept connection waits 40 ms for an acknowledgement.
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    try {
      server = HttpServer.create(access.address(), 128);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot listen on "
              + access.address().getHostString()
              + " port "
              + access.address().getPort()
              + ": "
              + e.getMessage()
              + "; set http.port or http.address",
          e);
    }
    threads = new RequestThreads();
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  URI address() {
    InetAddress bound = access.address().getAddress();
    String host = bound.isAnyLocalAddress() ? "localhost" : bound.getHostAddress();
    return URI.create(
        "http://"
            + (host.contains(":") ? "[" + host + "]" : host)
            + ":"
            + server.getAddress().getPort()
            + "/");
  }

  @Override
  public void close() {
    server.stop(0);
    threads.close();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = answer(exchange);
      if (reply instanceof Reply.Text text) {
        send(exchange, text);
      } else if (reply instanceof Reply.Download file) {
        exchange
            .getResponseHeaders()
            .set("Content-Disposition", "attachment; filename=\"" + file.name() + "\"");
        send(exchange, 200, file.type(), file.body());
      } else if (reply instanceof Reply.Written file) {
        send(exchange, file);
      } else if (reply instanceof Reply.Events events) {
        stream(exchange, events.feed());
      }
    }
  }

  private Reply answer(HttpExchange exchange) throws IOException {
    try {
      access.checkSite(exchange.getRequestHeaders(), exchange.getLocalAddress().getAddress());
      String path = String.valueOf(exchange.getRequestURI().getRawPath());
      Route route = route(exchange, path);
      if (route.needsToken()) {
        access.checkToken(exchange.getRequestHeaders());
      }
      Request request =
          new Request(
              Objects.requireNonNull(route.match(path)),
              Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), ""),
              route.readsBody() ? body(exchange) : "");
      Reply reply = threads.shielded(() -> route.handler().apply(request));
      return reply instanceof Reply.Later later ? await(later) : reply;
    } catch (Refusal refusal) {
      if (refusal.status() == 401) {
        exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
      }
      return Reply.error(refusal.status(), String.valueOf(refusal.getMessage()));
    } catch (BadInputException bad) {
      return Reply.error(400, String.valueOf(bad.getMessage()));
    } catch (RuntimeException ours) {
      LOG.error("Internal error in an HTTP request", ours);
      return Reply.error(500, "internal error; see the log");
    }
  }

  /** Streams and waits together never take all threads, so one is left for a stop. */
  private Reply await(Reply.Later later) throws IOException {
    if (later.seconds() > 0 && !later.ready().getAsBoolean()) {
      if (!waiting.tryAcquire()) {
        throw new Refusal(503, MOST_WAITING + " requests are waiting already");
      }
      try {
        long began = System.nanoTime();
        while (!later.ready().getAsBoolean() && System.nanoTime() - began < later.seconds() * 1e9) {
          threads.renew();
          Thread.sleep(STREAM_MILLIS);
        }
      } catch (InterruptedException cutOff) {
        Thread.currentThread().interrupt();
        throw new IOException("the wait was cut off", cutOff);
      } finally {
        waiting.release();
      }
    }
    return threads.shielded(later.reply());
  }

  private Route route(HttpExchange exchange, String path) {
    List<Route> routes = api.routes().stream().filter(route -> route.match(path) != null).toList();
    if (routes.isEmpty()) {
      throw new Refusal(
          404,
          "there is nothing at "
              + TextFiles.quote(path)
              + Spelling.hint(path, api.routes().stream().map(Route::path).toList()));
    }
    String method = isHead(exchange) ? "GET" : exchange.getRequestMethod();
    for (Route route : routes) {
      if (route.method().equals(method)) {
        return route;
      }
    }
    String allowed = routes.stream().map(Route::method).collect(Collectors.joining(", "));
    exchange.getResponseHeaders().set("Allow", allowed);
    throw new Refusal(405, path + " takes " + allowed);
  }

  private static String body(HttpExchange exchange) throws IOException {
    InputStream in = exchange.getRequestBody();
    byte[] bytes = in.readNBytes(MAX_BODY + 1);
    if (bytes.length > MAX_BODY) {
      for (int discarded = 0;
          discarded < MOST_DISCARDED && in.readNBytes(bytes, 0, MAX_BODY) > 0; ) {
        discarded += MAX_BODY;
      }
      throw new Refusal(413, "the body is larger than the limit of " + MAX_BODY + " bytes");
    }
    return TextFiles.decode(bytes);
  }

  private void send(HttpExchange exchange, Reply.Written file) throws IOException {
    exchange
        .getResponseHeaders()
        .set("Content-Disposition", "attachment; filename=\"" + file.name() + "\"");
    begin(exchange, 200, file.type(), 0);
    if (!isHead(exchange)) {
      file.body()
          .writeTo(
              new FilterOutputStream(exchange.getResponseBody()) {
                @Override
                public void write(byte[] bytes, int from, int length) throws IOException {
                  out.write(bytes, from, length);
                  threads.renew();
                }
              });
    }
  }

  private static void send(HttpExchange exchange, Reply.Text reply) throws IOException {
    reply.headers().forEach(exchange.getResponseHeaders()::set);
    send(
        exchange,
        reply.status(),
        reply.type() + UTF_8,
        reply.body().getBytes(StandardCharsets.UTF_8));
  }

  private static void send(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    begin(exchange, status, type, body.length);
    if (!isHead(exchange)) {
      exchange.getResponseBody().write(body);
      exchange.getResponseBody().flush();
    }
  }

  /**
   * The feed is asked for the newest state, so a slow client skips ticks and nothing piles up for
   * it.
   */
  private void stream(HttpExchange exchange, EventFeed feed) throws IOException {
    if (!streams.tryAcquire()) {
      send(exchange, Reply.error(503, "there are " + MOST_STREAMS + " event streams already"));
      return;
    }
    try {
      begin(exchange, 200, "text/event-stream" + UTF_8, 0);
      Writer out =
          new BufferedWriter(
              new OutputStreamWriter(exchange.getResponseBody(), StandardCharsets.UTF_8));
      while (!isHead(exchange)) {
        for (String piece : feed.news()) {
          out.write(piece);
        }
        out.flush();
        threads.renew();
        Thread.sleep(STREAM_MILLIS);
      }
    } catch (InterruptedException cutOff) {
      Thread.currentThread().interrupt();
      throw new IOException("the stream was cut off", cutOff);
    } finally {
      streams.release();
    }
  }

  private static void begin(HttpExchange exchange, int status, String type, long length)
      throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type);
    headers.set("Cache-Control", "no-store");
    headers.set("X-Content-Type-Options", "nosniff");
    exchange.sendResponseHeaders(status, isHead(exchange) ? -1 : length);
  }

  private static boolean isHead(HttpExchange exchange) {
    return exchange.getRequestMethod().equals("HEAD");
  }
}
