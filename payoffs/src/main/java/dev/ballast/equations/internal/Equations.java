package dev.ballast.equations.internal;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.ColumnException;
import dev.ballast.formula.internal.Deferred;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A typed model as it was parsed, before its parameters have values. In its formulas a variable is a {@link Node.Coordinate}, and any
 * other name is a {@link Node.Variable}.
 */
public final class Equations {
    public static final String PARAMETERS = "parameters";
    public static final String START = "start";
    public static final String EQUATIONS = "equations";
    public static final String DOMAIN = "domain";

    static final String TIME_STEP = "dt";
    static final String RATE = "rate";

    private static final int MOST_VARIABLES = 50;
    private static final int MOST_NOISES = 100;
    private static final int MOST_PARAMETERS = 2000;
    private static final int MOST_LENGTH = 10_000;

    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");
    private static final Pattern RESERVED = Pattern.compile("t|dt|rate|radius|dW.*");
    private static final Pattern NUMBERED = Pattern.compile("x[1-9]\\d*");

    /** A formula, and where it was typed. */
    record Part(Span place, Node formula) {}

    /** The terms of one variable's increment. */
    record Increment(Span place, List<Part> terms) {}

    /** The right side has the factor dt. */
    record Correlation(Span place, int first, int second, Part value) {}

    /** The gap is 0 or more; or it is 0, in an equality. */
    record Constraint(Part gap, boolean isEquality) {}

    final List<String> variables;
    final List<String> parameters;
    final List<String> noises;
    final SortedMap<Integer, Increment> increments = new TreeMap<>();
    final List<Correlation> correlations = new ArrayList<>();
    final List<Constraint> constraints = new ArrayList<>();
    private final Map<String, Formula> names = new LinkedHashMap<>();

    public Equations(List<String> variables, List<String> parameters, List<String> equations, List<String> domain) {
        this.variables = List.copyOf(variables);
        this.parameters = List.copyOf(parameters);
        List<Span> lines = spans(EQUATIONS, equations);
        this.noises = lines.stream()
                .flatMap(line -> line.tokens().stream())
                .map(Span::text)
                .filter(name -> name.startsWith("dW"))
                .distinct()
                .toList();
        require(
                !variables.isEmpty(),
                "start is empty; it must give each variable its value today, as in {s: 100, v: 0.04}");
        require(
                variables.size() <= MOST_VARIABLES,
                "start has %s variables, more than the limit of %s",
                variables.size(),
                MOST_VARIABLES);
        require(
                noises.size() <= MOST_NOISES,
                "equations has %s Brownian motions, more than the limit of %s",
                noises.size(),
                MOST_NOISES);
        require(
                parameters.size() <= MOST_PARAMETERS,
                "parameters has %s entries, more than the limit of %s",
                parameters.size(),
                MOST_PARAMETERS);
        declareNames();
        lines.forEach(this::readEquation);
        spans(DOMAIN, domain).forEach(this::readConstraints);
        for (int k = 0; k < variables.size(); k++) {
            if (!increments.containsKey(k)) {
                throw new Slip(
                        START,
                        k,
                        variables.get(k) + " has no equation; add one that begins with d" + variables.get(k)
                                + " =, or make it a parameter");
            }
        }
        checkCorrelatedNoisesAreUsed();
    }

    private static List<Span> spans(String section, List<String> lines) {
        lines.forEach(line -> require(
                line.length() <= MOST_LENGTH,
                "%s has a line longer than the limit of %s characters",
                section,
                MOST_LENGTH));
        return IntStream.range(0, lines.size())
                .mapToObj(i -> Span.of(section, i, lines.get(i)))
                .toList();
    }

    private void declareNames() {
        for (int k = 0; k < variables.size(); k++) {
            String name = variables.get(k);
            boolean isAnothersNumber = NUMBERED.matcher(name).matches() && !name.equals("x" + (k + 1));
            declare(
                    START,
                    k,
                    name,
                    new Node.Coordinate(k),
                    isAnothersNumber || RESERVED.matcher("d" + name).matches());
        }
        for (int i = 0; i < parameters.size(); i++) {
            String name = parameters.get(i);
            declare(
                    PARAMETERS,
                    i,
                    name,
                    new Node.Variable(name),
                    NUMBERED.matcher(name).matches());
        }
        IntStream.range(0, variables.size())
                .forEach(k -> names.put("x" + (k + 1), Formula.ofNode(new Node.Coordinate(k))));
        Stream.concat(Stream.of(TIME_STEP, RATE), noises.stream())
                .forEach(name -> names.put(name, Formula.ofNode(new Node.Variable(name))));
    }

    private void declare(String section, int index, String name, Node meaning, boolean isTaken) {
        if (!NAME.matcher(name).matches()) {
            throw new Slip(
                    section,
                    index,
                    "'" + name + "' cannot be a name; use letters, digits and _, and start with a letter");
        } else if (isTaken || RESERVED.matcher(name).matches()) {
            throw new Slip(
                    section,
                    index,
                    "the name '" + name
                            + "' is taken: t, dt, rate, radius and dW.. have their own meanings, and x1, x2.. are the variables in order");
        } else if (names.put(name, Formula.ofNode(meaning)) != null) {
            throw new Slip(section, index, name + " is both a variable and a parameter; keep one");
        }
    }

