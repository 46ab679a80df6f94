package naonav.controller.supervise;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import naonav.controller.link.Connectors;
import naonav.qi.Method;
import naonav.qi.QiException;
import naonav.qi.Session;

/**
 * Start at boot on NAOqi 2.8: a package whose manifest declares an autorun service. It only points
 * at the installation, so it stays the same from one version to the next.
 */
final class BootPackage {
  private static final String UUID = "nao-nav";
  private static final byte MADE_ON_UNIX = 3;
  private static final int REGULAR_FILE = 0100644;
  private static final Duration DEADLINE = Duration.ofSeconds(60);
  private static final Method HAS = new Method("PackageManager", "hasPackage", "(s)");
  private static final Method INSTALL = new Method("PackageManager", "install", "(s)");
  private static final Method REMOVE = new Method("PackageManager", "removePkg", "(s)");

  private static final String MANIFEST =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <package uuid="nao-nav" version="1.0.0">
        <services>
          <service name="navigation" autorun="true" execStart="/bin/sh start.sh"/>
        </services>
      </package>
      """;

  private final Session session;

  BootPackage(Session session) {
    this.session = session;
  }

  String naoqiVersion() {
    return session
        .call(Connectors.VERSION, DEADLINE)
        .handle(
            (version, failure) ->
                version instanceof String text ? QiException.printable(text) : "unknown")
        .join();
  }

  /** Does nothing if the package is there already. NAOqi reads the file, so it must run here. */
  void register(Path installation) throws IOException {
    if (isRegistered()) {
      return;
    }
    String folder = "'" + installation.toAbsolutePath().toString().replace("'", "'\\''") + "'";
    String start = "cd " + folder + " && exec ./service run >>supervisor.log 2>&1\n";
    Path file = installation.resolve(UUID + ".pkg").toAbsolutePath();
    try {
      Files.write(file, archive(start));
      if (!session.call(INSTALL, DEADLINE, file.toString()).join().equals(true)) {
        throw new IOException("PackageManager refused the package");
      }
    } finally {
      Files.deleteIfExists(file);
    }
  }

  void unregister() {
    if (isRegistered()) {
      session.call(REMOVE, DEADLINE, UUID).join();
    }
  }

  private boolean isRegistered() {
    return session.call(HAS, DEADLINE, UUID).join().equals(true);
  }

  /**
   * The package. NAOqi 2.8 takes only entries that are marked as regular Unix files, which Java
   * cannot write, so the mark is put into each header of the central directory afterwards.
   */
  static byte[] archive(String start) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      add(zip, "manifest.xml", MANIFEST);
      add(zip, "start.sh", start);
    }
    ByteBuffer zip = ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    int end = zip.limit() - ZipFile.ENDHDR;
    for (int header = zip.getInt(end + ZipFile.ENDOFF);
        header < end;
        header +=
            ZipFile.CENHDR
                + zip.getShort(header + ZipFile.CENNAM)
                + zip.getShort(header + ZipFile.CENEXT)) {
      zip.put(header + ZipFile.CENVEM + 1, MADE_ON_UNIX)
          .putInt(header + ZipFile.CENATX, REGULAR_FILE << 16);
    }
    return zip.array();
  }

  private static void add(ZipOutputStream zip, String name, String text) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
