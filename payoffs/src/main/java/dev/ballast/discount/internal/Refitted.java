package dev.ballast.discount.internal;

import dev.ballast.discount.Market;

/** A market that is fitted to a curve, and so must be fitted anew on a later day. */
public interface Refitted {
    /** Fitted after some years with the state unchanged, to the curve's forwards. Times still count from the first day. */
    Market after(double elapsed);

    static Market after(Market market, double elapsed) {
        return market instanceof Refitted fitted && elapsed > 0 ? fitted.after(elapsed) : market;
    }
}
