package naonav.controller.robot;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.stream.Collectors;
import naonav.qi.QiException;
import org.apiguardian.api.API;

/**
 * One of ALDiagnosis's reports.
 *
 * @param severity 0 negligible, 1 serious, 2 critical
 * @param devices the devices that have it, with commas between
 */
@API(status = INTERNAL)
public record Diagnosis(int severity, String devices) {
  private static final int MOST_DEVICES = 6;

  /** The worse of two replies, each [severity, [devices]], or empty or void on a sound robot. */
  public static Diagnosis worseOf(Object one, Object other) {
    Object worse = severity(other) > severity(one) ? other : one;
    String devices =
        Values.item(worse, 1) instanceof List<?> names
            ? names.stream()
                .limit(MOST_DEVICES)
                .map(name -> QiException.printable(String.valueOf(name)))
                .collect(Collectors.joining(", "))
            : "";
    return new Diagnosis(severity(worse), devices);
  }

  private static int severity(Object reply) {
    return (int) Values.number(Values.item(reply, 0));
  }
}
