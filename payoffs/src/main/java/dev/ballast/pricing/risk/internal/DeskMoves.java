package dev.ballast.pricing.risk.internal;

import dev.ballast.model.Model;
import dev.ballast.model.Parameter;
import dev.ballast.model.Parameter.Role;
import dev.ballast.model.internal.Domain;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.moments.internal.ParameterNames;
import java.util.List;
import java.util.OptionalDouble;

/** The moves for which a desk reads its Greeks. They depend on the model alone, so that trades can be added up. */
public final class DeskMoves {
    static final double BASIS_POINT = 1e-4;

    /** The longest day of any day count, so that an aim for it holds under all of them. */
    static final double DAY = 1.0 / 360;

    private static final double PERCENT = 0.01;

    private DeskMoves() {}

    /** 1% of an asset's price, or of the width of a band or a ball. Empty for any other start. */
    public static OptionalDouble onePercent(Model model, Parameter start) {
        if (start.role() == Role.SPOT) {
            return OptionalDouble.of(PERCENT * model.x0().get(start.coordinate()));
        }
        Dynamics dynamics = model.dynamics();
        Domain domain = dynamics.today()
                .partOf(dynamics.coordinateOf(start.coordinate()))
                .factor()
                .domain();
        return domain.isBounded()
                ? OptionalDouble.of(PERCENT * 2 * domain.extent().radius())
                : OptionalDouble.empty();
    }

    /** A variance moves by a point of its root. With no natural size, a start moves by the power of ten nearest to 1% of a year's spread. */
    public static double ofStart(Model model, Parameter start) {
        double value = model.x0().get(start.coordinate());
        if (start.role() == Role.VARIANCE && value > 0) {
            return 2 * Math.sqrt(value) * PERCENT;
        }
        return onePercent(model, start)
                .orElseGet(() ->
                        Double.parseDouble("1e" + Math.round(StrictMath.log10(PERCENT * start.scale(model, 1)))));
    }

    /** Where there are assets, vega is in their volatilities, and not in that of a variance or a rate. */
    public static Role roleOfVega(List<Parameter> parameters) {
        return parameters.stream().anyMatch(parameter -> parameter.role() == Role.SPOT)
                ? Role.ASSET_VOLATILITY
                : Role.VOLATILITY;
    }

    /** The name is the parameter's own, or that of all its pieces. */
    static double of(Model model, Parameter parameter, String name) {
        if (parameter.role().isStart()) {
            return ofStart(model, parameter);
        }
        return parameter.role() == roleOfVega(model.describeParameters())
                ? PERCENT
                : PERCENT * ParameterNames.scale(model, name, 1);
    }
}
