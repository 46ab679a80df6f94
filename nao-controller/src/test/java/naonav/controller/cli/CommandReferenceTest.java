package naonav.controller.cli;

import java.io.IOException;
import java.util.Set;
import naonav.controller.ReferencePage;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class CommandReferenceTest {
  /** The page explains these once, above the reference. */
  private static final Set<String> COMMON = Set.of("--config", "--set", "--json", "--help");

  @Test
  void theReferenceInTheDocsComesFromTheCommands() throws IOException {
    StringBuilder reference = new StringBuilder();
    for (CommandLine command : Main.commandLine().getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      reference.append("\n### ").append(spec.name()).append("\n\n");
      for (String line : spec.usageMessage().description()) {
        // The help sets out a list of actions in two columns.
        reference.append(line.replaceFirst("^ +(.+?)  +", "- `$1`: ")).append('\n');
      }
      StringBuilder rows = new StringBuilder();
      spec.positionalParameters().forEach(value -> rows.append(row(value.paramLabel(), value)));
      spec.options().stream()
          .filter(option -> !option.hidden() && !COMMON.contains(option.longestName()))
          .forEach(option -> rows.append(row(usage(option), option)));
      if (!rows.isEmpty()) {
        reference.append("\n| Argument | Meaning |\n|---|---|\n").append(rows);
      }
    }
    ReferencePage.holds("commands.md", reference);
  }

  private static String usage(OptionSpec option) {
    return String.join(", ", option.names())
        + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
  }

  private static String row(String usage, ArgSpec argument) {
    return "| `%s`%s | %s |\n"
        .formatted(
            usage.replace("|", "\\|"),
            argument.isOption() && argument.required() ? " (required)" : "",
            String.join(" ", argument.description()).replace("<", "\\<"));
  }
}
