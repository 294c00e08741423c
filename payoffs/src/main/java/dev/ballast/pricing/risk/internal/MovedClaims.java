package dev.ballast.pricing.risk.internal;

import dev.ballast.claim.internal.Claim;
import dev.ballast.pricing.portfolio.internal.Holding;
import java.util.IdentityHashMap;

/** Trades' claims in moved worlds. Each is made once, however many Greeks use it. */
final class MovedClaims {
    private final IdentityHashMap<Shift.World, IdentityHashMap<Holding, Claim>> claims = new IdentityHashMap<>();

    Claim of(Shift.World world, Holding holding) {
        return in(world).computeIfAbsent(holding, world::claim);
    }

    /** Gives a trade another claim in this very world. */
    void put(Shift.World world, Holding holding, Claim claim) {
        in(world).put(holding, claim);
    }

    private IdentityHashMap<Holding, Claim> in(Shift.World world) {
        return claims.computeIfAbsent(world, key -> new IdentityHashMap<>());
    }
}
