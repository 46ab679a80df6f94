package naonav.mock;

import java.time.Duration;
import naonav.mock.body.Hardware;
import naonav.mock.scenario.FaultKind;
import naonav.qi.LocalSession;
import naonav.qi.Method;
import org.jspecify.annotations.Nullable;

/** The network of one session in process, on the virtual clock and with the link's faults. */
final class VirtualLink implements LocalSession.Transport {
  /** One direction of the connection. It delivers in order, as TCP does. */
  private final class Lane {
    private int onTheWay;
    private double lastArrival;

    void send(double delay, Runnable arrival) {
      if (delay == 0 && onTheWay == 0) {
        arrival.run();
        return;
      }
      double now = hardware.clock().now();
      lastArrival = Math.max(lastArrival, now + delay);
      onTheWay++;
      hardware
          .clock()
          .after(
              lastArrival - now,
              () -> {
                onTheWay--;
                arrival.run();
              });
    }
  }

  private final MockRobot robot;
  private final Hardware hardware;
  private final LinkDelays delays;
  private final Lane toRobot = new Lane();
  private final Lane toClient = new Lane();

  /** The round trip of the call being served, which a reply given at once completes. */
  private LinkDelays.@Nullable RoundTrip serving;

  VirtualLink(MockRobot robot, Hardware hardware, LinkDelays delays) {
    this.robot = robot;
    this.hardware = hardware;
    this.delays = delays;
  }

  @Override
  public void deadline(Duration deadline, Runnable expiry) {
    synchronized (hardware) {
      hardware.clock().after(deadline.toNanos() / 1e9, () -> robot.post(expiry));
    }
  }

  @Override
  public void request(Method method, Runnable delivery) {
    synchronized (hardware) {
      if (robot.has(FaultKind.LINK_SILENT)) {
        return;
      }
      LinkDelays.RoundTrip trip = delays.draw();
      toRobot.send(
          trip.out(),
          () -> {
            serving = trip;
            delivery.run();
            serving = null;
          });
    }
    robot.flush();
  }

  @Override
  public void reply(Method method, Runnable delivery) {
    event(delivery);
  }

  @Override
  public void reply(Method method, Object value, Runnable delivery) {
    send(delays.transferOf(value), delivery);
  }

  @Override
  public void event(Runnable delivery) {
    send(0, delivery);
  }

  private void send(double transfer, Runnable delivery) {
    synchronized (hardware) {
      if (!robot.has(FaultKind.LINK_SILENT)) {
        toClient.send(
            (serving == null ? delays.draw() : serving).back() + transfer,
            () -> robot.post(delivery));
      }
    }
  }
}
