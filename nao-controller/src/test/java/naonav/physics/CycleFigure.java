package naonav.physics;

import java.util.List;
import java.util.Locale;
import naonav.planners.crawl.CrawlCycle;
import naonav.planners.geometry.Velocity;

/** Draws the model from its left side at each key frame of one cycle. */
final class CycleFigure {
  private static final double PIXELS = 480;
  private static final List<String> CAPTIONS =
      List.of(
          "Arms ahead, toes down",
          "The pull",
          "Upper arms upright",
          "Elbows lift, feet come up",
          "The reach",
          "Arms ahead again");

  /** The links along which a limb's balls are joined. */
  private static final List<List<String>> LIMBS =
      List.of(
          List.of("torso"),
          List.of("LThigh", "LTibia"),
          List.of("l_ankle"),
          List.of("Head"),
          List.of("LBicep", "LForeArm", "l_wrist"));

  private CycleFigure() {}

  static String svg(CrawlCycle cycle) {
    Crawling robot = Crawling.of(cycle, 0.6, 0);
    double start = robot.x();
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 1140 320\" font-family=\"sans-serif\" font-size=\"14\" fill=\"#334155\">\n<rect width=\"1140\" height=\"320\" fill=\"#fff\"/>\n");
    int panel = 0;
    for (boolean pull : new boolean[] {true, false}) {
      double time = 0;
      for (CrawlCycle.Frame frame : cycle.phase(pull, new Velocity(1, 0, 0))) {
        draw(svg, panel++, robot, start);
        robot.play(List.of(new CrawlCycle.Frame(frame.time() - time, frame.angles())));
        time = frame.time();
      }
    }
    return svg.append("</svg>\n").toString();
  }

  private static void draw(StringBuilder svg, int panel, Crawling robot, double start) {
    int row = panel / 3;
    svg.append(
        String.format(
            Locale.ROOT,
            "<g transform=\"translate(%d %d)\">\n<text x=\"-170\" y=\"22\">%d. %s, %.0f cm on</text>\n<path d=\"M-180 0H180\" stroke=\"#64748b\"/>\n<path d=\"M-180 %.0fH180\" stroke=\"#94a3b8\" stroke-dasharray=\"4\"/>\n",
            190 + 375 * (panel % 3),
            120 + 155 * row,
            panel + 1,
            CAPTIONS.get(panel),
            100 * Math.abs(robot.x() - start),
            -0.2 * PIXELS));
    for (List<String> limb : LIMBS) {
      RigidNao.Ball last = null;
      for (RigidNao.Ball ball : robot.nao.balls()) {
        if (limb.contains(ball.link())) {
          RigidNao.Ball from = last == null ? ball : last;
          String colour =
              limb.size() == 3 ? "#1d4ed8" : limb.contains("torso") ? "#93c5fd" : "#60a5fa";
          svg.append(
              String.format(
                  Locale.ROOT,
                  "<path d=\"M%.0f %.0fL%.0f %.0f\" stroke=\"%s\" stroke-width=\"%.0f\" stroke-linecap=\"round\"/><circle cx=\"%3$.0f\" cy=\"%4$.0f\" r=\"%7$.0f\" fill=\"%5$s\"/>\n",
                  PIXELS * (from.x() - start),
                  -PIXELS * from.z(),
                  PIXELS * (ball.x() - start),
                  -PIXELS * ball.z(),
                  colour,
                  2 * PIXELS * Math.min(from.radius(), ball.radius()),
                  PIXELS * ball.radius()));
          last = ball;
        }
      }
    }
    svg.append("</g>\n");
  }
}
