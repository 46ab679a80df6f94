package naonav.qi;

import org.jspecify.annotations.Nullable;

/**
 * A method of a service, picked by name and exact parameter signature, because ids shift between
 * releases and the argument count does not tell overloads apart.
 *
 * @param parameters a tuple signature, such as {@code (fff)}
 */
public record Method(String service, String name, String parameters) {
  @Override
  public String toString() {
    return service + "." + name + parameters;
  }

  // Written out, since every call is looked up by these and the quick compiler's own are slow.
  @Override
  public int hashCode() {
    return 31 * (31 * service.hashCode() + name.hashCode()) + parameters.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Method method
        && name.equals(method.name)
        && service.equals(method.service)
        && parameters.equals(method.parameters);
  }
}
