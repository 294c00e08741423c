package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.discount.Market;
import dev.ballast.formula.Schedule;
import java.util.List;

/** Pays at maturity the option on the zero-coupon bond that pays 1 at {@code bondMaturity}. */
public record BondOption(Option option, double strike, double maturity, double bondMaturity) implements Product {
    /** Checks the times. */
    public BondOption {
        maturity = Schedule.time("maturity", maturity);
        bondMaturity = Schedule.time("bond_maturity", bondMaturity);
        require(
                bondMaturity >= maturity,
                "bond_maturity is %s; it must not be before the maturity %s",
                bondMaturity,
                maturity);
    }

    @Override
    public List<Payment> payments(Market market) {
        return Payment.single(maturity, option.payoff(market.bond(maturity, bondMaturity), strike));
    }
}
