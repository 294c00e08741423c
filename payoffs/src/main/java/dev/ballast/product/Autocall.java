package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import java.util.List;

/**
 * The terms of an autocallable note. At each fixing it pays the coupon if U ≥ the coupon barrier. Before maturity, if U ≥ the trigger, it then pays 1 and ends.
 * At maturity it pays 1 if U ≥ the knock-in level, and else U / strike. Levels are in U's units.
 */
public record Autocall(
        Formula underlying, double strike, double trigger, double coupon, double couponBarrier, double knockIn) {
    /** Checks the strike. */
    public Autocall {
        require(strike > 0, "strike is %s; it must be above 0, since the note may pay U / strike", strike);
    }

    /** The note, with its fixings at the ends of the periods. */
    public Cashflows on(Periods fixings, double maturity, History history) {
        double last = Schedule.time("maturity", maturity);
        Formula redeemed = Formula.ofNode(Nodes.apply(
                Builtin.IF,
                reaches(knockIn).node(),
                Node.ONE,
                underlying.over(Formula.of(strike)).node()));
        return new Cashflows(
                List.of(
                        new Cashflows.Flow(fixings.ends(), Formula.of(coupon), reaches(couponBarrier), false),
                        new Cashflows.Flow(
                                fixings.ends().stream()
                                        .filter(date -> date < last)
                                        .toList(),
                                Formula.of(1),
                                reaches(trigger),
                                true),
                        Cashflows.Flow.of(List.of(last), redeemed)),
                fixings.start(),
                List.of(),
                history);
    }

    private Formula reaches(double level) {
        return underlying.atLeast(Formula.of(level));
    }
}
