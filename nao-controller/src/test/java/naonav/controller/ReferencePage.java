package naonav.controller;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A page of the manual in which all that follows the heading "Reference" comes from the code. */
public final class ReferencePage {
  private static final String HEADING = "## Reference\n";

  private ReferencePage() {}

  /** Checks that the page holds this reference. With -Dupdate=true it is first written there. */
  public static void holds(String name, CharSequence reference) throws IOException {
    Path page = Path.of(System.getProperty("project.root"), "docs", name);
    String text = Files.readString(page);
    String expected = text.substring(0, text.indexOf(HEADING)) + HEADING + reference;
    if (Boolean.getBoolean("update")) {
      Files.writeString(page, expected);
    }
    assertThat(Files.readString(page)).as("run this test with -Dupdate=true").isEqualTo(expected);
  }
}
