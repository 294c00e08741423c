package dev.ballast.calibration;

/**
 * A fitted number, with its standard error and 95% interval. What the data leaves open is infinite.
 *
 * @param name a model's parameter, or an edge's ratio
 */
public record Fitted(String name, double value, double stdError, double low, double high) {
    /** With the interval cut to what is admissible. An end that is within a standard error of the value is put at two. */
    Fitted cutTo(double least, double most) {
        return new Fitted(
                name,
                value,
                stdError,
                Math.max(least, low <= value - stdError ? low : value - 2 * stdError),
                Math.min(most, high >= value + stdError ? high : value + 2 * stdError));
    }

    Fitted widenedTo(Fitted other) {
        return new Fitted(name, value, stdError, Math.min(low, other.low), Math.max(high, other.high));
    }

    Fitted mapped(double offset, double scale) {
        return new Fitted(name, offset + scale * value, scale * stdError, offset + scale * low, offset + scale * high);
    }
}
