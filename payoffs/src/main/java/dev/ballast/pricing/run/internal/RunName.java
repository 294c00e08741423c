package dev.ballast.pricing.run.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Funnels;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.claim.internal.Claim;
import dev.ballast.claim.reader.internal.Claims;
import dev.ballast.exercise.internal.BoundsSampler;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.JavaFunction;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Operation;
import dev.ballast.model.internal.HasDefinition;
import dev.ballast.model.internal.Interval;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.scheme.internal.Discretisation;
import dev.ballast.scheme.internal.SchemeChoice;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Names a stored run by a digest of all that determines its samples. The name is the same in every process. */
final class RunName {
    /** Raise this in a release whose samples, or whose verdicts on them, differ for the same parts. */
    private static final int SAMPLING = 2;

    /** Likewise for differences of prices, which are judged more strictly than release 0.2.0 judged them. */
    private static final int SAMPLING_OF_DIFFERENCES = 3;

    /** The names under which earlier releases knew the records that have been renamed. */
    private static final Map<Class<?>, String> STORED_NAMES = Map.of(Interval.class, "Region");

    private final Map<Node, HashCode> nodes = new HashMap<>();
    private final Map<JavaFunction, HashCode> functions = new HashMap<>();

    private RunName() {}

    /** Empty if a payoff holds Java code that cannot be serialised, and so cannot be told from other code. */
    static Optional<String> of(Group group, PathSampler sampler) {
        Settings settings = group.settings();
        return of(List.of(
                sampler.combination().variants().size() > 1 ? SAMPLING_OF_DIFFERENCES : SAMPLING,
                group.seed(),
                settings.estimator() == Settings.Estimation.SINGLE,
                sampler.isQuasiRandom(),
                settings.fixed().stream().toList(),
                settings.ladder().equals(Settings.Ladder.FREE)
                        ? sampler.steps(0)
                        : settings.ladder().toString(),
                group.horizon(),
                group.dates(),
                sampler.combination()));
    }

    static Optional<String> of(Settings settings, long seed, BoundsSampler sampler) {
        return of(List.of(
                sampler.worlds().size() > 1 ? SAMPLING_OF_DIFFERENCES : SAMPLING,
                seed,
                settings.estimator() == Settings.Estimation.SINGLE,
                sampler.parts()));
    }

    static Optional<String> of(Settings settings, long seed, List<?> definition) {
        return of(List.of(SAMPLING, seed, settings.estimator() == Settings.Estimation.SINGLE, definition));
    }

    private static Optional<String> of(List<?> parts) {
        try {
            return Optional.of(new RunName().digest(parts).toString());
        } catch (UncheckedIOException e) {
            return Optional.empty();
        }
    }

    /** The name of a pilot, whose course depends on its aims too. */
    static String ofPilot(String run, double[] tolerances, double budget) {
        return new RunName().digest(List.of(run, tolerances, budget)).toString();
    }

    private HashCode digest(Object part) {
        Hasher hasher = Hashing.sha256().newHasher();
        put(hasher, part);
        return hasher.hash();
    }

    /** A record is taken whole, so that a component added to it cannot be forgotten here. */
    private void put(Hasher hasher, Object part) {
        if (part instanceof Double number) {
            hasher.putChar('d').putDouble(number);
        } else if (part instanceof String
                || part instanceof Number
                || part instanceof Boolean
                || part instanceof Enum) {
            hasher.putChar('t').putInt(part.toString().length()).putUnencodedChars(part.toString());
        } else if (part instanceof Collection<?> items) {
            hasher.putChar('c').putInt(items.size());
            items.forEach(item -> put(hasher, item));
        } else if (part instanceof SchemeChoice choice) {
            put(hasher, choice.name());
        } else if (part instanceof HashCode code) {
            hasher.putChar('h').putBytes(code.asBytes());
        } else if (part instanceof Node node) {
            put(hasher, digestOfGraph(node));
        } else if (part instanceof JavaFunction function) {
            put(hasher, functions.computeIfAbsent(function, RunName::digestOfCode));
        } else {
            put(hasher, parts(part));
        }
    }

    private static List<?> parts(Object whole) {
        if (whole instanceof Claims claims) {
            return claims.claims().stream().map(Claim::payoff).toList();
        } else if (whole instanceof Discretisation scheme) {
            return List.of(scheme.name(), scheme.dynamics());
        } else if (whole instanceof HasDefinition value) {
            return value.definition();
        } else if (whole instanceof Operation operation) {
            return List.of(operation.operator(), operation.arguments());
        } else if (whole instanceof Polynomial polynomial) {
            return polynomial.terms().entrySet().stream()
                    .map(term -> List.of(
                            term.getValue(),
                            IntStream.range(0, term.getKey().degree())
                                    .map(term.getKey()::factor)
                                    .boxed()
                                    .toList()))
                    .toList();
        } else if (whole instanceof RealMatrix matrix) {
            return Arrays.asList(matrix.getData());
        } else if (whole instanceof RealVector vector) {
            return List.of(vector.toArray());
        } else if (whole instanceof double[] numbers) {
            return Arrays.stream(numbers).boxed().toList();
        } else if (whole instanceof Enum<?> constant) {
            return List.of(constant.name());
        } else if (whole instanceof Record) {
            return List.of(
                    STORED_NAMES.getOrDefault(whole.getClass(), whole.getClass().getSimpleName()),
                    Arrays.stream(whole.getClass().getRecordComponents())
                            .map(component -> value(component, whole))
                            .toList());
        }
        throw new IllegalStateException("a run's name cannot take in " + whole.getClass());
    }

    private static Object value(RecordComponent component, Object owner) {
        try {
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Arguments come first, so a deep formula takes no deep recursion, and a shared part is read once. */
    private HashCode digestOfGraph(Node root) {
        if (!nodes.containsKey(root)) {
            for (Node node : Graph.inOrder(root)) {
                if (!nodes.containsKey(node)) {
                    nodes.put(node, digest(parts(node)));
                }
            }
        }
        return requireNonNull(nodes.get(root));
    }

    /** What the function has captured, and the class files that it and those values come from. */
    private static HashCode digestOfCode(JavaFunction function) {
        Hasher hasher = Hashing.sha256().newHasher();
        try (ObjectOutputStream out = new ObjectOutputStream(Funnels.asOutputStream(hasher)) {
            @Override
            protected void annotateClass(Class<?> type) throws IOException {
                if (type.getModule().isNamed() && type.getModule().getName().startsWith("java.")) {
                    return;
                }
                try (InputStream file =
                        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
                    if (file != null) {
                        file.transferTo(this);
                    }
                }
            }
        }) {
            out.writeUTF(function.name());
            out.writeObject(function.function());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return hasher.hash();
    }
}
