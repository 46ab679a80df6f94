package naonav.mock.body;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.stream.Stream;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.world.Frame3d;
import org.apiguardian.api.API;

/** Where each sensor is, and which way it points, for a pose of the body. */
@API(status = INTERNAL)
public final class SensorMounts {
  /** A lying body's pitch. Short of a right angle, because its shoulders are raised. */
  static final double PRONE_PITCH = 1.4;

  /** How high the sonars are when the robot is not upright. */
  static final double PRONE_HEIGHT = 0.12;

  private static final double PRONE_TORSO = 0.09;
  private static final double NECK_ABOVE_TORSO = 0.1265;
  private static final double LASER_ABOVE_NECK = 0.1066;

  private final MockSettings settings;
  private final boolean laserAskew;

  SensorMounts(MockSettings settings) {
    this.settings = settings;
    laserAskew =
        Stream.of(Knob.LASER_RAISED, Knob.LASER_YAW, Knob.LASER_PITCH, Knob.LASER_ROLL)
            .anyMatch(knob -> settings.number(knob) != 0);
  }

  Frame3d sonar(BodyPose body, boolean left) {
    int side = left ? 1 : -1;
    return onTorso(
            body,
            settings.number(Knob.SONAR_FORWARD),
            side * settings.number(Knob.SONAR_SIDE),
            settings.number(Knob.SONAR_HEIGHT))
        .yawed(side * settings.radians(Knob.SONAR_YAW));
  }

  Frame3d laser(BodyPose body) {
    Frame3d meant = laserBracket(body);
    return laserAskew
        ? meant
            .moved(0, 0, settings.number(Knob.LASER_RAISED))
            .yawed(settings.radians(Knob.LASER_YAW))
            .pitched(settings.radians(Knob.LASER_PITCH))
            .rolled(settings.radians(Knob.LASER_ROLL))
        : meant;
  }

  private Frame3d laserBracket(BodyPose body) {
    boolean head = settings.is(Knob.LASER_MOUNT, "head");
    double forward = head ? 0 : settings.number(Knob.WAIST_FORWARD);
    if (!body.upright()) {
      Frame3d torso =
          Frame3d.above(body.underTorso(), head ? PRONE_TORSO : PRONE_HEIGHT).pitched(body.pitch());
      return head
          ? head(torso.moved(0, 0, NECK_ABOVE_TORSO), body).moved(0, 0, LASER_ABOVE_NECK)
          : torso;
    }
    if (!head) {
      return onTorso(body, forward, 0, settings.number(Knob.WAIST_HEIGHT));
    }
    Frame3d neck = onTorso(body, 0, 0, settings.number(Knob.LASER_HEIGHT) - LASER_ABOVE_NECK);
    return head(neck, body).moved(0, 0, LASER_ABOVE_NECK);
  }

  /** The top or the bottom camera, on a torso in any frame. */
  public static Frame3d camera(Frame3d torso, BodyPose body, boolean top) {
    Frame3d head = head(torso.moved(0, 0, NECK_ABOVE_TORSO), body);
    return top
        ? head.moved(0.05871, 0, 0.06364).pitched(Math.toRadians(1.2))
        : head.moved(0.05071, 0, 0.01774).pitched(Math.toRadians(39.7));
  }

  public Frame3d torso(BodyPose body) {
    return Frame3d.above(body.underTorso(), settings.number(Knob.TORSO_HEIGHT))
        .pitched(body.pitch())
        .rolled(body.roll());
  }

  /** A point fixed to the torso, given by its height above the floor when that is upright. */
  private Frame3d onTorso(BodyPose body, double forward, double left, double height) {
    return torso(body).moved(forward, left, height - settings.number(Knob.TORSO_HEIGHT));
  }

  private static Frame3d head(Frame3d neck, BodyPose body) {
    return neck.yawed(body.headYaw()).pitched(body.headPitch());
  }
}
