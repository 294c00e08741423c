package dev.ballast.path.internal;

import dev.ballast.model.internal.Dynamics;
import dev.ballast.scheme.internal.Discretisation;
import dev.ballast.scheme.internal.SchemeChoice;
import java.io.Serializable;

/**
 * A functional under a scheme, as one of several that are driven by the same noise.
 *
 * @param elapsed the years by which the functional's dates, and the ends of the scheme's pieces, come sooner than the grid's; less than the grid's first date
 */
public record Variant(Discretisation scheme, PathFunctional functional, double elapsed) implements Serializable {
    /** Steps are not serialisable, so the schemes are sent in their place and applied again on arrival. */
    private Object writeReplace() {
        return new Sent(scheme.choice(), scheme.dynamics(), functional, elapsed);
    }

    private record Sent(SchemeChoice scheme, Dynamics dynamics, PathFunctional functional, double elapsed)
            implements Serializable {
        private Object readResolve() {
            return new Variant(scheme.on(dynamics), functional, elapsed);
        }
    }
}
