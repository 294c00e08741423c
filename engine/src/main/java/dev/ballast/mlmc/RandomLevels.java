package dev.ballast.mlmc;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.random.internal.NormalStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Rhee and Glynn's unbiased estimator, stratified by level. If the optimal number of samples on a level is a fraction p
 * of one grain, the level gets a grain with probability p, and its mean is weighted by 1/p. Every level has some
 * chance, so there is no bias. The plan is made from independent random numbers, so that it adds none.
 */
final class RandomLevels {
    /**
     * The pilot is an ordinary run, with all its checks, to this multiple of the tolerance: about a ninth of the work.
     */
    private static final double LOOSENESS = 3;

    /**
     * Variances fall faster on coarse levels than later, so β is measured up to where work has grown this many times.
     * That is seven doublings; each further one would double the cost of measuring.
     */
    private static final double GROWTH_MEASURED = 128;

    /** β is fitted to this many of the finest corrections: enough for a slope, without the coarse levels. */
    private static final int LEVELS_FITTED = 4;

    /** The grains sampled on each level to measure β. By default that gives a normal law's variance to 3%. */
    private static final int GRAINS_TO_MEASURE = 8;

    /** β must exceed γ by this much. As β falls to γ, the expected work grows without bound. */
    private static final double MARGIN = 0.3;

    /**
     * The planned variance, as a share of the squared tolerance. The rest is for unseen outcomes and the pilot's error.
     */
    private static final double AIM = 0.8;

    /**
     * Unseen outcomes get at most the tolerance over this. That is 1/16 of its square, which fits beside {@link #AIM}.
     */
    private static final double UNSEEN_PARTS = 4;

    /**
     * Every level keeps this chance, even if its measured variance is 0, since a level with none would leave a bias.
     */
    private static final double LEAST_CHANCE = 1e-12;

    /** Levels end at 2^60 steps, so that their steps fit in a long. */
    private static final int MOST_DOUBLINGS = 60;

    /** An arbitrary key, which gives the draws of levels a random stream of their own. */
    private static final long DRAWS = 21;

    private final Controller controller;
    private final LevelSampler sampler;
    private final double[] tolerances;
    private final Costs costs;
    private final int top;
    private double work;
    private long pilotWork;

    /**
     * One output's terms, from the base level on. Beyond those measured, second moments fall by {@code decay} per level.
     *
     * @param unseen the allowance for rare outcomes, times the base samples
     */
    private record Terms(Estimate pilot, List<SampleMoments> measured, double decay, double unseen) {
        /** The number of terms that are always sampled: as many as the pilot used, and at least one correction. */
        int certain() {
            return Math.max(2, pilot.levels().size());
        }

        double variance(int term) {
            int known = Math.min(term, measured.size() - 1);
            return measured.get(known).variance() * Costs.power(decay, term - known);
        }

        double squaredMean(int term) {
            int known = Math.min(term, measured.size() - 1);
            return measured.get(known).mean() * measured.get(known).mean() * Costs.power(decay, term - known);
        }
    }

    RandomLevels(Controller controller, LevelSampler sampler, double[] tolerances) {
        this.controller = controller;
        this.sampler = sampler;
        this.tolerances = tolerances.clone();
        this.costs = Costs.of(sampler, Sizing.of(sampler, controller.settings()));
        this.top = sampler.finestLevel().orElse(Integer.MAX_VALUE);
    }

