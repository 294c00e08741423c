package dev.ballast.cli.input;

import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.moments.internal.ParameterNames;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warnings on numbers that are legal, but very likely in the wrong unit. One that surely is, is refused. */
final class Slips {
    private static final double HIGH_RATE = 0.2;
    private static final double LOW_RATE = -0.05;
    /** Dividends by date are more likely to be cash amounts than one number is, so they are doubted sooner. */
    private static final double HIGH_DATED_YIELD = 0.1;

    private static final double HIGH_VOLATILITY = 3;
    private static final double MANY_YEARS = 60;
    private static final double HIGH_BOND_PRICE = 2;
    /** A strike or a barrier is seldom further than this factor from an asset's price. */
    private static final double FAR = 10;

    /** Units differ by more than this factor. */
    private static final double NEAR = 2;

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

    /** A value that the job or a setting gives with a % sign is meant as it is. The pieces of a parameter are told as one. */
    static List<String> ofAssets(Model model, Optional<Value> written, List<String> settings) {
        Set<Double> percentages = Stream.concat(
                        written.stream().flatMap(Value::texts),
                        settings.stream().map(setting -> setting.substring(setting.indexOf('=') + 1)))
                .map(text -> Value.of("", "", text))
                .filter(value ->
                        value.isPercent() && Value.isNumber(value.text().replaceFirst("\\s*%$", "")))
                .map(Value::number)
                .collect(Collectors.toSet());
        Map<String, String> slips = new LinkedHashMap<>();
        model.parameters().forEach((name, value) -> {
            if (!percentages.contains(value)) {
                ofParameter(name, value).ifPresent(slip -> slips.putIfAbsent(ParameterNames.whole(name), slip));
            }
        });
        return List.copyOf(slips.values());
    }

    private static Optional<String> ofParameter(String name, double value) {
        String whole = ParameterNames.whole(name);
        if (name.startsWith("dividend")) {
            return when(
                    Math.abs(value) > (whole.equals(name) ? HIGH_RATE : HIGH_DATED_YIELD),
                    whole + " is " + value + ", which is a yield of " + percent(value)
                            + " a year. Cash dividends are not supported: give a year's amounts over the spot."
                            + " If percent was meant, add the sign %.");
        }
        return when(
                name.startsWith("volatility") && value > HIGH_VOLATILITY,
                whole + " is " + value + ", which is " + percent(value) + "; if percent was meant, add the sign %.");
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
            boolean isShare = terms.has("strike_date");
            slips.add(fields.find("strike").filter(strike -> isShare).flatMap(Slips::ofShare));
            slips.add(fields.find("rebate").flatMap(rebate -> ofRebate(rebate, terms)));
            if (fields.get("type").text().equalsIgnoreCase("variance-swap")) {
                slips.add(VarianceSlips.of(terms));
            } else if (!isShare) {
                Stream.of("strike", "lower", "upper", "past_average")
                        .flatMap(field -> fields.find(field).stream())
                        .forEach(level -> slips.add(ofLevel(level, terms)));
            }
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

    private static Optional<String> ofRebate(Value rebate, TradeTerms terms) {
        return when(
                rebate.isPercent()
                        && rebate.number() != 0
                        && terms.context().space().dynamics().hasAssets(),
                "rebate is " + rebate.text() + ", which is read as " + rebate.number()
                        + " in money for each unit, and not as a share of the underlying's price.");
    }

    /** Whether a number is too close to an asset's price to be in another unit, however little the asset moves. */
    static boolean isNear(double value, double today) {
        return value / today > 1 / NEAR && value / today < NEAR;
    }

    /** A level of 0 is often meant, wherever the underlying is. */
    private static Optional<String> ofLevel(Value level, TradeTerms terms) {
        StateSpace space = terms.context().space();
        Formula formula = terms.formula("underlying");
        double value = level.number();
        double today;
        Range range;
        try {
            Node underlying = space.inCoordinates(formula.node());
            boolean isOnAssets =
                    space.readsAsset(underlying) && Graph.readings(underlying).isEmpty();
            today = isOnAssets ? space.atStart(underlying) : Double.NaN;
            // Most levels end here, which spares a large book the cost of their ranges.
            if (isNear(value, today) && !level.isPercent()) {
                return Optional.empty();
            }
            range = terms.context().outlook().range(formula, Math.max(1, terms.maturity()));
        } catch (IllegalArgumentException leftToThePricer) {
            return Optional.empty();
        }
        if (value > 0 && range.low() >= 0 && Double.isFinite(today)) {
            String found = String.format(
                    Locale.ROOT,
                    "%s is %s, but the underlying is %s today; levels are in its own units",
                    level.name(),
                    level.text(),
                    new BigDecimal(today, new MathContext(6))
                            .stripTrailingZeros()
                            .toPlainString());
            boolean isPrice = !(formula.node() instanceof Operation);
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
