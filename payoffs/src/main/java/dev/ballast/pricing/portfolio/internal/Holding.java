package dev.ballast.pricing.portfolio.internal;

import dev.ballast.product.Product;

/**
 * An amount of a product, with the tolerance that applies to it.
 *
 * @param tolerance the root-mean-square error allowed per unit of notional
 */
public record Holding(String id, Product product, double notional, double tolerance) {}
