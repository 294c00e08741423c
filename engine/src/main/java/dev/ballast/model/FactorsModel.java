package dev.ballast.model;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.InterestRate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Independent models side by side. Their coordinates are x1, x2, .. in order. Any other parameter has the number of its
 * block after its name, from 1, as in {@code kappa.2}.
 *
 * @param blocks a block that is itself of this kind is replaced by its own blocks
 */
public record FactorsModel(List<Model> blocks) implements Model {
    /** Checks that there is a block. */
    public FactorsModel {
        require(!blocks.isEmpty(), "blocks is empty; it needs at least one model");
        blocks = blocks.stream().flatMap(FactorsModel::flattened).toList();
    }

    private static Stream<Model> flattened(Model block) {
        require(
                !(block instanceof PiecewiseModel own && own.base() instanceof FactorsModel),
                "blocks has a list of blocks with pieces of its own; give each block its pieces instead");
        return block instanceof FactorsModel inner ? inner.blocks.stream() : Stream.of(block);
    }

    /** These models, in order. */
    public static FactorsModel of(Model... blocks) {
        return new FactorsModel(List.of(blocks));
    }

    @Override
    public List<Double> x0() {
        return blocks.stream().flatMap(block -> block.x0().stream()).toList();
    }

    @Override
    public Dynamics dynamics() {
        return Dynamics.beside(blocks.stream().map(Model::dynamics).toList());
    }

    @Override
    public Dynamics dynamics(InterestRate rate) {
        require(
                rate.ofState().isZero() || !dynamics().layout().readsRate(),
                "a block of factors can have a short rate only in an asset's drift; write the whole model as one set of equations");
        return rate.ofState().isZero()
                ? Dynamics.beside(
                        blocks.stream().map(block -> block.dynamics(rate)).toList())
                : dynamics();
    }

    @Override
    public Map<String, Double> parameters() {
        return named().toMap();
    }

    @Override
    public List<Parameter> describeParameters() {
        return named().descriptions();
    }

    private Named named() {
        Named starts = new Named();
        Named others = new Named();
        for (int index = 0; index < blocks.size(); index++) {
            Map<String, Double> values = blocks.get(index).parameters();
            for (Parameter own : blocks.get(index).describeParameters()) {
                (own.role().isStart() ? starts : others)
                        .put(placed(index, own), requireNonNull(values.get(own.name())));
            }
        }
        return starts.putAll(others);
    }

    @Override
    public FactorsModel with(Map<String, Double> changes) {
        Named named = Named.changed(this, changes);
        List<Model> changed = new ArrayList<>();
        for (Model block : blocks) {
            Map<String, Double> values = new LinkedHashMap<>();
            block.describeParameters()
                    .forEach(own -> values.put(
                            own.name(), named.get(placed(changed.size(), own).name())));
            changed.add(block.with(values));
        }
        return new FactorsModel(changed);
    }

    /** A block's parameter under the name and the coordinate that it has in the whole model. */
    private Parameter placed(int index, Parameter own) {
        int coordinate = own.coordinate()
                + blocks.subList(0, index).stream().mapToInt(Model::dimension).sum();
        if (own.role().isStart()) {
            return Parameter.of("x" + (coordinate + 1), own.role(), coordinate).within(own.low(), own.high());
        }
        String block = "." + (index + 1);
        return new Parameter(
                own.name() + block,
                own.whole() + block,
                own.symbol(),
                own.role(),
                coordinate,
                own.from(),
                own.low(),
                own.high());
    }
}
