package dev.ballast.product;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import java.util.List;

/**
 * An amount paid at a time in years.
 *
 * @param amount may read the path up to that time; its bare variables are read at that time
 */
public record Payment(double time, Formula amount) {
    /** Checks the time. */
    public Payment {
        time = Schedule.time("maturity", time);
    }

    /** The payments of a product that pays once. */
    public static List<Payment> single(double time, Formula amount) {
        return List.of(new Payment(time, amount));
    }
}
