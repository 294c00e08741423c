package dev.ballast.mlmc;

import static dev.ballast.refusal.RefusalException.require;

/**
 * The steps and work of every level, extrapolated from the first three, since a plan may consider levels too fine to
 * ask the sampler about.
 *
 * @param refinement the factor by which steps grow from one level to the next
 * @param growth the factor by which work grows
 */
record Costs(
        double baseSteps,
        double baseWork,
        double firstCorrectionWork,
        double refinement,
        double growth,
        Sizing sizing) {
    /**
     * Steps must grow at least by the first level's factor to this power. That lets a doubling fall to 1.8, which
     * leaves room for step counts that are rounded.
     */
    private static final double LEAST_REFINEMENT = 0.85;

    static Costs of(LevelSampler sampler, Sizing sizing) {
        int top = sampler.finestLevel().orElse(Integer.MAX_VALUE);
        double base = sizing.work(sampler, Rung.base(0));
        // With a single level, any costs will do for the others: take those of steps that double.
        double refinement = top < 1 ? 2 : (double) sampler.steps(1) / sampler.steps(0);
        double first = top < 1 ? 3 * base : sizing.work(sampler, Rung.correction(1));
        double growth = top < 2 ? refinement : sizing.work(sampler, Rung.correction(2)) / first;
        require(refinement > 1 && growth > 1, "steps and work must grow from each level to the next");
        return new Costs((double) sampler.steps(0), base, first, refinement, growth, sizing);
    }

    /** Refuses levels that refine less and less, because a geometric series would underestimate their bias. */
    static void checkRefines(LevelSampler sampler, int level) {
        if (level > 1 && sampler.finestLevel().isEmpty()) {
            double least = StrictMath.pow((double) sampler.steps(1) / sampler.steps(0), LEAST_REFINEMENT);
            require(
                    sampler.steps(level) >= least * sampler.steps(level - 1),
                    "the steps of levels 0, 1, %s and %s are %s, %s, %s and %s; they must grow by one factor from each level to the next, as 2, 4, 8 do",
                    level - 1,
                    level,
                    sampler.steps(0),
                    sampler.steps(1),
                    sampler.steps(level - 1),
                    sampler.steps(level));
        }
    }

    /** The fewest samples worth taking on a rung. */
    int grain(Rung rung) {
        return sizing.grain(steps(rung.level()), work(rung));
    }

    double grainWork(Rung rung) {
        return grain(rung) * work(rung);
    }

    double steps(int level) {
        return baseSteps * power(refinement, level);
    }

    /** The first level with at least so many steps. */
    int levelWith(long steps) {
        int level = 0;
        while (steps(level) < steps) {
            level++;
        }
        return level;
    }

    double work(Rung rung) {
        return rung.coupled()
                ? firstCorrectionWork * power(growth, rung.level() - 1)
                : baseWork * power(growth, rung.level());
    }

    /** The factor by which something of this order in h falls from one level to the next. */
    double decay(double order) {
        return StrictMath.pow(refinement, -order);
    }

    double gamma() {
        return StrictMath.log(growth) / StrictMath.log(refinement);
    }

    /** A whole power by multiplication. Planning takes thousands of them, and StrictMath.pow is slow. */
    static double power(double base, int exponent) {
        double result = 1;
        for (int i = 0; i < exponent; i++) {
            result *= base;
        }
        return result;
    }
}
