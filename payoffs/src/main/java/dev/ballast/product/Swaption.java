package dev.ballast.product;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import java.util.List;

/**
 * Pays (±(1 - P(last) - rate × Σ accrual × P(payment)))⁺ at maturity, when the swap starts. P is a bond's price then.
 *
 * @param fixedRate simple, per year
 * @param paymentTimes of the fixed leg, in years from today; each accrues from the one before
 */
public record Swaption(Side side, double fixedRate, double maturity, List<Double> paymentTimes) implements Product {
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
        checkArgument(
                !paymentTimes.isEmpty() && paymentTimes.get(0) > maturity,
                "payments is %s; it must list times after the maturity %s",
                paymentTimes,
                maturity);
    }

    @Override
    public List<Payment> payments(Market market) {
        Formula fixedLeg = market.bond(maturity, paymentTimes.get(paymentTimes.size() - 1));
        double previous = maturity;
        for (double payment : paymentTimes) {
            fixedLeg = fixedLeg.plus(market.bond(maturity, payment).times(fixedRate * (payment - previous)));
            previous = payment;
        }
        return Payment.single(maturity, (side == Side.PAYER ? Option.PUT : Option.CALL).payoff(fixedLeg, 1));
    }
}
