package naonav.controller.estimate;

import naonav.controller.tick.Setup;
import naonav.files.BadInputException;
import naonav.planners.route.Background;

/** Makes the locator that the settings ask for. */
public final class Locators {
  private Locators() {}

  /** Throws {@link BadInputException} if the robot is to find itself without the means. */
  public static Locator create(Setup setup, Background background) {
    return Estimator.create(setup, background);
  }
}
