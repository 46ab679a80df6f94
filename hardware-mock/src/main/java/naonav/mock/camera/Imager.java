package naonav.mock.camera;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.scenario.Scenario;
import naonav.mock.world.Frame3d;
import naonav.mock.world.Piece;
import naonav.mock.world.Placement;
import naonav.mock.world.Vector3d;
import org.apiguardian.api.API;

/**
 * Makes a camera's grey pictures: the panorama through the lens, row by row as the shutter rolls,
 * then blurred by the camera's turning, amplified and made noisy. Things that move are not blurred.
 */
@API(status = INTERNAL)
public final class Imager {
  /** Rays are traced at the corners of blocks, of which there are 20 across a picture. */
  private static final int ACROSS = 20;

  private static final int DOWN = 15;

  /** The steepest that is looked up or down, in radians. */
  private static final double STEEPEST = 1.5;

  /** The automatic gain aims for this mean grey, and amplifies by at most so much. */
  private static final double MID_GREY = 118;

  private static final double MOST_GAIN = 4;

  /**
   * One picture to be made.
   *
   * @param camera its pose at so many seconds after the first row's exposure began
   * @param moving the people and the things that were dropped
   * @param light as a share of a well lit room's
   * @param gain NaN for the automatic one
   */
  public record Shot(
      boolean top,
      int width,
      DoubleFunction<Frame3d> camera,
      List<Piece> moving,
      double exposure,
      double light,
      double gain) {}

  private final Panorama panorama;
  private final SplittableRandom random;
  private final Lens topLens;
  private final Lens bottomLens;
  private final double readout;
  private final byte[] noise = new byte[1 << 15];

  /** Where each block's corner lies in the panorama, in 65536ths of a pixel. */
  private final int[] cornerColumns = new int[(ACROSS + 1) * (DOWN + 1)];

  private final int[] cornerRows = new int[cornerColumns.length];

  /** The picture before it is blurred, with a margin of one block all round. */
  private byte[] sharp = {};

  public Imager(Scenario scenario, MockSettings settings, long seed) {
    random = new SplittableRandom(seed ^ 0xCA3E4AL).split();
    panorama = new Panorama(new Scenery(scenario, random.nextLong()));
    topLens = Lens.draw(settings, random);
    bottomLens = Lens.draw(settings, random);
    readout = settings.number(Knob.CAMERA_READOUT);
    for (int i = 0; i < noise.length; i++) {
      double drawn = settings.number(Knob.CAMERA_NOISE) * random.nextGaussian();
      noise[i] = (byte) Math.max(-127, Math.min(127, Math.round(drawn)));
    }
  }

  /** The picture's rows from the top, one byte a pixel. It is three quarters as high as wide. */
  public byte[] take(Shot shot) {
    Lens lens = shot.top() ? topLens : bottomLens;
    int block = shot.width() / ACROSS;
    aim(shot, lens);
    panorama.paint(shot.moving());
    double mean = shot.light() * project(block);
    double gain = Double.isNaN(shot.gain()) ? Math.min(MOST_GAIN, MID_GREY / mean) : shot.gain();
    return expose(shot, lens, block, gain * shot.light());
  }

  /** Traces the blocks' corners, and frames the part of the panorama that they span. */
  private void aim(Shot shot, Lens lens) {
    Frame3d middle = shot.camera().apply((readout + shot.exposure()) / 2);
    double[] azimuths = new double[cornerColumns.length];
    double[] elevations = new double[cornerColumns.length];
    double yaw = middle.yaw();
    for (int row = 0, at = 0; row <= DOWN; row++) {
      Frame3d camera = shot.camera().apply(readout * row / DOWN + shot.exposure() / 2);
      for (int column = 0; column <= ACROSS; column++, at++) {
        Vector3d ray =
            lens.ray(camera, (double) column / ACROSS - 0.5, (row - DOWN / 2.0) / ACROSS);
        double elevation = Math.atan(ray.z() / Placement.length(ray.x(), ray.y()));
        azimuths[at] = Placement.wrap(Math.atan2(ray.y(), ray.x()) - yaw);
        elevations[at] = Math.max(-STEEPEST, Math.min(STEEPEST, elevation));
      }
    }
    DoubleSummaryStatistics across = Arrays.stream(azimuths).summaryStatistics();
    DoubleSummaryStatistics up = Arrays.stream(elevations).summaryStatistics();
    double pixel = 1 / (lens.focal() * shot.width());
    for (int at = 0; at < azimuths.length; at++) {
      cornerColumns[at] = (int) (65536 * ((azimuths[at] - across.getMin()) / pixel + 1));
      cornerRows[at] = (int) (65536 * ((elevations[at] - up.getMin()) / pixel + 1));
    }
    panorama.frame(
        middle.origin(),
        yaw + across.getMin() - pixel,
        up.getMin() - pixel,
        pixel,
        (int) ((across.getMax() - across.getMin()) / pixel) + 4,
        (int) ((up.getMax() - up.getMin()) / pixel) + 4);
  }

