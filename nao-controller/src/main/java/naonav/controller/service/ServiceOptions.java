package naonav.controller.service;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import naonav.controller.state.SiteMemory;
import naonav.controller.state.SiteStore;
import naonav.controller.state.StateLock;
import naonav.controller.tick.Setup;
import naonav.files.BadInputException;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that can do what a service does. */
@API(status = INTERNAL)
public final class ServiceOptions implements AutoCloseable {
  @Option(
      names = "--rolling",
      description =
          "Keep the service's rolling recording, under service.folder. A service does so unasked.")
  private boolean rolling;

  @Option(
      names = "--fresh",
      description = "Set the stored map, places, keep-outs and pose aside, and begin with none.")
  private boolean fresh;

  private @Nullable StateLock lock;

  public boolean rolling() {
    return rolling;
  }

  /** Refuses what would be passed over in silence. */
  public void check(@Nullable Path record, boolean remembers) {
    if (rolling && record != null) {
      throw new BadInputException("--rolling does not go with --record; choose one");
    }
    if (fresh && !remembers) {
      throw new BadInputException(
          "--fresh: only a service, or simulate with --remember, takes up a stored site");
    }
  }

  /**
   * Takes up the stored site, and holds its folder until {@link #close}; see {@link
   * SiteStore#takeUp}.
   */
  public SiteMemory takeUp(Setup plain, boolean startGiven) {
    SiteStore store = new SiteStore(plain.settings());
    lock = StateLock.take(plain.settings());
    if (fresh) {
      store.setAside();
    }
    return store.takeUp(plain, startGiven);
  }

  @Override
  public void close() {
    if (lock != null) {
      lock.close();
      lock = null;
    }
  }
}
