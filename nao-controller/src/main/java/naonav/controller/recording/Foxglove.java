package naonav.controller.recording;

import com.google.gson.JsonObject;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import naonav.controller.tick.GridView;
import naonav.controller.tick.LaserSweep;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;

/**
 * Scans, poses, routes and grids in the shapes of Foxglove's schemas, which viewers draw by their
 * names.
 */
final class Foxglove {
  private static final String MAP = "map";
  private static final String BODY = "base_link";
  private static final int UINT8 = 1;
  private static final byte UNKNOWN = 50;
  private static final long NANOS = 1_000_000_000;

  record Time(long sec, long nsec) {
    static Time of(long nanos) {
      return new Time(nanos / NANOS, nanos % NANOS);
    }
  }

  record Vector3(double x, double y, double z) {}

  record Quaternion(double x, double y, double z, double w) {}

  record Pose3(Vector3 position, Quaternion orientation) {
    static Pose3 of(Pose pose) {
      return new Pose3(
          new Vector3(rounded(pose.x()), rounded(pose.y()), 0),
          new Quaternion(
              0, 0, rounded(Math.sin(pose.theta() / 2)), rounded(Math.cos(pose.theta() / 2))));
    }
  }

  record PoseInFrame(Time timestamp, String frameId, Pose3 pose) {}

  record PosesInFrame(Time timestamp, String frameId, List<Pose3> poses) {}

  record FrameTransform(
      Time timestamp,
      String parentFrameId,
      String childFrameId,
      Vector3 translation,
      Quaternion rotation) {}

  record LaserScan(
      Time timestamp,
      String frameId,
      Pose3 pose,
      double startAngle,
      double endAngle,
      List<Double> intensities,
      List<Double> ranges) {}

  record Vector2(double x, double y) {}

  record PackedElementField(String name, int offset, int type) {}

  /** Its data is Base64. */
  record Grid(
      Time timestamp,
      String frameId,
      Pose3 pose,
      int columnCount,
      Vector2 cellSize,
      int rowStride,
      int cellStride,
      List<PackedElementField> fields,
      String data) {}

  private Foxglove() {}

  /** To a tenth of a millimetre or milliradian. The digits beyond would not compress. */
  static double rounded(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }

  /** Viewers take a string for bytes only where its schema says so. */
  static JsonObject gridSchema() {
    JsonObject schema = RecordSchema.of(Grid.class);
    schema
        .getAsJsonObject("properties")
        .getAsJsonObject("data")
        .addProperty("contentEncoding", "base64");
    return schema;
  }

  /**
   * The field {@code occupancy} is 0 for free, 50 for unknown and 100 for occupied. Cells are
   * joined until there are at most {@code mostCells}, and an occupied one outweighs the rest.
   */
  static String grid(long nanos, GridView map, long mostCells) {
    int join = 1;
    while ((long) ((map.width() + join - 1) / join) * ((map.height() + join - 1) / join)
        > mostCells) {
      join++;
    }
    int width = (map.width() + join - 1) / join;
    byte[] cells = new byte[width * ((map.height() + join - 1) / join)];
    Arrays.fill(cells, (byte) -1);
    for (int cell = 0; cell < map.cells().length; cell++) {
      int joined = cell / map.width() / join * width + cell % map.width() / join;
      cells[joined] = (byte) Math.max(cells[joined], map.cells()[cell]);
    }
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = cells[cell] < 0 ? UNKNOWN : cells[cell];
    }
    double side = join * map.resolution();
    return RecordWriter.text(
        new Grid(
            Time.of(nanos),
            MAP,
            Pose3.of(map.originInMap()),
            width,
            new Vector2(side, side),
            width,
            1,
            List.of(new PackedElementField("occupancy", 0, UINT8)),
            Base64.getEncoder().encodeToString(cells)));
  }

  static String pose(long nanos, Pose poseInMap) {
    return RecordWriter.text(new PoseInFrame(Time.of(nanos), MAP, Pose3.of(poseInMap)));
  }

  static String transform(long nanos, Pose poseInMap) {
    Pose3 pose = Pose3.of(poseInMap);
    return RecordWriter.text(
        new FrameTransform(Time.of(nanos), MAP, BODY, pose.position(), pose.orientation()));
  }

  static String route(long nanos, List<Point> route) {
    List<Pose3> poses =
        route.stream().map(point -> Pose3.of(new Pose(point.x(), point.y(), 0))).toList();
    return RecordWriter.text(new PosesInFrame(Time.of(nanos), MAP, poses));
  }

  static List<Point> route(JsonObject json) {
    return RecordJson.read(json, PosesInFrame.class, null).poses().stream()
        .map(pose -> new Point(pose.position().x(), pose.position().y()))
        .toList();
  }

  /** For the eye: ranges to the centimetre, and 0 for a beam that has none. */
  static String scan(long nanos, LaserSweep sweep, Pose laserOnBody) {
    String empty =
        RecordWriter.text(
            new LaserScan(
                Time.of(nanos),
                BODY,
                Pose3.of(laserOnBody),
                LaserSweep.bearing(0),
                LaserSweep.bearing(LaserSweep.BEAMS - 1),
                List.of(),
                List.of()));
    // The ranges come last, and are many, so they skip the general encoder.
    StringBuilder json =
        new StringBuilder(6 * LaserSweep.BEAMS + empty.length())
            .append(empty, 0, empty.length() - 2);
    for (int beam = 0; beam < LaserSweep.BEAMS; beam++) {
      int centimetres = (Math.max(0, sweep.millimetres(beam)) + 5) / 10;
      json.append(beam == 0 ? "" : ",")
          .append(centimetres / 100)
          .append('.')
          .append(centimetres / 10 % 10)
          .append(centimetres % 10);
    }
    return json.append("]}").toString();
  }

  /**
   * Reads a scan of format 1, which has the device's millimetres, and its codes as 0 and -0.001.
   */
  static LaserSweep sweep(String json) throws IOException {
    JsonReader reader = new JsonReader(new StringReader(json));
    reader.beginObject();
    while (!reader.nextName().equals("ranges")) {
      reader.skipValue();
    }
    reader.beginArray();
    short[] millimetres = new short[LaserSweep.BEAMS];
    for (int beam = 0; beam < millimetres.length; beam++) {
      millimetres[beam] = (short) Math.round(1000 * reader.nextDouble());
    }
    reader.endArray();
    return new LaserSweep(millimetres);
  }
}
