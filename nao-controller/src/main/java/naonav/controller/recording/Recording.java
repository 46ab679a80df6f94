package naonav.controller.recording;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import naonav.controller.mcap.McapReader;
import naonav.controller.tick.Decision;
import naonav.controller.tick.GridView;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Setup;
import naonav.controller.tick.TickInput;
import naonav.files.BadInputException;
import naonav.files.TextFiles;
import naonav.planners.geometry.Point;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file of a recording, tick by tick. A file that was never finished, as after a power
 * loss, ends at its last whole tick. In a finished file, anything malformed is an error.
 */
@API(status = INTERNAL)
public final class Recording implements AutoCloseable {
  private final Path file;
  private final InputStream in;
  private final McapReader mcap;
  private final boolean finished;
  private final Setup setup;
  private final int format;
  private McapReader.@Nullable Message checkpoint;
  private Settings settings;
  private List<Point> route = List.of();

  private Recording(Path file, InputStream in) throws IOException {
    this.file = file;
    this.in = in;
    mcap = new McapReader(in, Layout.METADATA);
    finished = hasMagicAt(file, Files.size(file) - 8);
    setup = readSetup();
    settings = setup.settings();
    format = Integer.parseInt(metadata(Layout.FORMAT));
  }

  /**
   * Throws BadInputException, which names the cause, unless this is a recording that we can read.
   */
  static Recording open(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(file + ": not a plain file");
    }
    try {
      InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
      try {
        return new Recording(file, in);
      } catch (IOException | RuntimeException e) {
        in.close();
        throw e;
      }
    } catch (EOFException e) {
      throw new BadInputException(file + ": the recording was cut off before its first tick", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": " + TextFiles.cause(e), e);
    }
  }

  public static boolean isMcap(Path file) {
    try {
      return Files.isRegularFile(file) && hasMagicAt(file, 0);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** What the run began with, and for a later part the settings as that part began. */
  Setup setup() {
    return setup;
  }

  /** Whether the file was closed in good order. */
  boolean finished() {
    return finished;
  }

  /** Whether it has the format of 0.1.0. */
  boolean firstFormat() {
    return format == Layout.FIRST_VERSION;
  }

  /** The program and platform that wrote it. */
  String build() {
    return metadata(Layout.BUILD);
  }

  /** The file with the ticks before this one's, or empty for the first part of a run. */
  Optional<Path> previous() {
    String name = metadata(Layout.PREVIOUS);
    if (!name.matches("[\\w.-]*")) {
      throw new BadInputException(
          file + ": the recording is damaged: it names no proper earlier part");
    }
    return name.isEmpty() ? Optional.empty() : Optional.of(file.resolveSibling(name));
  }

  /** The next whole tick, or null at the end. */
  @Nullable Tick next() {
    checkpoint = null;
    try {
      LaserSweep sweep = null;
      TickInput input = null;
      for (McapReader.Message message = mcap.next(); message != null; message = mcap.next()) {
        switch (message.topic()) {
          case Layout.SWEEP ->
              sweep =
                  format == Layout.SECOND_VERSION
                      ? SweepText.sweep(message.json())
                      : SweepCode.sweep(message.json());
          case Layout.SCAN -> sweep = firstFormat() ? Foxglove.sweep(message.json()) : sweep;
          case Layout.CHECKPOINT -> checkpoint = message;
          case Layout.ROUTE -> route = Foxglove.route(parse(message));
          case Layout.INPUT -> input = RecordJson.read(parse(message), TickInput.class, sweep);
          case Layout.DECISION -> {
            if (input == null || !Double.isFinite(input.time())) {
              throw new IOException("a tick has no input");
            }
            settings = Objects.requireNonNullElse(input.settings(), settings);
            return new Tick(
                message.sequence(),
                input,
                RecordJson.read(parse(message), Decision.class, null),
                settings);
          }
          default -> {}
        }
      }
      mcap.checkSummary();
    } catch (IOException | RuntimeException e) {
      if (finished) {
        throw damaged(e);
      }
    }
    return null;
  }

  /** Whether the file has the navigator's state from just before the last tick read. */
  boolean atCheckpoint() {
    return checkpoint != null;
  }

  /** That state. Throws BadInputException if this build cannot take it up. */
  Checkpoint checkpoint() {
    try {
      return Checkpoint.unpack(
          Base64.getDecoder()
              .decode(parse(Objects.requireNonNull(checkpoint)).get("state").getAsString()));
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          file
              + ": its checkpoint cannot be read; it was written by "
              + TextFiles.quote(build())
              + ", and 'nao-nav report' still reads the file",
          e);
    }
  }

  /** The route as of the last tick read. */
  List<Point> route() {
    return route;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Setup readSetup() throws IOException {
    McapReader.Message first = mcap.next();
    String format = metadata(Layout.FORMAT);
    if (format.isEmpty() || first == null) {
      throw new IOException("an MCAP file, but no nao-nav recording");
    }
    if (!format.matches("[" + Layout.FIRST_VERSION + "-" + Layout.VERSION + "]")) {
      throw new IOException(
          "a recording of format "
              + TextFiles.quote(format)
              + ", and this nao-nav reads formats up to "
              + Layout.VERSION);
    }
    try {
      Setup read = RecordJson.read(parse(first), Setup.class, null);
      GridView map = read.site().map();
      if (map != null
          && (map.width() < 1
              || (long) map.width() * map.height() != map.cells().length
              || !(map.resolution() > 0))) {
        throw new IllegalArgumentException("its map has the wrong size");
      }
      return read;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private String metadata(String key) {
    return mcap.metadata().getOrDefault(key, "");
  }

  private BadInputException damaged(Exception e) {
    boolean ours = e.getClass().equals(IOException.class) || e instanceof EOFException;
    return new BadInputException(
        file + ": the recording is damaged: " + (ours ? e.getMessage() : "a message is malformed"),
        e);
  }

  private static JsonObject parse(McapReader.Message message) {
    return JsonParser.parseString(message.json()).getAsJsonObject();
  }

  private static boolean hasMagicAt(Path file, long offset) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(offset);
      return McapReader.isMagic(in);
    }
  }
}
