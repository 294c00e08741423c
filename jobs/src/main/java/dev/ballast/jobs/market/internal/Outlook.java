package dev.ballast.jobs.market.internal;

import com.google.common.base.Suppliers;
import dev.ballast.discount.Discount;
import dev.ballast.discount.Market;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.pricing.Estimator;
import dev.ballast.pricing.NormalFormula;
import dev.ballast.pricing.Pricer;
import dev.ballast.product.Product;
import dev.ballast.product.VarianceSwap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** What a job's model expects of an underlying, against which a trade's numbers are judged. */
public final class Outlook {
    private final Model model;
    private final Discount discount;
    private final Supplier<Market> market;
    private final Supplier<StateSpace> withInterest;

    public Outlook(Model model, Discount discount) {
        this.model = model;
        this.discount = discount;
        market = Suppliers.memoize(() -> discount.on(model, 1));
        withInterest = Suppliers.memoize(() -> KnownRates.space(model, market.get(), 0));
    }

    public Market market() {
        return market.get();
    }

    /** The forward swap rate of a swap, a cap, a floor or a swaption. */
    public Optional<Double> forwardRate(Product product) {
        return NormalFormula.of(Pricer.of(model).discount(discount), product).map(NormalFormula::forward);
    }

    /** Where it all but surely stays until a time. An asset grows at the job's rates. */
    public Range range(Formula underlying, double end) {
        StateSpace space = withInterest.get();
        return space.likelyRange(space.resolve(underlying.node(), end), end);
    }

    /** Its mean variance per year until a time, if that is known without paths. */
    public OptionalDouble variance(Formula underlying, double end) {
        try {
            return OptionalDouble.of(Pricer.of(model)
                    .estimator(Estimator.EXACT)
                    .price(new VarianceSwap(underlying, 0, new Schedule(end, List.of())))
                    .price());
        } catch (IllegalArgumentException notExact) {
            return OptionalDouble.empty();
        }
    }
}