  /** Fills the sharp picture from the panorama, and gives its mean grey. */
  private double project(int block) {
    int width = ACROSS * block;
    int height = DOWN * block;
    int stride = width + 2 * block;
    if (sharp.length != stride * (height + 2 * block)) {
      sharp = new byte[stride * (height + 2 * block)];
    }
    long sum = 0;
    for (int y = 0; y < height; y++) {
      int line = (y + block) * stride + block;
      double share = (y % block + 0.5) / block;
      for (int across = 0; across < ACROSS; across++) {
        sum += projectRun(y / block * (ACROSS + 1) + across, share, line + across * block, block);
      }
      Arrays.fill(sharp, line - block, line, sharp[line]);
      Arrays.fill(sharp, line + width, line + width + block, sharp[line + width - 1]);
    }
    for (int y = 0; y < block; y++) {
      System.arraycopy(sharp, block * stride, sharp, y * stride, stride);
      System.arraycopy(
          sharp, (block + height - 1) * stride, sharp, (block + height + y) * stride, stride);
    }
    return (double) sum / (width * height);
  }

  /** Fills one row of one block, and gives the sum of its pixels. */
  private int projectRun(int corner, double share, int first, int block) {
    int columnStep =
        (side(cornerColumns, corner + 1, share) - side(cornerColumns, corner, share)) / block;
    int rowStep = (side(cornerRows, corner + 1, share) - side(cornerRows, corner, share)) / block;
    int column = side(cornerColumns, corner, share) + columnStep / 2;
    int row = side(cornerRows, corner, share) + rowStep / 2;
    byte[] seen = panorama.pixels;
    byte[] into = sharp;
    int rows = panorama.rows;
    int sum = 0;
    for (int x = first; x < first + block; x++, column += columnStep, row += rowStep) {
      int at = (column >> 16) * rows + (row >> 16);
      int up = (row >> 8) & 255;
      int a = seen[at] & 255;
      int b = seen[at + rows] & 255;
      int one = (a << 8) + ((seen[at + 1] & 255) - a) * up;
      int other = (b << 8) + ((seen[at + rows + 1] & 255) - b) * up;
      int grey = ((one << 8) + (other - one) * ((column >> 8) & 255)) >> 16;
      into[x] = (byte) grey;
      sum += grey;
    }
    return sum;
  }

  private static int side(int[] corners, int corner, double share) {
    return (int) (corners[corner] + share * (corners[corner + ACROSS + 1] - corners[corner]));
  }

  private byte[] expose(Shot shot, Lens lens, int block, double gain) {
    Frame3d opened = shot.camera().apply(readout / 2);
    Frame3d shut = shot.camera().apply(readout / 2 + shot.exposure());
    double yaw = shut.ahead().dot(opened.left());
    double pitch = shut.ahead().dot(opened.up());
    double roll = shut.left().dot(opened.up());
    double focal = lens.focal() * shot.width();
    byte[] picture = new byte[shot.width() * DOWN * block];
    for (int down = 0; down < DOWN; down++) {
      for (int across = 0; across < ACROSS; across++) {
        double x = (across + 0.5 - ACROSS / 2.0) * block;
        double y = (down + 0.5 - DOWN / 2.0) * block;
        int[] taps = streak(focal * yaw + roll * y, focal * pitch - roll * x, block);
        exposeBlock(picture, across * block, down * block, block, taps, gain);
      }
    }
    return picture;
  }

  /** The offsets in the sharp picture of points along a streak, evenly about its middle. */
  private static int[] streak(double right, double down, int block) {
    double length = Placement.length(right, down);
    double kept = Math.min(1, 2.0 * block / Math.max(length, 1e-9));
    int half = (int) Math.min(6, Math.round(length / 3));
    int[] taps = new int[2 * half + 1];
    for (int i = 1; i <= half; i++) {
      double share = kept * i / taps.length;
      taps[i] = (int) (Math.round(share * down) * (ACROSS + 2) * block + Math.round(share * right));
      taps[taps.length - i] = -taps[i];
    }
    return taps;
  }

  private void exposeBlock(byte[] picture, int left, int top, int block, int[] taps, double gain) {
    int factor = (int) Math.min(1 << 19, 4096 * gain / taps.length);
    int grain = random.nextInt(noise.length - block * block);
    byte[] from = sharp;
    for (int y = top; y < top + block; y++) {
      int source = (y + block) * (ACROSS + 2) * block + block + left;
      int target = y * ACROSS * block + left;
      for (int x = 0; x < block; x++) {
        int sum = 0;
        for (int tap : taps) {
          sum += from[source + x + tap] & 255;
        }
        picture[target + x] =
            (byte) Math.max(0, Math.min(255, ((sum * factor) >> 12) + noise[grain++]));
      }
    }
  }
}
