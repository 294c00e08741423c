package dev.ballast.claim.internal;

import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import java.util.List;
import java.util.stream.IntStream;

/** Moves today forward by some years, over which the state stays where it is. No date after 0 may be passed. */
record Ageing(double elapsed) {
    Node apply(Node payoff) {
        return Graph.replaceLeaves(payoff, leaf -> leaf instanceof Reading reading ? aged(reading) : leaf);
    }

    private Node aged(Reading reading) {
        Reading later = new Reading(
                reading.statistic(),
                withClockAhead(reading.argument(), elapsed),
                reading.dates().stream().map(this::sooner).toList(),
                sooner(reading.end()),
                reading.bounds(),
                reading.alone(),
                sooner(reading.from()),
                List.of());
        if (!reading.until().isEmpty()) {
            double passed = Math.min(1 - 1e-12, reading.chanceBefore(elapsed));
            int cells = reading.until().size() - 1;
            return Nodes.plus(
                    Nodes.times(
                            passed,
                            Reading.of(Reading.Statistic.SURVIVAL, later.argument(), List.of(0.0), 0)
                                    .withBounds(later.readsToday() ? later.bounds() : Range.ALL)),
                    Nodes.times(
                            1 - passed,
                            later.until(IntStream.rangeClosed(0, cells)
                                    .mapToObj(k -> (reading.chanceBefore(elapsed + later.end() * k / cells) - passed)
                                            / (1 - passed))
                                    .toList())));
        }
        if (reading.statistic() != Reading.Statistic.SUM || !reading.isContinuous() || reading.end() == 0) {
            return later;
        }
        return Nodes.plus(later, Nodes.times(elapsed, Nodes.at(withClockAhead(reading.argument(), elapsed / 2), 0)));
    }

    private double sooner(double time) {
        return Math.max(0, time - elapsed);
    }

    private static Node withClockAhead(Node function, double years) {
        return Graph.replaceLeaves(
                function, leaf -> leaf == Node.Symbol.TIME ? Nodes.plus(leaf, Nodes.constant(years)) : leaf);
    }
}
