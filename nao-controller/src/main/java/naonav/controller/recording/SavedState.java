package naonav.controller.recording;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a checkpoint may hold. {@value #FILE} declares our own classes with their saved fields, and
 * the build fails where the code differs from it. Nothing else is written, or made from a file.
 */
final class SavedState {
  static final String FILE = "saved-state.txt";

  /** The plain data of the JDK and the libraries, which reaches no file or socket. */
  static final Pattern PLAIN =
      Pattern.compile(
          "org\\.ejml\\.(data|dense|sparse)\\..*|org\\.locationtech\\.jts\\.geom\\..*"
              + "|java\\.lang\\.(Object|Boolean|Double|Integer|Long|String)"
              + "|java\\.util\\.(ArrayDeque|ArrayList|BitSet|(Linked)?Hash(Map|Set)|Tree(Map|Set)"
              + "|PriorityQueue|Random|ImmutableCollections.*|Collections.Empty.*)");

  private final Set<String> declared;

  SavedState() throws IOException {
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                Objects.requireNonNull(SavedState.class.getResourceAsStream(FILE)),
                StandardCharsets.UTF_8))) {
      declared =
          lines
              .lines()
              .filter(line -> !line.startsWith("#"))
              .map(line -> "naonav." + line.substring(0, line.indexOf(':')))
              .collect(Collectors.toSet());
    }
  }

  /** Whether a class of this name, which may be that of an array, can be in a checkpoint. */
  boolean admits(String name) {
    String element = name.replaceAll("^\\[+L|;$", "");
    return declared.contains(element) || PLAIN.matcher(element).matches() || name.matches("\\[+.");
  }
}
