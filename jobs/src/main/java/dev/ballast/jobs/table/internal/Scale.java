package dev.ballast.jobs.table.internal;

import dev.ballast.jobs.document.internal.Value;
import dev.ballast.refusal.InputException;
import java.util.Optional;

/** What multiplies the numbers of a series. A unit is applied once, whether the table names it, or the user, or both. */
public record Scale(Origin origin, double factor) {
    public static final Scale OF_TABLE = new Scale(Origin.TABLE, 1);

    /** Who decides, unless a mapping gives a unit. */
    public enum Origin {
        /** The table, by the unit that it names. */
        TABLE,
        /** Nobody: the numbers stand as they are written. */
        WRITTEN,
        /** The user, with {@code --scale}. */
        USER,
        /** A model's record of the column that it was fitted to. */
        FIT,
        /** Likewise, where the caller goes on to map the numbers as written to a ball's factor. */
        BAND
    }

    public static Scale given(double factor) {
        return new Scale(Origin.USER, factor);
    }

    double value(Column column, Line line) {
        Value value = Value.of(
                "the value",
                column.where(line),
                column.number(line, column.text(line)).orElse(column.text(line)));
        boolean hasOwnUnit =
                value.isPercent() || column.isScaled(line) || value.text().matches(".*\\p{L}");
        if (!hasOwnUnit) {
            return of(column) * value.number();
        }
        boolean saysTheSame =
                origin == Origin.FIT && value.isPercent() && named(column).equals(Optional.of(Unit.PERCENT));
        if (value.isPercent() && Math.abs(factor) < 1 && !saysTheSame) {
            throw value.error(value.text() + " is read as " + value.number() + " already, and the scale " + factor
                    + " would divide it twice; leave --scale out, or with --fixings drop the signs");
        }
        return (saysTheSame ? 1 : factor) * value.amount();
    }

    private double of(Column column) {
        Optional<Unit> stated = column.statedUnit();
        boolean isSaidTwice = (origin == Origin.USER && factor != 1)
                || (origin == Origin.BAND && !stated.orElse(Unit.ONE).equals(Unit.ONE));
        if (stated.isPresent() && isSaidTwice) {
            throw new InputException(
                    "", "the column " + column.label() + " has a scale already, so its mapping must have no unit");
        } else if (stated.isPresent() || origin == Origin.TABLE) {
            return column.unit(Measure.SERIES).orElse(Unit.ONE).factor().doubleValue();
        } else if (origin == Origin.FIT || origin == Origin.BAND) {
            // A unit in the header was there for the fit too, since the column has the same name.
            Optional<Unit> other = named(column)
                    .filter(unit -> unit.factor().doubleValue() != factor)
                    .filter(unit -> column.unitInHeader(Measure.SERIES).isEmpty());
            if (other.isPresent()) {
                throw new InputException(
                        "",
                        "the column " + column.label() + " is in " + other.get().word()
                                + ", which is not the scale of the model's fit and may have to be applied; "
                                + column.howToState(other.get().word(), Measure.SERIES));
            }
        }
        return factor;
    }

    private static Optional<Unit> named(Column column) {
        return column.unit(Measure.SERIES);
    }

    /** The factor for a column's plain numbers, with a note if the table names a unit that the user has not. */
    double report(Column column, Sheet sheet) {
        boolean hasPlainNumbers = sheet.rows().stream()
                .anyMatch(line -> !column.isScaled(line) && column.text(line).matches("[^\\p{L}%]*\\d[^\\p{L}%]*"));
        boolean isOpen = origin == Origin.TABLE || origin == Origin.WRITTEN;
        if (!hasPlainNumbers) {
            return factor;
        } else if (isOpen && column.statedUnit().isEmpty()) {
            named(column)
                    .ifPresent(unit -> sheet.notes()
                            .add("The column '" + column.label() + "' is in " + unit.word()
                                    + (origin == Origin.TABLE
                                            ? ", so its numbers are multiplied by "
                                                    + unit.factor().toPlainString() + "."
                                            : ", and so are the band and the model.")));
        }
        return of(column);
    }
}
