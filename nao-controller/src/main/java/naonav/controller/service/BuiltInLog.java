package naonav.controller.service;

import static org.apiguardian.api.API.Status.INTERNAL;

import ch.qos.logback.classic.ClassicConstants;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Sends the log to standard error, unless the user has a Logback file. It is code because reading
 * such a file takes megabytes in each of a robot's two processes.
 */
@API(status = INTERNAL)
public final class BuiltInLog extends ContextAwareBase implements Configurator {
  /** The context has this property if the set-up is this one. */
  static final String MARK = "nao-nav.built-in";

  static final String TERMINAL = "STDERR";

  private static final String LEVEL_VARIABLE = "NAO_NAV_LOG";

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    if (System.getProperty(ClassicConstants.CONFIG_FILE_PROPERTY) != null
        || BuiltInLog.class.getResource("/" + ClassicConstants.AUTOCONFIG_FILE) != null
        || BuiltInLog.class.getResource("/" + ClassicConstants.TEST_AUTOCONFIG_FILE) != null) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    context.putProperty(MARK, "true");
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setPattern("%d{HH:mm:ss.SSS} %-5level %msg%n");
    encoder.start();
    ConsoleAppender<ILoggingEvent> terminal = new ConsoleAppender<>();
    terminal.setContext(context);
    terminal.setName(TERMINAL);
    terminal.setTarget("System.err");
    terminal.setEncoder(encoder);
    terminal.start();
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.toLevel(Objects.requireNonNullElse(chosenLevel(), "INFO")));
    root.addAppender(terminal);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** The level that the user has named, if any. */
  static @Nullable String chosenLevel() {
    return System.getProperty(LEVEL_VARIABLE, System.getenv(LEVEL_VARIABLE));
  }
}
