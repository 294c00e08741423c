package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.pricing.NormalFormula;
import dev.ballast.pricing.Pricer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The forward rates, annuities and normal volatilities of swaps, caps, floors and swaptions. */
record RatesReport(Pricer pricer) {
    private Optional<NormalFormula> formula(Outcome outcome) {
        try {
            return outcome.valued()
                    .flatMap(price -> NormalFormula.of(pricer, price.trade().product()));
        } catch (IllegalArgumentException noBondPrices) {
            return Optional.empty();
        }
    }

    private static Optional<ImpliedVolatility> volatility(Outcome outcome, NormalFormula formula) {
        return outcome.valued().flatMap(price -> ImpliedVolatility.of(price, formula::volatility));
    }

    void describe(Outcome outcome, ObjectNode result) {
        formula(outcome).ifPresent(formula -> {
            result.put("forward", formula.forward()).put("annuity", formula.annuity());
            volatility(outcome, formula)
                    .ifPresent(volatility -> result.put("normal_volatility", volatility.value())
                            .putArray("normal_volatility_interval")
                            .add(volatility.low())
                            .add(volatility.high()));
        });
    }

    Table table(List<Outcome> outcomes) {
        Table table = Table.of("Rates", "id", "forward", "annuity", "normal vol (bp)", "+/- 95%");
        for (Outcome outcome : outcomes) {
            formula(outcome).ifPresent(formula -> {
                ImpliedVolatility points = volatility(outcome, formula)
                        .orElse(ImpliedVolatility.NONE)
                        .times(SwaptionFit.POINTS);
                table.add(
                        Cell.text(outcome.entry().id()),
                        Cell.number(formula.forward(), 7),
                        Cell.number(formula.annuity(), 7),
                        points.cell(points.value()),
                        points.errorCell());
            });
        }
        return table;
    }

    /** A sheet of one row for each outcome, with these figures as further columns if any trade has them. */
    Table addedTo(Table sheet, List<Outcome> outcomes) {
        List<Optional<NormalFormula>> formulas =
                outcomes.stream().map(this::formula).toList();
        if (formulas.stream().allMatch(Optional::isEmpty)) {
            return sheet;
        }
        Table wider = Table.of(
                sheet.title(),
                Stream.concat(sheet.columns().stream(), Stream.of("forward", "annuity", "normal_volatility"))
                        .toArray(String[]::new));
        for (int k = 0; k < sheet.rows().size(); k++) {
            int row = k;
            Optional<NormalFormula> formula = row < formulas.size() ? formulas.get(row) : Optional.empty();
            Stream<Optional<Double>> figures = Stream.of(
                    formula.map(NormalFormula::forward),
                    formula.map(NormalFormula::annuity),
                    formula.flatMap(own -> volatility(outcomes.get(row), own)).map(ImpliedVolatility::value));
            wider.add(Stream.concat(
                            sheet.rows().get(row).stream(),
                            figures.map(figure -> Cell.number(figure.orElse(Double.NaN), 7)))
                    .toArray(Cell[]::new));
        }
        return wider;
    }
}
