package naonav.controller.cli;

import java.util.Objects;
import java.util.ServiceLoader;
import naonav.controller.robot.RobotFault;
import naonav.files.BadInputException;
import naonav.files.Spelling;
import naonav.files.TextFiles;
import naonav.qi.QiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;

/**
 * The program's entry: it picks the command, and turns every failure into one line and an exit
 * status.
 */
@CommandLine.Command(
    name = "nao-nav",
    description = "Walks a NAO humanoid to a goal.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Exit status: 0 done, 1 goal not reached, 2 bad input, 3 robot unreachable or faulty."
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(execute(args));
  }

  /** Runs a command line, and gives its exit status. */
  public static int execute(String... args) {
    CommandLine line = commandLine();
    if (args.length == 0) {
      line.usage(System.err);
      return Exit.BAD_INPUT;
    }
    return line.execute(args);
  }

  /** The whole command line, with all its commands. */
  public static CommandLine commandLine() {
    CommandLine line = new CommandLine(new Main());
    ServiceLoader.load(Subcommand.class, Main.class.getClassLoader()).forEach(line::addSubcommand);
    line.addSubcommand(new Help());
    return line.setExpandAtFiles(false)
        .setParameterExceptionHandler((wrong, args) -> usageError(wrong))
        .setExecutionExceptionHandler((failure, command, parsed) -> report(failure));
  }

  private static int usageError(CommandLine.ParameterException wrong) {
    String hint = " (see '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help')";
    if (wrong instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      hint = "; did you mean " + unmatched.getSuggestions().get(0) + "?";
    }
    return say(
        wrong.getCause() instanceof BadInputException bad
            ? bad.getMessage()
            : wrong.getMessage() + hint,
        Exit.BAD_INPUT);
  }

  private static int report(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException) {
        return say(cause.getMessage(), Exit.BAD_INPUT);
      }
      if (cause instanceof RobotFault || cause instanceof QiException) {
        return say(cause.getMessage(), Exit.ROBOT_FAULT);
      }
    }
    // A fault of ours, where the trace is what a maintainer needs.
    LoggerFactory.getLogger(Main.class).error("Internal error", failure);
    return Exit.ROBOT_FAULT;
  }

  private static int say(@Nullable String message, int status) {
    System.err.println("nao-nav: " + String.valueOf(message).replaceAll("\\p{Cntrl}+", " "));
    return status;
  }

  /** {@code nao-nav help [COMMAND]}. */
  @CommandLine.Command(
      name = "help",
      description = "Show this help, or that of a command.",
      helpCommand = true)
  static final class Help implements Runnable {
    @CommandLine.Parameters(
        arity = "0..1",
        paramLabel = "COMMAND",
        description = "The command to explain.")
    private @Nullable String name;

    @CommandLine.Option(
        names = {"-h", "--help"},
        usageHelp = true,
        description = "Show this help.")
    boolean help;

    @Override
    public void run() {
      CommandLine all = commandLine();
      CommandLine asked = name == null ? all : all.getSubcommands().get(name);
      if (asked == null) {
        String unknown = String.valueOf(name);
        throw new BadInputException(
            "there is no command "
                + TextFiles.quote(unknown)
                + Spelling.hint(unknown, all.getSubcommands().keySet()));
      }
      asked.usage(System.out);
    }
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "nao-nav "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
