package naonav.controller.install;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Subcommand;
import naonav.controller.config.Catalog;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import naonav.qi.net.Endpoint;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sends this nao-nav to a robot. The work there is done by {@code libexec/install.sh}. */
@CommandLine.Command(
    name = "install",
    description =
        "Install the service on a robot over ssh, and start it at boot. --config and --set give it its settings.")
public final class InstallCommand implements Subcommand {
  /** Tells the script's lines from whatever a login prints. */
  private static final String MARK = "nao-nav\t";

  @Mixin private CommonOptions common = new CommonOptions();

  @Option(
      names = "--robot",
      required = true,
      paramLabel = "USER@HOST[:PORT]",
      description = "The robot's ssh login, such as nao@nao.local.")
  private String robot = "";

  @Option(
      names = "--jre",
      paramLabel = "ARCHIVE",
      description = "A Java 17 for the robot (32-bit x86 Linux, .tar.gz). Needed the first time.")
  private @Nullable Path jre;

  @Option(
      names = "--naoqi",
      paramLabel = "HOST[:PORT]",
      description = "NAOqi's address as the robot sees it (default 127.0.0.1:9559).")
  private @Nullable String naoqi;

  @Option(
      names = "--dry-run",
      description = "Make every check and say what would be done, but leave the robot as it is.")
  private boolean dryRun;

  @Option(names = "--rollback", description = "Go back to the previous version.")
  private boolean rollback;

  @Option(
      names = "--uninstall",
      description = "Remove the service. The lab's settings and recordings stay.")
  private boolean uninstall;

  @Option(
      names = "--ssh-config",
      paramLabel = "FILE",
      description = "Use this ssh configuration (ssh -F).")
  private @Nullable Path sshConfig;

  @Option(
      names = "--ssh-option",
      paramLabel = "KEY=VALUE",
      description = "Pass an option to ssh (ssh -o). Repeatable.")
  private List<String> sshOptions = new ArrayList<>();

  private final JsonArray steps = new JsonArray();
  private @Nullable String error;

  @Override
  public Integer call() throws InterruptedException {
    String action = action();
    Ssh ssh = new Ssh(robot, sshConfig, sshOptions);
    String settings = settingsText(common.entries());
    String address = naoqiAddress();
    JavaArchive java = jre == null ? null : JavaArchive.inspect(jre);
    try {
      Distribution distribution = Distribution.running();
      Payload payload = new Payload();
      if (action.equals("install")) {
        for (Map.Entry<String, Path> file : distribution.files().entrySet()) {
          payload.add("dist/" + file.getKey(), file.getValue());
        }
      }
      if (!settings.isEmpty()) {
        payload.add("dist/install.properties", settings);
      }
      if (!address.isEmpty()) {
        payload.add("dist/naoqi-address", address + "\n");
      }
      if (java != null) {
        payload.add("jre.tar.gz", java.file());
      }
      return finish(
          ssh.run(distribution.script(), parameters(action, payload, java), payload, this::hear));
    } catch (IOException e) {
      throw new BadInputException("cannot read the files to install: " + e.getMessage(), e);
    }
  }

  private String action() {
    if (rollback && uninstall) {
      throw new BadInputException("give --rollback or --uninstall, not both");
    }
    String action = rollback ? "rollback" : uninstall ? "uninstall" : "install";
    if (!action.equals("install")
        && (jre != null || naoqi != null || !common.entries().isEmpty())) {
      throw new BadInputException("--" + action + " takes no --jre, --naoqi, --config or --set");
    }
    return action;
  }

  private String naoqiAddress() {
    try {
      return naoqi == null ? "" : Endpoint.parse(naoqi).toString();
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--naoqi: " + e.getMessage(), e);
    }
  }

  /** Only the keys that were given, so that the others follow each new version's defaults. */
  static String settingsText(List<Entry> entries) {
    Settings checked = Catalog.apply(Settings.DEFAULTS, entries);
    StringBuilder text = new StringBuilder();
    Map<String, Entry> last = new LinkedHashMap<>();
    entries.stream()
        .filter(entry -> checked.values().containsKey(entry.key()))
        .forEach(entry -> last.put(entry.key(), entry));
    for (Entry entry : last.values()) {
      boolean isPath = Catalog.find(entry.key()).orElseThrow().kind() == Setting.Kind.PATH;
      if (isPath && !entry.value().isEmpty() && !entry.value().startsWith("/")) {
        throw new BadInputException(
            entry.key()
                + ": install copies no files for it; give the absolute path of one on the robot");
      }
      String value = entry.value().replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
      text.append(entry.key()).append(" = ").append(value).append('\n');
    }
    return text.isEmpty()
        ? ""
        : "# Written by nao-nav install. Your nao-nav.properties overrides it.\n" + text;
  }

  /** In the order in which the script reads them. */
  private List<String> parameters(String action, Payload payload, @Nullable JavaArchive java)
      throws IOException {
    String sha256 = payload.digest("SHA-256");
    String version =
        Objects.requireNonNullElse(
            InstallCommand.class.getPackage().getImplementationVersion(), "unpackaged");
    // The stream and its unpacked files are on the disk together for a moment.
    long bytes = 2 * payload.bytes() + (java == null ? 0 : java.unpackedBytes());
    return List.of(
        action,
        Boolean.toString(dryRun),
        version + "-" + sha256.substring(0, 8),
        Boolean.toString(java != null),
        Long.toString(bytes / 1024),
        sha256,
        payload.digest("MD5"));
  }

  private void hear(String line) {
    String[] fields = line.replaceAll("[\\p{Cc}&&[^\t]]", " ").split("\t", 3);
    if (!line.startsWith(MARK) || fields.length < 3) {
      return;
    }
    if (fields[1].equals("error")) {
      error = fields[2];
      return;
    }
    JsonObject step = new JsonObject();
    step.addProperty("step", fields[1]);
    step.addProperty("detail", fields[2]);
    steps.add(step);
    if (!common.json()) {
      System.out.printf("%-9s %s%n", fields[1], fields[2]);
    }
  }

  private int finish(int status) {
    if (status != 0 && error == null) {
      error =
          "the connection to "
              + robot
              + " failed or ended early; check that ssh reaches it, and run this again. A transfer that did not arrive whole changes nothing";
    }
    if (common.json()) {
      JsonObject result = new JsonObject();
      result.addProperty("ok", status == 0);
      result.add("steps", steps);
      result.addProperty("error", error);
      System.out.println(result);
    }
    if (status == 0) {
      return Exit.DONE;
    }
    System.err.println("nao-nav: " + error);
    return status == Exit.BAD_INPUT ? Exit.BAD_INPUT : Exit.ROBOT_FAULT;
  }
}
