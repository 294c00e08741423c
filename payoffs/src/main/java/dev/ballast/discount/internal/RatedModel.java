package dev.ballast.discount.internal;

import dev.ballast.model.Model;
import dev.ballast.model.Parameter;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.InterestRate;
import dev.ballast.model.internal.Layout;
import java.util.List;
import java.util.Map;

/**
 * A model whose dynamics depend on the interest rate: its equations have the rate in them, or its assets earn a short rate. Any other
 * model is simulated net of interest, and needs no such wrapper.
 */
public record RatedModel(Model base, InterestRate rate, Dynamics dynamics) implements Model {
    public static Model of(Model model, InterestRate rate) {
        Model base = plain(model);
        Layout layout = base.dynamics().layout();
        boolean accrues = layout.earnsInterest() && !rate.ofState().isZero();
        if (!accrues && !layout.readsRate()) {
            return base;
        }
        Dynamics own = base.dynamics(rate);
        return new RatedModel(base, rate, accrues ? own.accruing(rate.ofState()) : own);
    }

    /** The model as the user gave it. */
    public static Model plain(Model model) {
        return model instanceof RatedModel rated ? rated.base : model;
    }

    @Override
    public List<Double> x0() {
        return base.x0();
    }

    @Override
    public List<String> variables() {
        return base.variables();
    }

    @Override
    public Map<String, String> aliases() {
        return base.aliases();
    }

    @Override
    public Map<String, Double> parameters() {
        return base.parameters();
    }

    @Override
    public List<Parameter> describeParameters() {
        return base.describeParameters();
    }

    @Override
    public Model with(Map<String, Double> changes) {
        return of(base.with(changes), rate);
    }
}
