package dev.ballast.jobs.market.internal;

import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.product.Credit;
import dev.ballast.refusal.InputException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Reads a job's {@code credit}. */
public final class CreditFormat {
    public static final List<String> KEYS = List.of("intensity", "survival");

    private CreditFormat() {}

    /** A credit, with the file and line of its formula. */
    public record Located(Credit credit, String where, Optional<String> slip) {}

    public static Located read(Value section, Underlyings underlyings, StateSpace space) {
        Collection<Value> given = section.fields().allowOnly(KEYS).values().values();
        if (given.size() != 1) {
            throw section.error("credit must have exactly one of intensity and survival");
        }
        Value text = given.iterator().next();
        Formula formula = underlyings.formula(text);
        double today = InputException.locating(text.where(), () -> space.atStart(space.resolve(formula.node(), 0)));
        return text.name().equals("intensity")
                ? new Located(
                        new Credit.Intensity(formula),
                        text.where(),
                        Slips.when(
                                today >= 1,
                                "intensity starts at " + (float) today
                                        + " defaults a year; it is a fraction, so that 0.02 is 2%."))
                : new Located(
                        new Credit.Survival(formula),
                        text.where(),
                        Slips.when(
                                Math.abs(today - 1) > 1e-9,
                                "survival is " + (float) today
                                        + " today. The name has not defaulted, so the survival is divided by that."));
    }
}
