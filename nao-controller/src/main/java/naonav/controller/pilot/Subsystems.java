package naonav.controller.pilot;

import naonav.controller.route.RoutePlanner;
import naonav.controller.sense.Senses;
import naonav.planners.route.Background;

/** The parts that outlive a goal, and that every behaviour works with. */
record Subsystems(
    Senses senses,
    RoutePlanner routes,
    Whereabouts whereabouts,
    WalkController walking,
    CrawlPilot crawl,
    ProgressMonitor progress,
    Background background) {}
