package naonav.planners.settings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.apiguardian.api.API;

/**
 * What the providers on the class path offer as the choices of one setting.
 *
 * @param found the built-in ones first, whatever the order of the jars
 * @param problems a sentence for each provider or offer that had to be left out
 */
@API(status = API.Status.INTERNAL)
public record Plugins<T>(List<T> found, List<String> problems) {
  /** A loader that cannot read its list of providers may report that for ever. */
  private static final int MOST_PROBLEMS = 20;

  public static <P, T> Plugins<T> load(
      ServiceLoader<P> loader, Function<P, List<T>> offers, Function<T, String> nameOf) {
    List<String> problems = new ArrayList<>();
    Map<String, T> byName = new LinkedHashMap<>();
    for (P provider : providers(loader, problems)) {
      String source = provider.getClass().getName();
      try {
        for (T offer : offers.apply(provider)) {
          String name = nameOf.apply(offer);
          if (!name.matches("[a-z0-9][a-z0-9-]*") || name.equals("none") || name.equals("all")) {
            problems.add(
                source
                    + " offers '"
                    + name
                    + "', but a name is lower-case letters, digits and hyphens, and not none or all");
          } else if (byName.putIfAbsent(name, offer) != null) {
            problems.add(source + " offers '" + name + "', and that name is taken");
          }
        }
      } catch (RuntimeException | LinkageError broken) {
        problems.add(source + " failed: " + describe(broken));
      }
    }
    return new Plugins<>(List.copyOf(byName.values()), List.copyOf(problems));
  }

  private static <P> List<P> providers(ServiceLoader<P> loader, List<String> problems) {
    List<P> providers = new ArrayList<>();
    Iterator<P> next = loader.iterator();
    while (problems.size() < MOST_PROBLEMS) {
      try {
        if (!next.hasNext()) {
          break;
        }
        providers.add(next.next());
      } catch (ServiceConfigurationError | LinkageError broken) {
        problems.add(describe(broken));
      }
    }
    providers.sort(
        Comparator.comparing(each -> !each.getClass().getName().startsWith("naonav.planners.")));
    return providers;
  }

  private static String describe(Throwable broken) {
    String what =
        broken instanceof ServiceConfigurationError
            ? String.valueOf(broken.getMessage())
            : broken.toString();
    return broken.getCause() == null ? what : what + " (" + broken.getCause() + ")";
  }
}
