package naonav.controller.recording;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import naonav.controller.mcap.McapWriter;
import naonav.controller.tick.Decision;
import naonav.controller.tick.GridView;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Point;

/** Writes ticks to one MCAP stream, which it owns. */
final class TickWriter implements AutoCloseable {
  /** A power loss takes about this many seconds of ticks with it, and one more if it is unlucky. */
  private static final double CHUNK_SECONDS = 3;

  /**
   * What only viewers read is thinned: the robot walks 5 cm between poses, and 20 between scans.
   */
  private static final int TICKS_PER_POSE = 5;

  private static final int TICKS_PER_SCAN = 20;

  /** The parts of a decision that only explain it, and that no replay compares. */
  private static final Set<String> ROUNDED =
      Set.of("pose_in_map", "target", "wanted", "vectors", "uncertainty_m");

  /** The route has a topic of its own, and is written only when it changes. */
  private static final Set<String> ELSEWHERE = Set.of("route");

  /** The shape of a checkpoint's message. */
  record Packed(String state) {}

  private double chunkDue;
  private final OutputStream out;
  private final McapWriter mcap;
  private final Map<String, Integer> channels = new HashMap<>();
  private final long startNanos;
  private List<Point> route = List.of();

  /**
   * Begins a file.
   *
   * @param startNanos the time stamp of the run's time 0
   * @param previous the name of the file that holds the ticks before, or empty for the first part
   */
  TickWriter(OutputStream out, long startNanos, int part, String previous) throws IOException {
    this.out = out;
    this.startNanos = startNanos;
    mcap = McapWriter.chunked(out, Layout.build());
    mcap.metadata(
        Layout.METADATA,
        new TreeMap<>(
            Map.of(
                Layout.FORMAT, Integer.toString(Layout.VERSION),
                Layout.BUILD, Layout.build(),
                Layout.PART, Integer.toString(part),
                Layout.PREVIOUS, previous,
                Layout.REPLAY,
                    part == 1
                        ? "by itself"
                        : "from the earlier parts of its run, or else from its checkpoint")));
    declare(Layout.SETUP, "naonav.", Setup.class);
    declare(Layout.SCAN, "foxglove.", Foxglove.LaserScan.class);
    declare(Layout.ROUTE, "foxglove.", Foxglove.PosesInFrame.class);
    declare(Layout.TRANSFORM, "foxglove.", Foxglove.FrameTransform.class);
    declare(Layout.POSE, "foxglove.", Foxglove.PoseInFrame.class);
    channels.put(
        Layout.MAP, mcap.channel(Layout.MAP, "foxglove.Grid", Foxglove.gridSchema().toString()));
    declare(Layout.SWEEP, "naonav.", SweepCode.Sweep.class);
    declare(Layout.CHECKPOINT, "naonav.", Packed.class);
    declare(Layout.INPUT, "naonav.", TickInput.class);
    declare(Layout.DECISION, "naonav.", Decision.class);
  }

  /** Writes what the file starts from, ahead of its first tick. */
  void begin(Setup setup, Tick first) throws IOException {
    send(Layout.SETUP, first, RecordWriter.text(setup));
  }

  void write(Tick tick) throws IOException {
    long nanos = nanos(tick);
    Readings readings = tick.input().readings();
    LaserSweep sweep = readings == null ? null : readings.laser();
    Decision decision = tick.decision();
    if (tick.number() % TICKS_PER_POSE == 0) {
      send(Layout.TRANSFORM, tick, Foxglove.transform(nanos, decision.poseInMap()));
      send(Layout.POSE, tick, Foxglove.pose(nanos, decision.poseInMap()));
    }
    if (sweep != null) {
      send(Layout.SWEEP, tick, SweepCode.json(sweep));
      if (tick.number() % TICKS_PER_SCAN == 0) {
        send(Layout.SCAN, tick, Foxglove.scan(nanos, sweep, tick.laserOnBody()));
      }
    }
    if (!decision.route().equals(route)) {
      route = decision.route();
      send(Layout.ROUTE, tick, Foxglove.route(nanos, route));
    }
    send(Layout.INPUT, tick, RecordWriter.text(tick.input()));
    send(Layout.DECISION, tick, RecordWriter.text(decision, ROUNDED, ELSEWHERE));
    if (tick.input().time() >= chunkDue) {
      chunkDue = tick.input().time() + CHUNK_SECONDS;
      mcap.endChunk();
      out.flush();
    }
  }

  /** Writes the navigator's state as it was after the tick just written. */
  void write(Tick tick, byte[] checkpoint) throws IOException {
    send(
        Layout.CHECKPOINT,
        tick,
        "{\"state\":\"" + Base64.getEncoder().encodeToString(checkpoint) + "\"}");
  }

  /** Writes the map as it was after a tick, in at most some bytes. */
  void write(Tick tick, GridView map, long mostBytes) throws IOException {
    send(Layout.MAP, tick, Foxglove.grid(nanos(tick), map, mostBytes * 3 / 4));
  }

  long size() {
    return mcap.size();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      mcap.finish();
    }
  }

  private void declare(String topic, String prefix, Class<?> type) throws IOException {
    channels.put(
        topic,
        mcap.channel(topic, prefix + type.getSimpleName(), RecordSchema.of(type).toString()));
  }

  private void send(String topic, Tick tick, String json) throws IOException {
    mcap.message(Objects.requireNonNull(channels.get(topic)), tick.number(), nanos(tick), json);
  }

  private long nanos(Tick tick) {
    return startNanos + Math.max(0, Math.round(tick.input().time() * 1e9));
  }
}
