package dev.ballast.cli.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.model.Model;
import dev.ballast.moments.Moment;
import java.util.List;
import java.util.stream.IntStream;

/** The results of {@code moments}. */
public record MomentsReport(double time, List<Moment> moments, Model model) implements Report {
    @Override
    public ObjectNode json() {
        ObjectNode root = Json.document().put("time", time);
        ArrayNode list = root.putArray("moments");
        moments.forEach(moment -> moment.powers()
                .forEach(list.addObject()
                        .put("monomial", name(moment))
                        .put("value", moment.value())
                        .putArray("powers")::add));
        return root;
    }

    @Override
    public List<Table> tables() {
        Table table = Table.of("Moments", "monomial", "value");
        moments.forEach(moment -> table.add(Cell.text(name(moment)), Cell.number(moment.value(), 13)));
        return List.of(table);
    }

    private String variable(int k) {
        String name = model.variables().get(k);
        return model.dynamics().spot(model.dynamics().coordinateOf(k)).isPresent() ? "log(" + name + ")" : name;
    }

    private String name(Moment moment) {
        List<Integer> powers = moment.powers();
        return IntStream.range(0, powers.size())
                .filter(k -> powers.get(k) > 0)
                .mapToObj(k -> variable(k) + (powers.get(k) > 1 ? "^" + powers.get(k) : ""))
                .collect(joining("*"));
    }
}
