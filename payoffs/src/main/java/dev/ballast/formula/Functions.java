package dev.ballast.formula;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Dating;
import dev.ballast.formula.internal.Deferred;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Spelling;
import dev.ballast.refusal.RefusalException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The functions that a formula may call. Those that read the path need a schedule, or in a cash flow wait for its dates. */
record Functions(Optional<Schedule> schedule, boolean isFlow) {
    private static final List<String> OVER_DATES =
            List.of("sum", "avg", "integral", "highest", "lowest", Dating.PREVIOUS);

    private static final List<String> NAMES = List.of(
            "if",
            "max",
            "min",
            "abs",
            "sqrt",
            "exp",
            "log",
            "avg",
            "integral",
            "highest",
            "lowest",
            "at",
            "sum",
            "previous",
            "bond");

    Formula call(String name, List<Formula> arguments) {
        if (!NAMES.contains(name)) {
            throw new RefusalException("unknown function '" + name + "'; " + Spelling.suggest(name, NAMES));
        }
        checkCount(name, arguments.size());
        Formula first = arguments.get(0);
        if (isFlow && OVER_DATES.contains(name)) {
            return Formula.ofNode(Deferred.overDates(name, first.node()));
        }
        return switch (name) {
            case "bond" -> bond(first);
            case "sum" -> first.sum(scheduleFor(name));
            case Dating.PREVIOUS -> {
                scheduleFor(name);
                yield Formula.ofNode(Deferred.overDates(name, first.node()));
            }
            case "if" -> first.apply(Builtin.IF, arguments.get(1), arguments.get(2));
            case "max" -> arguments.stream().reduce(Formula::max).orElseThrow();
            case "min" -> arguments.stream().reduce(Formula::min).orElseThrow();
            case "avg" -> first.average(scheduleFor(name));
            case "integral" ->
                new PathReadings(
                                first,
                                new Schedule(
                                        scheduleFor(name).maturity(),
                                        List.of(),
                                        scheduleFor(name).past(),
                                        scheduleFor(name).start()))
                        .integral();
            case "highest" -> first.highest(scheduleFor(name));
            case "lowest" -> first.lowest(scheduleFor(name));
            case "at" ->
                first.at(time(
                        arguments.get(1),
                        isFlow ? Double.POSITIVE_INFINITY : scheduleFor(name).maturity()));
            default -> first.apply(Builtin.valueOf(name.toUpperCase(Locale.ROOT)));
        };
    }

    private static Formula bond(Formula maturity) {
        require(
                Graph.inOrder(maturity.node()).stream()
                        .allMatch(node ->
                                node instanceof Operation || node instanceof Node.Constant || node == Node.Symbol.TIME),
                "the maturity of bond must be a time, as in bond(5), or a function of t, as in bond(t + 0.5)");
        return Formula.ofNode(Deferred.bond(maturity.node()));
    }

    private static void checkCount(String name, int count) {
        if (name.equals("max") || name.equals("min")) {
            require(count >= 2, "%s takes 2 arguments or more; for the extreme of a path, use highest or lowest", name);
        } else {
            int wanted = name.equals("if") ? 3 : name.equals("at") ? 2 : 1;
            require(count == wanted, "%s takes %s argument%s, not %s", name, wanted, wanted == 1 ? "" : "s", count);
        }
    }

    private Schedule scheduleFor(String name) {
        return schedule.orElseThrow(() -> new RefusalException(
                name + " reads the path, which only a payoff may do; here the formula must be one of the state"));
    }

    private static double time(Formula argument, double maturity) {
        if (!(argument.node() instanceof Node.Constant constant)) {
            throw new RefusalException("the time of at must be a number, as in at(x1, 0.5)");
        }
        require(constant.value() >= 0, "the time of at has passed; write the value that was seen then in its place");
        double time = Schedule.time("the time of at", constant.value());
        require(time <= maturity, "the time of at is %s; it must not be after the maturity %s", time, maturity);
        return time;
    }
}
