package naonav.qi.net;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import naonav.qi.Limits;
import naonav.qi.QiException;
import naonav.qi.QiException.Kind;
import naonav.qi.Threads;
import org.jspecify.annotations.Nullable;

/**
 * Messages over one socket. One thread reads and one writes, so sending never waits for the peer,
 * and messages queued together leave in one packet.
 */
final class Channel {
  /** Gets each message on the reader's thread. The payload's buffer is reused for the next. */
  interface Receiver {
    void receive(Header header, ByteBuffer payload);
  }

  /** A message that leaves between two {@link System#nanoTime()} values, or not at all. */
  private record Outgoing(
      int type, int id, Address to, ByteBuffer payload, long notBefore, long notAfter) {}

  static final Duration NEVER = Duration.ofDays(36_500);

  private static final int QUEUED_MESSAGES = 4096;
  private static final int QUEUED_BYTES = 2 * Limits.MESSAGE_BYTES;
  private static final Duration LINGER = Duration.ofMillis(500);

  private final Socket transport;
  private final Socket socket;
  private final Deque<Outgoing> queue = new ArrayDeque<>();
  private final CompletableFuture<QiException> ended = new CompletableFuture<>();
  private int queuedBytes;
  private boolean finishing;

  /**
   * @param transport the TCP socket; closing it never blocks, whereas closing a TLS socket may
   * @param socket the same, or TLS on top of it
   */
  Channel(Socket transport, Socket socket) {
    this.transport = transport;
    this.socket = socket;
  }

  void start(Receiver receiver) {
    Threads.start("qi-read", () -> guarded(() -> read(receiver)));
    Threads.start("qi-write", () -> guarded(this::write));
  }

  /** Completes with the reason once the socket is closed. */
  CompletableFuture<QiException> ended() {
    return ended;
  }

  /**
   * Queues a message, and takes its payload over. One that has not left by the {@link
   * System#nanoTime()} {@code useBy} is dropped: a walk command that was stuck behind a dead link
   * must not reach the robot when the link returns.
   *
   * @return false when the peer has stopped reading and the queue is full
   */
  synchronized boolean send(
      int type, int id, Address to, ByteBuffer payload, Duration delay, long useBy) {
    long now = System.nanoTime();
    if (isFull(payload)) {
      queue.removeIf(each -> now - each.notAfter > 0);
      queuedBytes = queue.stream().mapToInt(each -> each.payload.limit()).sum();
      notifyAll();
    }
    if (isFull(payload)) {
      return false;
    }
    if (!finishing) {
      long notBefore = now + Threads.nanos(delay);
      queue.add(new Outgoing(type, id, to, payload, notBefore, useBy));
      queuedBytes += payload.limit();
      if (queue.size() == 1) {
        notifyAll();
      }
    }
    return true;
  }

  /** The same, for a message that is worth sending however late. */
  boolean send(int type, int id, Address to, ByteBuffer payload, Duration delay) {
    return send(type, id, to, payload, delay, System.nanoTime() + Threads.nanos(NEVER));
  }

  /** Closes once the queue has left, so that a last command or error still arrives. */
  void finish() {
    synchronized (this) {
      finishing = true;
      notifyAll();
    }
    Threads.after(LINGER, ended, this::abort);
  }

  void abort() {
    abort(QiException.closed());
  }

  private void abort(QiException reason) {
    synchronized (this) {
      finishing = true;
      queue.clear();
      notifyAll();
    }
    // First the reason, or the other thread's "socket closed" would take its place.
    ended.complete(reason);
    closeQuietly(transport);
  }

  static void closeQuietly(Closeable socket) {
    try {
      socket.close();
    } catch (IOException ignored) {
      // It is gone either way.
    }
  }

  private boolean isFull(ByteBuffer next) {
    return queue.size() >= QUEUED_MESSAGES || queuedBytes + next.limit() > QUEUED_BYTES;
  }

  private void read(Receiver receiver) throws IOException {
    InputStream in = new BufferedInputStream(socket.getInputStream());
    ByteBuffer buffer = ByteBuffer.allocate(4096);
    while (true) {
      Header header = Header.read(fill(in, buffer, Header.BYTES));
      if (header.size() > buffer.capacity()) {
        buffer = ByteBuffer.allocate(header.size() + 1024);
      }
      receiver.receive(header, fill(in, buffer, header.size()));
    }
  }

  private static ByteBuffer fill(InputStream in, ByteBuffer buffer, int size) throws IOException {
    if (in.readNBytes(buffer.array(), buffer.arrayOffset(), size) < size) {
      throw new EOFException("the other end closed it");
    }
    return buffer.clear().limit(size);
  }

  private void write() throws IOException, InterruptedException {
    OutputStream out = new BufferedOutputStream(socket.getOutputStream());
    ByteBuffer head = ByteBuffer.allocate(Header.BYTES);
    while (true) {
      Outgoing next = next(false);
      if (next == null) {
        out.flush();
        next = next(true);
      }
      if (next == null) {
        socket.shutdownOutput();
        return;
      }
      if (System.nanoTime() - next.notAfter <= 0) {
        ByteBuffer payload = next.payload;
        Header.write(head, next.type, next.id, next.to, payload.limit());
        out.write(head.array());
        out.write(payload.array(), payload.arrayOffset(), payload.limit());
      }
      Payloads.recycle(next.payload);
    }
  }

  /** The next message that is due. After waiting, null means that there will be no more. */
  private synchronized @Nullable Outgoing next(boolean wait) throws InterruptedException {
    while (true) {
      Outgoing head = queue.peek();
      long early = head == null ? Long.MAX_VALUE : head.notBefore - System.nanoTime();
      if (head != null && early <= 0) {
        queuedBytes -= head.payload.limit();
        return queue.remove();
      }
      if (!wait || (head == null && finishing)) {
        return null;
      }
      TimeUnit.NANOSECONDS.timedWait(this, early);
    }
  }

  private interface Loop {
    void run() throws IOException, InterruptedException;
  }

  private void guarded(Loop loop) {
    try {
      loop.run();
    } catch (IOException | InterruptedException e) {
      String what = e instanceof SSLException ? "TLS failed: " : "the connection was lost: ";
      abort(new QiException(Kind.CLOSED, what + QiException.textOf(e), e));
    } catch (RuntimeException e) {
      abort(new QiException(Kind.CLOSED, "the connection was ended: " + QiException.textOf(e), e));
    } catch (Error e) {
      abort();
      throw e;
    }
  }
}
