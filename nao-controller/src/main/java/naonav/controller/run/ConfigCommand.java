package naonav.controller.run;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.gson.GsonBuilder;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Subcommand;
import naonav.controller.config.Catalog;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** Prints the effective settings. */
@CommandLine.Command(
    name = "config",
    description = "Check the settings and print them all, as a commented properties file.")
@API(status = INTERNAL)
public final class ConfigCommand implements Subcommand {
  @Mixin private CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    Settings settings = common.settings();
    if (common.json()) {
      System.out.println(
          new GsonBuilder().disableHtmlEscaping().create().toJson(Catalog.values(settings)));
    } else {
      System.out.print(Catalog.toProperties(settings));
    }
    return Exit.DONE;
  }
}
