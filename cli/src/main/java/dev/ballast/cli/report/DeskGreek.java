package dev.ballast.cli.report;

import com.google.common.collect.Iterables;
import dev.ballast.jobs.internal.Job;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Piece;
import dev.ballast.model.internal.VolatilityBlock;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A plain derivative under a desk's name, and in its unit.
 *
 * @param move by which the derivative is multiplied
 */
record DeskGreek(String label, String name, double move) {
    static final String DEFINITIONS =
            "Greeks are in money. Delta and gamma are for one unit of the start, vega for a point (0.01) of volatility, DV01 for a rise of a basis point in all rates, and theta for a day. "
                    + "Any d/d is for one whole unit of that parameter.";

    private static final List<String> ORDER = List.of("delta", "gamma", "vega", "DV01", "theta", "d/d");
    private static final double POINT = 0.01;

    static List<DeskGreek> of(Collection<String> names, Job job) {
        return names.stream()
                .map(name -> of(name, job))
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingInt(greek -> Iterables.indexOf(ORDER, greek.label::startsWith)))
                .toList();
    }

    private static Optional<DeskGreek> of(String name, Job job) {
        Model model = job.model();
        Matcher start = Pattern.compile("(gamma_)?x(\\d+)").matcher(name);
        if (start.matches()) {
            int k = Integer.parseInt(start.group(2)) - 1;
            String variable = model.variables().get(k);
            Piece.Placed placed = model.dynamics().today().blockOf(k);
            if (placed.block() instanceof VolatilityBlock && k > placed.first()) {
                return Optional.of(new DeskGreek(
                                variable.equals("v") ? "vega" : "vega " + variable,
                                name,
                                2 * Math.sqrt(model.x0().get(k)) * POINT))
                        .filter(any -> start.group(1) == null);
            }
            return Optional.of(new DeskGreek(
                    (start.group(1) == null ? "delta" : "gamma")
                            + (model.dimension() == 1 || variable.equals("s") ? "" : " " + variable),
                    name,
                    1));
        }
        Matcher volatility = Pattern.compile(model.dynamics().hasAssets() ? "volatility(.*)" : "(?:sigma|nu)(.*)")
                .matcher(name);
        return Optional.of(
                switch (name) {
                    case "rho" -> new DeskGreek("DV01", name, 1e-4);
                    case "time_decay" ->
                        new DeskGreek(
                                "theta", name, 1 / job.timeline().dayCount().daysOfTheClock());
                    default ->
                        volatility.matches()
                                ? new DeskGreek(("vega " + volatility.group(1).replace(".", "")).strip(), name, POINT)
                                : new DeskGreek("d/d " + name, name, 1);
                });
    }

    /** From derivatives in money, if they have this one. */
    Estimate in(Map<String, Estimate> derivatives) {
        return derivatives
                .getOrDefault(name, Estimate.missing(Estimate.Status.REFUSED, ""))
                .times(move);
    }
}
