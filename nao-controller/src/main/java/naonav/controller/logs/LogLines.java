package naonav.controller.logs;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;
import naonav.files.BadInputException;
import org.jspecify.annotations.Nullable;

/** The lines of a text file of any length, which may be compressed. */
final class LogLines implements Closeable {
  static final int LONGEST = 1 << 20;

  private static final Pattern GAP = Pattern.compile("\\h+");

  private final Path file;
  private final BufferedReader reader;
  private final StringBuilder line = new StringBuilder();
  private final char[] buffer = new char[8192];
  private int position;
  private int filled;
  private boolean afterReturn;
  private int number;
  private boolean ended;

  /** Reads {@code source}, which messages call {@code file}. */
  LogLines(Path source, Path file) throws IOException {
    this.file = file;
    InputStream in = Compression.open(source);
    in.mark(2);
    int first = in.read();
    int second = in.read();
    in.reset();
    // A shell on Windows writes UTF-16. Otherwise all that matters is ASCII.
    boolean little = (first == 0xFF && second == 0xFE) || (first > 0 && second == 0);
    boolean big = (first == 0xFE && second == 0xFF) || (first == 0 && second > 0);
    reader =
        new BufferedReader(
            new InputStreamReader(
                in,
                little
                    ? StandardCharsets.UTF_16LE
                    : big ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8));
  }

  /** The next line without the blanks around it, or null after the last. */
  @Nullable String next() throws IOException {
    if (ended) {
      return null;
    }
    line.setLength(0);
    number++;
    while (true) {
      if (position == filled) {
        position = 0;
        filled = Math.max(0, reader.read(buffer));
        ended = filled == 0;
      }
      char mark = ended ? '\r' : buffer[position++];
      boolean paired = mark == '\n' && afterReturn;
      afterReturn = mark == '\r';
      if (mark == '\r' || (mark == '\n' && !paired)) {
        return line.toString().replace('\u00A0', ' ').strip();
      }
      if (!paired && mark != '\uFEFF' && mark != '\u001A' && line.append(mark).length() > LONGEST) {
        throw bad(
            "not a CARMEN log or other text: a line is longer than " + LONGEST + " characters");
      }
    }
  }

  static String[] fields(String line) {
    return GAP.split(line, -1);
  }

  /** Whether the last line had no line break, as when its writer was cut off. */
  boolean unfinished() {
    return ended;
  }

  String place() {
    return file + ":" + number;
  }

  BadInputException bad(String cause) {
    return new BadInputException(place() + ": " + cause);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
