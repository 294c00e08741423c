package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import java.util.ArrayList;
import java.util.List;

/**
 * Pays (±(1 - P(last) - rate × Σ accrual × P(payment)))⁺ at maturity, when the swap starts. P is a bond's price then.
 *
 * @param fixedRate simple, per year
 * @param paymentTimes of the fixed leg, in years from today
 * @param accruals the years of interest in each payment, in order of time
 */
public record Swaption(Side side, double fixedRate, double maturity, List<Double> paymentTimes, List<Double> accruals)
        implements Product {
    /** Whether the holder would pay or receive the fixed rate. */
    public enum Side {
        PAYER,
        RECEIVER
    }

    /** Sorts and checks the times. */
    public Swaption {
        maturity = Schedule.time("maturity", maturity);
        paymentTimes = paymentTimes.stream()
                .map(time -> Schedule.time("payments", time))
                .sorted()
                .toList();
        require(
                !paymentTimes.isEmpty() && paymentTimes.get(0) > maturity,
                "payments is %s; it must list times after the maturity %s",
                paymentTimes,
                maturity);
        accruals = List.copyOf(accruals);
        require(
                accruals.size() == paymentTimes.size()
                        && accruals.stream().allMatch(years -> years >= 0 && Double.isFinite(years)),
                "accruals is %s; it must give years, 0 or more, for each of the payments",
                accruals);
    }

    /** Each payment accrues over the time since the one before. */
    public Swaption(Side side, double fixedRate, double maturity, List<Double> paymentTimes) {
        this(side, fixedRate, maturity, paymentTimes, gaps(maturity, paymentTimes));
    }

    static List<Double> gaps(double start, List<Double> times) {
        List<Double> gaps = new ArrayList<>();
        double previous = Schedule.time("maturity", start);
        for (double time : times.stream()
                .map(each -> Schedule.time("payments", each))
                .sorted()
                .toList()) {
            gaps.add(time - previous);
            previous = time;
        }
        return gaps;
    }

    @Override
    public List<Payment> payments(Market market) {
        Formula fixedLeg = market.bond(maturity, paymentTimes.get(paymentTimes.size() - 1));
        for (int i = 0; i < paymentTimes.size(); i++) {
            fixedLeg = fixedLeg.plus(market.bond(maturity, paymentTimes.get(i)).times(fixedRate * accruals.get(i)));
        }
        return Payment.single(maturity, (side == Side.PAYER ? Option.PUT : Option.CALL).payoff(fixedLeg, 1));
    }
}
