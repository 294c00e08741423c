package dev.ballast.samples;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.product.Payment;
import dev.ballast.product.Product;
import java.util.ArrayList;
import java.util.List;

/**
 * A note that ends at the first fixing with U at or above the trigger, and then pays 1 + coupon × time. If it never does,
 * it pays 1 at maturity, or U / trigger if U is then below the protection.
 */
public record Autocallable(Formula underlying, double trigger, double coupon, double protection, Schedule schedule)
        implements Product {
    /** Checks the terms. */
    public Autocallable {
        if (!(trigger > 0 && protection <= trigger)) {
            throw new IllegalArgumentException(
                    "trigger is " + trigger + "; it must be above 0, and at least the protection");
        }
    }

    @Override
    public List<Payment> payments(Market market) {
        List<Payment> payments = new ArrayList<>();
        Formula alive = Formula.of(1);
        for (double time : schedule.fixings()) {
            Formula called = underlying.at(time).atLeast(Formula.of(trigger));
            payments.add(new Payment(time, alive.times(called).times(1 + coupon * time)));
            alive = alive.times(called.not());
        }
        Formula loss = Formula.of(protection)
                .above(underlying)
                .times(underlying.times(1 / trigger).not());
        payments.add(new Payment(schedule.maturity(), alive.times(loss.not())));
        return payments;
    }
}
