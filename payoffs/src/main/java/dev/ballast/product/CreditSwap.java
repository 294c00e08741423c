package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Iterables;
import dev.ballast.discount.Market;
import dev.ballast.formula.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A credit default swap. The buyer pays accrual × spread at each period's end if there has been no default. At a default after the start,
 * the buyer pays what has accrued, and gets 1 - recovery.
 *
 * <p>Its payments are weighted by the chance that they are made, given the path. Those at default are an integral over its time, by Gauss' rule.
 */
public record CreditSwap(Side side, double spread, double recovery, Periods periods, Credit credit) implements Product {
    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

    /** In years. A cut that is nearer than this to another would give dates that no grid could tell apart. */
    private static final double LEAST_CELL = 1e-6;

    /** Whether the holder buys or sells protection. */
    public enum Side {
        BUYER,
        SELLER
    }

    /** Checks the recovery. */
    public CreditSwap {
        require(
                recovery >= 0 && recovery <= 1,
                "recovery is %s; it must be from 0 to 1, such as 0.4 or 40%%",
                recovery);
    }

    @Override
    public List<Payment> payments(Market market) {
        return payments(new Defaults(credit, market));
    }

    List<Payment> payments(Defaults defaults) {
        double last = Math.max(0, periods.ends().get(periods.ends().size() - 1));
        defaults.check(last);
        NavigableSet<Double> cuts = defaults.cuts(Math.min(last, Math.max(0, periods.start())), last);
        double scale = defaults.timeScale(last);
        double sign = side == Side.BUYER ? 1 : -1;
        List<Payment> payments = new ArrayList<>();
        for (Periods.Period period : periods.toCome()) {
            DoubleUnaryOperator atDefault = time -> sign
                    * (1
                            - recovery
                            - spread * period.accrual() * (time - period.from()) / (period.to() - period.from()));
            List<Double> cells = cells(cuts, Math.max(0, period.from()), period.to());
            for (int cell = 1; cell < cells.size(); cell++) {
                double length = cells.get(cell) - cells.get(cell - 1);
                GaussIntegrator rule = RULES.legendreHighPrecision(points(length / scale), 0, 1);
                for (int k = 0; k < rule.getNumberOfPoints(); k++) {
                    double time = Schedule.time("payments", cells.get(cell - 1) + length * rule.getPoint(k));
                    payments.add(new Payment(
                            time,
                            defaults.density(time).times(length * rule.getWeight(k) * atDefault.applyAsDouble(time))));
                }
            }
            // A price for a later day assumes no default until then, so the protection for that time is taken off.
            double passed = Math.min(defaults.day(), period.to()) - Math.max(0, period.from());
            if (passed > 0) {
                payments.add(new Payment(
                        defaults.day(),
                        defaults.density(defaults.day())
                                .times(-passed * atDefault.applyAsDouble(defaults.day() - passed / 2))));
            }
            payments.add(
                    new Payment(period.to(), defaults.survival(period.to()).times(-sign * spread * period.accrual())));
        }
        return payments;
    }

    /** Enough for nine digits, on a cell of this many times the years in which the density changes. */
    private static int points(double length) {
        return length < 0.03 ? 2 : length < 0.13 ? 3 : length < 0.4 ? 4 : 7;
    }

    private static List<Double> cells(NavigableSet<Double> cuts, double from, double to) {
        List<Double> cells = new ArrayList<>(List.of(from));
        for (double cut : Iterables.concat(cuts.subSet(from, false, to, false), List.of(to))) {
            double before = cells.get(cells.size() - 1);
            if (cut == to || (cut - before > LEAST_CELL && to - cut > LEAST_CELL)) {
                int parts = Defaults.parts(cut - before);
                IntStream.rangeClosed(1, parts).forEach(k -> cells.add(before + (cut - before) * k / parts));
            }
        }
        return cells;
    }
}