    Estimates estimate() {
        Controller planner = controller.seed(~controller.settings().seed);
        Estimates pilot = planner.multilevel(
                sampler,
                Arrays.stream(tolerances)
                        .map(tolerance -> LOOSENESS * tolerance)
                        .toArray());
        pilotWork = pilot.work();
        work = (double) pilotWork;
        List<Estimate> results = new ArrayList<>(pilot.outputs());
        int base = results.stream()
                .filter(Estimate::hasValue)
                .mapToInt(this::baseOf)
                .max()
                .orElse(0);
        SortedMap<Integer, Terms> open = new TreeMap<>();
        try {
            List<List<Tally>> measured = IntStream.rangeClosed(
                            base,
                            Math.min(
                                    top,
                                    base
                                            + (int) Math.max(
                                                    LEVELS_FITTED,
                                                    StrictMath.log(GROWTH_MEASURED + 1)
                                                            / StrictMath.log(costs.growth()))))
                    .mapToObj(level -> take(planner, new Rung(level, level > base), GRAINS_TO_MEASURE))
                    .toList();
            for (int output = 0; output < results.size(); output++) {
                int own = output;
                if (results.get(output).status() == Estimate.Status.OK) {
                    Terms terms = terms(
                            results.get(output),
                            base,
                            measured.stream()
                                    .map(tallies -> tallies.get(own).correction())
                                    .toList());
                    refusal(terms).ifPresentOrElse(reason -> results.set(own, reason), () -> open.put(own, terms));
                }
            }
            draw(base, open, results);
        } catch (Cancellation.Stopped stopped) {
            IntStream.range(0, results.size())
                    .filter(output -> results.get(output).status() == Estimate.Status.OK)
                    .forEach(
                            output -> results.set(
                                    output,
                                    pilot.outputs()
                                            .get(output)
                                            .withStatus(Estimate.Status.NOT_CONVERGED)
                                            .withNotes(
                                                    List.of(
                                                            "Stopped before the unbiased run had ended; this is its pilot's estimate."))));
        }
        return new Estimates(results, (long) work, new WorkParts((long) work - pilotWork, pilotWork, 0));
    }

    private int baseOf(Estimate estimate) {
        return (int) Math.round(StrictMath.log(estimate.levels().get(0).steps() / costs.baseSteps())
                / StrictMath.log(costs.refinement()));
    }

    private List<Tally> take(Controller on, Rung rung, long grains) {
        long samples = grains * costs.grain(rung);
        double more = samples * sampler.work(rung.level(), rung.coupled());
        if (work + more
                > controller
                        .settings()
                        .maxWork
                        .orElse(WorkLimit.DEFAULT * costs.sizing().unit())) {
            throw new Cancellation.Stopped();
        }
        work += more;
        return on.sample(sampler, rung.level(), rung.coupled(), samples);
    }

    private Terms terms(Estimate pilot, int base, List<SampleMoments> fresh) {
        List<SampleMoments> measured = new ArrayList<>(fresh);
        List<RateFit.Point> points = new ArrayList<>();
        double sampling = 0;
        for (int k = 0; k < pilot.levels().size(); k++) {
            Estimate.Level level = pilot.levels().get(k);
            sampling += level.variance() / level.samples();
            int term = baseOf(pilot) + k - base;
            boolean isSameRung = term >= 0 && term < measured.size() && (term == 0) == (k == 0);
            if (isSameRung && level.samples() > measured.get(term).count()) {
                measured.set(
                        term,
                        new SampleMoments(
                                level.samples(), level.mean(), level.variance() * (level.samples() - 1), 0, 0));
            }
        }
        IntStream.range(1, fresh.size())
                .filter(term -> fresh.get(term).events() > 0)
                .forEach(term -> points.add(new RateFit.Point(
                        term,
                        fresh.get(term).variance()
                                + fresh.get(term).mean() * fresh.get(term).mean(),
                        1 / Math.sqrt(fresh.get(term).events()))));
        Rates rates = pilot.rates().orElseThrow();
        double beta = Math.min(
                2 * costs.gamma(),
                RateFit.order(
                        points.subList(Math.max(0, points.size() - LEVELS_FITTED), points.size()),
                        rates.beta(),
                        costs));
        return new Terms(
                pilot,
                measured,
                costs.decay(beta),
                Math.sqrt(Math.max(0, pilot.stdError() * pilot.stdError() - sampling))
                        * pilot.levels().get(0).samples());
    }

    private Optional<Estimate> refusal(Terms terms) {
        double beta = -StrictMath.log(terms.decay) / StrictMath.log(costs.refinement());
        boolean hasFiniteWork = top < Integer.MAX_VALUE || beta >= costs.gamma() + MARGIN;
        return hasFiniteWork
                ? Optional.empty()
                : Optional.of(Estimate.missing(
                        Estimate.Status.REFUSED,
                        String.format(
                                Locale.ROOT,
                                "the unbiased estimator needs level variances that fall faster than costs rise, and here beta is %.2f and gamma %.2f; use mlmc, or a scheme of higher order",
                                beta,
                                costs.gamma())));
    }

