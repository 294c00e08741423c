package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.discount.Market;
import dev.ballast.formula.Schedule;
import dev.ballast.refusal.RefusalException;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * The right to take one of several products, on the day that it pays. The holder may also take none.
 *
 * @param choices each makes one payment, a function of the state on that day; no two pay on the same day
 */
public record Bermudan(List<Product> choices) implements Product {
    private static final int MOST_CHOICES = 2000;

    /** Copies and counts the choices. */
    public Bermudan {
        choices = List.copyOf(choices);
        require(
                !choices.isEmpty() && choices.size() <= MOST_CHOICES,
                "exercise has %s dates; it must have from 1 to the limit of %s",
                choices.size(),
                MOST_CHOICES);
    }

    /** The right to take, at one of these times in years, the product that matures then. */
    public static Bermudan of(List<Double> times, DoubleFunction<Product> maturingAt) {
        return new Bermudan(times.stream()
                .map(time -> Schedule.time("exercise", time))
                .distinct()
                .sorted()
                .map(maturingAt::apply)
                .toList());
    }

    /** The right to enter, at one of the exercise times, the payments that are strictly after it. Times are in years. */
    public static Bermudan swaption(
            Swaption.Side side, double fixedRate, List<Double> exercise, List<Double> payments) {
        return of(exercise, time -> {
            List<Double> left = payments.stream()
                    .filter(paid -> Schedule.time("payments", paid) > time)
                    .toList();
            require(!left.isEmpty(), "exercise has %s, after which the swap has no payment left", time);
            return new Swaption(side, fixedRate, time, left);
        });
    }

    /** Always throws an {@link IllegalArgumentException}: what is paid depends on the holder. */
    @Override
    public List<Payment> payments(Market market) {
        throw new RefusalException(
                "a trade with exercise dates can be priced only as a whole; it has no fixed payments");
    }
}
