package naonav.controller.logs;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import naonav.files.BadInputException;
import naonav.files.Numbers;
import naonav.files.TextFiles;
import naonav.planners.geometry.Pose;
import naonav.planners.vision.BodyState;
import org.apiguardian.api.API;

/**
 * A table of camera frames with odometry. Its header names the columns {@code t, image, x, y,
 * theta}, and perhaps {@code roll, pitch, head_yaw, head_pitch, view}, in any order.
 */
@API(status = INTERNAL)
public final class FrameLog {
  private static final int MOST_BYTES = 16 << 20;
  private static final List<String> NEEDED = List.of("t", "image", "x", "y", "theta");

  /** A spreadsheet's errors, such as #DIV/0!, begin with the same sign and are no comment. */
  private static final Pattern COMMENT = Pattern.compile("\\s*#(?!N/A|[A-Z/0]+[!?])");

  /** A V4's view, which is assumed where the table gives none, and those that it may give. */
  private static final double USUAL_VIEW = Math.toRadians(60.9);

  private static final double NARROWEST_VIEW = 0.3;
  private static final double WIDEST_VIEW = 2.2;

  /** No time, in seconds, or other number is larger. */
  private static final double LARGEST = 1e10;

  /**
   * One frame.
   *
   * @param body with the time as the table has it, and not yet saying whether the robot stepped
   * @param view the radians that the picture spans across
   */
  public record Row(Path image, BodyState body, double view) {}

  private final Path file;
  private char separator;
  private List<String> columns = List.of();
  private List<String> cells = List.of();
  private int line;

  private FrameLog(Path file) {
    this.file = file;
  }

  /** The rows in the file's order. Throws BadInputException, which names the line. */
  public static List<Row> read(Path file) {
    return new FrameLog(file).rows();
  }

  private List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (String text : TextFiles.read(file, MOST_BYTES).lines().toList()) {
      line++;
      if (columns.isEmpty()) {
        tryAsHeader(text);
      } else if (!COMMENT.matcher(text).lookingAt()) {
        cells = split(text, separator);
        if (!cells.stream().allMatch(String::isEmpty)) {
          rows.add(row());
        }
      }
    }
    if (rows.isEmpty()) {
      throw new BadInputException(
          file
              + (columns.isEmpty()
                  ? ": no line names the columns " + String.join(",", NEEDED)
                  : ": it lists no frame"));
    }
    return rows;
  }

  private void tryAsHeader(String text) {
    for (char candidate : ",;\t|".toCharArray()) {
      List<String> names = split(text.toLowerCase(Locale.ROOT), candidate);
      if (names.containsAll(NEEDED)) {
        separator = candidate;
        columns = names.stream().map(name -> name.replaceAll("[ -]", "_")).toList();
      }
    }
  }

  private static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    StringBuilder part = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || (text.charAt(i) == separator && !quoted)) {
        parts.add(part.toString().replaceAll("^\\h+|\\h+$", ""));
        part.setLength(0);
      } else if (text.charAt(i) == '"') {
        part.append(!quoted && i > 0 && text.charAt(i - 1) == '"' ? "\"" : "");
        quoted = !quoted;
      } else {
        part.append(text.charAt(i));
      }
    }
    return parts;
  }

  private Row row() {
    if (cells.stream().skip(columns.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw bad("it has more cells than the header has columns");
    }
    double view = cell("view").isEmpty() ? USUAL_VIEW : number("view");
    if (view < NARROWEST_VIEW || view > WIDEST_VIEW) {
      throw bad("view: " + Numbers.outside(view, NARROWEST_VIEW, WIDEST_VIEW) + " rad");
    }
    return new Row(
        image(),
        new BodyState(
            number("t"),
            new Pose(number("x"), number("y"), number("theta")),
            angle("roll"),
            angle("pitch"),
            angle("head_yaw"),
            angle("head_pitch"),
            false),
        view);
  }

  private Path image() {
    String name = cell("image").replace('\\', '/');
    if (name.isEmpty() || name.indexOf(0) >= 0) {
      throw bad("image: expected the name of a file");
    }
    return file.resolveSibling(name);
  }

  private double angle(String column) {
    double angle = cell(column).isEmpty() ? 0 : number(column);
    if (Math.abs(angle) > Math.PI) {
      throw bad(column + ": " + Numbers.outside(angle, -Math.PI, Math.PI) + " rad");
    }
    return angle;
  }

  private double number(String column) {
    try {
      double number =
          Numbers.parse(separator == ',' ? cell(column) : cell(column).replace(',', '.'));
      if (Math.abs(number) > LARGEST) {
        throw bad(column + ": " + Numbers.outside(number, -LARGEST, LARGEST));
      }
      return number;
    } catch (IllegalArgumentException wrong) {
      throw bad(column + ": " + wrong.getMessage());
    }
  }

  private String cell(String column) {
    int index = columns.indexOf(column);
    return index < 0 || index >= cells.size() ? "" : cells.get(index);
  }

  private BadInputException bad(String cause) {
    return new BadInputException(file + ":" + line + ": " + cause);
  }
}
