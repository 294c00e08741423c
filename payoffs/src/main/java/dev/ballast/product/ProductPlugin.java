package dev.ballast.product;

import java.util.List;
import java.util.ServiceLoader;

/** Adds trade types. {@link ServiceLoader} finds implementations, so each needs a public constructor with no arguments. */
public interface ProductPlugin {
    /** The types that this plugin adds. */
    List<ProductType> types();
}
