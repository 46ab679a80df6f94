package naonav.controller.state;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * An earlier state of a stored site.
 *
 * @param time when it was put by, in ISO 8601
 */
@API(status = INTERNAL)
public record SiteVersion(int number, String time, long bytes) {}
