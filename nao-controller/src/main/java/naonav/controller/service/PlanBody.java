package naonav.controller.service;

import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.BitSet;
import java.util.zip.GZIPInputStream;
import naonav.controller.tick.GridView;
import naonav.files.BadInputException;
import naonav.files.RosMap;
import naonav.planners.geometry.Pose;
import naonav.planners.site.SiteEvidence;

/** Reads a floor plan from a request: one bit for each cell, packed so that it fits a body. */
final class PlanBody {
  /** The side of a cell, in metres. */
  private static final double CELL = 0.05;

  private PlanBody() {}

  /** Throws BadInputException if the body is no plan. */
  static GridView read(String text) {
    JsonObject body =
        Json.object(
            Json.parse(text, "{\"width\": 80, \"height\": 60, \"walls\": \"H4sI...\"}"),
            "the body");
    Json.allowOnly(body, "width", "height", "walls");
    int width = side(body, "width");
    int height = side(body, "height");
    if (!body.has("walls")) {
      throw new BadInputException("walls is missing");
    }
    byte[] cells = new byte[width * height];
    bits(Json.text(body, "walls"), cells.length).stream()
        .takeWhile(cell -> cell < cells.length)
        .forEach(cell -> cells[cell] = RosMap.OCCUPIED);
    return new GridView(Pose.ORIGIN, CELL, width, height, cells);
  }

  private static int side(JsonObject body, String name) {
    double cells = Json.number(body.get(name), name, 1, SiteEvidence.MOST_SIDE);
    if (cells != Math.rint(cells)) {
      throw new BadInputException(name + " must be a whole number of cells");
    }
    return (int) cells;
  }

  private static BitSet bits(String packed, int count) {
    int expected = (count + 7) / 8;
    byte[] bytes;
    try (InputStream in =
        new GZIPInputStream(new ByteArrayInputStream(Base64.getMimeDecoder().decode(packed)))) {
      bytes = in.readNBytes(expected + 1);
    } catch (IOException | IllegalArgumentException malformed) {
      throw new BadInputException("walls must be gzip in Base64, and whole", malformed);
    }
    if (bytes.length != expected) {
      throw new BadInputException(
          "walls must unpack to " + expected + " bytes, which is one bit for each cell");
    }
    return BitSet.valueOf(bytes);
  }
}
