package naonav.planners.vision;

import boofcv.abst.feature.detect.extract.ConfigExtract;
import boofcv.abst.feature.detect.extract.NonMaxSuppression;
import boofcv.alg.feature.describe.DescribePointBrief;
import boofcv.alg.feature.describe.brief.BinaryCompareDefinition_I32;
import boofcv.alg.feature.describe.brief.FactoryBriefDefinition;
import boofcv.alg.feature.detect.intensity.GradientCornerIntensity;
import boofcv.alg.filter.derivative.GradientThree;
import boofcv.alg.filter.misc.AverageDownSampleOps;
import boofcv.factory.feature.describe.FactoryDescribeAlgs;
import boofcv.factory.feature.detect.extract.FactoryFeatureExtractor;
import boofcv.factory.feature.detect.intensity.FactoryIntensityPointAlg;
import boofcv.factory.filter.blur.FactoryBlurFilter;
import boofcv.struct.QueueCorner;
import boofcv.struct.feature.TupleDesc_B;
import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayS16;
import boofcv.struct.image.GrayU8;
import boofcv.struct.image.ImageType;
import georegression.struct.point.Point2D_I16;
import georegression.struct.point.Point2D_I32;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;

/**
 * Finds Shi-Tomasi corners and describes them with BRIEF. It works on a picture 160 pixels wide: a
 * walking robot's blur leaves little that is finer, and it costs a quarter of 320.
 */
final class FeatureFinder {
  static final int WIDTH = 160;

  private static final int MOST = 150;
  private static final int BORDER = 5;

  /** A descriptor's radius in pixels, and the steps in which its pattern is turned, in radians. */
  private static final int RADIUS = 12;

  private static final double ROLL_STEP = 0.07;

  /** The least strength of a corner. A plain wall's noise stays well below it. */
  private static final float WEAKEST = 14;

  private final GrayU8 small = new GrayU8(1, 1);
  private final GrayS16 byX = new GrayS16(1, 1);
  private final GrayS16 byY = new GrayS16(1, 1);
  private final GrayF32 strength = new GrayF32(1, 1);
  private final QueueCorner peaks = new QueueCorner();
  private final GradientCornerIntensity<GrayS16> corners =
      FactoryIntensityPointAlg.shiTomasi(2, true, GrayS16.class);
  private final NonMaxSuppression suppression =
      FactoryFeatureExtractor.nonmax(new ConfigExtract(2, WEAKEST, BORDER, true));
  private final Map<Integer, DescribePointBrief<GrayU8>> describers = new HashMap<>();
  private final TupleDesc_B descriptor = new TupleDesc_B(Features.WORDS * Long.SIZE);

  /**
   * Finds the features of a picture at least 160 pixels wide.
   *
   * @param roll the camera's, in radians with its left side up
   */
  Features find(Picture picture, double roll) {
    small.reshape(WIDTH, Math.max(1, picture.height() * WIDTH / picture.width()));
    if (picture.width() == 2 * WIDTH && picture.height() == 2 * small.height) {
      AverageDownSampleOps.down(picture.image(), 2, small);
    } else {
      AverageDownSampleOps.down(picture.image(), small);
    }
    byX.reshape(small.width, small.height);
    byY.reshape(small.width, small.height);
    GradientThree.process(small, byX, byY, null);
    corners.process(byX, byY, strength);
    peaks.reset();
    suppression.process(strength, null, null, null, peaks);
    List<Point2D_I16> strongest = new ArrayList<>(peaks.toList());
    strongest.sort(Comparator.comparingDouble(peak -> -strength.get(peak.x, peak.y)));
    Features found = new Features(Math.min(MOST, strongest.size()));
    int steps = (int) Math.max(-4, Math.min(4, Math.round(roll / ROLL_STEP)));
    DescribePointBrief<GrayU8> brief = describers.computeIfAbsent(steps, FeatureFinder::describer);
    brief.setImage(small);
    for (int i = 0; i < found.size(); i++) {
      Point2D_I16 peak = strongest.get(i);
      found.right[i] = (peak.x + 0.5f + summit(peak, 1, 0) - small.width / 2f) / WIDTH;
      found.down[i] = (peak.y + 0.5f + summit(peak, 0, 1) - small.height / 2f) / WIDTH;
      brief.process(peak.x, peak.y, descriptor);
      for (int word = 0; word < Features.WORDS; word++) {
        found.descriptors[i * Features.WORDS + word] =
            (long) descriptor.data[2 * word] << 32 | (descriptor.data[2 * word + 1] & 0xFFFFFFFFL);
      }
    }
    return found;
  }

  /** BRIEF with its pattern turned, so that it stays upright in the room as the torso rolls. */
  private static DescribePointBrief<GrayU8> describer(int steps) {
    BinaryCompareDefinition_I32 pattern =
        FactoryBriefDefinition.gaussian2(new Random(1), RADIUS, Features.WORDS * Long.SIZE);
    Pose turn = new Pose(0, 0, -steps * ROLL_STEP);
    for (Point2D_I32 sample : pattern.samplePoints) {
      Point turned = turn.toOuter(new Point(sample.x, sample.y));
      sample.setTo(
          (int) Math.max(-RADIUS, Math.min(RADIUS, Math.round(turned.x()))),
          (int) Math.max(-RADIUS, Math.min(RADIUS, Math.round(turned.y()))));
    }
    return FactoryDescribeAlgs.brief(pattern, FactoryBlurFilter.mean(ImageType.SB_U8, 1));
  }

  /** How far along one axis the top of a parabola through a peak and its neighbours lies. */
  private float summit(Point2D_I16 peak, int dx, int dy) {
    float before = strength.get(peak.x - dx, peak.y - dy);
    float after = strength.get(peak.x + dx, peak.y + dy);
    return (before - after) / (2 * (before + after - 2 * strength.get(peak.x, peak.y)));
  }
}
