package naonav.mock;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** Starts the mock's threads, none of which keeps the JVM alive. */
@API(status = INTERNAL)
public final class Daemons {
  private Daemons() {}

  public static Thread start(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
