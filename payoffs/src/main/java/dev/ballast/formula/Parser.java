package dev.ballast.formula;

import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Spelling;
import dev.ballast.refusal.RefusalException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a formula by recursive descent. From loosest to tightest: comparisons, sums, products, signs, powers. */
final class Parser {
    private static final int MOST_DEPTH = 200;
    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");
    private static final Pattern COORDINATE = Pattern.compile("x([1-9]\\d{0,5})?|s[12]?|v|c");
    private static final Pattern NUMBER = Pattern.compile("\\.?\\d.*");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_].*");

    private final Tokens tokens;
    private final Map<String, Formula> underlyings;
    private final Functions functions;
    private int depth;

    Parser(String text, Map<String, Formula> underlyings, Functions functions) {
        this.tokens = new Tokens(text);
        this.underlyings = underlyings;
        this.functions = functions;
    }

    Formula parse() {
        Formula formula = comparison();
        if (!tokens.peek().isEmpty()) {
            throw tokens.expected("an operator such as + or *");
        }
        return formula;
    }

    /** A chain such as a &lt; x &lt; b holds if each link does. */
    private Formula comparison() {
        Formula left = sum();
        Formula all = COMPARISONS.contains(tokens.peek()) ? Formula.of(1) : left;
        while (COMPARISONS.contains(tokens.peek())) {
            String operator = tokens.take();
            Formula right = sum();
            all = all.times(compare(left, operator, right));
            left = right;
        }
        return all;
    }

    private static Formula compare(Formula left, String operator, Formula right) {
        return switch (operator) {
            case "<" -> right.above(left);
            case "<=" -> right.atLeast(left);
            case ">" -> left.above(right);
            case ">=" -> left.atLeast(right);
            case "==" -> left.atLeast(right).times(right.atLeast(left));
            default -> compare(left, "==", right).not();
        };
    }

    private Formula sum() {
        Formula sum = product();
        while (tokens.peek().equals("+") || tokens.peek().equals("-")) {
            sum = tokens.take().equals("+") ? sum.plus(product()) : sum.minus(product());
        }
        return sum;
    }

    private Formula product() {
        Formula product = signed();
        while (tokens.peek().equals("*") || tokens.peek().equals("/")) {
            product = tokens.take().equals("*") ? product.times(signed()) : product.over(signed());
        }
        return product;
    }

    private Formula signed() {
        if (++depth > MOST_DEPTH) {
            throw tokens.error(tokens.column(), "the formula is nested deeper than the limit of " + MOST_DEPTH);
        }
        Formula result;
        if (tokens.takeIf("-")) {
            result = signed().times(-1);
        } else if (tokens.takeIf("+")) {
            result = signed();
        } else {
            Formula base = atom();
            result = tokens.takeIf("^") ? base.apply(Builtin.POWER, signed()) : base;
        }
        depth--;
        return result;
    }

    private Formula atom() {
        int column = tokens.column();
        if (tokens.takeIf("(")) {
            Formula inner = comparison();
            close("')'");
            return inner;
        } else if (NUMBER.matcher(tokens.peek()).matches()) {
            double number = Double.parseDouble(tokens.take());
            return located(column, () -> Formula.of(number));
        } else if (!NAME.matcher(tokens.peek()).matches()) {
            throw tokens.expected("a number, a name or '('");
        }
        String name = tokens.take();
        if (!tokens.takeIf("(")) {
            return located(column, () -> variable(name));
        }
        List<Formula> arguments = new ArrayList<>();
        do {
            arguments.add(comparison());
        } while (tokens.takeIf(","));
        close("',' or ')'");
        return located(column, () -> functions.call(name, arguments));
    }

    private void close(String wanted) {
        if (!tokens.takeIf(")")) {
            throw tokens.expected(wanted);
        }
    }

    private Formula located(int column, Supplier<Formula> part) {
        try {
            return part.get();
        } catch (RefusalException e) {
            throw tokens.error(column, String.valueOf(e.getMessage()));
        }
    }

    private Formula variable(String name) {
        Formula named = underlyings.get(name);
        if (named != null) {
            return named;
        } else if (COORDINATE.matcher(name).matches()) {
            return Formula.ofNode(new Node.Variable(name));
        }
        return Formula.ofNode(
                switch (name) {
                    case "t" -> Node.Symbol.TIME;
                    case "radius" -> Nodes.radius();
                    default ->
                        throw new RefusalException("unknown name '" + name + "'; "
                                + Spelling.suggest(
                                        name,
                                        Stream.concat(underlyings.keySet().stream(), Stream.of("x1", "radius", "t"))
                                                .distinct()
                                                .toList()));
                });
    }
}
