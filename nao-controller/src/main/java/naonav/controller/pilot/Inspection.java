package naonav.controller.pilot;

import java.util.List;
import java.util.Locale;
import naonav.controller.sense.Senses;
import naonav.controller.tick.Gaze;
import naonav.controller.tick.Mode;
import naonav.planners.explore.OverhangSurvey;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.planners.mapping.Rays;
import naonav.planners.route.Passage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks under an overhang that nobody declared, before the robot crawls there: it walks back from
 * the edge until rays that pass under it reach far behind, stands, and raises its head slowly.
 */
final class Inspection {
  private static final Logger LOG = LoggerFactory.getLogger(Inspection.class);

  /** How far from the edge it stands, in metres: as far as there is room, in such steps. */
  private static final double FARTHEST = 2.5;

  private static final double NEAREST = 1.1;
  private static final double STEP = 0.1;

  /** The room that the way between there and the edge needs to each side. */
  private static final double ROOM = 0.3;

  /**
   * From the first pitch, the head goes to each of the others. The near floor comes first, since it
   * shows the error in the head's tilt. Far floor needs the finest steps. The last is for a laser
   * that points lower than the head says, and has yet to meet the edge.
   */
  private static final List<Gaze> GAZES =
      List.of(
          new Gaze(0, 0.46, 0.7),
          new Gaze(0, 0.2, 0.07),
          new Gaze(0, 0, 0.025),
          new Gaze(0, -0.12, 0.06));

  private static final double LONGEST = 200;

  private final Passage guess;
  private final Subsystems parts;
  private Behavior approach;
  private OverhangSurvey survey;
  private boolean retried;
  private @Nullable Pose standpoint;
  private int gaze;
  private double spent;
  private OverhangSurvey.@Nullable Finding finding;

  Inspection(Passage guess, Pose poseInMap, Subsystems parts) {
    this.guess = guess;
    this.parts = parts;
    survey = new OverhangSurvey(guess);
    approach = approach(guess, poseInMap);
  }

  /** The walk to the place from which a way is surveyed. */
  private Behavior approach(Passage way, Pose poseInMap) {
    Senses senses = parts.senses();
    Pose edge = way.entrance();
    Pose inHeights = senses.pose().compose(edge.relativeTo(poseInMap));
    double back = NEAREST;
    while (back < FARTHEST
        && senses.heights().clearance(inHeights.toOuter(new Point(-back - STEP, 0)), ROOM, false)
            > ROOM - 0.01) {
      back += STEP;
    }
    return new WalkToGoal(List.of(edge.toOuter(new Point(-back, 0))), way.heading(), parts);
  }

  Passage guess() {
    return guess;
  }

  /** The way that it has found, in the map's frame, if it has ended with one. */
  @Nullable Passage found() {
    return finding instanceof OverhangSurvey.Open open ? open.passage() : null;
  }

  /** The next step, or null once it has ended. */
  @Nullable Step step(TickContext now) {
    spent += now.elapsed();
    if (finding == null && spent > LONGEST) {
      end(new OverhangSurvey.Shut("the robot found no place to see it from"));
    }
    if (finding != null) {
      return null;
    }
    if (standpoint == null) {
      Step step = approach.step(now);
      if (step instanceof Step.Act && approach.passage() == null) {
        return step;
      }
      // Wherever it got to, the survey shows what can be seen from there.
      standpoint = now.poseInMap();
    } else if (gaze > 0) {
      for (Rays rays : parts.senses().observation().sweeps()) {
        survey.add(standpoint, rays);
      }
    }
    if (Math.abs(now.readings().headPitch() - GAZES.get(gaze).pitch()) < 0.02
        && ++gaze == GAZES.size()) {
      OverhangSurvey.Finding result = survey.finding(!retried);
      Passage again =
          result instanceof OverhangSurvey.Shut shut && !retried ? shut.squareOn() : null;
      if (again == null) {
        end(result);
      } else {
        retried = true;
        survey = new OverhangSurvey(again);
        approach = approach(again, now.poseInMap());
        standpoint = null;
        gaze = 0;
      }
    }
    Step.Act stand = parts.walking().walk(Mode.SEARCHING, Velocity.STOP);
    return standpoint == null || finding != null ? stand : stand.looking(GAZES.get(gaze));
  }

  private void end(OverhangSurvey.Finding result) {
    finding = result;
    LOG.info(
        "The overhang at {}: {}",
        String.format(Locale.ROOT, "%.2f, %.2f", guess.from().x(), guess.from().y()),
        result instanceof OverhangSurvey.Shut shut
            ? "no way under, since " + shut.why()
            : "there is a way under");
  }
}
