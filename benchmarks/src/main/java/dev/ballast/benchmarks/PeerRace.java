package dev.ballast.benchmarks;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Schedule;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.HestonModel;
import dev.ballast.pricing.Estimator;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Pricer;
import dev.ballast.product.Bermudan;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import java.util.Locale;
import net.finmath.exception.CalculationException;
import net.finmath.stochastic.RandomVariable;

/**
 * The time to one error, for Ballast and for finmath-lib, on one thread. finmath-lib holds every path in memory, so it runs
 * a sample and its time is scaled to the error. It is not charged for its bias.
 */
public final class PeerRace {
    static final Pricer HESTON = Pricer.of(new HestonModel(100, 0.05, 1.5, 0.04, 0.6, -0.7, 0))
            .estimator(Estimator.MLQMC)
            .fast(true);
    static final Product CALL = Vanilla.call("s", 100, 1);
    static final Pricer LOGNORMAL = Pricer.of(new BlackScholesModel(36, 0.2, 0))
            .discount(Discount.rate(0.06))
            .fast(true);
    static final Product PUT = Bermudan.of(Schedule.evenly(50, 1).fixings(), time -> Vanilla.put("s", 40, time));

    private static final int PEER_PATHS = 100_000;
    private static final double TOLERANCE = 2e-3;
    private static final int ROUNDS = 3;

    private interface Peer {
        RandomVariable run(int paths) throws CalculationException;
    }

    private PeerRace() {}

    private static void race(String name, Pricer pricer, Product product, Peer peer) throws CalculationException {
        double ours = Double.POSITIVE_INFINITY;
        double theirs = Double.POSITIVE_INFINITY;
        String prices = "";
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            Price price = pricer.threads(1).tolerance(TOLERANCE).price(product);
            long middle = System.nanoTime();
            RandomVariable sample = peer.run(PEER_PATHS);
            double scale = sample.getStandardError() / TOLERANCE;
            theirs = Math.min(theirs, (System.nanoTime() - middle) * 1e-9 * scale * scale);
            ours = Math.min(ours, (middle - start) * 1e-9);
            prices = String.format(Locale.ROOT, "%.4f and %.4f", price.price(), sample.getAverage());
        }
        System.out.printf(
                Locale.ROOT,
                "%s: Ballast %.2f s, finmath-lib %.0f s, ratio %.0f; prices %s%n",
                name,
                ours,
                theirs,
                theirs / ours,
                prices);
    }

    public static void main(String[] arguments) throws CalculationException {
        race("Heston call", HESTON, CALL, FinmathPeers::hestonCall);
        race("Bermudan put", LOGNORMAL, PUT, FinmathPeers::bermudanPut);
    }
}
