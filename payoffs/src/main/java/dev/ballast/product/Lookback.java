package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import java.util.List;
import java.util.OptionalDouble;

/** Pays (highest - K)⁺ for a call and (K - lowest)⁺ for a put; with no strike, U - lowest and highest - U. */
public record Lookback(Option option, Formula underlying, OptionalDouble strike, Schedule schedule) implements Product {
    @Override
    public List<Payment> payments(Market market) {
        Formula extreme = (option == Option.CALL) == strike.isPresent()
                ? underlying.highest(schedule)
                : underlying.lowest(schedule);
        return Payment.single(
                schedule.maturity(),
                strike.isPresent() ? option.payoff(extreme, strike.getAsDouble()) : option.gain(underlying, extreme));
    }
}
