package naonav.mock;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import naonav.mock.body.VirtualClock;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.MockSettings;
import naonav.qi.net.QiServer;

/** Serves a mock robot on loopback as NAOqi would, with its clock following the wall's. */
public final class MockServer implements AutoCloseable {
  private final MockRobot robot;
  private final QiServer server;
  private final Thread ticker;
  private volatile boolean closed;

  /** Starts serving without a login or TLS. Port 0 picks a free one. */
  public MockServer(MockRobot robot, int port) throws IOException {
    this(robot, port, QiServer.builder());
  }

  /** The release, the services and the way calls are served come from the robot. */
  public MockServer(MockRobot robot, int port, QiServer.Builder access) throws IOException {
    this.robot = robot;
    MockSettings settings = robot.scenario().mock();
    server =
        access
            .release(settings.nao6() ? QiServer.Release.V2_8 : QiServer.Release.V2_1)
            .services(robot.services())
            .start(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    followFaults();
    robot.addFaultListener(
        (kind, began) -> {
          followFaults();
          if (began && kind == FaultKind.LINK_CLOSED) {
            server.closeConnections();
          } else if (began && MockRobot.ENDS_NAOQI.contains(kind)) {
            server.restart(robot.services());
          }
        });
    ticker = Daemons.start("mock-clock", this::keepTime);
  }

  public int port() {
    return server.port();
  }

  @Override
  public void close() {
    closed = true;
    server.close();
    try {
      ticker.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void followFaults() {
    server.silent(robot.has(FaultKind.LINK_SILENT));
    server.refusing(robot.refusesConnections());
    drawDelay();
  }

  /** Over TCP the whole round trip is spent on the reply. */
  private void drawDelay() {
    server.replyDelay(Duration.ofNanos(Math.round(robot.replyDelay() * 1e9)));
  }

  private void keepTime() {
    double offset = robot.now();
    long began = System.nanoTime();
    while (!closed) {
      robot.advanceTo(offset + (System.nanoTime() - began) / 1e9);
      drawDelay();
      LockSupport.parkNanos(Math.round(VirtualClock.STEP / 2 * 1e9));
    }
  }
}
