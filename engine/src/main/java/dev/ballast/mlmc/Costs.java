package dev.ballast.mlmc;

import static com.google.common.base.Preconditions.checkArgument;

/** The steps and work of every level, including those too fine for the sampler to be asked about. */
record Costs(double baseSteps, double baseWork, double firstCorrectionWork, double refinement, double growth) {
    static Costs of(LevelSampler sampler) {
        double refinement = (double) sampler.steps(1) / sampler.steps(0);
        double growth = sampler.work(2, true) / sampler.work(1, true);
        checkArgument(refinement > 1 && growth > 1, "steps and work must grow from each level to the next");
        return new Costs((double) sampler.steps(0), sampler.work(0, false), sampler.work(1, true), refinement, growth);
    }

    double steps(int level) {
        return baseSteps * power(refinement, level);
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

    /** Planning takes thousands of whole powers, for which StrictMath is slow. */
    static double power(double base, int exponent) {
        double result = 1;
        for (int i = 0; i < exponent; i++) {
            result *= base;
        }
        return result;
    }
}
