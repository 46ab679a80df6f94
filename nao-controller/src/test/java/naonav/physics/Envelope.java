package naonav.physics;

import java.util.List;

/** The extremes of a {@link RigidNao} over some time, in metres. */
public final class Envelope {
  public double height;
  public double halfWidth;

  /** From the torso's origin, along its heading. */
  public double ahead;

  public double behind;
  public double headGap = Double.POSITIVE_INFINITY;

  /** The least gap between a hand and the head or the other hand, or between the two legs. */
  public double limbGap = Double.POSITIVE_INFINITY;

  private int steps;
  private int saturated;

  public void add(RigidNao nao) {
    double cos = Math.cos(nao.heading());
    double sin = Math.sin(nao.heading());
    var origin = nao.position();
    List<RigidNao.Ball> balls = nao.balls();
    for (RigidNao.Ball ball : balls) {
      double x = ball.x() - origin.get0();
      double y = ball.y() - origin.get1();
      height = Math.max(height, ball.z() + ball.radius());
      halfWidth = Math.max(halfWidth, Math.abs(cos * y - sin * x) + ball.radius());
      ahead = Math.max(ahead, cos * x + sin * y + ball.radius());
      behind = Math.max(behind, ball.radius() - cos * x - sin * y);
      if (ball.link().equals("Head")) {
        headGap = Math.min(headGap, ball.z() - ball.radius());
      }
      for (RigidNao.Ball other : balls) {
        if (mayMeet(ball.link(), other.link())) {
          double apart =
              Math.sqrt(
                  square(ball.x() - other.x())
                      + square(ball.y() - other.y())
                      + square(ball.z() - other.z()));
          limbGap = Math.min(limbGap, apart - ball.radius() - other.radius());
        }
      }
    }

    steps++;
    saturated += nao.effort() > 0.98 ? 1 : 0;
  }

  /** The share of the time in which any motor gave all that it has. */
  public double saturation() {
    return (double) saturated / steps;
  }

  private static boolean mayMeet(String one, String other) {
    return switch (one) {
      case "Head" -> other.endsWith("wrist") || other.endsWith("ForeArm");
      case "l_wrist" -> other.equals("r_wrist");
      case "l_ankle", "LTibia" -> other.equals("r_ankle") || other.equals("RTibia");
      default -> false;
    };
  }

  private static double square(double value) {
    return value * value;
  }
}
