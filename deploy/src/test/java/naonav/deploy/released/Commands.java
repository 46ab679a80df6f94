package naonav.deploy.released;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import naonav.controller.cli.Main;
import naonav.mock.MockRobot;
import naonav.mock.MockServer;
import naonav.mock.scenario.Scenario;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands, with their flags and the fields that they print under {@code --json}. */
final class Commands {
  private Commands() {}

  static Surface flags() {
    Surface surface = new Surface();
    describe(Main.commandLine(), surface);
    return surface;
  }

  /** Runs each command that needs no ssh server, on a scratch copy of the stored files. */
  static Surface output(Path stored) throws IOException {
    String scenario = stored.resolve("room.scenario").toString();
    String map = Release.map(stored).toString();
    String recording = stored.resolve("walk.mcap").toString();
    String grid = write(stored, "grid.map", "type octile\nheight 1\nwidth 4\nmap\n..@.\n");
    String problems =
        write(
            stored,
            "grid.scen",
            "version 1\n0\tgrid.map\t4\t1\t0\t0\t1\t0\t1\n0\tgrid.map\t4\t1\t0\t0\t3\t0\t3\n");
    String scan = "FLASER 180 " + "2 ".repeat(180) + "0 0 0 0 0 0 %1$d host %1$d\n";
    String log = write(stored, "scans.log", scan.formatted(1) + scan.formatted(2));
    String gains = stored.resolve("gains.properties").toString();

    Surface surface = new Surface();
    note(surface, "simulate", scenario);
    note(surface, "bench", scenario);
    note(surface, "bench", "open", "--chaos", "--seeds=4");
    note(surface, "tune", scenario, "--test", scenario, "--candidates=1", "--seeds=1", "-o", gains);
    note(surface, "plan", map, "--from", "desk", "--to", "door");
    note(surface, "plan", map, "--from", "desk", "--to", "50,50");
    note(surface, "plan", grid, "--scen", problems);
    note(surface, "replay", recording, "--set", "walk.max-speed=0.03");
    note(surface, "replay", log, "--reference", log);
    note(surface, "report", recording);
    note(surface, "mock", scenario, "--port=0", "--scip-port=0", "--seconds=1");
    try (MockServer robot = new MockServer(new MockRobot(Scenario.read(Path.of(scenario)), 1), 0)) {
      note(surface, "doctor", "--robot", "127.0.0.1:" + robot.port());
      note(surface, "run", "--robot", "127.0.0.1:" + robot.port(), "--goal", "0,0");
      note(surface, "rest", "--robot", "127.0.0.1:" + robot.port());
    }
    return surface;
  }

  /** What a command prints with {@code --json}, line by line. */
  static List<JsonElement> json(String command, String... arguments) {
    String[] all =
        Stream.concat(Stream.of(command, "--json"), Stream.of(arguments)).toArray(String[]::new);
    return printed(all).lines().map(JsonParser::parseString).toList();
  }

  static String printed(String... arguments) {
    PrintStream before = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      Main.execute(arguments);
    } finally {
      System.setOut(before);
    }
    return printed.toString(UTF_8);
  }

  private static void note(Surface surface, String command, String... arguments) {
    json(command, arguments)
        .forEach(line -> JsonFields.of(line).forEach(fact -> surface.add(command, fact)));
  }

  private static String write(Path folder, String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static void describe(CommandLine command, Surface surface) {
    String subject = command.getCommandSpec().qualifiedName();
    for (ArgSpec argument : command.getCommandSpec().args()) {
      List<String> names =
          argument instanceof OptionSpec option
              ? List.of(option.names())
              : List.of("argument " + ((CommandLine.Model.PositionalParamSpec) argument).index());
      for (String name : names) {
        surface.add(subject, name + (argument.arity().min() == 0 ? "" : " VALUE"));
        if (argument.isMultiValue()) {
          surface.add(subject, name + " repeats");
        }
      }
      if (argument.required()) {
        surface.add(subject, Surface.DEMAND + names.get(0));
      }
    }
    command.getSubcommands().values().forEach(below -> describe(below, surface));
  }
}
