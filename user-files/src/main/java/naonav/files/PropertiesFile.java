package naonav.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads properties syntax and keeps each entry's line, which {@link java.util.Properties} cannot.
 * It departs from that class in two ways: a backslash before a letter stays, so that a Windows path
 * reads as it was typed, and double quotes round a whole value are dropped.
 */
public final class PropertiesFile {
  /** The largest file that is read. */
  public static final int MAX_BYTES = 4 << 20;

  private static final Pattern ESCAPE = Pattern.compile("\\\\(u[0-9a-fA-F]{4}|[\\\\:=#! ])");

  private PropertiesFile() {}

  /** The entries in the order of the file, repeated keys included. */
  public static List<Entry> read(Path file) {
    Path folder = file.getParent();
    return parse(
        TextFiles.read(file, MAX_BYTES), file.toString(), folder == null ? Path.of("") : folder);
  }

  /** As {@link #read}, for text that goes by {@code name} in messages. */
  public static List<Entry> parse(String text, String name, Path folder) {
    List<Entry> entries = new ArrayList<>();
    Iterator<String> lines = text.replace('\u00A0', ' ').lines().iterator();
    int number = 0;
    while (lines.hasNext()) {
      String line = lines.next().strip();
      number++;
      if (line.isEmpty() || line.startsWith("#") || line.startsWith("!")) {
        continue;
      }
      String origin = name + ":" + number;
      StringBuilder joined = new StringBuilder();
      while (continues(line) && lines.hasNext()) {
        joined.append(line, 0, line.length() - 1);
        line = lines.next().strip();
        number++;
      }
      entries.add(entry(joined.append(line).toString(), origin, folder));
    }
    return entries;
  }

  /** The line that reads back as this key and value. Neither may hold a control character. */
  public static String line(String key, String value) {
    return escape(key, "[\\\\:=#! ]") + " = " + escape(value, "\\\\") + "\n";
  }

  private static String escape(String text, String special) {
    return text.replaceAll(special, "\\\\$0").replace("\u00A0", "\\u00A0");
  }

  private static boolean continues(String line) {
    int backslashes = 0;
    while (backslashes < line.length() && line.charAt(line.length() - 1 - backslashes) == '\\') {
      backslashes++;
    }
    return backslashes % 2 == 1;
  }

  private static Entry entry(String line, String origin, Path folder) {
    int end = 0;
    while (end < line.length() && "=: \t".indexOf(line.charAt(end)) < 0) {
      end += line.charAt(end) == '\\' ? 2 : 1;
    }
    if (end == 0 || end >= line.length()) {
      throw new BadInputException(
          origin + ": expected key = value, but found " + TextFiles.quote(line));
    }
    String value = line.substring(end).stripLeading();
    if (value.startsWith("=") || value.startsWith(":")) {
      value = value.substring(1).stripLeading();
    }
    if (value.matches("\"[^\"]*\"")) {
      value = value.substring(1, value.length() - 1).strip();
    }
    String key = unescape(line.substring(0, end));
    if (key.length() > 200 || key.chars().anyMatch(Character::isISOControl)) {
      throw new BadInputException(origin + ": " + TextFiles.quote(key) + " is not a key");
    }
    return new Entry(key, unescape(value), origin, folder);
  }

  private static String unescape(String text) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            match -> {
              String escaped = match.group(1);
              return Matcher.quoteReplacement(
                  escaped.length() == 1
                      ? escaped
                      : Character.toString(Integer.parseInt(escaped.substring(1), 16)));
            });
  }
}
