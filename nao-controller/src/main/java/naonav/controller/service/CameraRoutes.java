package naonav.controller.service;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import naonav.controller.camera.FrameReader;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.TickListener;
import naonav.controller.recording.RecordJson;
import naonav.controller.settings.CameraSettings;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Readings;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Point;
import naonav.planners.landmark.Landmark;
import naonav.planners.landmark.TagGaps;
import naonav.planners.landmark.Tags;

/** The routes that show the tags, and the camera's picture if the user has turned that on. */
final class CameraRoutes implements TickListener {
  /** The tags and the way are copied from the loop once in so many ticks. */
  private static final int EVERY = 20;

  private record Surveyed(List<Landmark> tags, List<Point> way) {}

  private final ControlLoop loop;
  private volatile Surveyed surveyed = new Surveyed(List.of(), List.of());

  private long ticks;

  CameraRoutes(ControlLoop loop) {
    this.loop = loop;
  }

  List<Route> routes() {
    return List.of(
        Route.bare("GET", "/api/tags", request -> tags()),
        Route.bare("GET", "/api/camera", request -> picture()));
  }

  @Override
  public void onTick(TickInput input, Decision decision, double seconds) {
    Readings readings = input.readings();
    if (readings != null && ticks++ % EVERY == 0) {

      surveyed = new Surveyed(loop.navigator().tags(), loop.navigator().siteMap().way());
    }
  }

  private Reply tags() {
    Surveyed now = surveyed;
    JsonArray tags = new JsonArray();
    for (Landmark tag : now.tags) {
      JsonObject entry = new JsonObject();
      entry.addProperty("id", Tags.number(tag.id()));
      entry.addProperty("x", tag.pose().x());
      entry.addProperty("y", tag.pose().y());
      entry.addProperty("z", tag.height());
      entry.addProperty("facing", tag.pose().theta());
      entry.addProperty("side", tag.diameter());
      tags.add(entry);
    }
    JsonObject json = new JsonObject();
    json.add("tags", tags);
    json.add("gaps", RecordJson.write(TagGaps.along(now.way, now.tags)));
    boolean inUse = loop.camera().inUse();
    json.addProperty("camera", inUse);
    json.addProperty("shared", inUse && loop.settings().get(CameraSettings.SHARE));
    return Reply.json(200, json);
  }

  private Reply picture() {
    if (!loop.settings().get(CameraSettings.SHARE)) {
      throw new Refusal(
          403, "the camera's picture is not shared; set camera.share=true and restart");
    }
    FrameReader.Result seen = loop.camera().shared();
    if (seen == null) {
      throw new Refusal(409, "the camera has given no frame yet");
    }
    JsonObject json = new JsonObject();
    json.addProperty("width", seen.picture().width());
    json.addProperty("height", seen.picture().height());
    json.addProperty("grey", Base64.getEncoder().encodeToString(seen.picture().grey()));
    json.add("matched", RecordJson.write(seen.matched()));
    json.add("tags", RecordJson.write(seen.tags()));
    return new Reply.Text(
        200, "application/json", json + "\n", Map.of("Cache-Control", "no-store"));
  }
}
