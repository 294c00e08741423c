package dev.ballast.samples;

import dev.ballast.product.ProductPlugin;
import dev.ballast.product.ProductType;
import dev.ballast.product.ProductType.Field;
import java.util.List;

/** Makes {@link Autocallable} a trade type. It is named in {@code META-INF/services/dev.ballast.product.ProductPlugin}. */
public final class AutocallablePlugin implements ProductPlugin {
    @Override
    public List<ProductType> types() {
        return List.of(new ProductType(
                "autocallable",
                "1 and the coupon at the first fixing at or above the trigger; else 1, less any loss below the protection",
                List.of(
                        Field.required("underlying", "U, a formula of the state"),
                        Field.required("trigger", "the level at which the note ends early"),
                        Field.required("coupon", "per year, paid when it ends early"),
                        Field.required("protection", "the level below which the holder takes the loss"),
                        Field.required("fixings", "the times at which it may end, or their count")),
                terms -> new Autocallable(
                        terms.formula("underlying"),
                        terms.number("trigger"),
                        terms.number("coupon"),
                        terms.number("protection"),
                        terms.schedule())));
    }
}
