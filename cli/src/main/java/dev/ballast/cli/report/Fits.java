package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.calibration.Fitted;
import dev.ballast.model.Model;
import java.util.List;

/** What the reports of both kinds of fit share. */
final class Fits {
    private Fits() {}

    static ObjectNode json(Model model, List<Fitted> parameters) {
        ObjectNode root = Json.document();
        root.set("model", ModelJson.of(model));
        ObjectNode values = root.putObject("values");
        ObjectNode errors = root.putObject("std_errors");
        ObjectNode intervals = root.putObject("intervals");
        for (Fitted parameter : parameters) {
            values.put(parameter.name(), parameter.value());
            errors.put(parameter.name(), parameter.stdError());
            intervals.putArray(parameter.name()).add(parameter.low()).add(parameter.high());
        }
        return root;
    }

    static Table table(List<Fitted> parameters) {
        Table table = Table.of("Parameters", "parameter", "value", "std error", "95% from", "to");
        parameters.forEach(fitted -> table.add(
                Cell.text(fitted.name()),
                Cell.measured(fitted.value(), fitted.stdError()),
                Cell.number(fitted.stdError(), 2),
                Cell.measured(fitted.low(), fitted.stdError()),
                Cell.measured(fitted.high(), fitted.stdError())));
        return table;
    }
}
