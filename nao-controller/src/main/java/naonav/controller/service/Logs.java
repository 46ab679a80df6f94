package naonav.controller.service;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.RollingPolicyBase;
import ch.qos.logback.core.rolling.RolloverFailure;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.util.FileSize;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fits the {@link BuiltInLog} to a command. A user's own set-up is left as it is. */
public final class Logs {
  private static final String FILE_PATTERN =
      "%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level %logger{0}: %msg%n";
  private static final long FILE_BYTES = 2 << 20;
  private static final int OLD_FILES = 4;

  private Logs() {}

  /** Shows only errors, for commands that make many runs, unless the user has chosen a level. */
  public static void quiet() {
    LoggerContext context = builtIn();
    if (context != null && BuiltInLog.chosenLevel() == null) {
      context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.ERROR);
    }
  }

  /**
   * Also logs to a rotated file. From here on lines are written by other threads, and dropped if
   * those fall behind, so that neither a slow disk nor a blocked terminal delays a tick.
   *
   * @return what flushes the lines and puts the set-up back
   */
  static Runnable toFile(Path file) {
    LoggerContext context = builtIn();
    if (context == null) {
      return () -> {};
    }
    var root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    Appender<ILoggingEvent> terminal = root.getAppender(BuiltInLog.TERMINAL);
    List<AsyncAppender> added = new ArrayList<>();
    added.add(queued(context, rotated(context, file)));
    if (terminal != null) {
      added.add(queued(context, terminal));
      root.detachAppender(terminal);
    }
    added.forEach(root::addAppender);
    return () -> {
      added.forEach(root::detachAppender);
      added.forEach(AsyncAppender::stop);
      if (terminal != null) {
        terminal.start();
        root.addAppender(terminal);
      }
    };
  }

  private static AsyncAppender queued(LoggerContext context, Appender<ILoggingEvent> appender) {
    AsyncAppender queue = new AsyncAppender();
    queue.setContext(context);
    queue.setName("queued-" + appender.getName());
    queue.setNeverBlock(true);
    queue.addAppender(appender);
    queue.start();
    return queue;
  }

  private static Appender<ILoggingEvent> rotated(LoggerContext context, Path file) {
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setCharset(StandardCharsets.UTF_8);
    encoder.setPattern(FILE_PATTERN);
    encoder.start();

    RollingFileAppender<ILoggingEvent> appender = new RollingFileAppender<>();
    appender.setContext(context);
    appender.setName("FILE");
    appender.setFile(file.toString());
    appender.setEncoder(encoder);

    RollingPolicyBase rolling = new Numbered(file);
    rolling.setContext(context);
    rolling.setParent(appender);
    rolling.start();

    SizeBasedTriggeringPolicy<ILoggingEvent> trigger = new SizeBasedTriggeringPolicy<>();
    trigger.setContext(context);
    trigger.setMaxFileSize(new FileSize(FILE_BYTES));
    trigger.start();

    appender.setRollingPolicy(rolling);
    appender.setTriggeringPolicy(trigger);
    appender.start();
    return appender;
  }

  private static @Nullable LoggerContext builtIn() {
    return LoggerFactory.getILoggerFactory() instanceof LoggerContext context
            && context.getProperty(BuiltInLog.MARK) != null
        ? context
        : null;
  }

  /**
   * Renames the log to .1, .1 to .2 and so on. Logback's own policy reads the path as a pattern,
   * and fails in a folder with % or brackets in its name.
   */
  private static final class Numbered extends RollingPolicyBase {
    private final Path file;

    Numbered(Path file) {
      this.file = file;
    }

    @Override
    public void rollover() {
      try {
        for (int age = OLD_FILES; age > 0; age--) {
          Path younger = age == 1 ? file : Path.of(file + "." + (age - 1));
          if (Files.exists(younger)) {
            Files.move(younger, Path.of(file + "." + age), StandardCopyOption.REPLACE_EXISTING);
          }
        }
      } catch (IOException e) {
        throw new RolloverFailure("cannot rotate " + file, e);
      }
    }

    @Override
    public String getActiveFileName() {
      return file.toString();
    }
  }
}