    /**
     * The optimal number of grains for each term, where a fraction is a probability. Samples go as √(variance / work).
     */
    private double[] grains(int base, Terms terms, double tolerance) {
        IntToDoubleFunction cost = term -> costs.work(new Rung(base + term, term > 0));
        IntToDoubleFunction share = term -> Math.sqrt(spread(terms, base, term) / cost.applyAsDouble(term));
        int count = (int) Math.min(top - base + 1L, Math.max(terms.measured.size(), (long)
                (MOST_DOUBLINGS * StrictMath.log(2) / StrictMath.log(costs.refinement())
                        - StrictMath.log(costs.steps(base)) / StrictMath.log(costs.refinement()))));
        double factor = IntStream.range(0, count)
                        .mapToDouble(term -> share.applyAsDouble(term) * cost.applyAsDouble(term))
                        .sum()
                / (AIM * tolerance * tolerance);
        double[] grains = IntStream.range(0, count)
                .mapToDouble(term -> Math.max(
                        LEAST_CHANCE,
                        factor * share.applyAsDouble(term) / costs.grain(new Rung(base + term, term > 0))))
                .toArray();
        grains[0] = Math.max(
                grains[0],
                Math.max((double) terms.pilot.levels().get(0).samples(), UNSEEN_PARTS * terms.unseen / tolerance)
                        / costs.grain(Rung.base(base)));
        IntStream.range(0, Math.min(count, terms.certain())).forEach(term -> grains[term] = Math.max(1, grains[term]));
        return grains;
    }

    /**
     * A term's variance per sample, for planning. If the term is drawn only by chance, its mean adds to the variance.
     */
    private double spread(Terms terms, int base, int term) {
        return terms.variance(term)
                + (term < terms.certain() ? 0 : costs.grain(Rung.correction(base + term)) * terms.squaredMean(term));
    }

    private void draw(int base, SortedMap<Integer, Terms> open, List<Estimate> results) {
        List<double[]> wishes = open.entrySet().stream()
                .map(entry -> grains(base, entry.getValue(), tolerances[entry.getKey()]))
                .toList();
        UniformRandomProvider random = NormalStream.seeder(controller.settings().seed, DRAWS);
        List<Double> chances = new ArrayList<>();
        List<List<Tally>> drawn = new ArrayList<>();
        for (int term = 0; !wishes.isEmpty() && term < wishes.get(0).length; term++) {
            int own = term;
            double grains = wishes.stream().mapToDouble(wish -> wish[own]).max().orElseThrow();
            chances.add(Math.min(1, grains));
            drawn.add(
                    random.nextDouble() < grains
                            ? take(controller, new Rung(base + term, term > 0), (long) Math.ceil(grains))
                            : List.of());
        }
        open.forEach((output, terms) -> results.set(output, sum(output, terms, base, chances, drawn)));
    }

    private Estimate sum(int output, Terms terms, int base, List<Double> chances, List<List<Tally>> drawn) {
        List<Estimate.Level> levels = new ArrayList<>();
        double variance = 0;
        for (int term = 0; term < chances.size(); term++) {
            double chance = chances.get(term);
            Tally tally =
                    drawn.get(term).isEmpty() ? Tally.EMPTY : drawn.get(term).get(output);
            if (tally.failure().isPresent()) {
                return Estimate.missing(Estimate.Status.FAILED, tally.failure().get());
            }
            SampleMoments moments = tally.correction();
            if (moments.count() > 0) {
                levels.add(new Estimate.Level(
                        sampler.steps(base + term),
                        moments.count(),
                        moments.mean() / chance,
                        moments.variance() / chance / chance));
            }
            variance += chance < 1
                    ? (terms.variance(term) / costs.grain(Rung.correction(base + term))
                                    + (1 - chance) * terms.squaredMean(term))
                            / chance
                    : (moments.count()
                                            > terms.measured
                                                    .get(Math.min(term, terms.measured.size() - 1))
                                                    .count()
                                    ? moments.variance()
                                    : Math.max(moments.variance(), terms.variance(term)))
                            / moments.count();
        }
        double unseen = terms.unseen / levels.get(0).samples();
        double error = Math.sqrt(variance + unseen * unseen);
        Estimate estimate = new Estimate(
                Estimate.Status.OK,
                levels.stream().mapToDouble(Estimate.Level::mean).sum(),
                error,
                0,
                terms.pilot.rates(),
                levels,
                terms.pilot.notes());
        return error <= tolerances[output]
                ? estimate
                : estimate.withStatus(Estimate.Status.NOT_CONVERGED)
                        .withNotes(List.of(
                                "The variance proved larger than its pilot showed; ask for a smaller tolerance."));
    }
}
