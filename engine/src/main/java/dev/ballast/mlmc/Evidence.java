package dev.ballast.mlmc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One output's samples at the start of a round, with what is inferred from them: its variances, its bias and the state
 * of its search.
 */
record Evidence(Ladder ladder, Costs costs, double tolerance, VarianceModel variances, BiasModel bias, Search search) {
    /**
     * The standard error wanted on the last corrections, in tolerances. A mean of 0.36 tolerances is then significant.
     */
    private static final double CLEAR = 0.12;

    /**
     * The most work spent on each of those corrections for that purpose: about 2 ms, so that a small run stays quick.
     */
    private static final double CHEAP_WORK = 1e6;

    static Evidence of(Ladder ladder, Costs costs, double tolerance) {
        VarianceModel variances = new VarianceModel(ladder, costs, tolerance);
        return new Evidence(
                ladder,
                costs,
                tolerance,
                variances,
                BiasModel.measured(ladder, variances, costs),
                Search.of(ladder, tolerance));
    }

    Evidence hopeful() {
        return new Evidence(ladder, costs, tolerance, variances, BiasModel.hopeful(ladder, variances, costs), search);
    }

    /**
     * The further samples that measure the means of the last three corrections well, as far as that is cheap. If their
     * noise were near the tolerance, many small means of one sign could add up to a large bias unnoticed.
     */
    Demand toSeeTheBias() {
        Demand demand = new Demand();
        for (int level = ladder.depth();
                level > ladder.depth() - Ladder.LEAST_DEPTH && ladder.depth() < ladder.top();
                level--) {
            Rung rung = Rung.correction(level);
            double wanted = Math.min(
                    variances.of(rung) / (CLEAR * CLEAR * tolerance * tolerance), CHEAP_WORK / costs.work(rung));
            demand.add(rung, ladder.slot(), wanted - samples(rung));
        }
        return demand;
    }

    double samples(Rung rung) {
        return (double) ladder.moments(rung).count();
    }

    /** The largest bias that an estimate may have. */
    double mostBias() {
        return Math.sqrt(ladder.biasShare()) * tolerance;
    }

    Rates rates() {
        return new Rates(bias.alpha(), variances.beta(), costs.gamma());
    }

    /** The telescoping sum from {@code base} to {@code finest}, all of whose terms have samples. */
    Estimate estimate(Estimate.Status status, int base, int finest, List<String> reasons) {
        List<Estimate.Level> levels = new ArrayList<>();
        double value = 0;
        double variance = variances.unseen(samples(Rung.base(base)));
        for (Rung rung : Rung.sum(base, finest)) {
            SampleMoments moments = ladder.moments(rung);
            levels.add(new Estimate.Level(
                    (long) costs.steps(rung.level()), moments.count(), moments.mean(), moments.variance()));
            value += moments.mean();
            // The gain from quasi-random points may have been measured on another level. That is good enough to plan
            // with, but not for the reported error.
            boolean isBorrowed = !rung.coupled() && moments.count() < ladder.leastBaseSamples(base, costs);
            variance += (isBorrowed ? Math.max(variances.of(rung), moments.variance()) : variances.of(rung))
                    / moments.count();
        }
        List<String> notes = new ArrayList<>(reasons);
        if (variances.tailIsUnchecked()) {
            notes.add(
                    "A few large samples carry the variance, and larger ones are possible: the standard error may be too low.");
        }
        return new Estimate(status, value, Math.sqrt(variance), bias.at(finest), Optional.of(rates()), levels, notes);
    }

    /** The estimate with the least error among all that the samples allow, for a run that had to stop. */
    Estimate bestSoFar(boolean multilevel, String reason) {
        List<Estimate> candidates = new ArrayList<>();
        for (int base = 0; base <= ladder.depth(); base++) {
            for (int finest = base;
                    finest <= (multilevel ? ladder.depth() : base) && samples(Rung.base(base)) > 0;
                    finest++) {
                candidates.add(estimate(Estimate.Status.NOT_CONVERGED, base, finest, List.of(reason)));
            }
        }
        return Collections.min(candidates, Comparator.comparingDouble(Estimate::rmse));
    }
}
