package naonav.controller.cli;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import picocli.CommandLine.Option;

/** The option of every command that needs a robot's NAOqi. */
@API(status = INTERNAL)
public final class RobotOption {
  @Option(
      names = "--robot",
      required = true,
      paramLabel = "HOST[:PORT]",
      description = "The robot's address.")
  private String address = "";

  public String address() {
    return address;
  }
}
