package dev.ballast.cli.input;

import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Warnings on numbers that are legal, but very likely in the wrong unit. One that surely is, is refused. */
final class Slips {
    private static final double HIGH_RATE = 0.2;
    private static final double LOW_RATE = -0.05;
    private static final double HIGH_VOLATILITY = 3;
    private static final double MANY_YEARS = 60;
    private static final double HIGH_BOND_PRICE = 2;
    /** A strike or a barrier is seldom further than this factor from an asset's price. */
    private static final double FAR = 10;

    private Slips() {}

    static Optional<String> ofTime(Value value, Time time) {
        if (!Value.isNumber(value.text())) {
            return Optional.empty();
        } else if (time.date().isPresent()) {
            return when(
                    value.text().indexOf('.') == 5 || value.text().length() == 5,
                    value.name() + " is " + value.text() + ", which is read as a spreadsheet's date, " + time.name()
                            + ".");
        }
        return when(
                time.years() > MANY_YEARS,
                value.name() + " is " + value.text()
                        + ", which is read as that many years from today; for a date write 2027-06-30, and for days 90D.");
    }

    private static boolean isOdd(double rate) {
        return rate > HIGH_RATE || rate < LOW_RATE;
    }

    static List<String> ofAssets(Model model) {
        return model.parameters().entrySet().stream()
                .filter(each -> (each.getKey().startsWith("volatility") && each.getValue() > HIGH_VOLATILITY)
                        || (each.getKey().startsWith("dividend") && Math.abs(each.getValue()) > HIGH_RATE))
                .map(each -> each.getKey() + " is " + each.getValue() + ", which is " + percent(each.getValue())
                        + "; if percent was meant, add the sign %.")
                .toList();
    }

    static Optional<String> ofRate(Value rate) {
        return when(
                !rate.isPercent() && isOdd(rate.number()),
                rate.name() + " is " + rate.text() + ", which is " + percent(rate.number())
                        + " a year; if percent was meant, write " + rate.text() + "%.");
    }

    static Optional<String> ofShortRate(double today) {
        return when(
                isOdd(today),
                "short_rate starts at " + percent(today) + " a year; rates are fractions, so that 0.04 is 4%.");
    }

    static Optional<String> ofTolerance(Value tolerance) {
        return when(
                tolerance.isPercent(),
                tolerance.name() + " is " + tolerance.text() + ", which is read as " + tolerance.number()
                        + " per unit of notional, and not as a share of the price.");
    }

    /** Of a trade that has been read without fault. */
    static List<String> of(TradeTerms terms) {
        Fields fields = terms.fields();
        List<Optional<String>> slips = new ArrayList<>();
        slips.add(fields.find("fixed_rate").flatMap(Slips::ofRate));
        slips.add(fields.find("tolerance").flatMap(Slips::ofTolerance));
        slips.add(when(
                fields.values().containsKey("notional") && !terms.has("notional"),
                "notional is blank, and counts as 1 unit."));
        slips.add(
                fields.find("payments")
                        .filter(times -> times.oneOrMore().size() == 1)
                        .map(times -> times.oneOrMore().get(0))
                        .flatMap(
                                time -> when(
                                        !Schedules.hasEnd(time)
                                                && (Schedules.isFrequency(time.text())
                                                        || !fields.get("payments")
                                                                .isList()),
                                        "payments is " + time.text()
                                                + ", which is one payment at that time from today; for a schedule write 6M until 5Y.")));
        if (terms.has("bond_maturity") && terms.has("strike")) {
            slips.add(when(
                    terms.number("strike") > HIGH_BOND_PRICE,
                    "strike is " + fields.get("strike").text()
                            + ", but the bond pays 1; for a price in percent, add the sign %."));
        }
        if (terms.has("underlying")) {
            boolean isVariance = fields.get("type").text().equalsIgnoreCase("variance-swap");
            boolean isShare = terms.has("strike_date");
            slips.add(fields.find("strike").filter(strike -> isShare).flatMap(Slips::ofShare));
            Stream.of("strike", "lower", "upper")
                    .filter(field -> !isVariance && !isShare)
                    .flatMap(field -> fields.find(field).stream())
                    .forEach(level -> slips.add(ofLevel(level, terms)));
        }
        return slips.stream().flatMap(Optional::stream).toList();
    }

    private static Optional<String> ofShare(Value strike) {
        return when(
                !strike.isPercent() && strike.number() > FAR,
                "strike is " + strike.text()
                        + ", which with a strike_date is that many times the underlying; if percent was meant, write "
                        + strike.text() + "%.");
    }

    /** A level of 0 is often meant, wherever the underlying is. */
    private static Optional<String> ofLevel(Value level, TradeTerms terms) {
        StateSpace space = terms.context().space();
        double end = Math.max(1, terms.maturity());
        Node underlying;
        Range range;
        try {
            underlying = space.resolve(terms.formula("underlying").node(), end);
            range = space.likelyRange(underlying, end);
        } catch (IllegalArgumentException leftToThePricer) {
            return Optional.empty();
        }
        double value = level.number();
        if (value > 0
                && range.low() >= 0
                && space.readsAsset(underlying)
                && Graph.readings(underlying).isEmpty()
                && Double.isFinite(space.atStart(underlying))) {
            double today = space.atStart(underlying);
            String found = String.format(
                    Locale.ROOT,
                    "%s is %s, but the underlying is %s today; levels are in its own units",
                    level.name(),
                    level.text(),
                    new BigDecimal(today, new MathContext(6))
                            .stripTrailingZeros()
                            .toPlainString());
            boolean isPrice = !(terms.formula("underlying").node() instanceof Operation);
            if (level.isPercent() && isPrice && today != 1) {
                throw level.error(found + ", and only a strike with a strike_date is a share");
            } else if (FAR * value < today) {
                return Optional.of(found + ".");
            }
        }
        return when(
                value != 0 && range.width() > 0 && Math.max(range.low() - value, value - range.high()) > range.width(),
                String.format(
                        Locale.ROOT,
                        "%s is %s, but the underlying stays between %.4g and %.4g; levels are in its own units.",
                        level.name(),
                        level.text(),
                        range.low(),
                        range.high()));
    }

    private static String percent(double rate) {
        return String.format(Locale.ROOT, "%.0f%%", 100 * rate);
    }

    private static Optional<String> when(boolean isDoubtful, String warning) {
        return isDoubtful ? Optional.of(warning) : Optional.empty();
    }
}
