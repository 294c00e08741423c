package dev.ballast.formula.internal;

import java.util.List;

/** Partial derivatives of a function of the state, wherever it has them. */
public final class Derivative {
    /** Keeps the slope of the radius finite at the centre. */
    private static final Node LEAST_ROOT = Nodes.constant(1e-100);

    /** A state within rounding of an edge has a cosine of 0, while its scheme may still see noise there. */
    private static final double LEAST_COSINE = 1e-5;

    private Derivative() {}

    public static Node of(Node function, int index) {
        Node coordinate = new Node.Coordinate(index);
        return Graph.<Node>fold(function, (node, slopes) -> {
            if (node instanceof Operation operation) {
                return chain(operation, slopes);
            } else if (node == Node.Symbol.SQUARED_RADIUS) {
                return Nodes.times(2, coordinate);
            }
            return node.equals(coordinate) ? Node.ONE : Node.ZERO;
        });
    }

    private static Node chain(Operation node, List<Node> slopes) {
        // Without a slope there is no bridge, and the levels then measure the larger bias.
        if (slopes.stream().allMatch(Node.ZERO::equals) || !(node.operator() instanceof Builtin operator)) {
            return Node.ZERO;
        }
        Node a = node.arguments().get(0);
        Node b = node.arguments().get(node.arguments().size() - 1);
        Node da = slopes.get(0);
        Node db = slopes.get(slopes.size() - 1);
        return switch (operator) {
            case ADD, SUBTRACT -> Nodes.apply(operator, da, db);
            case MULTIPLY -> Nodes.plus(Nodes.times(da, b), Nodes.times(a, db));
            case DIVIDE -> Nodes.over(Nodes.minus(da, Nodes.times(node, db)), b);
            case SQUARE -> Nodes.times(2, Nodes.times(a, da));
            case POWER ->
                Nodes.times(
                        node,
                        Nodes.plus(
                                Nodes.times(db, Nodes.apply(Builtin.LOG, a)),
                                Nodes.over(Nodes.times(b, da), Nodes.apply(Builtin.MAX, a, LEAST_ROOT))));
            case MAX -> Nodes.apply(Builtin.IF, Nodes.greater(a, b), da, db);
            case MIN -> Nodes.apply(Builtin.IF, Nodes.greater(a, b), db, da);
            case ABS -> Nodes.times(Nodes.not(Nodes.times(2, Nodes.greater(Node.ZERO, a))), da);
            case SQRT -> Nodes.times(Nodes.over(Nodes.constant(0.5), Nodes.plus(node, LEAST_ROOT)), da);
            case EXP -> Nodes.times(node, da);
            case NORMAL ->
                Nodes.times(
                        Nodes.times(
                                1 / Math.sqrt(2 * Math.PI),
                                Nodes.apply(Builtin.EXP, Nodes.times(-0.5, Nodes.times(a, a)))),
                        da);
            case LOG -> Nodes.over(da, a);
            case HALF_TANGENT -> {
                Node square = Nodes.times(node, node);
                Node twiceLess = Nodes.minus(Nodes.constant(2 + LEAST_COSINE), Nodes.times(2, square));
                yield Nodes.times(Nodes.over(Nodes.apply(Builtin.SQUARE, Nodes.plus(Node.ONE, square)), twiceLess), da);
            }
            case GREATER -> Node.ZERO;
            case IF -> Nodes.apply(Builtin.IF, a, slopes.get(1), db);
        };
    }
}
