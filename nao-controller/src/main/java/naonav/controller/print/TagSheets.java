package naonav.controller.print;

import java.util.List;
import naonav.files.Numbers;
import naonav.planners.vision.TagCodes;

/** Lays out one tag a page, at true size, with its number and a ruler. */
final class TagSheets {
  /** The sizes of paper, in metres. */
  enum Paper {
    A4(0.210, 0.297),
    LETTER(0.2159, 0.2794);

    final double width;
    final double height;

    Paper(double width, double height) {
      this.width = width;
      this.height = height;
    }

    /** The side of the largest tag that keeps a white margin of one cell all round. */
    double largestSide() {
      return width * TagCodes.CELLS / (TagCodes.CELLS + 2);
    }
  }

  private static final int RULER_MILLIMETRES = 150;

  private TagSheets() {}

  static byte[] pdf(Paper paper, double side, List<Integer> ids) {
    Pdf pdf = new Pdf(paper.width, paper.height);
    double margin = (paper.width - RULER_MILLIMETRES / 1e3) / 2;
    for (int id : ids) {
      pdf.newPage();
      // The tag's centre is as far from the top edge as from the sides.
      tag(pdf, id, (paper.width - side) / 2, paper.height - (paper.width - side) / 2, side);
      pdf.text(margin, 0.050, 28, "Tag " + id);
      pdf.text(
          margin,
          0.042,
          9,
          "AprilTag 36h11 for nao-nav. Hang it upright and flat, with its centre about 0.5 m above the floor.");
      pdf.text(
          margin,
          0.037,
          9,
          "Print at 100 %. The ruler must then be "
              + RULER_MILLIMETRES
              + " mm long, and the black square "
              + Numbers.brief(Math.round(side * 1e4) / 10.0)
              + " mm wide.");
      ruler(pdf, margin, 0.024);
    }
    return pdf.bytes();
  }

  private static void tag(Pdf pdf, int id, double left, double top, double side) {
    double cell = side / TagCodes.CELLS;
    for (int row = 0; row < TagCodes.CELLS; row++) {
      for (int column = 0; column < TagCodes.CELLS; column++) {
        if (TagCodes.isBlack(id, row, column)) {
          pdf.rectangle(left + column * cell, top - (row + 1) * cell, cell, cell);
        }
      }
    }
    pdf.fill();
  }

  private static void ruler(Pdf pdf, double left, double bottom) {
    double line = 0.0002;
    pdf.rectangle(left, bottom, RULER_MILLIMETRES / 1e3, line);
    for (int mm = 0; mm <= RULER_MILLIMETRES; mm++) {
      double length = mm % 10 == 0 ? 0.006 : mm % 5 == 0 ? 0.004 : 0.002;
      pdf.rectangle(left + mm / 1e3 - line / 2, bottom, line, length);
    }
    pdf.fill();
    for (int mm = 0; mm <= RULER_MILLIMETRES; mm += 10) {
      String label = Integer.toString(mm);
      pdf.text(left + mm / 1e3 - 0.0007 * label.length(), bottom - 0.004, 7, label);
    }
  }
}
