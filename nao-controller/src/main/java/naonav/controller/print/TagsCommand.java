package naonav.controller.print;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Subcommand;
import naonav.controller.settings.CameraSettings;
import naonav.files.BadInputException;
import naonav.files.OutputFiles;
import naonav.files.TextFiles;
import naonav.planners.vision.TagCodes;
import org.apiguardian.api.API;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nao-nav tags}. */
@CommandLine.Command(
    name = "tags",
    description = "Write AprilTags to print and hang, one a page. tags.side gives their size.")
@API(status = INTERNAL)
public final class TagsCommand implements Subcommand {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "F.pdf",
      description = "The file to write.")
  private Path file = Path.of("");

  @Option(names = "--paper", paramLabel = "a4|letter", description = "The paper (default: a4).")
  private String paper = "a4";

  @Option(
      names = "--first",
      paramLabel = "ID",
      description = "The first tag's number (default: 0).")
  private int first;

  @Option(names = "--count", paramLabel = "N", description = "How many tags (default: 24).")
  private int count = 24;

  @Mixin private CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    double side = common.settings().get(CameraSettings.TAG_SIDE);
    TagSheets.Paper sheet =
        switch (paper.toLowerCase(Locale.ROOT)) {
          case "a4" -> TagSheets.Paper.A4;
          case "letter" -> TagSheets.Paper.LETTER;
          default ->
              throw new BadInputException(
                  "--paper: " + TextFiles.quote(paper) + " is not a4 or letter");
        };
    if (first < 0 || count < 1 || count > TagCodes.COUNT - first) {
      throw new BadInputException(
          "--first and --count must give at least one tag, with numbers from 0 to "
              + (TagCodes.COUNT - 1));
    }
    if (side > sheet.largestSide() + 1e-9) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "tags.side: with its white margin, the largest tag that fits this paper is %.3f m",
              Math.floor(sheet.largestSide() * 1e3 + 1e-6) / 1e3));
    }
    OutputFiles.write(
        file, TagSheets.pdf(sheet, side, IntStream.range(first, first + count).boxed().toList()));
    if (common.json()) {
      JsonObject json = new JsonObject();
      json.addProperty("file", file.toString());
      json.addProperty("first", first);
      json.addProperty("count", count);
      json.addProperty("side_m", side);
      System.out.println(json);
    } else {
      System.out.printf(
          Locale.ROOT,
          "Wrote tags %d to %d to %s. Print at 100 %%, and check the ruler.%n",
          first,
          first + count - 1,
          file);
    }
    return Exit.DONE;
  }
}
