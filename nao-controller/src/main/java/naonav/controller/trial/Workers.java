package naonav.controller.trial;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import naonav.controller.threads.Daemons;
import naonav.files.BadInputException;
import naonav.files.Numbers;

/** Runs many trials on several cores, with a progress bar on standard error. */
final class Workers implements AutoCloseable {
  private final ExecutorService pool;
  private final ProgressBar bar;
  private BooleanSupplier abandoned = () -> false;

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no other way to tell a terminal.
  Workers(int threads, String task, long runs) {
    pool = Executors.newFixedThreadPool(threads, work -> Daemons.thread("trial", work));
    ProgressBarBuilder builder =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(runs)
            .setStyle(ProgressBarStyle.ASCII);
    if (System.console() == null) {
      // A log gets a line now and then, and no cursor movements.
      builder
          .setUpdateIntervalMillis(10_000)
          .setConsumer(new DelegatingProgressBarConsumer(System.err::println, 100));
    }
    bar = builder.build();
  }

  /** Refuses a count from the command line that is out of range. */
  static int count(String option, int value, int min, int max) {
    if (value < min || value > max) {
      throw new BadInputException(option + ": " + Numbers.outside(value, min, max));
    }
    return value;
  }

  /** Works on all items side by side, and hands over the results in the items' order. */
  <T, R> void forEach(List<T> items, Function<T, R> work, Consumer<R> results) {
    Deque<CompletableFuture<R>> futures = new ArrayDeque<>();
    for (T item : items) {
      futures.add(
          CompletableFuture.supplyAsync(
              () -> {
                R result = work.apply(item);
                bar.step();
                return result;
              },
              pool));
    }
    while (!futures.isEmpty()) {
      if (abandoned.getAsBoolean()) {
        throw new CancellationException();
      }
      results.accept(futures.remove().join());
    }
  }

  /** Makes {@link #forEach} throw a CancellationException once this holds. */
  void abandonWhen(BooleanSupplier condition) {
    abandoned = condition;
  }

  void say(String status) {
    bar.setExtraMessage(status);
  }

  @Override
  public void close() {
    pool.shutdownNow();
    bar.close();
  }
}
