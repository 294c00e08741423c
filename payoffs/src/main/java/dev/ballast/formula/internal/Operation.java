package dev.ballast.formula.internal;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operator applied to other nodes. Instances are interned, so that comparing two takes no descent. */
public final class Operation implements Node {
    private static final Interner<Operation> INSTANCES = Interners.newWeakInterner();

    private final Operator operator;
    private final List<Node> arguments;
    private final int hash;
    private transient volatile @Nullable Walk walk;

    private Operation(Operator operator, List<Node> arguments) {
        this.operator = operator;
        this.arguments = List.copyOf(arguments);
        this.hash = Integer.rotateLeft(arguments.hashCode() * 0x9E3779B1, 13)
                + operator.name().hashCode();
    }

    static Operation of(Operator operator, List<Node> arguments) {
        return INSTANCES.intern(new Operation(operator, arguments));
    }

    /** The hash of an enum differs from one process to the next. */
    private Object readResolve() {
        return of(operator, arguments);
    }

    Walk walk() {
        Walk own = walk;
        if (own == null) {
            own = new Walk(this);
            walk = own.nodes.size() <= Walk.MOST_KEPT ? own : null;
        }
        return own;
    }

    public Operator operator() {
        return operator;
    }

    public List<Node> arguments() {
        return arguments;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Operation that
                        && hash == that.hash
                        && operator.equals(that.operator)
                        && arguments.equals(that.arguments));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
