package naonav.deploy.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folder with a release's listings, and in {@code stored} the files that it stored. */
record Release(Path folder) {
  static final String SIGNATURES = "signatures.txt";
  static final String FLAGS = "flags.txt";
  static final String OUTPUT = "json-output.txt";
  static final String SETTINGS = "settings.txt";
  static final String ROUTES = "routes.txt";

  /** Every release, oldest first. */
  static List<Release> all() {
    return List.of(of("0.1.0"), of("0.2.0"));
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }

  static Release of(String version) {
    return new Release(
        Path.of(System.getProperty("project.root"), "deploy/src/test/resources/released", version));
  }

  /** Writes the listings of the build on the class path. Takes the folder, and a scratch folder. */
  public static void main(String[] args) throws Exception {
    Release release = new Release(Path.of(args[0]));
    Path stored = release.copyStored(Path.of(args[1]));
    release.write(SIGNATURES, Signatures.of(Signatures.publicTypes()));
    release.write(FLAGS, Commands.flags());
    release.write(SETTINGS, SettingKeys.declared());
    release.write(OUTPUT, Commands.output(stored));
    try (Routes routes = new Routes(stored)) {
      release.write(ROUTES, routes.describe());
    }
  }

  Surface listing(String name) throws IOException {
    return Surface.parse(Files.readString(folder.resolve(name)));
  }

  /** The stored map. From 0.2.0 on it is the one that the service gave for download. */
  static Path map(Path stored) {
    Path downloaded = stored.resolve("map.yaml");
    return Files.exists(downloaded) ? downloaded : stored.resolve("room.yaml");
  }

  Path stored() {
    return folder.resolve("stored");
  }

  /** A copy of the stored files, which commands may write to. */
  Path copyStored(Path scratch) throws IOException {
    Path copy = scratch.resolve("stored");
    try (Stream<Path> files = Files.walk(stored())) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(stored().relativize(file)));
      }
    }
    return copy;
  }

  private void write(String name, Surface surface) throws IOException {
    Files.writeString(folder.resolve(name), surface.toString());
  }
}
