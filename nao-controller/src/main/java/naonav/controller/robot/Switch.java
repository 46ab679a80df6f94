package naonav.controller.robot;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * Something in NAOqi that we change for a goal and must put back. The debt is noted in ALMemory
 * first, so that it outlives a lost link or a killed process.
 */
final class Switch {
  private final Calls calls;
  private final String note;
  private final Supplier<CompletableFuture<?>> putBack;

  /** The calls go one after the other, so that none can overtake its opposite. */
  private CompletableFuture<?> chain = Calls.done();

  private long changes;
  private boolean owed;
  private boolean restoring;

  Switch(Calls calls, String note, Supplier<CompletableFuture<?>> putBack) {
    this.calls = calls;
    this.note = note;
    this.putBack = putBack;
  }

  /** Takes over the debt of an earlier connection, or of a controller that is gone. */
  CompletableFuture<?> inherit() {
    return calls.note(note).thenAccept(this::inherit);
  }

  private synchronized void inherit(Object noted) {
    owed |= Values.number(noted) == 1;
  }

  synchronized CompletableFuture<?> change(Supplier<CompletableFuture<?>> change) {
    changes++;
    owed = true;
    restoring = false;
    chain =
        Calls.settled(chain)
            .thenCompose(ready -> calls.optional(Naoqi.WRITE_INT, note, 1))
            .thenCompose(noted -> change.get());
    return chain;
  }

  /** Puts it back, unless that is done or under way. After a failure, the next call tries again. */
  synchronized void restore() {
    if (owed && !restoring) {
      restoring = true;
      long mine = changes;
      chain =
          Calls.settled(chain)
              .thenCompose(ready -> putBack.get())
              .thenCompose(back -> calls.optional(Naoqi.WRITE_INT, note, 0))
              .whenComplete((result, failure) -> restored(mine, failure == null));
    }
  }

  /** Drops the debt, because something else will put it back. */
  synchronized void forgive() {
    if (owed) {
      changes++;
      owed = false;
      restoring = false;
      chain = Calls.settled(chain).thenCompose(ready -> calls.optional(Naoqi.WRITE_INT, note, 0));
    }
  }

  synchronized boolean owed() {
    return owed;
  }

  private synchronized void restored(long change, boolean succeeded) {
    if (change == changes) {
      restoring = false;
      owed = !succeeded;
    }
  }
}
