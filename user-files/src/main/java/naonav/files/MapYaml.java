package naonav.files;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * The YAML half of a ROS map, and the rule that turns greys into cells. Where the loaders of ROS 1
 * and Nav2 differ, thresholds and the scale are those of ROS 1, and transparency and raw values
 * those of Nav2.
 */
final class MapYaml {
  private static final int MAX_BYTES = 64 << 10;
  private static final List<String> MODES = List.of("trinary", "scale", "raw");

  private final Path file;
  private final Map<String, Node> fields = new HashMap<>();

  MapYaml(Path file) {
    this.file = file;
    if (!(compose() instanceof MappingNode mapping)) {
      throw new BadInputException(
          file + ": not a ROS map: expected YAML with image, resolution and origin");
    }
    for (NodeTuple field : mapping.getValue()) {
      if (field.getKeyNode() instanceof ScalarNode key) {
        fields.put(key.getValue(), field.getValueNode());
      }
    }
  }

  private @Nullable Node compose() {
    String text = TextFiles.read(file, MAX_BYTES).replace('\u00A0', ' ');
    try {
      return new Compose(LoadSettings.builder().build()).composeString(text).orElse(null);
    } catch (MarkedYamlEngineException e) {
      throw new BadInputException(
          place(e.getProblemMark()) + ": not valid YAML: " + TextFiles.quote(e.getProblem()), e);
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw new BadInputException(
          file + ": not valid YAML: " + TextFiles.quote(String.valueOf(e.getMessage())), e);
    } catch (StackOverflowError e) {
      // The parser recurses and has no limit of its own.
      throw new BadInputException(file + ": not a ROS map: its YAML is nested too deeply", e);
    }
  }

  RosMap load() {
    double resolution = number("resolution", 0.001, 100);
    double[] origin = origin();
    String mode = fields.containsKey("mode") ? text("mode").toLowerCase(Locale.ROOT) : "trinary";
    if (!MODES.contains(mode)) {
      throw bad("mode", TextFiles.quote(mode) + " is not one of " + String.join(", ", MODES));
    }
    double occupied =
        fields.containsKey("occupied_thresh") ? number("occupied_thresh", 0, 1) : 0.65;
    double free = fields.containsKey("free_thresh") ? number("free_thresh", 0, 1) : 0.196;
    if (free > occupied) {
      throw bad("free_thresh", free + " is above occupied_thresh, " + occupied);
    }
    boolean negate = negate();
    byte[] cellOf = new byte[GreyImage.WHITE + 1];
    for (int level = 0; level <= GreyImage.WHITE; level++) {
      double p = (negate ? level : GreyImage.WHITE - level) / (double) GreyImage.WHITE;
      cellOf[level] =
          mode.equals("raw") ? raw(level) : threshold(p, free, occupied, mode.equals("scale"));
    }
    List<String> warnings = new ArrayList<>();
    GreyImage image;
    byte[] cells;
    boolean[] seen = new boolean[cellOf.length];
    String name = text("image");
    if (name.isEmpty() || name.chars().anyMatch(Character::isISOControl)) {
      throw bad("image", TextFiles.quote(name) + " is not a file name");
    }
    try {
      image = GreyImage.open(locate(name, warnings));
      cells = cells(image, cellOf, seen);
    } catch (BadInputException | InvalidPathException e) {
      throw bad("image", String.valueOf(e.getMessage()));
    }

    int unknown = 3 * RosMap.UNKNOWN_GREY;
    if (!negate && seen[unknown] && cellOf[unknown] == RosMap.FREE) {
      warnings.add(
          file
              + ": free_thresh: "
              + free
              + " turns grey 205, which ROS saves for unknown cells, into free space;"
              + " 0.196 keeps it unknown");
    }
    return new RosMap(
        image.width(),
        image.height(),
        resolution,
        origin[0],
        origin[1],
        origin[2],
        cells,
        warnings);
  }

  /** A map that was copied from another computer may still name its image's old folder. */
  private Path locate(String name, List<String> warnings) {
    Path beside = file.resolveSibling(name.replaceFirst("(?s).*[/\\\\]", ""));
    try {
      Path named = file.resolveSibling(name);
      if (Files.exists(named) || !Files.isRegularFile(beside)) {
        return named;
      }
    } catch (InvalidPathException foreign) {
      if (!Files.isRegularFile(beside)) {
        throw foreign;
      }
    }
    warnings.add(
        file
            + ": image: "
            + TextFiles.quote(name)
            + " is not there; using the "
            + beside.getFileName()
            + " beside this file");
    return beside;
  }

  private static byte raw(int level) {
    long value = Math.round(level / 3.0);
    return value <= RosMap.OCCUPIED ? (byte) value : RosMap.UNKNOWN;
  }

  private static byte threshold(double p, double free, double occupied, boolean scale) {
    if (p > occupied) {
      return RosMap.OCCUPIED;
    }
    if (p < free) {
      return RosMap.FREE;
    }
    return scale && free < occupied
        ? (byte) (1 + 98 * (p - free) / (occupied - free))
        : RosMap.UNKNOWN;
  }

  /** Looks each pixel up in {@code cellOf}, and marks the levels that occur in {@code seen}. */
  private static byte[] cells(GreyImage image, byte[] cellOf, boolean[] seen) {
    byte[] cells = new byte[image.width() * image.height()];
    image.forEach(
        (column, row, level) -> {
          int at = (image.height() - 1 - row) * image.width() + column;
          if (level == GreyImage.TRANSPARENT) {
            cells[at] = RosMap.UNKNOWN;
          } else {
            cells[at] = cellOf[level];
            seen[level] = true;
          }
        });
    return cells;
  }

  private boolean negate() {
    String value = fields.containsKey("negate") ? text("negate") : "0";
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "0", "0.0", "false" -> false;
      case "1", "1.0", "true" -> true;
      default -> throw bad("negate", TextFiles.quote(value) + " is neither 0 nor 1");
    };
  }

  private double[] origin() {
    if (!(field("origin") instanceof SequenceNode list) || list.getValue().size() != 3) {
      throw bad("origin", "expected [x, y, yaw], three numbers without a decimal comma");
    }
    return list.getValue().stream()
        .mapToDouble(node -> number("origin", node, -1e7, 1e7))
        .toArray();
  }

  private double number(String key, double min, double max) {
    return number(key, field(key), min, max);
  }

  private double number(String key, Node node, double min, double max) {
    String text = text(key, node);
    double value;
    try {
      value = Numbers.parse(text);
    } catch (IllegalArgumentException e) {
      throw bad(key, String.valueOf(e.getMessage()));
    }
    if (value < min || value > max) {
      throw bad(key, Numbers.outside(value, min, max));
    }
    return value;
  }

  private String text(String key) {
    return text(key, field(key));
  }

  private String text(String key, Node node) {
    if (node instanceof ScalarNode scalar) {
      return scalar.getValue().strip();
    }
    throw bad(key, "expected a single value");
  }

  private Node field(String key) {
    Node node = fields.get(key);
    if (node == null) {
      throw bad(key, "missing");
    }
    return node;
  }

  private BadInputException bad(String key, String cause) {
    Node node = fields.get(key);
    return new BadInputException(
        place(node == null ? Optional.empty() : node.getStartMark()) + ": " + key + ": " + cause);
  }

  private String place(Optional<Mark> mark) {
    return file + mark.map(at -> ":" + (at.getLine() + 1)).orElse("");
  }
}
