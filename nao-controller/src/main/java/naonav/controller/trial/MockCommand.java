package naonav.controller.trial;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Writer;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Subcommand;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.files.OutputFiles;
import naonav.files.TextFiles;
import naonav.mock.MockRobot;
import naonav.mock.MockServer;
import naonav.mock.body.Truth;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.Scenario;
import naonav.mock.scip.ScipServer;
import naonav.mock.world.Placement;
import naonav.qi.net.QiServer;
import naonav.qi.net.Tls;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nao-nav mock}: the mock as a NAOqi robot on loopback, in real time. */
@CommandLine.Command(
    name = "mock",
    description = "Serve the mock as a NAOqi robot on loopback, in real time.")
public final class MockCommand implements Subcommand {
  private static final Logger LOG = LoggerFactory.getLogger(MockCommand.class);
  private static final String PASSWORD_VARIABLE = "NAO_NAV_KEYSTORE_PASSWORD";

  @Parameters(paramLabel = "SCENARIO", description = "A scenario file or a built-in name.")
  private String scenario = "";

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "NAOqi's port (default 9559); 0 picks a free one.")
  private int port = 9559;

  @Option(
      names = "--naoqi",
      paramLabel = "2.1|2.8",
      description = "The release to be (default 2.1). 2.8 has no ALLaser.")
  private @Nullable String naoqi;

  @Option(
      names = "--scip-port",
      paramLabel = "N",
      description = "Also serve the laser as SCIP 2.0 on this port.")
  private @Nullable Integer scipPort;

  @Option(
      names = "--one-at-a-time",
      description = "Make each call to a service wait for the one before it.")
  private boolean oneAtATime;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Ask for a login, with the token in this file.")
  private @Nullable Path tokenFile;

  @Option(names = "--user", paramLabel = "NAME", description = "The login's user (default nao).")
  private @Nullable String user;

  @Option(
      names = "--tls",
      paramLabel = "F.p12",
      description =
          "Speak TLS with this key store, whose password is in " + PASSWORD_VARIABLE + ".")
  private @Nullable Path keyStore;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of all noise and drift (default 1).")
  private long seed = 1;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Stop after this long (default: when stopped).")
  private int seconds = Integer.MAX_VALUE;

  @Option(
      names = "--trace",
      paramLabel = "F.csv",
      description = "Write the true pose every 0.1 s, as it happens.")
  private @Nullable Path trace;

  @Mixin private CommonOptions options = new CommonOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Workers.count("--port", port, 0, 0xFFFF);
    Workers.count("--scip-port", scipPort == null ? 0 : scipPort, 0, 0xFFFF);
    Workers.count("--seconds", seconds, 0, Integer.MAX_VALUE);
    MockRobot robot = new MockRobot(load(), seed);
    if (trace != null) {
      OutputFiles.check(trace);
    }
    BlockingQueue<Truth> truths = new LinkedBlockingQueue<>();
    robot.observe(truths::add);
    try (MockServer server = serve(robot);
        ScipServer scip = serveScip(robot);
        Writer csv = trace == null ? Writer.nullWriter() : Files.newBufferedWriter(trace)) {
      announce(server, scip);
      Thread farewell = new Thread(() -> sumUp(robot.truth()));
      Runtime.getRuntime().addShutdownHook(farewell);
      try {
        follow(truths, csv);
      } finally {
        Runtime.getRuntime().removeShutdownHook(farewell);
      }
    } catch (IOException e) {
      throw new BadInputException("cannot write " + trace + ": " + TextFiles.cause(e), e);
    }
    sumUp(robot.truth());
    return Exit.DONE;
  }

  private Scenario load() {
    List<Entry> entries = new ArrayList<>(options.entries());
    if (naoqi != null) {
      entries.add(new Entry(Knob.NAOQI.key(), naoqi, "--naoqi", Path.of("")));
    }
    if (oneAtATime) {
      entries.add(
          new Entry(Knob.LINK_CALLS.key(), "one-at-a-time", "--one-at-a-time", Path.of("")));
    }
    TrialPlan plan = TrialPlan.of(scenario).set(entries);
    // No controller runs here, but a mistyped key must not pass unnoticed.
    plan.settings();
    return plan.scenario();
  }

  private MockServer serve(MockRobot robot) {
    QiServer.Builder access = QiServer.builder();
    if (tokenFile != null) {
      access.login(user == null ? "nao" : user, TextFiles.read(tokenFile, 4096).strip());
    } else if (user != null) {
      throw new BadInputException("--user: a login also needs --token-file");
    }
    if (keyStore != null) {
      try {
        access.tls(
            Tls.server(
                keyStore, System.getenv().getOrDefault(PASSWORD_VARIABLE, "").toCharArray()));
      } catch (IOException | GeneralSecurityException e) {
        String cause = e instanceof IOException io ? TextFiles.cause(io) : e.getMessage();
        throw new BadInputException(
            keyStore + ": cannot open this PKCS #12 file with " + PASSWORD_VARIABLE + ": " + cause,
            e);
      }
    }
    try {
      return new MockServer(robot, port, access);
    } catch (IOException e) {
      throw new BadInputException("--port: cannot listen on " + port + ": " + e.getMessage(), e);
    }
  }

  private @Nullable ScipServer serveScip(MockRobot robot) {
    try {
      return scipPort == null ? null : new ScipServer(robot, scipPort);
    } catch (IOException e) {
      throw new BadInputException(
          "--scip-port: cannot listen on " + scipPort + ": " + e.getMessage(), e);
    }
  }

  private void announce(MockServer server, @Nullable ScipServer scip) {
    String host = InetAddress.getLoopbackAddress().getHostAddress();
    String address = (keyStore == null ? "" : "tcps://") + host + ":" + server.port();
    JsonObject json = new JsonObject();
    json.addProperty("robot", address);
    json.addProperty("port", server.port());
    if (scip != null) {
      json.addProperty("scip_port", scip.port());
    }
    System.out.println(
        options.json()
            ? json
            : "The mock listens on "
                + address
                + (scip == null ? "" : ", and its laser on " + host + ":" + scip.port()));
  }

  /** Writes on this thread, so that a slow disk does not hold up the robot. */
  private void follow(BlockingQueue<Truth> truths, Writer csv)
      throws IOException, InterruptedException {
    csv.write(Track.CSV_HEADER);
    boolean collided = false;
    Truth truth;
    do {
      truth = truths.take();
      csv.write(Track.row(truth.time(), truth.pose(), truth.carriage()));
      csv.flush();
      if (!collided && truth.collision() != null) {
        collided = true;
        LOG.warn("Collision: the robot {}", truth.collision());
      }
    } while (truth.time() < seconds);
  }

  private void sumUp(Truth truth) {
    Placement pose = truth.pose();
    JsonObject json = new JsonObject();
    json.addProperty("seconds", TrialResult.rounded(truth.time(), 1));
    json.addProperty("x", TrialResult.rounded(pose.x(), 3));
    json.addProperty("y", TrialResult.rounded(pose.y(), 3));
    json.addProperty("theta", TrialResult.rounded(pose.theta(), 3));
    json.addProperty("path_m", TrialResult.rounded(truth.travelled(), 2));
    json.addProperty("min_clearance_m", TrialResult.rounded(truth.leastClearance(), 3));
    json.addProperty("collided", truth.collision() != null);
    System.out.println(
        options.json()
            ? json
            : String.format(
                Locale.ROOT,
                "The robot is at %.2f, %.2f after %.2f m; %s",
                pose.x(),
                pose.y(),
                truth.travelled(),
                truth.collision() == null ? "no collision" : "it " + truth.collision()));
  }
}
