package dev.ballast.cli.report;

import com.google.common.collect.Iterables;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.Model;
import dev.ballast.model.Parameter;
import dev.ballast.model.Parameter.Role;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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

    static List<DeskGreek> of(Collection<String> names, JobDetails job) {
        List<Parameter> parameters = job.model().describeParameters();
        return names.stream()
                .map(name -> of(name, parameters, job))
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingInt(greek -> Iterables.indexOf(ORDER, greek.label::startsWith)))
                .toList();
    }

    private static Optional<DeskGreek> of(String name, List<Parameter> parameters, JobDetails job) {
        // Where there are assets, vega is in their volatilities, and not in that of a variance or a rate.
        boolean hasAssets = parameters.stream().anyMatch(parameter -> parameter.role() == Role.SPOT);
        Role ofVega = hasAssets ? Role.ASSET_VOLATILITY : Role.VOLATILITY;
        for (Parameter parameter : parameters) {
            boolean isFirst = name.equals(parameter.name()) || name.equals(parameter.whole());
            if (parameter.role().isStart() && (isFirst || name.equals("gamma_" + parameter.name()))) {
                return ofStart(name, parameter, job.model());
            } else if (isFirst && parameter.role() == ofVega) {
                String which = name.substring(parameter.symbol().length()).replace(".", "");
                return Optional.of(new DeskGreek(("vega " + which).strip(), name, POINT));
            }
        }
        return Optional.of(
                switch (name) {
                    case "rho" -> new DeskGreek("DV01", name, 1e-4);
                    case "time_decay" -> new DeskGreek("theta", name, 1 / job.daysPerYear());
                    default -> new DeskGreek("d/d " + name, name, 1);
                });
    }

    /** The derivative in a variance v is shown as a vega, by dv = 2√v dσ. The second derivative in v is not shown. */
    private static Optional<DeskGreek> ofStart(String name, Parameter start, Model model) {
        boolean isGamma = !name.equals(start.name());
        String variable = model.variables().get(start.coordinate());
        if (start.role() == Role.VARIANCE) {
            double move = 2 * Math.sqrt(model.x0().get(start.coordinate())) * POINT;
            return isGamma
                    ? Optional.empty()
                    : Optional.of(new DeskGreek(variable.equals("v") ? "vega" : "vega " + variable, name, move));
        }
        String which = model.dimension() == 1 || variable.equals("s") ? "" : " " + variable;
        return Optional.of(new DeskGreek((isGamma ? "gamma" : "delta") + which, name, 1));
    }

    /** From derivatives in money, if they have this one. */
    Estimate in(Map<String, Estimate> derivatives) {
        return derivatives
                .getOrDefault(name, Estimate.missing(Estimate.Status.REFUSED, ""))
                .times(move);
    }
}
