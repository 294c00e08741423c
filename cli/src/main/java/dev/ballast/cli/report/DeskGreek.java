package dev.ballast.cli.report;

import com.google.common.collect.Iterables;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.Model;
import dev.ballast.model.Parameter;
import dev.ballast.model.Parameter.Role;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A plain derivative under a desk's name, and in its unit.
 *
 * @param move by which the derivative is multiplied
 */
record DeskGreek(String label, String name, double move) {
    static final String DEFINITIONS =
            "Greeks are in money. Delta and gamma are for one unit of the start, and again for the move in their heading, where 1% is of an asset's price or of a band's width. Vega is for a point (0.01) of volatility, DV01 for a rise of a basis point in all rates, and theta for a day. "
                    + "Any d/d is for one whole unit of that parameter.";

    static final double BASIS_POINT = 1e-4;

    private static final List<String> ORDER = List.of("delta", "gamma", "vega", "DV01", "theta", "d/d");
    private static final double POINT = 0.01;

    static List<DeskGreek> of(Collection<String> names, JobDetails job) {
        List<Parameter> parameters = job.model().describeParameters();
        List<DeskGreek> all = new ArrayList<>(names.stream()
                .filter(name -> !CurveRisk.has(name))
                .map(name -> of(name, parameters, job))
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingInt(greek -> Iterables.indexOf(ORDER, greek.label::startsWith)))
                .toList());
        Map<String, DeskGreek> suited = suited(job.model());
        List<DeskGreek> again = all.stream()
                .flatMap(greek -> Stream.ofNullable(suited.get(greek.name)))
                .toList();
        // Deltas and gammas come first, and each has one such twin.
        all.addAll(again.size(), again);
        return all;
    }

    /** Delta and gamma for a move that suits each start, by the names of their derivatives. */
    static Map<String, DeskGreek> suited(Model model) {
        Map<String, DeskGreek> all = new HashMap<>();
        for (Parameter start : model.describeParameters()) {
            if (start.role().isStart() && start.role() != Role.VARIANCE) {
                double move = JobDetails.suitedMove(model, start);
                String size = JobDetails.movesByPercent(model, start)
                        ? "1%"
                        : Cell.number(move, 1).shown();
                for (String name : List.of(start.name(), "gamma_" + start.name())) {
                    String label = ofStart(name, start, model).orElseThrow().label + " per " + size;
                    all.put(name, new DeskGreek(label, name, name.equals(start.name()) ? move : move * move));
                }
            }
        }
        return all;
    }

    private static Optional<DeskGreek> of(String name, List<Parameter> parameters, JobDetails job) {
        Role ofVega = JobDetails.roleOfVega(parameters);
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
                    case "rho" -> new DeskGreek("DV01", name, BASIS_POINT);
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
