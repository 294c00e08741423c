package dev.ballast.jobs.market.internal;

import com.google.common.collect.Maps;
import dev.ballast.equations.EquationsModel;
import dev.ballast.equations.internal.Equations;
import dev.ballast.equations.internal.Slip;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.model.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** How a model of the type {@code equations} is written in a job. */
final class EquationsFormat {
    static final List<String> KEYS =
            List.of(Equations.PARAMETERS, Equations.START, Equations.EQUATIONS, Equations.DOMAIN);

    private EquationsFormat() {}

    static Model read(Fields fields) {
        EquationsModel.Builder builder = EquationsModel.builder();
        fields.find(Equations.PARAMETERS)
                .ifPresent(
                        all -> all.fields().values().forEach((name, value) -> builder.parameter(name, value.number())));
        fields.get(Equations.START).fields().values().forEach((name, value) -> builder.start(name, value.number()));
        lines(fields.get(Equations.EQUATIONS)).forEach(line -> builder.equation(line.text()));
        fields.find(Equations.DOMAIN).ifPresent(all -> lines(all).forEach(line -> builder.domain(line.text())));
        return builder.build();
    }

    /** A list, or one text with an entry on each line. */
    private static List<Value> lines(Value section) {
        return section.isList()
                ? section.items()
                : section.text()
                        .lines()
                        .filter(line -> !line.isBlank())
                        .map(line -> Value.of(section.name(), section.where(), line))
                        .toList();
    }

    /** The entry that a refusal is about, if it names one. */
    static Optional<Value> placeOf(IllegalArgumentException refusal, Fields fields) {
        if (!(refusal instanceof Slip slip)) {
            return Optional.empty();
        }
        Value section = fields.get(slip.section());
        return Optional.of((section.content() instanceof Value.Named named
                        ? List.copyOf(named.values().values())
                        : lines(section))
                .get(slip.index()));
    }

    static List<Object> write(Model model) {
        if (!(model instanceof EquationsModel typed)) {
            return List.of();
        }
        Map<String, Double> parameters = new LinkedHashMap<>(typed.parameters());
        IntStream.rangeClosed(1, typed.dimension()).forEach(k -> parameters.remove("x" + k));
        return List.of(
                parameters,
                Maps.toMap(
                        typed.variables(),
                        name -> typed.x0().get(typed.variables().indexOf(name))),
                typed.equations(),
                typed.domain());
    }
}
