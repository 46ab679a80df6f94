package naonav.planners.vision;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The strongest corners of a picture as a level camera would see them, so that pictures from
 * different days can be compared. It holds no pixels.
 */
final class Outlook {
  static final int MOST_CORNERS = 100;

  /** Stored angles are in steps of so many radians. */
  private static final double UNIT = 1e-4;

  /** Two descriptors match within so many bits, if the next best is off by far more. */
  private static final int MOST_BITS = 60;

  private static final double RATIO = 0.8;

  /** So many corners must move together, within so many radians, and spread over so many. */
  private static final int FEWEST = 12;

  private static final double TOGETHER = 0.022;
  private static final double LEAST_SPREAD = 0.1;

  /** Each two of so many best pairs propose how the picture has moved. */
  private static final int PROPOSERS = 14;

  /** It may have grown or shrunk by this factor, and rolled by so many radians. */
  private static final double MOST_GROWTH = 1.4;

  private static final double MOST_ROLL = 0.15;

  /**
   * How a picture overlaps an earlier one.
   *
   * @param before the azimuth of the middle of what both show, in the earlier one
   * @param growth by what factor that has grown
   */
  record Overlap(int corners, double before, double now, double growth) {}

  private record Pair(int bits, double beforeX, double beforeY, double nowX, double nowY) {}

  /** A turn and a scaling, as one complex factor, about a point that moves to another. */
  private record Similarity(Pair centre, double real, double imaginary, double spread) {
    static Similarity fitting(List<Pair> pairs) {
      double[] mean = new double[4];
      for (Pair pair : pairs) {
        mean[0] += pair.beforeX / pairs.size();
        mean[1] += pair.beforeY / pairs.size();
        mean[2] += pair.nowX / pairs.size();
        mean[3] += pair.nowY / pairs.size();
      }
      double squares = 1e-12;
      double real = 0;
      double imaginary = 0;
      for (Pair pair : pairs) {
        double x = pair.beforeX - mean[0];
        double y = pair.beforeY - mean[1];
        squares += x * x + y * y;
        real += x * (pair.nowX - mean[2]) + y * (pair.nowY - mean[3]);
        imaginary += x * (pair.nowY - mean[3]) - y * (pair.nowX - mean[2]);
      }
      return new Similarity(
          new Pair(0, mean[0], mean[1], mean[2], mean[3]),
          real / squares,
          imaginary / squares,
          Math.sqrt(squares / pairs.size()));
    }

    boolean isPossible() {
      return real < MOST_GROWTH && real > 1 / MOST_GROWTH && Math.abs(imaginary) < MOST_ROLL;
    }

    boolean fits(Pair pair) {
      double x = pair.beforeX - centre.beforeX;
      double y = pair.beforeY - centre.beforeY;
      double missX = centre.nowX + real * x - imaginary * y - pair.nowX;
      double missY = centre.nowY + real * y + imaginary * x - pair.nowY;
      return missX * missX + missY * missY < TOGETHER * TOGETHER;
    }
  }

  /** Here {@code right} holds each corner's azimuth from the head's, and {@code down} its slope. */
  private final Features corners;

  private Outlook(Features corners) {
    this.corners = corners;
  }

  /** Takes the nominal lens, since what is learned of the true one differs from run to run. */
  static Outlook of(View view, Lens nominal) {
    Vec3[] rays = view.rays(nominal, -view.body().headYaw());
    Features level = new Features(Math.min(MOST_CORNERS, rays.length));
    for (int i = 0; i < level.size(); i++) {
      level.right[i] = (float) rays[i].azimuth();
      level.down[i] = (float) rays[i].slope();
    }
    System.arraycopy(
        view.features().descriptors, 0, level.descriptors, 0, level.descriptors.length);
    return new Outlook(level);
  }

  int size() {
    return corners.size();
  }

  /** How this overlaps an earlier outlook, or null if they show different things. */
  @Nullable Overlap overlap(Outlook earlier) {
    List<Pair> pairs = pairs(earlier.corners);
    if (pairs.size() < FEWEST) {
      return null;
    }
    pairs.sort(Comparator.comparingInt(Pair::bits));
    List<Pair> most = List.of();
    for (int one = 1; one < Math.min(PROPOSERS, pairs.size()); one++) {
      for (int other = 0; other < one; other++) {
        Similarity proposed = Similarity.fitting(List.of(pairs.get(one), pairs.get(other)));
        if (proposed.isPossible()) {
          List<Pair> fitting = pairs.stream().filter(proposed::fits).toList();
          most = fitting.size() > most.size() ? fitting : most;
        }
      }
    }
    if (most.size() < FEWEST) {
      return null;
    }
    Similarity fit = Similarity.fitting(most);
    return fit.isPossible() && fit.spread > LEAST_SPREAD
        ? new Overlap(most.size(), fit.centre.beforeX, fit.centre.nowX, fit.real)
        : null;
  }

  private List<Pair> pairs(Features earlier) {
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      int best = 0;
      int first = Integer.MAX_VALUE;
      int second = Integer.MAX_VALUE;
      for (int j = 0; j < earlier.size(); j++) {
        int bits = corners.distance(i, earlier, j);
        second = Math.min(second, Math.max(first, bits));
        best = bits < first ? j : best;
        first = Math.min(first, bits);
      }
      if (first <= MOST_BITS && first < RATIO * second) {
        pairs.add(
            new Pair(
                first, earlier.right[best], earlier.down[best], corners.right[i], corners.down[i]));
      }
    }
    return pairs;
  }

  int bytes() {
    return 1 + size() * (2 * Short.BYTES + Features.WORDS * Long.BYTES);
  }

  void write(ByteBuffer out) {
    out.put((byte) size());
    for (int i = 0; i < size(); i++) {
      out.putShort((short) Math.round(corners.right[i] / UNIT));
      out.putShort((short) Math.round(corners.down[i] / UNIT));
    }
    for (long word : corners.descriptors) {
      out.putLong(word);
    }
  }

  /** Throws a RuntimeException if the bytes are no outlook. */
  static Outlook read(ByteBuffer in) {
    int size = in.get();
    if (size < 0 || size > MOST_CORNERS) {
      throw new IllegalArgumentException("a key frame has too many corners");
    }
    Features level = new Features(size);
    for (int i = 0; i < size; i++) {
      level.right[i] = (float) (UNIT * in.getShort());
      level.down[i] = (float) (UNIT * in.getShort());
    }
    for (int i = 0; i < level.descriptors.length; i++) {
      level.descriptors[i] = in.getLong();
    }
    return new Outlook(level);
  }
}
