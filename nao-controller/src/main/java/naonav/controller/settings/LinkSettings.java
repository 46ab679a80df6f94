package naonav.controller.settings;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import naonav.planners.settings.Setting;
import org.apiguardian.api.API;

/** How the robot, and a laser that it does not know of, are reached. */
@API(status = STABLE, since = "0.2.0")
public class LinkSettings {
  /** The token is never a setting, since settings are printed, served and recorded. */
  public static final String TOKEN_VARIABLE = "NAO_NAV_TOKEN";

  public static final Setting<String> SDK_JAR =
      Setting.path(
          "naoqi.sdk.jar",
          "The vendor's java-naoqi-sdk jar, to talk through it and not through our own client.");
  public static final Setting<String> USER =
      Setting.text("naoqi.user", "nao", "The user, on a robot that asks for a login.")
          .needsRestart();
  public static final Setting<String> TOKEN_FILE =
      Setting.path(
          "naoqi.token-file",
          "A file that holds the login's token. Without one, "
              + TOKEN_VARIABLE
              + " is used if it is set.");
  public static final Setting<String> FINGERPRINT =
      Setting.text(
              "naoqi.tls.fingerprint",
              "",
              "The SHA-256 fingerprint that the robot's TLS certificate must have. Empty accepts any.")
          .needsRestart();
  public static final Setting<Double> CONNECT_TIMEOUT =
      Setting.number(
              "naoqi.connect-timeout",
              5,
              "s",
              0.1,
              120,
              "How long one attempt to connect and log in may take.")
          .needsRestart();
  public static final Setting<String> LASER_DEVICE =
      Setting.text(
              "laser.device",
              "",
              "A Hokuyo to read directly and not through ALLaser: a serial device such as /dev/ttyACM0, or HOST:PORT.")
          .needsRestart();

  public static final List<Setting<?>> ALL =
      List.of(SDK_JAR, USER, TOKEN_FILE, FINGERPRINT, CONNECT_TIMEOUT, LASER_DEVICE);

  /** For the forwarder under this class's 0.1.0 name only. */
  protected LinkSettings() {}
}
