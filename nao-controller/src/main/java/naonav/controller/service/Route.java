package naonav.controller.service;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One method on one path.
 *
 * @param path as OpenAPI writes it; its last segment may be a name in braces
 */
record Route(
    String method,
    String path,
    boolean needsToken,
    boolean readsBody,
    Function<Request, Reply> handler) {
  /** A route that does not wait for a body, whatever the client sends. */
  static Route bare(String method, String path, Function<Request, Reply> handler) {
    return new Route(method, path, true, false, handler);
  }

  /**
   * The same route, answered only while no other large reply is being built; see {@link
   * SharedJson}.
   */
  Route inTurn() {
    return new Route(
        method,
        path,
        needsToken,
        readsBody,
        request -> {
          synchronized (SharedJson.BUILDING) {
            Reply reply = handler.apply(request);
            return reply instanceof Reply.Later later
                ? new Reply.Later(later.ready(), later.seconds(), () -> inTurn(later))
                : reply;
          }
        });
  }

  private static Reply inTurn(Reply.Later later) {
    synchronized (SharedJson.BUILDING) {
      return later.reply().get();
    }
  }

  static Route withBody(String method, String path, Function<Request, Reply> handler) {
    return new Route(method, path, true, true, handler);
  }

  /** The {@link Request#name} in an address's raw path, or null if the path is not this route's. */
  @Nullable String match(String rawPath) {
    int brace = path.indexOf('{');
    if (brace < 0) {
      return Request.decode(rawPath).equals(path) ? "" : null;
    }
    return rawPath.length() > brace
            && rawPath.startsWith(path.substring(0, brace))
            && rawPath.indexOf('/', brace) < 0
        ? Request.decode(rawPath.substring(brace))
        : null;
  }
}
