package naonav.controller.profile;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import naonav.controller.config.Catalog;
import naonav.controller.link.Clock;
import naonav.controller.robot.Naoqi;
import naonav.controller.robot.Values;
import naonav.controller.settings.RobotProfile;
import naonav.controller.settings.ServiceSettings;
import naonav.files.Entry;
import naonav.files.OutputFiles;
import naonav.files.PropertiesFile;
import naonav.planners.settings.Settings;
import naonav.qi.Session;
import org.apiguardian.api.API;

/** One robot's file in the state folder. It is a settings file, named by the robot's body. */
@API(status = INTERNAL)
public record ProfileStore(Path file) {
  private static final List<String> BODY_ID = List.of("Device/DeviceList/ChestBoard/BodyId");
  private static final Duration DEADLINE = Duration.ofSeconds(2);
  private static final int LONGEST_NAME = 64;

  /**
   * The file of the robot behind a session. One that does not give its body's id goes by its
   * address.
   */
  public static ProfileStore of(Settings settings, Session session, Clock clock, String address) {
    CompletableFuture<Object> reply = session.call(Naoqi.READ, DEADLINE, BODY_ID);
    clock.await(reply, clock.now() + DEADLINE.toSeconds() + 1);
    String id = "";
    try {
      id = Values.item(reply.getNow(List.of()), 0) instanceof String text ? text.strip() : "";
    } catch (CompletionException noSuchKey) {
      // Some releases fail the whole call for a key that they lack.
    }
    String name = (id.isEmpty() ? address : id).replaceAll("[^A-Za-z0-9-]", "_");
    return new ProfileStore(
        ServiceSettings.folder(settings)
            .resolve("robots")
            .resolve(name.substring(0, Math.min(LONGEST_NAME, name.length())) + ".properties"));
  }

  /**
   * The settings with what is stored of the robot, wherever they do not say it themselves. Throws
   * BadInputException if the file is damaged.
   */
  public Settings applyTo(Settings settings) {
    if (!Files.exists(file)) {
      return settings;
    }
    Map<String, String> keys = RobotProfile.UNKNOWN.write();
    List<Entry> stored =
        PropertiesFile.read(file).stream()
            .filter(
                entry ->
                    keys.containsKey(entry.key()) && !settings.values().containsKey(entry.key()))
            .toList();
    return Catalog.apply(settings, stored);
  }

  /** Throws BadInputException if the file cannot be written. */
  public void write(RobotProfile profile) {
    StringBuilder text =
        new StringBuilder(
            "# What nao-nav has learned of this robot. Delete the file to start anew.\n");
    profile
        .forLater()
        .write()
        .forEach((key, value) -> text.append(PropertiesFile.line(key, value)));
    OutputFiles.folder(file.resolveSibling(""));
    OutputFiles.write(file, text.toString());
  }
}
