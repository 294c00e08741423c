package dev.ballast.model;

/**
 * What one of a model's {@link Model#parameters} means. Greeks, calibration and reports read this, so a parameter may have
 * any name.
 *
 * @param name its key in {@link Model#parameters}, such as {@code sigma[2].1}
 * @param whole the name that stands for all its pieces of time together, such as {@code sigma.1}; without pieces, the name
 * @param symbol the beginning of the name, before the number of any asset, piece or block, such as {@code sigma}
 * @param coordinate the place, from 0, of the coordinate that it starts, or in whose equation it stands; that also gives its block
 * @param from the time in years from which its value holds: 0, unless it belongs to a later piece
 * @param low no smaller value is admissible while the other parameters stay as they are
 * @param high no larger value is. {@link Model#with} may refuse values between the two as well.
 */
public record Parameter(
        String name, String whole, String symbol, Role role, int coordinate, double from, double low, double high) {
    /** What a parameter does in the equations. More roles may be added. */
    public enum Role {
        /** An asset's price today. */
        SPOT,
        /** An asset's variance today, per year. */
        VARIANCE,
        /** The start of any other coordinate. */
        START,
        /** An asset's lognormal volatility, per √year. */
        ASSET_VOLATILITY,
        /** The multiplier of any other coordinate's noise. */
        VOLATILITY,
        /** A value in its coordinate's own units, such as a long-run mean. */
        LEVEL,
        /** An edge of its coordinate's domain. It cannot change in time. */
        EDGE,
        /** A speed of mean reversion, per year. */
        SPEED,
        /** The correlation of two Brownian motions. */
        CORRELATION,
        /** An asset's continuous yield, per year. */
        DIVIDEND,
        /** An entry of a vector or matrix in the drift. It has no Greek, since there may be thousands. */
        DRIFT_ENTRY,
        /** An entry of a covariance matrix. It has no Greek either. */
        COVARIANCE_ENTRY,
        /** Anything else. */
        OTHER;

        /** Whether this is the value of a coordinate at time 0. Such a parameter is named {@code x1}, {@code x2}... */
        public boolean isStart() {
            return this == SPOT || this == VARIANCE || this == START;
        }
    }

    /** A parameter that is constant in time, and has no bounds. */
    public static Parameter of(String name, Role role, int coordinate) {
        return new Parameter(name, name, name, role, coordinate, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** This parameter with other bounds. Either may be infinite. */
    public Parameter within(double least, double most) {
        return new Parameter(name, whole, symbol, role, coordinate, from, least, most);
    }

    /**
     * The natural scale: how far this parameter of a model must move to change markedly the law of the state at a horizon in
     * years. It is above 0, and in the parameter's own units. Finite differences take a share of it as their step.
     */
    public double scale(Model model, double horizon) {
        return ParameterScale.of(this, model, horizon);
    }
}
