package dev.ballast.pricing;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.oracle.BackwardEquation;
import dev.ballast.oracle.Contract;
import dev.ballast.oracle.Factor;
import dev.ballast.product.Corridor;
import dev.ballast.product.Knock;
import dev.ballast.product.Product;
import dev.ballast.product.Touch;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * Draws trades on which coarse levels tend to agree on a wrong price. Edge ratios run from 0.1 to 10, lives reach 60
 * reversion times, a third of the starts are on an edge, and a third of the discount factors are random.
 */
final class HardTrades {
    private static final int ROUGH_CELLS = 200;
    private static final int BISECTIONS = 16;
    private static final double TOLERANCES_IN_A_PRICE = 8;

    private final SplittableRandom random;
    private final Driver driver;
    private final Factor factor;
    private final String x;
    private final double maturity;
    private final double rateSlope;
    private final boolean upwards;

    /** The shapes of payoff, which seeds take in turn. */
    private enum Kind {
        TAIL_DIGITAL,
        TAIL_OPTION,
        RARE_LEG,
        STEEP_LEG,
        TAIL_ACCRUAL,
        NO_TOUCH,
        CURVED_NO_TOUCH,
        DOUBLE_NO_TOUCH
    }

    /** A model, and the formula of it that is a one-factor diffusion. */
    private record Driver(Model model, String formula, Factor factor) {}

    /** One function, as the pricer and as the solver take it. */
    private record Curve(String formula, DoubleUnaryOperator function) {}

    private HardTrades(SplittableRandom random) {
        this.random = random;
        double kappa = logUniform(0.2, 8);
        boolean startsOnEdge = random.nextInt(3) == 0;
        driver = driver(kappa, logUniform(0.1, 10), startsOnEdge);
        factor = driver.factor();
        x = driver.formula();
        maturity = (startsOnEdge ? logUniform(0.02, 1) : logUniform(0.5, 60)) / kappa;
        rateSlope = random.nextInt(3) == 0 ? 0.05 / (maturity * factor.theta()) : 0;
        // Coarse paths are slow both to leave an edge and to come near one, so most trades look that way.
        boolean isHardUpwards = (driver.model() instanceof BallModel) != startsOnEdge;
        upwards = random.nextInt(4) == 0 ? !isHardUpwards : isHardUpwards;
    }

    static HardTrade draw(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Kind kind = Kind.values()[seed % Kind.values().length];
        while (true) {
            HardTrade trade = new HardTrades(random).trade(kind);
            if (trade.isTelling()) {
                return trade;
            }
        }
    }

