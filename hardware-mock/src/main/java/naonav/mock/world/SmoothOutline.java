package naonav.mock.world;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The walls that a map's cells stand for. Cells draw a slanting wall as a stair, and each corner of
 * that stair would give a sonar an echo which the real wall does not. Douglas and Peucker's method
 * joins the steps into straight faces.
 */
final class SmoothOutline {
  private record Corner(double x, double y) {}

  private SmoothOutline() {}

  /** Joins one-sided sheets that form closed rings. No face moves by more than the tolerance. */
  static List<Piece> of(List<Piece> sheets, double tolerance) {
    Map<Corner, Deque<Piece>> leaving = new LinkedHashMap<>();
    for (Piece sheet : sheets) {
      leaving.computeIfAbsent(start(sheet), corner -> new ArrayDeque<>()).add(sheet);
    }
    List<Piece> faces = new ArrayList<>();
    for (Deque<Piece> first : leaving.values()) {
      while (!first.isEmpty()) {
        List<Piece> ring = new ArrayList<>();
        for (Deque<Piece> next = first; next != null && !next.isEmpty(); ) {
          Piece sheet = next.remove();
          ring.add(sheet);
          Deque<Piece> after = leaving.get(new Corner(sheet.x2(), sheet.y2()));
          next = after == first ? null : after;
        }
        List<Piece> straight = straighten(ring, tolerance);
        // A thing as small as the tolerance keeps its cells.
        faces.addAll(straight.size() < 3 && ring.size() <= 8 ? ring : straight);
      }
    }
    return faces;
  }

  private static List<Piece> straighten(List<Piece> ring, double tolerance) {
    // The corner farthest from any other is a true one, so the ring is opened there.
    int opening = farthest(ring, 0, ring.size(), join(ring.get(0), ring.get(0)));
    List<Piece> open = new ArrayList<>(ring.subList(opening, ring.size()));
    open.addAll(ring.subList(0, opening + 1));
    List<Piece> faces = new ArrayList<>();
    Deque<int[]> spans = new ArrayDeque<>(List.of(new int[] {0, ring.size()}));
    while (!spans.isEmpty()) {
      int[] span = spans.pop();
      Piece face = join(open.get(span[0]), open.get(span[1]));
      int worst = farthest(open, span[0], span[1], face);
      boolean closed = span[1] - span[0] == ring.size();
      if (closed || face.distanceTo(open.get(worst).x1(), open.get(worst).y1()) > tolerance) {
        spans.push(new int[] {span[0], worst});
        spans.push(new int[] {worst, span[1]});
      } else {
        faces.add(face);
      }
    }
    return faces;
  }

  private static int farthest(List<Piece> sheets, int from, int to, Piece face) {
    int worst = from;
    double most = 0;
    for (int i = from; i < to; i++) {
      double distance = face.distanceTo(sheets.get(i).x1(), sheets.get(i).y1());
      if (distance > most) {
        most = distance;
        worst = i;
      }
    }
    return worst;
  }

  /** The face from the start of one sheet to the start of another. */
  private static Piece join(Piece from, Piece to) {
    return new Piece(from.x1(), from.y1(), to.x1(), to.y1(), 0, from.bottom(), from.top(), true);
  }

  private static Corner start(Piece sheet) {
    return new Corner(sheet.x1(), sheet.y1());
  }
}
