package dev.ballast.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Estimator;
import dev.ballast.pricing.Pricer;
import net.finmath.exception.CalculationException;
import net.finmath.stochastic.RandomVariable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PeersTest {
    @Test
    void thePeersDoTheSameWork() throws CalculationException {
        int paths = 10_000;
        Estimate ours = Pricer.of(KernelBenchmark.MODEL)
                .fixedRun(128, paths)
                .price(KernelBenchmark.CALL)
                .estimate();
        double allowed = 4 * Math.sqrt(2) * ours.stdError();
        assertThat(PathByPath.call(KernelBenchmark.MODEL, 0.1, 128, paths)).isCloseTo(ours.value(), within(allowed));
        assertThat(new FinmathBall(KernelBenchmark.MODEL).call(0.1, 128, paths))
                .isCloseTo(ours.value(), within(allowed));
    }

    @Tag("slow")
    @Test
    void finmathPricesTheSameHestonCallAndBermudanPut() throws CalculationException {
        RandomVariable call = FinmathPeers.hestonCall(20_000);
        assertThat(call.getAverage())
                .isCloseTo(
                        PeerRace.HESTON
                                .estimator(Estimator.EXACT)
                                .price(PeerRace.CALL)
                                .price(),
                        within(4 * call.getStandardError()));
        RandomVariable put = FinmathPeers.bermudanPut(20_000);
        assertThat(put.getAverage())
                .isCloseTo(PeerRace.LOGNORMAL.price(PeerRace.PUT).price(), within(4 * put.getStandardError()));
    }
}
