package dev.ballast.oracle;

import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;

/**
 * A diffusion in one variable with drift κ(θ - x). Its variance is σ²(x - lower)(upper - x), or σ²(x - lower) if the
 * upper edge is infinite.
 */
public record Factor(double kappa, double theta, double sigma, double lower, double upper, double start) {
    public static Factor of(CirModel model) {
        return new Factor(model.kappa(), model.theta(), model.sigma(), 0, Double.POSITIVE_INFINITY, model.start());
    }

    public static Factor of(JacobiModel model) {
        return new Factor(model.kappa(), model.theta(), model.sigma(), model.lower(), model.upper(), model.start());
    }

    /** By Itô's formula |X|² is a Jacobi process on [0, 1], whatever the rotations. */
    public static Factor squaredRadius(BallModel model) {
        double push = model.x0().size() * model.nu() * model.nu();
        double kappa = push + 2 * model.kappa();
        double start = model.x0().stream().mapToDouble(x -> x * x).sum();
        return new Factor(kappa, push / kappa, 2 * model.nu(), 0, 1, Math.min(1, start));
    }

    public double mean(double time) {
        return theta + (start - theta) * Math.exp(-kappa * time);
    }

    /** The lowest state that matters up to a time. */
    public double floor(double time) {
        return fromUnitNoise(Math.max(0, toUnitNoise(Math.min(start, mean(time))) - reach(time)));
    }

    /** The highest state that matters up to a time. */
    public double ceiling(double time) {
        return fromUnitNoise(Math.min(toUnitNoise(upper), toUnitNoise(Math.max(start, mean(time))) + reach(time)));
    }

    /** The state so many of a life's deviations from another, but at most two thirds of the way to an edge. */
    public double away(double state, double deviations, double life) {
        double here = toUnitNoise(state);
        double move = deviations * Math.sqrt(Math.min(life, 1 / kappa));
        double room = move < 0 ? here : toUnitNoise(upper) - here;
        return fromUnitNoise(here + Math.copySign(Math.min(Math.abs(move), 2 * room / 3), move));
    }

    /** Eight deviations in the variable of unit noise, which reverts at a rate of κ/2 or so. */
    private double reach(double time) {
        return 8 * Math.sqrt(Math.min(time, 2 / kappa));
    }

    double drift(double x) {
        return kappa * (theta - x);
    }

    double variance(double x) {
        return sigma * sigma * (x - lower) * (Double.isFinite(upper) ? upper - x : 1);
    }

    /** Lamperti's transform, which is 0 at the lower edge. */
    double toUnitNoise(double x) {
        if (Double.isFinite(upper)) {
            return 2 / sigma * Math.asin(Math.sqrt(Math.min(1, (x - lower) / (upper - lower))));
        }
        return 2 / sigma * Math.sqrt(x - lower);
    }

    double fromUnitNoise(double y) {
        double half = sigma * y / 2;
        return lower + (Double.isFinite(upper) ? (upper - lower) * Math.pow(Math.sin(half), 2) : half * half);
    }
}