    private void readEquation(Span line) {
        List<Span> signs = line.outermost((before, text) -> text.equals("="));
        if (signs.size() != 1) {
            throw (signs.isEmpty() ? line : signs.get(1))
                    .slip("a line needs one '=', as in dx = kappa*(theta - x)*dt + sigma*dW, or dW1*dW2 = rho*dt");
        }
        List<String> left = Lists.transform(line.part(0, signs.get(0).from()).tokens(), Span::text);
        Span right = line.part(signs.get(0).to(), line.to());
        if (left.size() == 3 && left.get(1).equals("*") && noises.containsAll(List.of(left.get(0), left.get(2)))) {
            readCorrelation(
                    new Correlation(line, noises.indexOf(left.get(0)), noises.indexOf(left.get(2)), parse(right)));
            return;
        }
        boolean isRelative =
                left.size() == 3 && left.get(1).equals("/") && left.get(0).equals("d" + left.get(2));
        String name = left.size() == 1 || isRelative ? left.get(0) : "";
        Formula meaning = name.startsWith("d") ? names.get(name.substring(1)) : null;
        if (meaning == null || !(meaning.node() instanceof Node.Coordinate variable)) {
            throw line.slip("the left side must be the increment of a variable in start ("
                    + String.join(", ", Lists.transform(variables, own -> "d" + own))
                    + "), or two Brownian motions, as in dW1*dW2");
        }
        // The whole side comes first, so that a bracket that is not closed is not reported as a fault of one term.
        parse(right);
        List<Part> terms = right.terms().stream()
                .map(this::parse)
                .map(term -> isRelative ? new Part(term.place(), Nodes.times(variable, term.formula())) : term)
                .toList();
        if (increments.put(variable.index(), new Increment(line, terms)) != null) {
            throw line.slip(variables.get(variable.index()) + " has an equation already; keep one");
        }
    }

    private void readCorrelation(Correlation line) {
        if (line.first() == line.second()) {
            throw line.place()
                    .slip("a Brownian motion's variance is always dt; a correlation needs two different ones");
        } else if (correlations.stream()
                .anyMatch(other -> Set.of(other.first(), other.second()).equals(Set.of(line.first(), line.second())))) {
            throw line.place().slip("these two have a correlation already; keep one");
        }
        correlations.add(line);
    }

    /** A misspelt name would otherwise leave the two that were meant independent. */
    private void checkCorrelatedNoisesAreUsed() {
        Set<String> used = increments.values().stream()
                .flatMap(line -> line.place().tokens().stream())
                .map(Span::text)
                .collect(Collectors.toSet());
        for (Correlation line : correlations) {
            for (Span token : line.place().tokens()) {
                if (noises.contains(token.text()) && !used.contains(token.text())) {
                    throw token.slip(token.text() + " stands in no variable's equation");
                }
            }
        }
    }

    /** A chain such as 0 <= x <= 1 is one constraint for each link. */
    private void readConstraints(Span line) {
        List<Span> signs = line.outermost((before, text) -> text.matches("[<>=]=?"));
        if (signs.isEmpty()) {
            throw line.slip("expected an inequality, such as v >= 0 or x + y <= 1");
        }
        for (int i = 0; i < signs.size(); i++) {
            Span sign = signs.get(i);
            Part left = parse(line.part(i == 0 ? 0 : signs.get(i - 1).to(), sign.from()));
            Node right = parse(line.part(
                            sign.to(), i + 1 < signs.size() ? signs.get(i + 1).from() : line.to()))
                    .formula();
            Node gap = sign.text().startsWith("<")
                    ? Nodes.minus(right, left.formula())
                    : Nodes.minus(left.formula(), right);
            constraints.add(
                    new Constraint(new Part(left.place(), gap), sign.text().startsWith("=")));
        }
    }

    private Part parse(Span span) {
        List<Span> tokens = span.tokens();
        for (int i = 0; i < tokens.size(); i++) {
            String name = tokens.get(i).text();
            boolean isCalled = i + 1 < tokens.size() && tokens.get(i + 1).text().equals("(");
            if (NAME.matcher(name).matches() && isCalled == names.containsKey(name)) {
                throw tokens.get(i)
                        .slip(isCalled ? name + " is no function; for a product write " + name + "*(" : unknown(name));
            }
        }
        try {
            Node formula = Formula.parse(span.text(), names).node();
            if (Deferred.in(formula).isPresent()) {
                throw span.slipAt(
                        span.from() + span.text().indexOf("bond"),
                        "bond(...) cannot stand in an equation; it is for what a trade pays");
            }
            return new Part(span, formula);
        } catch (ColumnException fault) {
            throw span.slipAt(span.from() + fault.column() - 1, fault.problem());
        }
    }

    private String unknown(String name) {
        if (name.equals("t")) {
            return "the equations cannot depend on t; let a parameter change in time, as in theta: {1Y: 0.03, 5Y: 0.04}";
        } else if (name.startsWith("d") && variables.contains(name.substring(1))) {
            return name + " cannot stand on the right; write out its terms in dt and dW";
        }
        return "unknown name '" + name + "'; " + Spelling.suggest(name, names.keySet());
    }

    /** The parameters that stand in an exponent. Their values decide whether the model is polynomial. */
    public Set<String> exponents() {
        return Streams.concat(
                        increments.values().stream().flatMap(line -> line.terms().stream()),
                        constraints.stream().map(Constraint::gap))
                .flatMap(part -> Graph.inOrder(part.formula()).stream())
                .filter(node -> node instanceof Operation operation && operation.operator() == Builtin.POWER)
                .flatMap(power -> namesIn(Graph.arguments(power).get(1)))
                .collect(Collectors.toSet());
    }

    static Stream<String> namesIn(Node formula) {
        return Graph.inOrder(formula).stream()
                .filter(Node.Variable.class::isInstance)
                .map(node -> ((Node.Variable) node).name());
    }
}
