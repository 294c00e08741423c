package dev.ballast.pricing;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.oracle.Contract;
import dev.ballast.oracle.Factor;
import dev.ballast.product.Barrier;
import dev.ballast.product.Corridor;
import dev.ballast.product.Digital;
import dev.ballast.product.Knock;
import dev.ballast.product.Option;
import dev.ballast.product.Product;
import dev.ballast.product.Touch;
import dev.ballast.product.Vanilla;
import java.util.SplittableRandom;

/**
 * A random trade on one factor, as the pricer and as the solver take it. Edge ratios run from 0.3 to 10, and lives from
 * a thousandth of a reversion time to ten. A third of the starts are beside an edge, and a third of the rates are random.
 */
record GreekTrade(
        String description,
        Model model,
        Discount discount,
        Product product,
        double tolerance,
        Factor factor,
        Contract contract) {
    /** Of a payoff's usual size. */
    private static final double TOLERANCE = 0.006;

    /** The shapes of payoff, which seeds take in turn. */
    private enum Kind {
        CALL,
        DIGITAL,
        NO_TOUCH,
        PUT,
        NARROW_RANGE,
        KNOCK_OUT
    }

    private record Terms(Product product, Contract contract, double size) {}

    static GreekTrade draw(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Kind kind = Kind.values()[seed % Kind.values().length];
        Model model = model(random);
        Factor factor = model instanceof CirModel cir ? Factor.of(cir) : Factor.of((JacobiModel) model);
        double life = logUniform(random, 1e-3, 10) / factor.kappa();
        Terms terms = terms(kind, factor, life, random);
        double rate = random.nextDouble(0.05);
        double slope = random.nextInt(3) == 0 ? Math.min(1, 0.2 / life) * 0.04 / factor.theta() : 0;
        String shortRate = rate + " + " + slope + " * x";
        return new GreekTrade(
                "seed %s: %s, at a rate of %s, on %s".formatted(seed, terms.product(), shortRate, model),
                model,
                slope == 0 ? Discount.rate(rate) : Discount.shortRate(Formula.parse(shortRate)),
                terms.product(),
                TOLERANCE * terms.size(),
                factor,
                terms.contract().discountedAt(x -> rate + slope * x));
    }

    private static double logUniform(SplittableRandom random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private static Model model(SplittableRandom random) {
        double kappa = logUniform(random, 0.3, 5);
        double edgeRatio = logUniform(random, 0.3, 10);
        double share = random.nextInt(3) == 0 ? logUniform(random, 0.003, 0.05) : random.nextDouble(0.2, 0.8);
        if (random.nextBoolean()) {
            return new CirModel(kappa, 0.04, Math.sqrt(2 * kappa * 0.04 / edgeRatio), share / 10);
        }
        double theta = random.nextDouble(0.2, 0.5);
        double start = random.nextBoolean() ? share : 1 - share;
        return new JacobiModel(kappa, theta, Math.sqrt(2 * kappa * theta / edgeRatio), 0, 1, start);
    }

    private static Terms terms(Kind kind, Factor factor, double life, SplittableRandom random) {
        double mean = factor.mean(life);
        double strike = factor.away(mean, random.nextDouble(-1.5, 1.5), life);
        double spread = (factor.away(mean, 1, life) - factor.away(mean, -1, life)) / 2;
        // A barrier that the drift runs into is all but sure to be touched, and leaves nothing to judge.
        boolean isAbove = mean < factor.start();
        double barrier = factor.away(factor.start(), (isAbove ? 1 : -1) * logUniform(random, 0.05, 1.5), life);
        Corridor corridor = isAbove ? Corridor.below(barrier) : Corridor.above(barrier);
        Schedule watch = Schedule.continuous(life);
        Contract call = Contract.paying(x -> Math.max(x - strike, 0), life);
        return switch (kind) {
            case CALL -> new Terms(Vanilla.call("x1", strike, life), call, spread);
            case PUT ->
                new Terms(Vanilla.put("x1", strike, life), Contract.paying(x -> Math.max(strike - x, 0), life), spread);
            case DIGITAL ->
                new Terms(
                        new Digital(Option.CALL, Fixtures.X1, strike, life),
                        Contract.paying(x -> x > strike ? 1 : 0, life),
                        1);
            case NARROW_RANGE -> {
                double top = factor.away(strike, 0.2, life);
                yield new Terms(
                        Fixtures.payoff(strike + " < x1 < " + top, watch),
                        Contract.paying(x -> strike < x && x < top ? 1 : 0, life),
                        0.5);
            }
            case NO_TOUCH ->
                new Terms(
                        new Touch(Fixtures.X1, Knock.OUT, corridor, watch),
                        inside(corridor, Contract.paying(x -> 1, life)),
                        1);
            case KNOCK_OUT ->
                new Terms(
                        new Barrier(Option.CALL, Fixtures.X1, strike, Knock.OUT, corridor, watch),
                        inside(corridor, call),
                        spread);
        };
    }

    private static Contract inside(Corridor corridor, Contract contract) {
        return contract.knockedOutBelow(corridor.lower()).knockedOutAbove(corridor.upper());
    }
}
