package naonav.planners.vision;

import static org.apiguardian.api.API.Status.INTERNAL;

import boofcv.alg.fiducial.square.BaseDetectFiducialSquare;
import boofcv.alg.fiducial.square.FoundFiducial;
import boofcv.factory.fiducial.ConfigFiducialHammingDetector;
import boofcv.factory.fiducial.FactoryFiducial;
import boofcv.struct.ConfigLength;
import boofcv.struct.image.GrayU8;
import java.util.ArrayList;
import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.landmark.Sighting;
import naonav.planners.landmark.Tags;
import org.apiguardian.api.API;

/** Finds the AprilTags of the family 36h11 in a picture. */
@API(status = INTERNAL)
public final class TagReader {
  /** The code could mend five wrong bits, but clutter passes for a tag if that many are allowed. */
  private static final double MOST_WRONG_BITS = 3;

  /**
   * One tag in a picture.
   *
   * @param corners those of its black square, in order round it: right of and below the picture's
   *     middle, in widths of it
   */
  public record Tag(int id, List<Point> corners) {
    /** Where the tag is from the robot, if it hangs upright. */
    public Sighting sighting(Lens lens, BodyState body) {
      Axes camera = body.cameraAxes(0);
      List<Vec3> rays =
          corners.stream().map(at -> camera.toOuter(lens.ray(at.x(), at.y()))).toList();
      // The two upright sides give the distance, whatever the slant.
      int first = rise(rays, 0) + rise(rays, 2) > rise(rays, 1) + rise(rays, 3) ? 0 : 1;
      Vec3 centre = middle(rays, first).plus(1, middle(rays, first + 2));
      double sides = centre.length() / 2;
      Vec3 place = body.cameraPlace(0);
      return new Sighting(
          Tags.landmarkId(id),
          new Pose(place.x(), place.y(), centre.azimuth()),
          place.z(),
          Math.atan(centre.slope()),
          2 * Math.atan(0.5 / sides));
    }

    /** What one side of the tag rises by, per unit of level distance. */
    private static double rise(List<Vec3> rays, int side) {
      return Math.abs(rays.get(side).slope() - rays.get((side + 1) % 4).slope());
    }

    /** The middle of an upright side, in lengths of a side. */
    private static Vec3 middle(List<Vec3> rays, int side) {
      Vec3 one = rays.get(side);
      Vec3 other = rays.get((side + 1) % 4);
      double azimuth = one.plus(1, other).azimuth();
      double distance = 1 / rise(rays, side);
      return new Vec3(
          distance * Math.cos(azimuth),
          distance * Math.sin(azimuth),
          distance * (one.slope() + other.slope()) / 2);
    }
  }

  private final BaseDetectFiducialSquare<GrayU8> detector =
      FactoryFiducial.squareHamming(TagCodes.FAMILY, settings(), GrayU8.class).getAlgorithm();

  private static ConfigFiducialHammingDetector settings() {
    ConfigFiducialHammingDetector settings = new ConfigFiducialHammingDetector();
    // Every dark four-sided patch has its edges refined, which by default takes half the time.
    settings.squareDetector.refineGray.maxIterations = 2;
    settings.squareDetector.refineGray.lineSamples = 10;
    // A tag under ten pixels wide, or with next to no contrast, cannot be read anyway.
    settings.squareDetector.detector.minimumContour = ConfigLength.fixed(40);
    settings.squareDetector.detector.minimumEdgeIntensity = 20;
    return settings;
  }

  public List<Tag> read(Picture picture) {
    detector.process(picture.image());
    List<Tag> tags = new ArrayList<>();
    for (FoundFiducial found : detector.getFound().toList()) {
      if (found.encodingError <= MOST_WRONG_BITS) {
        List<Point> corners = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
          corners.add(
              new Point(
                  found.distortedPixels.get(i).x / picture.width() - 0.5,
                  (found.distortedPixels.get(i).y - picture.height() / 2.0) / picture.width()));
        }
        tags.add(new Tag((int) found.id, List.copyOf(corners)));
      }
    }
    return tags;
  }
}
