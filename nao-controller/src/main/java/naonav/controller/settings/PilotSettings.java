package naonav.controller.settings;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import naonav.planners.settings.Setting;
import org.apiguardian.api.API;

/** When a goal counts as reached or lost, and when the body is not fit to walk. */
@API(status = STABLE, since = "0.2.0")
public class PilotSettings {
  public static final Setting<Double> TOLERANCE =
      Setting.number(
          "goal.tolerance",
          0.1,
          "m",
          0.03,
          5,
          "How near to its goal the robot must believe itself.");
  public static final Setting<Double> HEADING_TOLERANCE =
      Setting.number(
          "goal.heading-tolerance",
          0.08,
          "rad",
          0.02,
          3.2,
          "How near to a goal's heading it must end.");
  public static final Setting<Double> PATIENCE =
      Setting.number(
          "goal.patience",
          900,
          "s",
          10,
          86400,
          "A goal is given up after this long without getting nearer to it.");
  public static final Setting<Double> STANDOFF =
      Setting.number(
          "goal.standoff",
          0.3,
          "m",
          0.2,
          3,
          "How far from the red ball or the nearest object the robot's centre stops.");
  public static final Setting<Double> FAULT_PATIENCE =
      Setting.number(
          "fault.patience",
          60,
          "s",
          1,
          86400,
          "How long to wait for a link or sensor to return before the goal ends as a fault.");
  public static final Setting<Boolean> STAND_UP =
      Setting.flag(
          "fault.stand-up",
          false,
          "Whether the robot gets up by itself after a fall, and goes on.");
  public static final Setting<Double> LEAST_BATTERY =
      Setting.number(
          "fault.least-battery",
          0.1,
          "",
          0,
          1,
          "Share of a full charge below which the robot will not walk.");
  public static final Setting<Integer> HOT =
      Setting.integer(
          "fault.hot-status",
          1,
          "",
          1,
          3,
          "Joint temperature status at which the robot will not walk. NAOqi weakens a joint from 1.");
  public static final Setting<Double> BACK_OFF =
      Setting.number(
          "fault.back-off",
          0.08,
          "m",
          0.05,
          0.5,
          "How far the robot retreats from something that a foot bumped into. It steps back 2 cm, then turns and walks the rest.");

  public static final Setting<Integer> DIAGNOSIS =
      Setting.integer(
          "fault.diagnosis-level",
          1,
          "",
          1,
          2,
          "Severity in ALDiagnosis at which the robot will not walk: 1 serious, 2 critical.");
  public static final Setting<Boolean> NEEDS_FALL_MANAGER =
      Setting.flag(
          "fault.need-fall-manager",
          true,
          "Whether the robot refuses to walk while NAOqi's fall manager is off.");
  public static final Setting<Boolean> NEEDS_UNPLUGGING =
      Setting.flag(
          "fault.need-unplugged",
          true,
          "Whether the robot refuses to move while the charger's cable is in.");
  public static final Setting<Double> PEOPLE_PATIENCE =
      Setting.number(
          "people.patience",
          240,
          "s",
          10,
          86400,
          "A goal is given up once people have held the robot up in one place for this long.");
  public static final Setting<Boolean> ASK =
      Setting.flag(
          "people.ask",
          false,
          "Whether a robot that people hold up asks aloud to pass, every half minute.");
  public static final Setting<String> PHRASE =
      Setting.text(
          "people.phrase", "Excuse me, may I get past?", "What it says, in the robot's language.");
  public static final Setting<Double> IDLE_TIME =
      Setting.number(
          "rest.idle-time",
          180,
          "s",
          0,
          86400,
          "A robot that nao-nav woke is rested after this long idle or paused; 0 never does that.");

  public static final List<Setting<?>> ALL =
      List.of(
          TOLERANCE,
          HEADING_TOLERANCE,
          PATIENCE,
          STANDOFF,
          FAULT_PATIENCE,
          STAND_UP,
          LEAST_BATTERY,
          HOT,
          BACK_OFF,
          DIAGNOSIS,
          NEEDS_FALL_MANAGER,
          NEEDS_UNPLUGGING,
          PEOPLE_PATIENCE,
          ASK,
          PHRASE,
          IDLE_TIME);

  /** For the forwarder under this class's 0.1.0 name only. */
  protected PilotSettings() {}
}
