package naonav.controller.run;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Subcommand;
import naonav.controller.recording.RecordJson;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.state.SiteStore;
import naonav.controller.state.SiteVersion;
import naonav.controller.state.StateLock;
import naonav.files.BadInputException;
import naonav.files.OutputFiles;
import naonav.files.Spelling;
import naonav.files.TextFiles;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Lists, restores, exports and imports stored sites. */
@CommandLine.Command(
    name = "site",
    description = {
      "Work on the stored site, or with --set site=NAME on a named one:",
      "  list            the named sites",
      "  versions        the site's earlier versions",
      "  restore N       go back to version N",
      "  export F.zip    write the whole site as one file",
      "  import F.zip    make the site from such a file, or from a downloaded map"
    })
@API(status = INTERNAL)
public final class SiteCommand implements Subcommand {
  private static final List<String> ACTIONS =
      List.of("list", "versions", "restore", "export", "import");

  @Parameters(index = "0", paramLabel = "ACTION", description = "One of the five above.")
  private String action = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "ARGUMENT",
      description = "The version's number, or the file.")
  private @Nullable String argument;

  @Mixin private CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    Settings settings = common.settings();
    SiteStore store = new SiteStore(settings);
    if (argument != null && (action.equals("list") || action.equals("versions"))) {
      throw new BadInputException(
          "site " + action + " takes no argument; name a site with --set site=NAME");
    }
    switch (action) {
      case "list" -> list(settings);
      case "versions" -> versions(store);
      case "restore" -> restore(settings, store);
      case "export" -> {
        Path file = Path.of(argument("the file to write"));
        OutputFiles.check(file);
        OutputFiles.write(file, store.export());
        say(Map.of("file", file.toString()), "Wrote " + file + ".");
      }
      case "import" -> {
        Path file = Path.of(argument("the file to read"));
        try (StateLock unused = StateLock.take(settings)) {
          store.importFrom(file);
        }
        say(
            Map.of("folder", store.path().toString()),
            "Imported " + file + " into " + store.path() + ". Tell the robot its pose there.");
      }
      default ->
          throw new BadInputException(
              "site: expected one of "
                  + String.join(", ", ACTIONS)
                  + ", found "
                  + TextFiles.quote(action)
                  + Spelling.hint(action, ACTIONS));
    }
    return Exit.DONE;
  }

  private void list(Settings settings) {
    List<String> names = SiteStore.names(settings);
    boolean unnamed = new SiteStore(settings.with(ServiceSettings.SITE, "")).exists();
    List<String> lines =
        Stream.concat(Stream.of("(the unnamed site)").filter(line -> unnamed), names.stream())
            .toList();
    say(
        Map.of("sites", names, "unnamed", unnamed),
        lines.isEmpty()
            ? "No site is stored in " + ServiceSettings.folder(settings) + "."
            : String.join(System.lineSeparator(), lines));
  }

  private void versions(SiteStore store) {
    List<SiteVersion> versions = store.versions();
    say(
        Map.of("versions", versions),
        versions.isEmpty()
            ? store.path() + " has no earlier version."
            : versions.stream()
                .map(
                    version ->
                        String.format(
                            Locale.ROOT,
                            "%4d  %s  %5d kB",
                            version.number(),
                            version.time(),
                            1 + version.bytes() / 1000))
                .collect(Collectors.joining(System.lineSeparator())));
  }

  private void restore(Settings settings, SiteStore store) {
    String number = argument("a version's number");
    if (!number.matches("[0-9]{1,9}")) {
      throw new BadInputException(
          "site restore: expected a version's number, found " + TextFiles.quote(number));
    }
    try (StateLock unused = StateLock.take(settings)) {
      store.restore(Integer.parseInt(number));
    }
    say(
        Map.of("restored", Integer.parseInt(number)),
        "Restored version " + number + ". What it replaced is kept as a version too.");
  }

  private String argument(String meaning) {
    if (argument == null) {
      throw new BadInputException("site " + action + ": " + meaning + " is missing");
    }
    return argument;
  }

  private void say(Map<String, ?> json, String text) {
    System.out.println(common.json() ? RecordJson.write(new TreeMap<>(json)) : text);
  }
}
