package naonav.controller.page;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A page with its style and scripts inside it, so that it is one request, or one file to send.
 *
 * <p>The scripts are ES modules. Each one that the page's own module imports, directly or not, goes
 * into an import map as a {@code data:} address. Such an address has no folder, so {@code
 * "./scene.js"} is given the name {@code "nao-nav/scene.js"}.
 *
 * @param policy a content security policy that lets it run its own scripts and load nothing
 */
public record Page(String html, String policy) {
  private static final String PACKAGE = "nao-nav/";
  private static final Pattern IMPORT =
      Pattern.compile("^(import [^\"]*\")\\./([\\w-]+\\.js)\"", Pattern.MULTILINE);

  /**
   * Joins {@code name.html} and {@code name.js} with the style and the modules that it imports, and
   * embeds JSON for the script to read.
   */
  public static Page assemble(String name, String json) {
    JsonObject modules = new JsonObject();
    include(name + ".js", modules);
    String nonce = UUID.randomUUID().toString();
    String policy =
        "default-src 'none'; connect-src 'self'; img-src data: blob:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; script-src 'nonce-"
            + nonce
            + "'";
    // With no < in the data, no text of a user's can end its element.
    return new Page(
        """
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content">
        <meta http-equiv="Content-Security-Policy" content="%1$s">
        <link rel="icon" href="data:,">
        <title>nao-nav</title>
        <style>%2$s</style>
        </head>
        <body>
        %3$s
        <script id="data" type="application/json">%4$s</script>
        <script type="importmap" nonce="%5$s">{"imports": %6$s}</script>
        <script type="module" nonce="%5$s">import "%7$s";</script>
        </body>
        </html>
        """
            .formatted(
                policy,
                resource("style.css") + (name.equals("live") ? resource("live.css") : ""),
                resource(name + ".html"),
                json.replace("<", "\\u003c"),
                nonce,
                modules,
                PACKAGE + name + ".js"),
        policy);
  }

  private static void include(String file, JsonObject modules) {
    if (modules.has(PACKAGE + file)) {
      return;
    }
    Matcher imports = IMPORT.matcher(resource(file));
    String source = imports.replaceAll("$1" + PACKAGE + "$2\"") + "//# sourceURL=" + PACKAGE + file;
    modules.addProperty(
        PACKAGE + file,
        "data:text/javascript;base64,"
            + Base64.getEncoder().encodeToString(source.getBytes(StandardCharsets.UTF_8)));
    imports.reset().results().forEach(found -> include(found.group(2), modules));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
