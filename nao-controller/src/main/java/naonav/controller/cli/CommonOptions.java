package naonav.controller.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceLoader;
import naonav.controller.config.Catalog;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.files.PropertiesFile;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that every command takes. */
public final class CommonOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description =
          "Read settings from a properties file. Repeatable; the last value of a key wins.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Set one key. Repeatable.")
  private List<String> assignments = new ArrayList<>();

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  public boolean json() {
    return json;
  }

  /** The files named by {@code --config}. */
  public List<Path> files() {
    return List.copyOf(files);
  }

  /**
   * What {@code --config} and {@code --set} say, in the order of the command line. Each call reads
   * the files anew.
   */
  public List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    Iterator<Path> file = files.iterator();
    Iterator<String> assignment = assignments.iterator();
    if (command != null) {
      for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
        if (option.longestName().equals("--config")) {
          entries.addAll(PropertiesFile.read(file.next()));
        } else if (option.longestName().equals("--set")) {
          entries.add(entry(assignment.next()));
        }
      }
    }
    return entries;
  }

  public Settings settings() {
    List<Entry> entries = entries();
    ServiceLoader.load(SettingsCheck.class, SettingsCheck.class.getClassLoader())
        .forEach(other -> other.check(entries));
    return Catalog.apply(Settings.DEFAULTS, entries);
  }

  private static Entry entry(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals < 1) {
      throw new BadInputException("--set " + assignment + ": expected key=value");
    }
    return new Entry(
        assignment.substring(0, equals).strip(),
        assignment.substring(equals + 1).strip(),
        "--set",
        Path.of(""));
  }
}
