package dev.ballast.calibration;

/**
 * A fitted number, with its standard error and 95% interval. What the data leaves open is infinite.
 *
 * @param name a model's parameter, or an edge's ratio
 */
public record Fitted(String name, double value, double stdError, double low, double high) {
    Fitted mapped(String other, double offset, double scale) {
        return new Fitted(other, offset + scale * value, scale * stdError, offset + scale * low, offset + scale * high);
    }
}
