package naonav.controller.robot;

import java.util.concurrent.CompletableFuture;
import naonav.qi.Nothing;

/**
 * A number that the first controller to connect leaves in ALMemory. If it is gone or different on a
 * reconnect, NAOqi was restarted.
 */
final class BootMark {
  private static final String KEY = "NaoNav/Connected";

  private final Calls calls;

  /** 0 on a robot that cannot be marked. */
  private volatile int mark;

  BootMark(Calls calls) {
    this.calls = calls;
  }

  CompletableFuture<?> read() {
    return calls
        .note(KEY)
        .thenCompose(
            found -> {
              if (found != Nothing.VOID) {
                return CompletableFuture.completedFuture((int) Values.number(found));
              }
              int fresh = Heartbeat.newId();
              return calls
                  .call(Naoqi.WRITE_INT, KEY, fresh)
                  .handle((result, failure) -> failure == null ? fresh : 0);
            })
        .thenAccept(number -> mark = number);
  }

  int number() {
    return mark;
  }

  boolean restartedSince(BootMark earlier) {
    return earlier.mark != 0 && earlier.mark != mark;
  }
}
