package dev.ballast.jobs.trade.internal;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.MapMaker;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.product.BuiltInProducts;
import dev.ballast.product.ProductPlugin;
import dev.ballast.product.ProductType;
import dev.ballast.refusal.InputException;
import dev.ballast.scheme.StepScheme;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The trade types that are known: those of the plugins on the class path, the built-in ones among them, and in a folder. */
public record Catalogue(Map<String, ProductType> types) {
    static final List<String> COMMON_FIELDS = List.of("id", "type", "maturity", "notional", "tolerance");

    /** Plugins had these names before Ballast did, so a plugin's type takes the place of ours. */
    private static final Set<String> YIELDING_TYPES = Set.of(
            "swap", "cap", "floor", "forward", "volatility-swap", "autocallable", "cds", "cds-option", "cashflows");

    private static final Map<ProductType, List<String>> FIELDS =
            new MapMaker().weakKeys().makeMap();

    public static ClassLoader loader(Optional<Path> folder) {
        ClassLoader own = Catalogue.class.getClassLoader();
        // The loader stays open, since a plugin's classes load as its trades are priced.
        return folder.<ClassLoader>map(path -> new URLClassLoader(
                        jars(path).stream().map(Catalogue::url).toArray(URL[]::new), own))
                .orElse(own);
    }

    public static Catalogue load(Optional<Path> folder) {
        ClassLoader loader = loader(folder);
        Map<String, ProductType> types = new LinkedHashMap<>();

        try {
            Map<String, ProductType> added = new LinkedHashMap<>();
            for (ProductPlugin plugin : ServiceLoader.load(ProductPlugin.class, loader)) {
                for (ProductType type : plugin.types()) {
                    String name = type.name().toLowerCase(Locale.ROOT);
                    require(
                            (plugin instanceof BuiltInProducts ? types : added).put(name, type) == null
                                    && (plugin instanceof BuiltInProducts
                                            || !types.containsKey(name)
                                            || YIELDING_TYPES.contains(name)),
                            "%s defines the type '%s', which exists already",
                            plugin.getClass().getName(),
                            type.name());
                }
            }
            types.putAll(added);
        } catch (ServiceConfigurationError | RuntimeException | LinkageError e) {
            throw unloadable(folder, e);
        }
        return new Catalogue(types);
    }

    /** The schemes that plugins add. */
    public static List<StepScheme> schemes(Optional<Path> folder) {
        try {
            return ImmutableList.copyOf(ServiceLoader.load(StepScheme.class, loader(folder)));
        } catch (ServiceConfigurationError | LinkageError e) {
            throw unloadable(folder, e);
        }
    }

    private static InputException unloadable(Optional<Path> folder, Throwable e) {
        return new InputException(
                folder.map(Path::toString).orElse("plugins"),
                "a plugin cannot be loaded: " + e.getMessage()
                        + (e.getCause() == null ? "" : " (" + e.getCause() + ")"));
    }

    private static URL url(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<Path> jars(Path folder) {
        try (Stream<Path> files = Files.isRegularFile(folder) ? Stream.of(folder) : Files.list(folder)) {
            List<Path> jars = new ArrayList<>();
            for (Path jar : files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList()) {
                // The class loader would skip a damaged jar without a word.
                new JarFile(jar.toFile()).close();
                jars.add(jar);
            }
            if (jars.isEmpty()) {
                throw new InputException(
                        folder.toString(), "--plugins must be a folder of .jar files, and this has none");
            }
            return jars;
        } catch (IOException e) {
            throw new InputException(
                    folder.toString(),
                    "--plugins must be a folder of readable .jar files: "
                            + (e instanceof NoSuchFileException ? "there is no such folder" : e.getMessage()));
        }
    }

    public List<String> allFields() {
        return fieldsOf(types.values());
    }

    /** Those of a type, by its name; all, if there is no such type. */
    public List<String> fieldsOf(String type) {
        ProductType known = types.get(type.toLowerCase(Locale.ROOT));
        return known == null ? allFields() : fieldsOf(List.of(known));
    }

    /** The type that a trade names, if it is known. */
    public Optional<ProductType> find(String name) {
        return Optional.ofNullable(types.get(name.toLowerCase(Locale.ROOT)));
    }

    /** Whether a type's payments come after its maturity, as a swaption's do. */
    public static boolean paysAfterMaturity(ProductType type) {
        return !hasTenor(type) || !has(type, "start");
    }

    public static boolean hasTenor(ProductType type) {
        return type.fields().containsAll(ProductType.TENOR_AND_FREQUENCY);
    }

    static boolean has(ProductType type, String field) {
        return type.fields().stream().anyMatch(own -> own.name().equals(field));
    }

    ProductType type(Value name) {
        return requireNonNull(types.get(name.oneOf(types.keySet())));
    }

    public static List<String> fieldsOf(Collection<ProductType> types) {
        return types.size() == 1 ? FIELDS.computeIfAbsent(types.iterator().next(), type -> allOf(types)) : allOf(types);
    }

    private static List<String> allOf(Collection<ProductType> types) {
        return Stream.concat(
                        COMMON_FIELDS.stream(),
                        types.stream().flatMap(type -> type.fields().stream()).map(ProductType.Field::name))
                .distinct()
                .toList();
    }
}
