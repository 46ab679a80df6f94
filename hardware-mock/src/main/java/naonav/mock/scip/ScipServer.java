package naonav.mock.scip;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import naonav.mock.Daemons;
import naonav.mock.MockRobot;
import naonav.mock.body.Hardware;
import naonav.mock.scenario.FaultKind;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves the robot's laser on a loopback port, to one client at a time as a serial port would. A
 * stream that a client leaves running is still running for the next.
 */
public final class ScipServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ScipServer.class);
  private static final int MAX_COMMAND = 64;
  private static final int POLL_MILLIS = 10;

  private final Hardware hardware;
  private final ScipDevice device;
  private final ServerSocket listener;

  public ScipServer(MockRobot robot, int port) throws IOException {
    hardware = robot.hardware();
    device = new ScipDevice(hardware);
    listener = new ServerSocket(port, 4, InetAddress.getLoopbackAddress());
    robot.addFaultListener(
        (kind, began) -> {
          if (kind == FaultKind.LASER_UNPLUG) {
            device.powerUp();
          }
        });
    Daemons.start("mock-scip", this::accept);
  }

  public int port() {
    return listener.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private void accept() {
    while (!listener.isClosed()) {
      try (Socket client = listener.accept()) {
        client.setTcpNoDelay(true);
        client.setSoTimeout(POLL_MILLIS);
        serve(new BufferedInputStream(client.getInputStream()), client.getOutputStream());
      } catch (IOException e) {
        LOG.debug("A SCIP connection ended: {}", e.toString());
      }
    }
  }

  private void serve(InputStream in, OutputStream out) throws IOException {
    StringBuilder line = new StringBuilder();
    while (!listener.isClosed()) {
      boolean complete = readLine(in, line);
      String text;
      synchronized (hardware) {
        if (hardware.faults().has(FaultKind.LASER_UNPLUG)) {
          return;
        }
        text = (complete ? device.answer(line.toString()) : "") + device.poll();
      }
      if (complete) {
        line.setLength(0);
      }
      out.write(text.getBytes(StandardCharsets.ISO_8859_1));
    }
  }

  /** Adds what has come, and says whether the line is now whole. */
  private static boolean readLine(InputStream in, StringBuilder line) throws IOException {
    try {
      for (int next = in.read(); next != '\n' && next != '\r'; next = in.read()) {
        if (next < 0) {
          throw new EOFException("the client left");
        }
        if (line.length() < MAX_COMMAND) {
          line.append((char) next);
        }
      }
      return true;
    } catch (SocketTimeoutException quiet) {
      return false;
    }
  }
}
