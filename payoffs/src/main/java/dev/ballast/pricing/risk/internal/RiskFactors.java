package dev.ballast.pricing.risk.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.claim.detail.internal.PayoffResolution;
import dev.ballast.discount.Discount;
import dev.ballast.discount.internal.RatesInTime;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Reading;
import dev.ballast.model.Model;
import dev.ballast.model.Parameter;
import dev.ballast.model.Parameter.Role;
import dev.ballast.moments.internal.ParameterNames;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.pricing.risk.internal.RiskFactor.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/** Lists the Greeks of a model under its discounting. */
public final class RiskFactors {
    private static final String RHO = "rho";
    private static final String TIME_DECAY = "time_decay";
    private static final Set<Role> WITHOUT_GREEKS = Set.of(Role.DRIFT_ENTRY, Role.COVARIANCE_ENTRY);

    /** In natural moves. A five-point formula then errs by about 1e-5 on a smooth price. */
    static final double STEP = 0.1;

    /** Without an asset, a move of rates changes no path, so a short step adds no noise and suits options on bonds. */
    private static final double RATE_STEP = 1e-3;

    /** A difference in time takes four steps, which must all end before the first date on which anything changes. */
    private static final int STEPS_TO_FIRST_DATE = 5;

    /** The target error of a first derivative is this many tolerances per natural move. That of a second is its square. */
    private static final double LOOSENESS = 4;

    private RiskFactors() {}

    /** The Greeks of claims that read the path from one time to another. */
    public static List<RiskFactor> all(Settings settings, double firstDate, double horizon) {
        Model model = settings.model();
        double years = horizon > 0 ? horizon : 1;
        List<Parameter> parameters = model.describeParameters();
        List<RiskFactor> all = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Parameter parameter : parameters) {
            // A parameter with pieces has a Greek for all of them together, and then one for each.
            for (String name : List.of(parameter.whole(), parameter.name())) {
                if (!WITHOUT_GREEKS.contains(parameter.role())
                        && parameter.low() < parameter.high()
                        && names.add(name)) {
                    all.addAll(ofParameter(settings, parameter, name, years));
                }
            }
        }
        double firstChange = Doubles.min(
                firstDate > 0 ? firstDate : years,
                model.dynamics().today().end(),
                firstChange(settings.discount(), years));
        all.add(factor(
                settings,
                () -> DeskMoves.DAY,
                TIME_DECAY,
                Kind.TIME,
                1,
                years / 2,
                Math.min(STEP * years / 2, firstChange / STEPS_TO_FIRST_DATE),
                Optional.empty(),
                move -> new Shift(model, Schedule.time("time", move), 0)));
        // Rates move an asset's forward as its dividend does.
        OptionalDouble ofDividend = parameters.stream()
                .filter(parameter -> parameter.role() == Role.DIVIDEND)
                .mapToDouble(parameter -> parameter.scale(model, years))
                .min();
        double scale = ofDividend.orElse(0.5 / years);
        double step = ofDividend.isPresent() ? STEP * scale : RATE_STEP;
        all.add(factor(
                settings,
                () -> DeskMoves.BASIS_POINT,
                RHO,
                Kind.RATES,
                1,
                scale,
                step,
                Optional.empty(),
                move -> new Shift(model, 0, move)));
        List<Double> times = settings.discount().curveTimes();
        for (int k = 0; k < times.size(); k++) {
            int point = k + 1;
            // A point at t moves the forward rate before it t / (its distance from the last point) times as far.
            double share = k == 0 || ofDividend.isPresent() ? 1 : 1 - times.get(k - 1) / times.get(k);
            all.add(factor(
                    settings,
                    () -> DeskMoves.BASIS_POINT,
                    RHO + "[" + point + "]",
                    Kind.CURVE_POINT,
                    1,
                    scale,
                    share * step,
                    Optional.empty(),
                    move -> new Shift(model, 0, 0, Map.of(point, move))));
        }
        return all;
    }

    private static List<RiskFactor> ofParameter(Settings settings, Parameter parameter, String name, double years) {
        Model model = settings.model();
        DoubleSupplier shown = () -> DeskMoves.of(model, parameter, name);
        DoubleUnaryOperator scaleUntil = time -> ParameterNames.scale(model, name, time);
        double scale = scaleUntil.applyAsDouble(years);
        DoubleFunction<Shift> shift =
                move -> new Shift(model.with(ParameterNames.changes(model, name, value -> value + move)), 0, 0);
        if (!parameter.role().isStart()) {
            return List.of(factor(
                    settings,
                    shown,
                    greekName(parameter, name),
                    Kind.PARAMETER,
                    1,
                    scale,
                    STEP * scale,
                    Optional.empty(),
                    shift));
        }
        return List.of(
                factor(settings, shown, name, Kind.START, 1, scale, STEP * scale, Optional.of(scaleUntil), shift),
                factor(
                        settings,
                        shown,
                        "gamma_" + name,
                        Kind.START,
                        2,
                        scale,
                        STEP * scale,
                        Optional.of(scaleUntil),
                        shift));
    }

    /** A Greek has its parameter's name, unless that is the name of the Greek in rates or in time. */
    private static String greekName(Parameter parameter, String name) {
        if (parameter.role() == Role.CORRELATION && parameter.symbol().equals(RHO)) {
            return "correlation" + name.substring(RHO.length());
        }
        boolean isTaken = parameter.whole().equals(RHO) || name.equals(TIME_DECAY) || name.matches("gamma_x\\d+");
        return isTaken ? "parameter_" + name : name;
    }

    private static double firstChange(Discount discount, double years) {
        RatesInTime rates = (RatesInTime) discount;
        return PayoffResolution.times(Reading.of(Reading.Statistic.SUM, rates.formula(), List.of(), years)).stream()
                .reduce(rates.firstCurvePoint(), Math::min);
    }

    /** A tolerance for Greeks is an amount of money for the move that is {@code shown} to a desk. */
    private static RiskFactor factor(
            Settings settings,
            DoubleSupplier shown,
            String name,
            Kind kind,
            int order,
            double scale,
            double step,
            Optional<DoubleUnaryOperator> spread,
            DoubleFunction<Shift> shift) {
        double first = LOOSENESS / scale;
        RiskFactor.Aim aim = settings.greeksTolerance().isPresent()
                        && settings.totalTolerance().isPresent()
                ? new RiskFactor.Aim(
                        settings.greeksTolerance().getAsDouble()
                                / StrictMath.pow(shown.getAsDouble(), order)
                                / settings.totalTolerance().getAsDouble(),
                        true)
                : new RiskFactor.Aim(order == 1 ? first : first * first, false);
        return new RiskFactor(name, kind, order, scale, step, spread, shift, aim);
    }
}
