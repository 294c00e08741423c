package dev.ballast.cli;

import dev.ballast.cli.input.JobDetails;
import dev.ballast.product.ProductType;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Lists the trade types. */
@Command(
        name = "products",
        description = "Lists the trade types and their fields, with those of plugins.",
        footer = "%nExample: ballast products")
final class ProductsCommand implements Runnable {
    @Spec
    private CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.create();

    @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of jars that add trade types.")
    private @Nullable Path plugins;

    @Override
    public void run() {
        PrintWriter out = command.commandLine().getOut();
        out.println(
                "Every trade has id, type and maturity, and may have notional and tolerance. [Fields] are optional.");
        for (ProductType type : JobDetails.tradeTypes(Optional.ofNullable(plugins))) {
            out.printf("%n%s: pays %s%n", type.name(), type.pays());
            type.fields()
                    .forEach(field -> out.printf(
                            "    %-15s %s%n",
                            field.isRequired() ? field.name() : "[" + field.name() + "]", field.meaning()));
        }
    }
}
