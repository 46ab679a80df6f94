package naonav.controller.recording;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import naonav.controller.loop.Jobs;
import naonav.controller.pilot.Navigator;
import naonav.controller.profile.RobotSurvey;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.settings.RobotProfile;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.Command;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Pose;
import naonav.planners.guard.CommandsInFlight;
import naonav.planners.guard.Guard;
import naonav.planners.guard.WalkDelay;
import naonav.planners.localize.GaitModel;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/**
 * The robot that a recording shows. Its readings go through a navigator that has no goal and no
 * site, so any part of any run will do.
 *
 * @param twin the {@code mock.*} keys of what could be measured
 */
@API(status = INTERNAL)
public record RecordedRobot(RobotProfile profile, Map<String, Double> twin) {
  /** So many ticks of walking are more than enough, and keep a long recording quick to read. */
  private static final int MOST_WALKING = 3000;

  public static RecordedRobot of(Path file) {
    try (Recording recording = Recording.open(file)) {
      Tick tick = recording.next();
      Settings settings =
          recording
              .setup()
              .settings()
              .with(RouteSettings.PLANNER, "none")
              .with(EstimateSettings.START, "given")
              .with(EstimateSettings.LOOP_CLOSURE, false);
      Navigator navigator =
          new Navigator(new Setup(settings, Site.UNKNOWN, Pose.ORIGIN, 1), Jobs.inline());
      RobotSurvey survey = new RobotSurvey();
      GaitModel.Value unknown = RobotProfile.UNKNOWN.lag();
      WalkDelay delay = new WalkDelay(unknown.mean(), unknown.sigma());
      CommandsInFlight sent = new CommandsInFlight();
      TickInput last = null;
      for (int walking = 0; tick != null && walking < MOST_WALKING; tick = recording.next()) {
        TickInput input = tick.input();
        navigator.tick(input.told(List.of(), null, 0));
        survey.take(input, tick.decision());
        Readings readings = input.readings();
        Readings before = last == null ? null : last.readings();
        Command command = tick.decision().command();
        if (readings != null
            && before != null
            && last != null
            && command.action() == Command.Action.MOVE) {
          double due = Body.DELAY.fallback();
          Pose reported = readings.odometry().relativeTo(before.odometry());
          delay.learn(
              sent, last.time() - due, input.time() - due, settings.get(Guard.HORIZON), reported);
        }
        sent.sent(input.time() + (readings == null ? 0 : readings.age()), command.velocity());
        walking += command.velocity().isStop() ? 0 : 1;
        last = input;
      }
      RobotProfile learned = navigator.profile();
      RobotProfile profile =
          new RobotProfile(
              learned.gait(), learned.laser(), new GaitModel.Value(delay.lag(), delay.sigma()));
      return new RecordedRobot(profile, survey.twin(profile));
    }
  }
}
