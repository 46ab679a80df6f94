package naonav.controller.settings;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/** Where the service listens, and what it keeps on disk. */
@API(status = STABLE, since = "0.2.0")
public class ServiceSettings {
  public static final Setting<Integer> PORT =
      Setting.integer(
              "http.port",
              8559,
              "",
              0,
              65535,
              "Port of the HTTP API and the live view. 0 takes any free one.")
          .needsRestart();
  public static final Setting<String> ADDRESS =
      Setting.text(
              "http.address",
              "127.0.0.1",
              "Address to listen on; 0.0.0.0 is every one. Any but loopback needs a token.")
          .needsRestart();
  public static final Setting<String> TOKEN_FILE =
      Setting.path(
          "http.token-file",
          "File with the token that HTTP clients must send. Without it, the token is NAO_NAV_HTTP_TOKEN from the environment, if that is set.");
  public static final Setting<String> HOSTS =
      Setting.text(
              "http.hosts",
              "",
              "Host names by which clients may call the service, with commas between. Its own IP address and localhost always work.")
          .needsRestart();
  public static final Setting<String> FOLDER =
      Setting.path(
          "service.folder",
          "Folder for the service's log and recordings. Empty means nao-nav in XDG_STATE_HOME, or in ~/.local/state.");
  public static final Setting<Boolean> RECORD =
      Setting.flag(
              "record.enabled",
              true,
              "Whether the service records without being asked by --record.")
          .needsRestart();
  public static final Setting<Integer> BUDGET =
      Setting.integer(
              "record.budget",
              500,
              "MB",
              2,
              1_000_000,
              "Disk space for the service's recordings. The oldest are deleted to stay within it.")
          .needsRestart();

  public static final Setting<String> SITE =
      Setting.text(
              "site",
              "",
              "Name of the stored site to use, for a lab that keeps several. Empty means the unnamed one.")
          .needsRestart();
  public static final Setting<Integer> VERSIONS =
      Setting.integer(
              "site.versions",
              14,
              "",
              1,
              1000,
              "How many earlier versions of the stored site are kept.")
          .needsRestart();
  public static final Setting<Double> VISIT =
      Setting.number(
          "site.visit",
          6,
          "h",
          0.01,
          10_000,
          "After this long, what a running service sees counts as another visit to the site. So does each start.");

  @API(status = INTERNAL)
  public static final Setting<Boolean> NAOQI_SERVICE =
      Setting.flag(
              "naoqi.service",
              true,
              "Whether the service registers NaoNav with the robot, for Choregraphe and Python.")
          .needsRestart();

  @API(status = INTERNAL)
  public static final Setting<String> NAOQI_LISTEN =
      Setting.text(
              "naoqi.listen",
              "127.0.0.1",
              "ADDRESS or ADDRESS:PORT at which NaoNav answers scripts; 0.0.0.0 is every address. It asks nobody for a token.")
          .needsRestart();

  public static final Setting<Boolean> REMEMBER_ROBOT =
      Setting.flag(
              "robot.remember",
              true,
              "Whether run keeps what it learns of each robot under service.folder, and starts from that. A robot.* key that is set wins.")
          .needsRestart();

  public static final List<Setting<?>> ALL =
      List.of(
          PORT,
          ADDRESS,
          TOKEN_FILE,
          HOSTS,
          FOLDER,
          RECORD,
          BUDGET,
          SITE,
          VERSIONS,
          VISIT,
          NAOQI_SERVICE,
          NAOQI_LISTEN,
          REMEMBER_ROBOT);

  /** For the forwarder under this class's 0.1.0 name only. */
  protected ServiceSettings() {}

  public static Path folder(Settings settings) {
    if (!settings.get(FOLDER).isEmpty()) {
      return Path.of(settings.get(FOLDER));
    }
    String state = System.getenv("XDG_STATE_HOME");
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    return state == null || state.isEmpty()
        ? Path.of(home, ".local", "state", "nao-nav")
        : Path.of(state, "nao-nav");
  }
}
