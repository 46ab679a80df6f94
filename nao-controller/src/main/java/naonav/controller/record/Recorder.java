package naonav.controller.record;

import java.nio.file.Path;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.TickListener;
import naonav.controller.tick.Decision;
import naonav.controller.tick.TickInput;
import org.jspecify.annotations.Nullable;

/**
 * The 0.1.0 name of the recorder.
 *
 * @deprecated use {@link naonav.controller.recording.Recorder}
 */
@Deprecated(since = "0.2.0")
public final class Recorder implements TickListener, AutoCloseable {
  private final naonav.controller.recording.Recorder recorder;

  private Recorder(naonav.controller.recording.Recorder recorder) {
    this.recorder = recorder;
  }

  public static Recorder toFile(Path file, ControlLoop loop) {
    return new Recorder(naonav.controller.recording.Recorder.toFile(file, loop));
  }

  public static Recorder toFolder(Path folder, long budgetBytes, ControlLoop loop) {
    return new Recorder(naonav.controller.recording.Recorder.toFolder(folder, budgetBytes, loop));
  }

  public static Recorder lossless(Path file, ControlLoop loop) {
    return new Recorder(naonav.controller.recording.Recorder.lossless(file, loop));
  }

  @Override
  public void onTick(TickInput input, Decision decision, double seconds) {
    recorder.onTick(input, decision, seconds);
  }

  public @Nullable String file() {
    return recorder.file();
  }

  public @Nullable String failure() {
    return recorder.failure();
  }

  public long dropped() {
    return recorder.dropped();
  }

  @Override
  public void close() {
    recorder.close();
  }
}
