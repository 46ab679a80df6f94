package naonav.controller.route;

import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.Setup;
import naonav.files.BadInputException;
import naonav.planners.route.Background;

/** Makes the guide that the settings ask for. */
public final class Guides {
  private Guides() {}

  /** Throws {@link BadInputException} if the settings make no sense at the site. */
  public static Guide create(Setup setup, Background background) {
    Sites.check(setup.site(), setup.settings());
    Sites.checkReach(setup);
    return setup.settings().get(RouteSettings.PLANNER).equals(RouteSettings.NONE)
        ? new SiteGuide(setup)
        : new MappingGuide(setup, background);
  }
}
