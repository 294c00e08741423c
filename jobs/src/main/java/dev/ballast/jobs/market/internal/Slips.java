package dev.ballast.jobs.market.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.ballast.equations.EquationsModel;
import dev.ballast.jobs.date.internal.Time;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.model.FactorsModel;
import dev.ballast.model.Model;
import dev.ballast.model.Parameter;
import dev.ballast.model.Parameter.Role;
import dev.ballast.model.PiecewiseModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warnings on numbers that are legal, but very likely in the wrong unit. One that surely is, is refused. */
public final class Slips {
    private static final double HIGH_RATE = 0.2;
    private static final double LOW_RATE = -0.05;
    /** Dividends by date are more likely to be cash amounts than one number is, so they are doubted sooner. */
    private static final double HIGH_DATED_YIELD = 0.1;

    private static final double HIGH_VOLATILITY = 3;
    private static final double MANY_YEARS = 60;
    /** Units differ by more than this factor. */
    private static final double NEAR = 2;

    private Slips() {}

    public static Optional<String> ofTime(Value value, Time time) {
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
    public static List<String> ofAssets(Model model, Optional<Value> written, List<String> settings) {
        Set<Double> percentages = Stream.concat(
                        written.stream().flatMap(Value::texts),
                        settings.stream().map(setting -> setting.substring(setting.indexOf('=') + 1)))
                .map(text -> Value.of("", "", text))
                .filter(value ->
                        value.isPercent() && Value.isNumber(value.text().replaceFirst("\\s*%$", "")))
                .map(Value::number)
                .collect(Collectors.toSet());
        Map<String, String> slips = new LinkedHashMap<>();
        Map<String, Double> values = model.parameters();
        for (Parameter parameter : model.describeParameters()) {
            double value = requireNonNull(values.get(parameter.name()));
            if (!percentages.contains(value)) {
                ofParameter(parameter, value).ifPresent(slip -> slips.putIfAbsent(parameter.whole(), slip));
            }
        }
        return Stream.concat(slips.values().stream(), unusedParameters(model)).toList();
    }

    /** Such a parameter is often a correlation whose line was forgotten. */
    private static Stream<String> unusedParameters(Model model) {
        if (model instanceof PiecewiseModel pieces) {
            return unusedParameters(pieces.base());
        } else if (model instanceof FactorsModel factors) {
            return factors.blocks().stream().flatMap(Slips::unusedParameters);
        }
        if (!(model instanceof EquationsModel typed)) {
            return Stream.empty();
        }
        List<String> names = Splitter.onPattern("[^\\p{L}\\d_]+")
                .splitToList(String.join(" ", Iterables.concat(typed.equations(), typed.domain())));
        return typed.parameters().keySet().stream()
                .skip(typed.dimension())
                .filter(name -> !names.contains(name))
                .map(name -> "The parameter " + name + " stands in no equation, so it changes nothing.");
    }

    private static Optional<String> ofParameter(Parameter parameter, double value) {
        String whole = parameter.whole();
        if (parameter.role() == Role.DIVIDEND) {
            return when(
                    Math.abs(value) > (whole.equals(parameter.name()) ? HIGH_RATE : HIGH_DATED_YIELD),
                    whole + " is " + value + ", which is a yield of " + percent(value)
                            + " a year. Cash dividends are not supported: give a year's amounts over the spot."
                            + " If percent was meant, add the sign %.");
        }
        return when(
                parameter.role() == Role.ASSET_VOLATILITY && value > HIGH_VOLATILITY,
                whole + " is " + value + ", which is " + percent(value) + "; if percent was meant, add the sign %.");
    }

    public static Optional<String> ofRate(Value rate) {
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

    public static Optional<String> ofTolerance(Value tolerance) {
        return when(
                tolerance.isPercent(),
                tolerance.name() + " is " + tolerance.text() + ", which is read as " + tolerance.number()
                        + " per unit of notional, and not as a share of the price.");
    }

    /** Whether a number is too close to an asset's price to be in another unit, however little the asset moves. */
    public static boolean isNear(double value, double today) {
        return value / today > 1 / NEAR && value / today < NEAR;
    }

    private static String percent(double rate) {
        return String.format(Locale.ROOT, "%.0f%%", 100 * rate);
    }

    public static Optional<String> when(boolean isDoubtful, String warning) {
        return isDoubtful ? Optional.of(warning) : Optional.empty();
    }
}
