package naonav.controller.plan;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Subcommand;
import naonav.files.BadInputException;
import naonav.files.OutputFiles;
import naonav.planners.geometry.Point;
import naonav.planners.global.GlobalPlanner;
import naonav.planners.global.GlobalPlanners;
import naonav.planners.global.PlanResult;
import naonav.planners.global.Topology;
import naonav.planners.grid.CostGrid;
import naonav.planners.route.Routing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nao-nav plan}. */
@CommandLine.Command(
    name = "plan",
    description =
        "Preview the route across a map, or solve a Moving AI benchmark. Exit 1 if there is no route.")
public final class PlanCommand implements Subcommand {
  /** Published lengths have six significant digits. */
  private static final double SAME_LENGTH = 0.01;

  @Parameters(
      paramLabel = "MAP",
      description =
          "A ROS map (.yaml or .zip), a scenario (a file or a built-in name) or a Moving AI .map.")
  private Path map = Path.of("");

  @Option(
      names = "--from",
      paramLabel = "X,Y",
      description = "The start: X,Y, X,Y,THETA or a place's name. A scenario has its own.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "X,Y",
      description = "The goal: X,Y or a place's name. A scenario has its own.")
  private @Nullable String to;

  @Option(names = "--plot", paramLabel = "F.svg", description = "Draw the map and the route.")
  private @Nullable Path plot;

  @Option(
      names = "--scen",
      paramLabel = "F.scen",
      description = "Solve these problems on a Moving AI map, for a point robot and unsmoothed.")
  private @Nullable Path problems;

  @Option(
      names = "--cell",
      paramLabel = "METRES",
      description = "The side of a Moving AI map's cells in a preview (default 1).")
  private @Nullable String cell;

  @Mixin private CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    if (problems != null) {
      if (from != null || to != null || plot != null || cell != null) {
        throw new BadInputException("--scen does not go with --from, --to, --plot or --cell");
      }
      return solve(problems);
    }
    if (plot != null) {
      OutputFiles.checkSvg(plot);
    }
    Preview preview = Preview.of(map, from, to, cell, common.entries());
    Routing routing = preview.route();
    if (plot != null) {
      OutputFiles.write(plot, RoutePlot.draw(preview, routing));
    }
    System.out.println(common.json() ? json(preview, routing) : preview.describe(routing));
    return routing instanceof Routing.Routed ? Exit.DONE : Exit.NOT_REACHED;
  }

  private int solve(Path file) {
    String name = Preview.plannerOf(common.settings());
    if (name.equals(GlobalPlanners.TOPOLOGICAL)) {
      throw new BadInputException(
          "planner.global: topological needs places, and a benchmark has none");
    }
    CostGrid grid = MovingAi.grid(map);
    List<MovingAi.Problem> all = MovingAi.problems(file, grid.raster());
    GlobalPlanner planner = GlobalPlanners.named(name).create(Topology.NONE, common.settings());
    int solved = 0;
    int matched = 0;
    for (MovingAi.Problem problem : all) {
      PlanResult result = MovingAi.solve(planner, grid, problem);
      JsonObject line = new JsonObject();
      if (result instanceof PlanResult.Found found) {
        solved++;
        matched += Math.abs(found.length() - problem.published()) <= SAME_LENGTH ? 1 : 0;
        line.addProperty("length", Math.rint(1e6 * found.length()) / 1e6);
      } else if (result instanceof PlanResult.Failed failed) {
        line.add("length", null);
        line.addProperty("reason", failed.reason().label());
      }
      if (common.json()) {
        System.out.println(line);
      }
    }
    if (!common.json()) {
      System.out.printf(
          Locale.ROOT,
          "%s solved %d of %d problems; %d lengths are within %s of the published ones.%n",
          name,
          solved,
          all.size(),
          matched,
          SAME_LENGTH);
    }
    return solved == all.size() ? Exit.DONE : Exit.NOT_REACHED;
  }

  private static JsonObject json(Preview preview, Routing routing) {
    JsonObject json = new JsonObject();
    json.addProperty("planner", preview.planner());
    if (routing instanceof Routing.Routed routed) {
      json.addProperty("outcome", "found");
      json.addProperty("length", millimetres(routed.route().length()));
      json.addProperty("seconds", Math.rint(10 * routed.route().seconds()) / 10);
      json.addProperty("crawls", routed.route().crawls().size());
      JsonArray points = new JsonArray();
      for (Point point : preview.inMap(routed.route())) {
        JsonArray pair = new JsonArray();
        pair.add(millimetres(point.x()));
        pair.add(millimetres(point.y()));
        points.add(pair);
      }
      json.add("points", points);
    } else if (routing instanceof Routing.Refused refused) {
      json.addProperty("outcome", "unreachable");
      json.addProperty("reason", refused.reason().label());
      json.addProperty("detail", refused.reason().sentence());
    }
    return json;
  }

  private static double millimetres(double metres) {
    return Math.rint(1000 * metres) / 1000 + 0.0;
  }
}
