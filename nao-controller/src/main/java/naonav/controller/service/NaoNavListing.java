package naonav.controller.service;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import naonav.controller.link.Connectors;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.threads.Daemons;
import naonav.files.BadInputException;
import naonav.qi.Method;
import naonav.qi.QiException;
import naonav.qi.ServedObject;
import naonav.qi.net.Endpoint;
import naonav.qi.net.QiServer;
import naonav.qi.net.Registration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps {@code NaoNav} in the robot's directory, and raises its events there in order. It has a
 * connection and a thread of its own, so neither a caller nor a slow link holds up a tick.
 */
final class NaoNavListing implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(NaoNavListing.class);
  private static final String NAME = "NaoNav";
  private static final Method DECLARE = new Method("ALMemory", "declareEvent", "(s)");
  private static final Method RAISE = new Method("ALMemory", "raiseEvent", "(sm)");
  private static final Duration DEADLINE = Duration.ofSeconds(10);

  /** How long to wait before looking at the connection, or trying again. */
  private static final long PAUSE_MILLIS = 1000;

  private static final int MOST_EVENTS = 256;

  private record Event(String name, Object value) {}

  private final Connectors.Address robot;
  private final Registration.Port port;
  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>(MOST_EVENTS);
  private @Nullable Thread thread;
  private volatile boolean closed;
  private boolean warned;

  /** Opens the port. Throws BadInputException if it cannot be had. */
  NaoNavListing(Connectors.Address robot, String listen) {
    this.robot = robot;
    try {
      Endpoint given = Endpoint.parse(listen);
      InetAddress address = InetAddress.getByName(given.host());
      boolean hasPort = listen.strip().endsWith(":" + given.port());
      QiServer server =
          QiServer.builder().start(new InetSocketAddress(address, hasPort ? given.port() : 0));
      port = new Registration.Port(server, () -> endpoints(address, server.port()));
      if (!address.isLoopbackAddress()) {
        LOG.warn(
            "Anyone who can reach {} port {} can move the robot, with no token",
            given.host(),
            server.port());
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          ServiceSettings.NAOQI_LISTEN.key() + ": cannot listen there: " + e.getMessage(), e);
    }
  }

  /** Begins to register the service. Each time that succeeds, the status is raised anew. */
  synchronized void start(ServedObject service, Supplier<String> status) {
    thread = Daemons.thread("naoqi-service", () -> keepListed(service, status));
    thread.start();
  }

  /** It never waits. While the robot is out of reach, the latest events are kept for its return. */
  void raise(String name, Object value) {
    while (!events.offer(new Event(name, value))) {
      events.poll();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (thread != null) {
      thread.interrupt();
    }
    port.server().close();
  }

  /** A laptop's addresses change with its network, so they are asked for at each registration. */
  private static List<Endpoint> endpoints(InetAddress bound, int port) {
    try {
      List<InetAddress> addresses =
          bound.isAnyLocalAddress()
              ? NetworkInterface.networkInterfaces()
                  .flatMap(NetworkInterface::inetAddresses)
                  .filter(Inet4Address.class::isInstance)
                  .toList()
              : List.of(bound);
      return addresses.stream()
          .map(each -> new Endpoint(each.getHostAddress(), port, false))
          .toList();
    } catch (IOException unknown) {
      return List.of(new Endpoint("127.0.0.1", port, false));
    }
  }

  private void keepListed(ServedObject service, Supplier<String> status) {
    try {
      while (!closed) {
        try (Registration listed =
            Registration.open(robot.endpoint(), robot.access(), NAME, service, port, DEADLINE)
                .join()) {
          LOG.info("{} is registered with the robot", NAME);
          serve(listed, status);
        } catch (CompletionException failure) {
          note(QiException.of(failure));
        }
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  /** The name may be held by our own lost connection, so a refusal is never taken as final. */
  private void note(QiException failure) {
    if (failure.kind() == QiException.Kind.CLOSED || failure.kind() == QiException.Kind.TIMEOUT) {
      LOG.debug("{} is not registered: {}", NAME, failure.getMessage());
      return;
    }
    events.clear();
    if (!warned) {
      warned = true;
      LOG.warn(
          "The robot will not register {}; going on without it: {}", NAME, failure.getMessage());
    }
  }

  private void serve(Registration listed, Supplier<String> status) throws InterruptedException {
    for (String name : List.of(NaoNavEvents.ENDED, NaoNavEvents.STATUS, NaoNavEvents.BLOCKED)) {
      tell(listed, DECLARE, name);
    }
    raise(NaoNavEvents.STATUS, status.get());
    while (!listed.isClosed()) {
      Event next = events.poll(PAUSE_MILLIS, TimeUnit.MILLISECONDS);
      if (next == null) {
        listed.ping(DEADLINE).join();
      } else {
        tell(listed, RAISE, next.name, next.value);
      }
    }
  }

  /** The methods are of use without the events, so only a dead link ends the registration. */
  private static void tell(Registration listed, Method method, Object... arguments) {
    try {
      listed.session().call(method, DEADLINE, arguments).join();
    } catch (CompletionException failure) {
      QiException.Kind kind = QiException.of(failure).kind();
      if (kind == QiException.Kind.CLOSED || kind == QiException.Kind.TIMEOUT) {
        throw failure;
      }
      LOG.debug("{} failed: {}", method, QiException.textOf(failure));
    }
  }
}
