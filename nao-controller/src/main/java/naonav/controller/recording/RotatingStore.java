package naonav.controller.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A folder of recordings within a budget. A run is written in parts of a tenth of it, and the
 * oldest parts make room for new ones. Runs are numbered, because a robot's clock may jump back.
 */
final class RotatingStore implements Store {

  private static final Pattern NAME =
      Pattern.compile("run-(\\d{1,9})-\\d{8}T\\d{6}Z-part-(\\d{1,9})\\.mcap");
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final int PARTS = 10;

  /** What is left free for the rest of the system, whatever the budget. */
  private static final long SPARE_BYTES = 50_000_000;

  private record Kept(Path file, int run, int part, long bytes) {}

  private final Path folder;
  private final long budget;
  private final Instant started;
  private int run;

  RotatingStore(Path folder, long budget, Instant started) {
    this.folder = folder;
    this.budget = budget;
    this.started = started;
  }

  @Override
  public Part open(int part) throws IOException {
    Files.createDirectories(folder);
    List<Kept> kept = list();
    if (run == 0) {
      run = kept.isEmpty() ? 1 : kept.get(kept.size() - 1).run() + 1;
    }
    makeRoom(kept);
    Path file =
        folder.resolve(
            String.format(
                Locale.ROOT, "run-%04d-%s-part-%04d.mcap", run, STAMP.format(started), part));
    return new Part(
        file.toString(),
        Store.durable(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
  }

  @Override
  public long partBytes() {
    return budget / PARTS;
  }

  @Override
  public boolean hasMoreParts() {
    return true;
  }

  private void makeRoom(List<Kept> oldestFirst) throws IOException {
    long used = oldestFirst.stream().mapToLong(Kept::bytes).sum();
    long allowed =
        Math.min(budget, used + Files.getFileStore(folder).getUsableSpace() - SPARE_BYTES);
    if (allowed < partBytes()) {
      throw new IOException("the disk is nearly full");
    }
    for (Kept old : oldestFirst) {
      if (used + partBytes() <= allowed) {
        break;
      }
      Files.deleteIfExists(old.file());
      used -= old.bytes();
    }
  }

  /**
   * Files of other names, such as one that was renamed to keep it, are neither counted nor deleted.
   */
  private List<Kept> list() throws IOException {
    List<Kept> kept = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Matcher name = NAME.matcher(file.getFileName().toString());
        if (name.matches() && Files.isRegularFile(file)) {
          kept.add(
              new Kept(
                  file,
                  Integer.parseInt(name.group(1)),
                  Integer.parseInt(name.group(2)),
                  Files.size(file)));
        }
      }
    }
    kept.sort(Comparator.comparingInt(Kept::run).thenComparingInt(Kept::part));
    return kept;
  }
}
