package dev.ballast.calibration;

import static dev.ballast.refusal.RefusalException.require;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;

/**
 * Observations in standard coordinates, inside the state space. One that lies a little outside is moved to the nearest
 * edge. One that lies far outside is taken for an error and left out, and the gap spans it.
 *
 * @param notes what was done to them
 */
record History(List<LocalDate> dates, List<double[]> states, int outside, int onEdge, List<String> notes) {
    private static final int LEAST_OBSERVATIONS = 20;
    private static final double MOST_SHARE_OUTSIDE = 0.1;
    /** In half-widths of a band, or for the half-line in the series' mean size. */
    private static final double FAR = 0.5;

    private static final double ROUNDING = 1e-11;

    static History of(Family family, List<Observation> given) {
        List<Observation> sorted =
                given.stream().sorted(Comparator.comparing(Observation::date)).toList();
        require(
                sorted.size() >= LEAST_OBSERVATIONS,
                "there are %s observations; a fit needs at least %s",
                sorted.size(),
                LEAST_OBSERVATIONS);
        require(
                sorted.stream().map(Observation::date).distinct().count() == sorted.size(),
                "a date is repeated; each may have one observation");
        List<double[]> raw = sorted.stream()
                .map(observation -> standard(family, observation))
                .toList();
        double scale = family.shape().quadratic() == 0
                ? raw.stream().mapToDouble(z -> Math.abs(z[0])).average().orElseThrow() + Double.MIN_NORMAL
                : 1;
        double[] excess = raw.stream()
                .mapToDouble(z -> new ArrayRealVector(z).getDistance(new ArrayRealVector(family.project(z))) / scale)
                .toArray();
        int outside = countOutside(excess, 0, excess.length);
        require(
                outside <= MOST_SHARE_OUTSIDE * excess.length,
                "%s of the %s observations are outside the band; %s",
                outside,
                excess.length,
                cure(sorted, excess));
        List<Integer> kept = IntStream.range(0, raw.size())
                .filter(i -> excess[i] <= FAR)
                .boxed()
                .toList();
        int onEdge = (int) kept.stream()
                .filter(i -> excess[i] <= ROUNDING && family.shape().at(raw.get(i)) <= ROUNDING * scale)
                .count();
        List<String> notes = new ArrayList<>();
        int far = raw.size() - kept.size();
        if (outside - far + onEdge > 0) {
            notes.add("Observations a little outside the band (" + (outside - far) + ") or on its edge (" + onEdge
                    + ") count as on the edge, with a capped weight.");
        }
        IntStream.range(0, raw.size())
                .filter(i -> excess[i] > FAR)
                .findFirst()
                .ifPresent(i -> notes.add("Observations far outside the band (" + far + ") are left out, the first on "
                        + sorted.get(i).date() + "."));
        List<double[]> states =
                kept.stream().map(i -> family.project(raw.get(i))).toList();
        require(
                states.stream().anyMatch(z -> !Arrays.equals(z, states.get(0))),
                "the series never changes, so there is nothing to fit");
        require(
                states.stream().anyMatch(z -> family.shape().at(z) > ROUNDING * scale),
                "every observation is on the edge of the band; choose a wider one");
        return new History(kept.stream().map(i -> sorted.get(i).date()).toList(), states, outside, onEdge, notes);
    }

    private static double[] standard(Family family, Observation observation) {
        require(
                observation.values().size() == family.dimension(),
                "%s has %s values; the model has %s factors",
                observation.date(),
                observation.values().size(),
                family.dimension());
        return IntStream.range(0, family.dimension())
                .mapToDouble(k -> (observation.values().get(k) - family.units(k).centre())
                        / family.units(k).radius())
                .toArray();
    }

    private static int countOutside(double[] excess, int from, int to) {
        return (int) Arrays.stream(excess, from, to)
                .filter(distance -> distance > ROUNDING)
                .count();
    }

    private static String cure(List<Observation> sorted, double[] excess) {
        DoubleSummaryStatistics span = sorted.stream()
                .mapToDouble(observation -> observation.values().get(0))
                .summaryStatistics();
        String band = "choose another band"
                + (sorted.get(0).values().size() == 1
                        ? " (the values run from " + span.getMin() + " to " + span.getMax() + ")"
                        : " (together the columns must lie in the ellipsoid that their bands span)");
        int outsideLater = countOutside(excess, 0, excess.length);
        for (int i = 0; i + LEAST_OBSERVATIONS <= excess.length; i++) {
            if (outsideLater <= MOST_SHARE_OUTSIDE * (excess.length - i)
                    && countOutside(excess, i, i + LEAST_OBSERVATIONS) == 0) {
                return "start later, as with --from " + sorted.get(i).date() + ", or " + band;
            }
            outsideLater -= countOutside(excess, i, i + 1);
        }
        return band + ", or other dates with --from and --to";
    }

    int transitions() {
        return dates.size() - 1;
    }

    double gap(int transition) {
        return ChronoUnit.DAYS.between(dates.get(transition), dates.get(transition + 1)) / 365.0;
    }

    double years() {
        return ChronoUnit.DAYS.between(dates.get(0), dates.get(transitions())) / 365.0;
    }

    double mean(ToDoubleFunction<double[]> function) {
        return states.stream().mapToDouble(function).average().orElseThrow();
    }
}