    private double logUniform(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private Driver driver(double kappa, double edgeRatio, boolean startsOnEdge) {
        double inside = random.nextDouble(0.1, 0.9);
        int family = random.nextInt(3);
        if (family == 0) {
            double sigma = Math.sqrt(2 * kappa * 0.04 / edgeRatio);
            CirModel cir = new CirModel(kappa, 0.04, sigma, startsOnEdge ? 0 : inside / 10);
            return new Driver(cir, "x", Factor.of(cir));
        }
        if (family == 1) {
            double theta = random.nextDouble(0.1, 0.5);
            double sigma = Math.sqrt(2 * kappa * theta / edgeRatio);
            JacobiModel jacobi = new JacobiModel(kappa, theta, sigma, 0, 1, startsOnEdge ? 0 : inside);
            return new Driver(jacobi, "x", Factor.of(jacobi));
        }
        double[] start = new double[random.nextInt(2, 5)];
        start[0] = startsOnEdge ? 1 : inside;
        BallModel ball = BallModel.of(kappa, Math.sqrt(kappa / edgeRatio), start);
        return new Driver(ball, "(radius^2)", Factor.squaredRadius(ball));
    }

    private HardTrade trade(Kind kind) {
        return switch (kind) {
            case TAIL_DIGITAL -> alone(beyond(tailLevel(logUniform(5e-4, 3e-2))));
            case TAIL_OPTION -> alone(option(tailLevel(logUniform(3e-3, 0.3))));
            case RARE_LEG -> besideCommonLeg(beyond(tailLevel(logUniform(1e-3, 1e-2))));
            case STEEP_LEG -> besideCommonLeg(smoothlyBeyond(tailLevel(logUniform(1e-3, 1e-2))));
            case TAIL_ACCRUAL -> accrual(beyond(tailLevel(logUniform(3e-3, 0.1))));
            case NO_TOUCH -> noTouch(new Curve(x, y -> y), barrier(unit(), hasRoomAbove()));
            case CURVED_NO_TOUCH -> noTouch(monotoneCurve(), barrier(unit(), hasRoomAbove()));
            case DOUBLE_NO_TOUCH -> noTouch(monotoneCurve(), barrier(barrier(unit(), true), false));
        };
    }

    private Curve beyond(double level) {
        return new Curve("(" + x + (upwards ? " > " : " < ") + level + ")", y -> (y > level) == upwards ? 1 : 0);
    }

    /** A step with no jump or kink to give it away. */
    private Curve smoothlyBeyond(double level) {
        double width = (upwards ? 0.03 : -0.03) * Math.min(level, factor.upper() - level);
        return new Curve(
                "(0.5 + 0.5 * (%1$s - %2$s) / %3$s / sqrt(1 + ((%1$s - %2$s) / %3$s)^2))".formatted(x, level, width),
                y -> 0.5 + 0.5 * (y - level) / width / Math.hypot(1, (y - level) / width));
    }

    private Curve option(double strike) {
        int sign = upwards ? 1 : -1;
        return new Curve("max(%s * (%s - %s), 0)".formatted(sign, x, strike), y -> Math.max(sign * (y - strike), 0));
    }

    private Curve monotoneCurve() {
        double steepness = 6 / factor.ceiling(maturity);
        List<Curve> curves = List.of(
                new Curve("exp(" + steepness + " * " + x + ")", y -> Math.exp(steepness * y)),
                new Curve("1 / (" + x + " + 0.002)", y -> 1 / (y + 0.002)),
                new Curve("log(" + x + " + 0.001)", y -> Math.log(y + 0.001)),
                new Curve(x + "^3 + 0.01 * " + x, y -> y * y * y + 0.01 * y));
        return curves.get(random.nextInt(curves.size()));
    }

    private HardTrade alone(Curve payoff) {
        Contract contract = Contract.paying(payoff.function(), maturity);
        return formulaTrade(payoff.formula(), contract, rough(contract) / TOLERANCES_IN_A_PRICE);
    }

    /** The rare leg is worth as much as the common one, so that to miss it shows. */
    private HardTrade besideCommonLeg(Curve rare) {
        Curve common = option(factor.mean(maturity));
        double worth = rough(Contract.paying(common.function(), maturity));
        double size = worth / rough(Contract.paying(rare.function(), maturity));
        Contract both = Contract.paying(
                y -> common.function().applyAsDouble(y) + size * rare.function().applyAsDouble(y), maturity);
        return formulaTrade(
                common.formula() + " + " + size + " * " + rare.formula(), both, worth / TOLERANCES_IN_A_PRICE);
    }

    /** Undiscounted, since the pricer pays at maturity what the solver pays as it accrues. */
    private HardTrade accrual(Curve inRange) {
        Contract contract = Contract.paying(y -> 0, maturity).earning(inRange.function());
        String formula = "integral(" + inRange.formula() + ")";
        return solved(formula, payoff(formula), contract, rough(contract) / TOLERANCES_IN_A_PRICE, 0);
    }

    private HardTrade formulaTrade(String formula, Contract contract, double tolerance) {
        return solved(formula, payoff(formula), contract, tolerance, rateSlope);
    }

    private Product payoff(String formula) {
        return Fixtures.payoff(formula, Schedule.continuous(maturity));
    }

    private HardTrade noTouch(Curve underlying, Contract contract) {
        DoubleUnaryOperator function = underlying.function();
        double slope = Math.signum(function.applyAsDouble(factor.theta()) - function.applyAsDouble(0));
        DoubleUnaryOperator image = level -> Double.isFinite(level) ? function.applyAsDouble(level) : slope * level;
        double one = image.applyAsDouble(contract.lower());
        double other = image.applyAsDouble(contract.upper());
        Corridor corridor = new Corridor(Math.min(one, other), Math.max(one, other));
        Product product =
                new Touch(Formula.parse(underlying.formula()), Knock.OUT, corridor, Schedule.continuous(maturity));
        return solved("no-touch of " + underlying.formula() + " in " + corridor, product, contract, 0.04, rateSlope);
    }

    private HardTrade solved(String terms, Product product, Contract contract, double tolerance, double slope) {
        String rate = slope + " * " + x;
        return new HardTrade(
                "%s at %s, short rate %s, tolerance %s, on %s"
                        .formatted(terms, maturity, rate, tolerance, driver.model()),
                driver.model(),
                slope == 0 ? Discount.none() : Discount.shortRate(Formula.parse(rate)),
                product,
                tolerance,
                BackwardEquation.solve(factor, contract.discountedAt(y -> slope * y)));
    }

    private Contract unit() {
        return Contract.paying(y -> 1, maturity);
    }

    private boolean hasRoomAbove() {
        return factor.start() == factor.lower() || (upwards && factor.start() < factor.upper());
    }

    /** Adds a barrier that takes away a tenth to two thirds of the value, or else lies just inside the edge. */
    private Contract barrier(Contract contract, boolean above) {
        double lost = random.nextDouble(0.1, 0.67);
        double whole = rough(contract);
        DoubleFunction<Contract> knockedOut = above ? contract::knockedOutAbove : contract::knockedOutBelow;
        double far = above ? 0.998 * factor.ceiling(maturity) : factor.floor(maturity) + factor.theta() / 500;
        return knockedOut.apply(bisect(level -> 1 - rough(knockedOut.apply(level)) / whole, lost, factor.start(), far));
    }

    private double tailLevel(double chance) {
        double floor = factor.floor(maturity);
        double ceiling = factor.ceiling(maturity);
        DoubleUnaryOperator tail = level -> rough(Contract.paying(beyond(level).function(), maturity));
        return upwards ? bisect(tail, chance, floor, ceiling) : bisect(tail, chance, ceiling, floor);
    }

    /** Where a chance, which falls from near to far, meets its target. */
    private static double bisect(DoubleUnaryOperator chance, double target, double near, double far) {
        double inner = near;
        double outer = far;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (inner + outer) / 2;
            if (chance.applyAsDouble(middle) > target) {
                inner = middle;
            } else {
                outer = middle;
            }
        }
        return inner;
    }

    private double rough(Contract contract) {
        return BackwardEquation.value(factor, contract, ROUGH_CELLS);
    }
}
