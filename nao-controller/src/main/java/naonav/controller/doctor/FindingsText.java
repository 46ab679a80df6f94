package naonav.controller.doctor;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import naonav.controller.link.Connector;
import naonav.controller.link.WallClock;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/** The doctor's findings as people read them. */
@API(status = INTERNAL)
public final class FindingsText {
  private static final int INDENT = 23;
  private static final int WIDTH = 100;

  private FindingsText() {}

  /** Runs every check that needs nobody at the robot, and gives what {@code doctor} would print. */
  public static String of(Connector robot, Settings settings) {
    List<Finding> findings = new ArrayList<>();
    Doctor.examine(robot, new WallClock(), settings, null, findings::add);
    return findings.stream().map(FindingsText::text).collect(Collectors.joining())
        + verdict(findings)
        + System.lineSeparator();
  }

  static String verdict(List<Finding> findings) {
    long failures = count(findings, Finding.Level.FAIL);
    long warnings = count(findings, Finding.Level.WARN);
    return (failures == 0 ? "Ready to walk" : "Not ready: " + counted(failures, "problem"))
        + (warnings == 0 ? "." : ", with " + counted(warnings, "warning") + ".");
  }

  static long count(List<Finding> findings, Finding.Level level) {
    return findings.stream().filter(finding -> finding.level() == level).count();
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  static String text(Finding finding) {
    String level = finding.level() == Finding.Level.OK ? "ok" : finding.level().name();
    String text = wrap(Finding.format("%-5s %s", level, finding.check()), finding.detail());
    return finding.fix().isEmpty() ? text : text + wrap("", "Fix: " + finding.fix());
  }

  private static String wrap(String head, String words) {
    StringBuilder text = new StringBuilder();
    String line = head + " ".repeat(Math.max(0, INDENT - 1 - head.length()));
    for (String word : words.split(" ", -1)) {
      if (line.length() + word.length() >= WIDTH && line.length() > INDENT) {
        text.append(line).append(System.lineSeparator());
        line = " ".repeat(INDENT - 1);
      }
      line += " " + word;
    }
    return text.append(line).append(System.lineSeparator()).toString();
  }
}
