package dev.ballast.equations;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.equations.internal.Equations;
import dev.ballast.equations.internal.Structure;
import dev.ballast.formula.Formula;
import dev.ballast.model.Model;
import dev.ballast.model.Parameter;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.InterestRate;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Any polynomial diffusion, typed as Itô equations.
 *
 * <pre>
 * EquationsModel vasicek = EquationsModel.builder()
 *         .parameter("kappa", 0.3).parameter("theta", 0.04).parameter("sigma", 0.012)
 *         .start("r", 0.025)
 *         .equation("dr = kappa*(theta - r)*dt + sigma*dW")
 *         .build();
 * Pricer pricer = Pricer.of(vasicek).discount(Discount.shortRate(vasicek.formula("r")));
 * </pre>
 *
 * <p>A name that begins with {@code dW} is a Brownian motion, and a line such as {@code dW1*dW2 = rho*dt} correlates two of them.
 * {@code rate} is the pricer's instantaneous interest rate. Time is in years.
 */
public final class EquationsModel implements Model {
    private final Text text;
    private final transient Equations parsed;
    private final transient Structure structure;
    private final transient Supplier<List<Parameter>> descriptions;
    private final transient Dynamics withoutInterest;

    private record Text(
            ImmutableMap<String, Double> parameters,
            ImmutableMap<String, Double> start,
            List<String> equations,
            List<String> domain)
            implements Serializable {
        double[] point() {
            return Doubles.toArray(start.values());
        }

        private Object readResolve() {
            return of(this);
        }
    }

    private EquationsModel(Text text, Equations parsed, Structure structure, Supplier<List<Parameter>> descriptions) {
        this.text = text;
        this.parsed = parsed;
        this.structure = structure;
        this.descriptions = descriptions;
        this.withoutInterest = structure.dynamics(text.parameters(), text.point(), InterestRate.NONE.forwards());
    }

    private static EquationsModel of(Text text) {
        checkFinite(text);
        Equations parsed = new Equations(
                text.start().keySet().asList(), text.parameters().keySet().asList(), text.equations(), text.domain());
        Structure structure = new Structure(parsed, text.parameters(), text.point(), Polynomial.ZERO);
        return new EquationsModel(text, parsed, structure, Suppliers.memoize(structure::describe));
    }

    private static void checkFinite(Text text) {
        Stream.of(text.parameters(), text.start())
                .forEach(values -> values.forEach((name, value) ->
                        require(Double.isFinite(value), "%s is %s; it must be a finite number", name, value)));
    }

    /** A builder with nothing in it. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the parts of a model. */
    public static final class Builder {
        private final Map<String, Double> parameters = new LinkedHashMap<>();
        private final Map<String, Double> start = new LinkedHashMap<>();
        private final List<String> equations = new ArrayList<>();
        private final List<String> domain = new ArrayList<>();

        private Builder() {}

        /** Adds a named number, which Greeks, scenarios and fits can then move. */
        public Builder parameter(String name, double value) {
            parameters.put(name, value);
            return this;
        }

        /** Adds a variable with its value today. The variables are also x1, x2.., in the order in which they are added. */
        public Builder start(String variable, double value) {
            start.put(variable, value);
            return this;
        }

        /** Adds a variable's equation, or the correlation of two Brownian motions. */
        public Builder equation(String line) {
            equations.add(line);
            return this;
        }

        /** Adds an inequality that the state keeps, such as {@code v >= 0}. Those that the roots need are found without it. */
        public Builder domain(String inequality) {
            domain.add(inequality);
            return this;
        }

        /**
         * Checks that the equations are polynomial and keep their domain.
         *
         * @throws IllegalArgumentException if not; the message gives the line and the column
         */
        public EquationsModel build() {
            return of(new Text(
                    ImmutableMap.copyOf(parameters),
                    ImmutableMap.copyOf(start),
                    List.copyOf(equations),
                    List.copyOf(domain)));
        }
    }

    /** The lines as they were typed. */
    public List<String> equations() {
        return text.equations();
    }

    /** The inequalities as they were typed. */
    public List<String> domain() {
        return text.domain();
    }

    /** Reads a function of the state that uses the names of the variables, such as {@code x + y}. */
    public Formula formula(String formula) {
        return Formula.parse(formula, Maps.toMap(variables(), name -> Formula.parse(startName(name))));
    }

    private String startName(String variable) {
        return "x" + (variables().indexOf(variable) + 1);
    }

    @Override
    public List<Double> x0() {
        return text.start().values().asList();
    }

    @Override
    public List<String> variables() {
        return text.start().keySet().asList();
    }

    @Override
    public Map<String, String> aliases() {
        Map<String, String> aliases = new LinkedHashMap<>(Maps.toMap(variables(), this::startName));
        List<Integer> assets = IntStream.range(0, dimension())
                .filter(k ->
                        withoutInterest.spot(withoutInterest.coordinateOf(k)).isPresent())
                .boxed()
                .toList();
        if (assets.size() == 1 && !text.parameters().containsKey("spot")) {
            aliases.putIfAbsent("spot", "x" + (assets.get(0) + 1));
        }
        return ImmutableMap.copyOf(
                Maps.filterEntries(aliases, alias -> !alias.getKey().equals(alias.getValue())));
    }

    @Override
    public Map<String, Double> parameters() {
        ImmutableMap.Builder<String, Double> all = ImmutableMap.builder();
        text.start().forEach((variable, value) -> all.put(startName(variable), value));
        return all.putAll(text.parameters()).buildOrThrow();
    }

    @Override
    public List<Parameter> describeParameters() {
        return descriptions.get();
    }

    @Override
    public EquationsModel with(Map<String, Double> changes) {
        Map<String, Double> all = new HashMap<>(parameters());
        Map<String, String> aliases = aliases();
        changes.forEach((name, value) -> require(
                all.replace(aliases.getOrDefault(name, name), value) != null,
                "%s is not a parameter of this model, which has %s",
                name,
                String.join(", ", Iterables.limit(parameters().keySet(), 20))));
        Text changed = new Text(
                Maps.toMap(text.parameters().keySet(), name -> requireNonNull(all.get(name))),
                Maps.toMap(variables(), name -> requireNonNull(all.get(startName(name)))),
                text.equations(),
                text.domain());
        checkFinite(changed);
        boolean keepsStructure = parsed.exponents().stream()
                .allMatch(
                        name -> Objects.equals(all.get(name), text.parameters().get(name)));
        return changed.equals(text)
                ? this
                : keepsStructure ? new EquationsModel(changed, parsed, structure, descriptions) : of(changed);
    }

    @Override
    public Dynamics dynamics() {
        return withoutInterest;
    }

    @Override
    public Dynamics dynamics(InterestRate rate) {
        if (!structure.layout().readsRate()) {
            return withoutInterest;
        }
        Structure own = rate.ofState().isZero()
                ? structure
                : new Structure(parsed, text.parameters(), text.point(), rate.ofState());
        return own.dynamics(text.parameters(), text.point(), rate.forwards());
    }

    private Object writeReplace() {
        return text;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof EquationsModel that
                && text.equals(that.text)
                && variables().equals(that.variables());
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return "EquationsModel" + text.equations() + " from " + text.start() + " with " + text.parameters();
    }
}
