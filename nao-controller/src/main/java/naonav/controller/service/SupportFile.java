package naonav.controller.service;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import naonav.controller.config.Catalog;
import naonav.controller.settings.LinkSettings;
import naonav.controller.settings.ServiceSettings;
import naonav.files.BadInputException;
import naonav.files.TextFiles;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/**
 * One zip to send with a report: versions, findings, settings, logs and the last recordings.
 *
 * <p>No token is a setting, and none is logged. All the same, each text is searched for the tokens
 * that are in use, since people paste them into the wrong places.
 */
@API(status = INTERNAL)
public final class SupportFile {
  /** Beside the newest recording, older ones go in while all together stay below this. */
  private static final long RECORDING_BYTES = 20_000_000;

  /** Of a larger log only the end goes in. */
  private static final int LOG_BYTES = 3 << 20;

  /**
   * A shorter token is not searched for. A robot's is often "nao", and gaps in every such word
   * would spoil the logs and give it away.
   */
  private static final int SHORTEST_SOUGHT = 6;

  private static final String REMOVED = "[removed]";
  private static final List<String> LOGS =
      List.of("nao-nav.log", "nao-nav.log.1", "supervisor.log", "supervisor.log.1");
  private static final List<Setting<String>> TOKEN_FILES =
      List.of(LinkSettings.TOKEN_FILE, ServiceSettings.TOKEN_FILE);

  private final Path folder;
  private final List<String> secrets = new ArrayList<>();
  private final Map<String, String> texts = new LinkedHashMap<>();
  private final List<Path> recordings = new ArrayList<>();

  /** Begins with the versions and the settings, for the service whose folder these name. */
  public SupportFile(Settings settings, Map<String, String> environment) {
    folder = ServiceSettings.folder(settings);
    secrets.add(environment.getOrDefault(LinkSettings.TOKEN_VARIABLE, "").strip());
    secrets.add(environment.getOrDefault(Access.TOKEN_VARIABLE, "").strip());
    Settings shown = settings;
    for (Setting<String> file : TOKEN_FILES) {
      if (!settings.get(file).isEmpty()) {
        secrets.add(tokenIn(settings.get(file)));
        shown = shown.with(file, REMOVED);
      }
    }
    secrets.removeIf(secret -> secret.length() < SHORTEST_SOUGHT);
    secrets.sort(Comparator.comparingInt(String::length).reversed());
    add("versions.txt", versions());
    add("settings.properties", Catalog.toProperties(shown));
  }

  public void add(String name, String text) {
    texts.put(name, text);
  }

  /** Takes this recording, and then none from the service's folder. */
  public void addRecording(Path file) {
    recordings.add(file);
  }

  /** Writes the zip, and gives its list of contents. A file that cannot be read is named there. */
  public String writeTo(OutputStream out) throws IOException {
    List<String> contents = new ArrayList<>();
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.setLevel(Deflater.BEST_SPEED);
    for (Map.Entry<String, String> text : texts.entrySet()) {
      put(zip, text.getKey(), text.getValue());
      contents.add(text.getKey());
    }
    List<String> logs =
        LOGS.stream().filter(name -> Files.isRegularFile(folder.resolve(name))).toList();
    for (String name : logs) {
      contents.add(putLog(zip, name));
    }
    List<Path> chosen = recordings.isEmpty() ? newestRecordings() : recordings;
    for (int i = 0; i < chosen.size(); i++) {
      Path file = chosen.get(i);
      boolean repeated =
          chosen.subList(0, i).stream().anyMatch(other -> other.endsWith(file.getFileName()));
      contents.add(
          putRecording(zip, "recordings/" + (repeated ? i + "-" : "") + file.getFileName(), file));
    }
    if (logs.isEmpty()) {
      contents.add("No log: there is none in " + folder + ".");
    }
    if (chosen.isEmpty()) {
      contents.add("No recording: there is none in " + folder.resolve("recordings") + ".");
    }
    String list = String.join("\n", contents) + "\n";
    put(zip, "contents.txt", list);
    zip.finish();
    return list;
  }

  /** What a setting names may be the token itself, if it is no file. */
  private static String tokenIn(String file) {
    try {
      return TextFiles.read(Path.of(file), 4096).strip();
    } catch (BadInputException | InvalidPathException unreadable) {
      return file.substring(file.lastIndexOf(File.separatorChar) + 1);
    }
  }

  private static String versions() {
    Runtime runtime = Runtime.getRuntime();
    return "nao-nav "
        + Objects.requireNonNullElse(
            SupportFile.class.getPackage().getImplementationVersion(), "(unpackaged)")
        + "\nJava "
        + Runtime.version()
        + ", "
        + System.getProperty("java.vendor")
        + "\n"
        + System.getProperty("os.name")
        + " "
        + System.getProperty("os.version")
        + " on "
        + System.getProperty("os.arch")
        + "\n"
        + runtime.availableProcessors()
        + " processors, and a heap of at most "
        + (runtime.maxMemory() >> 20)
        + " MiB"
        + "\nMade at "
        + Instant.now().truncatedTo(ChronoUnit.SECONDS)
        + " by this computer's clock\n";
  }

  /** The service numbers its recordings, so their names give their order. */
  private List<Path> newestRecordings() {
    File[] files =
        folder
            .resolve("recordings")
            .toFile()
            .listFiles((in, name) -> name.matches("run-.*\\.mcap"));
    List<Path> newest = new ArrayList<>();
    long bytes = 0;
    for (File file :
        files == null
            ? List.<File>of()
            : Arrays.stream(files).sorted(Comparator.reverseOrder()).toList()) {
      bytes += file.length();
      if (!newest.isEmpty() && bytes > RECORDING_BYTES) {
        break;
      }
      newest.add(file.toPath());
    }
    return newest;
  }

  private String putLog(ZipOutputStream zip, String name) throws IOException {
    String text;
    try (InputStream in = Files.newInputStream(folder.resolve(name))) {
      long skipped = Math.max(0, Files.size(folder.resolve(name)) - LOG_BYTES);
      in.skipNBytes(skipped);
      text = new String(in.readNBytes(LOG_BYTES), StandardCharsets.UTF_8);
      text = skipped == 0 ? text : text.substring(text.indexOf('\n') + 1);
    } catch (IOException unreadable) {
      return "Not " + name + ": " + TextFiles.cause(unreadable) + ".";
    }
    put(zip, name, text);
    return name;
  }

  /** One that is still being written is taken as far as it goes, and opens all the same. */
  private static String putRecording(ZipOutputStream zip, String name, Path file)
      throws IOException {
    InputStream opened;
    try {
      opened = Files.newInputStream(file);
    } catch (IOException unreadable) {
      return "Not " + name + ": " + TextFiles.cause(unreadable) + ".";
    }
    try (InputStream in = opened) {
      zip.putNextEntry(new ZipEntry(name));
      in.transferTo(zip);
    }
    return name;
  }

  private void put(ZipOutputStream zip, String name, String text) throws IOException {
    String clean = text;
    for (String secret : secrets) {
      clean = clean.replace(secret, REMOVED);
    }
    zip.putNextEntry(new ZipEntry(name));
    zip.write(clean.getBytes(StandardCharsets.UTF_8));
  }
}
