package dev.ballast.samples;

import dev.ballast.formula.Formula;
import dev.ballast.product.Payoff;
import dev.ballast.product.ProductPlugin;
import dev.ballast.product.ProductType;
import java.util.List;

/** A trade type whose payoff is Java code: U to a power. Formulas are quicker where they will do. */
public final class PowerPlugin implements ProductPlugin {
    @Override
    public List<ProductType> types() {
        return List.of(new ProductType(
                "power",
                "U to the exponent",
                List.of(
                        ProductType.Field.required("underlying", "U"),
                        ProductType.Field.required("exponent", "any number")),
                terms -> {
                    double exponent = terms.number("exponent");
                    return new Payoff(
                            Formula.function(
                                    "power",
                                    false,
                                    values -> StrictMath.pow(values[0], exponent),
                                    List.of(terms.formula("underlying"))),
                            terms.maturity());
                }));
    }
}
