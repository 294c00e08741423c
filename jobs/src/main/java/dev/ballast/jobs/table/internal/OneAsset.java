package dev.ballast.jobs.table.internal;

import dev.ballast.model.internal.Dynamics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A model's only asset, which a table need not name. */
record OneAsset(String name, double spot) {
    static Optional<OneAsset> of(Dynamics dynamics) {
        List<OneAsset> assets = IntStream.range(0, dynamics.variables())
                .filter(k -> dynamics.spot(dynamics.coordinateOf(k)).isPresent())
                .mapToObj(k -> new OneAsset(
                        "x" + (k + 1), dynamics.spot(dynamics.coordinateOf(k)).orElseThrow()))
                .toList();
        return assets.size() == 1 ? Optional.of(assets.get(0)) : Optional.empty();
    }
}
