package naonav.controller.trial;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import naonav.controller.cli.PopulationCheck;
import naonav.files.Numbers;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.Population;
import org.apiguardian.api.API;

/** Says where a measured robot lies outside the ranges of {@code mock.realism = field}. */
@API(status = INTERNAL)
public final class FieldRanges implements PopulationCheck {
  /** A measurement has its own error, so it may pass a range by this share of the range's width. */
  private static final double SLACK = 0.2;

  /** The laser's angles are measured together with those of the neck's encoders. */
  private static final Map<Knob, Knob> MEASURED_WITH =
      Map.of(Knob.LASER_PITCH, Knob.HEAD_PITCH_OFFSET, Knob.LASER_YAW, Knob.HEAD_YAW_OFFSET);

  @Override
  public List<String> outside(Map<String, Double> twin) {
    List<String> sentences = new ArrayList<>();
    Map<Knob, Population.Range> ranges = Population.ranges();
    ranges.forEach(
        (knob, range) -> {
          Double value = twin.get(knob.key());
          Population.Range with =
              MEASURED_WITH.containsKey(knob) ? ranges.get(MEASURED_WITH.get(knob)) : null;
          double slack = SLACK * (range.most() - range.least()) + (with == null ? 0 : with.most());
          if (value != null && (value < range.least() - slack || value > range.most() + slack)) {
            sentences.add(
                "This robot lies outside the tested population: its "
                    + knob.key()
                    + " is "
                    + Numbers.brief(value)
                    + ", and theirs run from "
                    + Numbers.brief(range.least())
                    + " to "
                    + Numbers.brief(range.most())
                    + ".");
          }
        });
    return sentences;
  }
}
