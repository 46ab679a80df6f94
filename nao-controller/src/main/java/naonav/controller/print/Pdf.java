package naonav.controller.print;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A PDF of black rectangles and lines of text. Lengths are in metres from the bottom left. */
final class Pdf {
  private static final double POINTS_PER_METRE = 72 / 0.0254;

  /** The catalogue, the list of pages and the font come before the pages. */
  private static final int FIRST_PAGE_OBJECT = 4;

  private final double width;
  private final double height;
  private final List<StringBuilder> pages = new ArrayList<>();

  Pdf(double width, double height) {
    this.width = width;
    this.height = height;
  }

  void newPage() {
    pages.add(new StringBuilder());
  }

  /** Adds a rectangle to the shape that {@link #fill} draws, so that no seam shows between two. */
  void rectangle(double x, double y, double wide, double high) {
    page().append(points(x, y, wide, high)).append(" re\n");
  }

  void fill() {
    page().append("f\n");
  }

  /** Writes ASCII text without brackets or backslashes, at a size in points. */
  void text(double x, double y, int size, String text) {
    page().append("BT /F " + size + " Tf " + points(x, y) + " Td (" + text + ") Tj ET\n");
  }

  private StringBuilder page() {
    return pages.get(pages.size() - 1);
  }

  private static String points(double... metres) {
    return Arrays.stream(metres)
        .mapToObj(each -> String.format(Locale.ROOT, "%.3f", each * POINTS_PER_METRE))
        .collect(Collectors.joining(" "));
  }

  byte[] bytes() {
    List<String> objects = new ArrayList<>();
    objects.add("<< /Type /Catalog /Pages 2 0 R /ViewerPreferences << /PrintScaling /None >> >>");
    objects.add(
        IntStream.range(0, pages.size())
            .mapToObj(page -> (FIRST_PAGE_OBJECT + 2 * page) + " 0 R")
            .collect(
                Collectors.joining(
                    " ", "<< /Type /Pages /Count " + pages.size() + " /Kids [", "] >>")));
    objects.add("<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>");
    for (StringBuilder page : pages) {
      objects.add(
          "<< /Type /Page /Parent 2 0 R /Resources << /Font << /F 3 0 R >> >> /MediaBox ["
              + points(0, 0, width, height)
              + "] /Contents "
              + (objects.size() + 2)
              + " 0 R >>");
      objects.add("<< /Length " + page.length() + " >>\nstream\n" + page + "\nendstream");
    }
    StringBuilder file = new StringBuilder("%PDF-1.6\n");
    StringBuilder index =
        new StringBuilder("xref\n0 " + (objects.size() + 1) + "\n0000000000 65535 f \n");
    for (int i = 0; i < objects.size(); i++) {
      index.append(String.format(Locale.ROOT, "%010d 00000 n \n", file.length()));
      file.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
    }
    String trailer =
        "trailer\n<< /Size "
            + (objects.size() + 1)
            + " /Root 1 0 R >>\nstartxref\n"
            + file.length();
    return (file.toString() + index + trailer + "\n%%EOF\n").getBytes(StandardCharsets.US_ASCII);
  }
}
