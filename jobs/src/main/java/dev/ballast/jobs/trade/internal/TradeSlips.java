package dev.ballast.jobs.trade.internal;

import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.jobs.date.internal.Schedules;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.market.internal.Slips;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Warnings on a trade's numbers that are legal, but very likely in the wrong unit. */
final class TradeSlips {
    private static final double HIGH_BOND_PRICE = 2;
    private static final double HIGH_VOLATILITY = 3;
    private static final double HIGH_COUPON = 0.5;
    /** A strike or a barrier is seldom further than this factor from an asset's price. */
    private static final double FAR = 10;

    private TradeSlips() {}

    /** Of a trade that has been read without fault. */
    static List<String> of(TradeTerms terms) {
        Fields fields = terms.fields();
        List<Optional<String>> slips = new ArrayList<>();
        Stream.of("fixed_rate", "spread", "coupon", "strike")
                .filter(field -> field.equals("fixed_rate") || Catalogue.hasTenor(terms.type()))
                .forEach(field -> slips.add(fields.find(field).flatMap(Slips::ofRate)));
        slips.add(fields.find("tolerance").flatMap(Slips::ofTolerance));
        slips.add(Slips.when(
                fields.values().containsKey("notional") && !terms.has("notional"),
                "notional is blank, and counts as 1 unit."));
        slips.add(
                fields.find("payments")
                        .filter(times -> Catalogue.paysAfterMaturity(terms.type())
                                && times.oneOrMore().size() == 1)
                        .map(times -> times.oneOrMore().get(0))
                        .flatMap(
                                time -> Slips.when(
                                        !Schedules.hasEnd(time)
                                                && (Schedules.isFrequency(time.text())
                                                        || !fields.get("payments")
                                                                .isList()),
                                        "payments is " + time.text()
                                                + ", which is one payment at that time from today; for a schedule write 6M until 5Y.")));
        if (terms.has("bond_maturity") && terms.has("strike")) {
            slips.add(Slips.when(
                    terms.number("strike") > HIGH_BOND_PRICE,
                    "strike is " + fields.get("strike").text()
                            + ", but the bond pays 1; for a price in percent, add the sign %."));
        }
        if (terms.has("underlying")) {
            boolean isShare = terms.has("strike_date");
            slips.add(fields.find("strike").filter(strike -> isShare).flatMap(TradeSlips::ofShare));
            slips.add(fields.find("rebate").flatMap(rebate -> ofRebate(rebate, terms)));
            if (fields.get("type").text().equalsIgnoreCase("variance-swap")) {
                slips.add(VarianceSlips.of(terms));
            } else if (fields.get("type").text().equalsIgnoreCase("volatility-swap")) {
                slips.add(fields.find("strike").flatMap(strike -> ofFraction(strike, HIGH_VOLATILITY)));
            } else if (!isShare) {
                boolean isNote = Catalogue.has(terms.type(), "coupon_barrier");
                slips.add(
                        fields.find("coupon").filter(any -> isNote).flatMap(coupon -> ofFraction(coupon, HIGH_COUPON)));
                Stream.concat(
                                Stream.of("strike", "lower", "upper", "past_average"),
                                Stream.of("trigger", "coupon_barrier", "knock_in")
                                        .filter(any -> isNote))
                        .flatMap(field -> fields.find(field).stream())
                        .forEach(level -> slips.add(ofLevel(level, terms)));
            }
        }
        return slips.stream().flatMap(Optional::stream).toList();
    }

    private static Optional<String> ofFraction(Value value, double high) {
        return Slips.when(
                !value.isPercent() && value.number() > high,
                value.name() + " is " + value.text() + ", which is a fraction; if percent was meant, write "
                        + value.text() + "%.");
    }

    private static Optional<String> ofShare(Value strike) {
        return Slips.when(
                !strike.isPercent() && strike.number() > FAR,
                "strike is " + strike.text()
                        + ", which with a strike_date is that many times the underlying; if percent was meant, write "
                        + strike.text() + "%.");
    }

    private static Optional<String> ofRebate(Value rebate, TradeTerms terms) {
        return Slips.when(
                rebate.isPercent()
                        && rebate.number() != 0
                        && terms.context().space().dynamics().hasAssets(),
                "rebate is " + rebate.text() + ", which is read as " + rebate.number()
                        + " in money for each unit, and not as a share of the underlying's price.");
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
            if (Slips.isNear(value, today) && !level.isPercent()) {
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
        boolean isOutOfReach =
                value != 0 && range.width() > 0 && Math.max(range.low() - value, value - range.high()) > range.width();
        return !isOutOfReach
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "%s is %s, but the underlying stays between %.4g and %.4g; levels are in its own units.",
                        level.name(),
                        level.text(),
                        range.low(),
                        range.high()));
    }
}
