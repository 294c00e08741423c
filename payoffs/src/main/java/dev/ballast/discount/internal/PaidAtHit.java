package dev.ballast.discount.internal;

import dev.ballast.formula.internal.Node;

/** A product that writes a payment at a barrier's touch as what that has grown to by maturity. Exposure must know when it is really paid. */
public interface PaidAtHit {
    boolean isPaidAtHit();

    /** 1 if the barrier is never touched, and else 0. */
    Node untouched();

    /** What is paid at the touch. */
    Node atHit();
}
