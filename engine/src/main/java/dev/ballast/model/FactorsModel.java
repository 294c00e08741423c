package dev.ballast.model;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Maps;
import dev.ballast.model.internal.Dynamics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
    public Map<String, Double> parameters() {
        Named named = new Named().put("x", x0());
        for (int index = 0; index < blocks.size(); index++) {
            for (Map.Entry<String, Double> own : blocks.get(index).parameters().entrySet()) {
                named.put(name(index, own.getKey()), own.getValue());
            }
        }
        return named.toMap();
    }

    @Override
    public FactorsModel with(Map<String, Double> changes) {
        Named named = Named.changed(this, changes);
        return new FactorsModel(IntStream.range(0, blocks.size())
                .mapToObj(index -> blocks.get(index)
                        .with(Maps.toMap(blocks.get(index).parameters().keySet(), own -> named.get(name(index, own)))))
                .toList());
    }

    private String name(int index, String own) {
        if (!own.matches("x\\d+")) {
            return own + "." + (index + 1);
        }
        int before =
                blocks.subList(0, index).stream().mapToInt(Model::dimension).sum();
        return "x" + (before + Integer.parseInt(own.substring(1)));
    }
}
