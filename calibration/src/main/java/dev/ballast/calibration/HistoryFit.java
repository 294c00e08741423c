package dev.ballast.calibration;

import dev.ballast.model.Model;
import java.util.List;

/**
 * A model fitted to a history, which starts at the last observation. Time is in calendar days over 365.
 *
 * @param edgeRatios the inward drift over the variance at each edge; an edge is reached if it is below 1
 * @param outside how many observations lay outside the state space, and {@code onEdge} on its boundary
 * @param residuals each change less its conditional mean, over its conditional deviation
 */
public record HistoryFit(
        Model model,
        List<Fitted> parameters,
        List<Fitted> edgeRatios,
        int outside,
        int onEdge,
        List<Observation> residuals,
        List<String> warnings) {
    /** Copies the lists. */
    public HistoryFit {
        parameters = List.copyOf(parameters);
        edgeRatios = List.copyOf(edgeRatios);
        residuals = List.copyOf(residuals);
        warnings = List.copyOf(warnings);
    }
}
