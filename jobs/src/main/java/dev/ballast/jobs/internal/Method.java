package dev.ballast.jobs.internal;

import static java.util.stream.Collectors.joining;

import dev.ballast.jobs.document.internal.Value;
import dev.ballast.mlmc.Controller;
import dev.ballast.model.Model;
import dev.ballast.pricing.Estimator;
import dev.ballast.pricing.Pricer;
import dev.ballast.random.Simd;
import dev.ballast.refusal.InputException;
import dev.ballast.scheme.StepScheme;
import dev.ballast.scheme.catalogue.internal.Schemes;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How to price: a job's {@code method}, with the command's options laid over it. */
public record Method(Map<String, Value> settings) {
    private static final List<String> TOLERANCES = List.of("tolerance", "relative_tolerance", "total_tolerance");
    static final List<String> KEYS = List.of(
            "tolerance",
            "relative_tolerance",
            "total_tolerance",
            "greeks_tolerance",
            "seed",
            "threads",
            "simd",
            "estimator",
            "scheme",
            "steps",
            "samples",
            "max_work",
            "fast",
            "time_limit",
            "greeks",
            "checkpoint",
            "controller",
            "base_steps",
            "refine",
            "max_level");
    private static final Pattern DURATION = Pattern.compile("(?i)(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|m|min|h|d|)");
    private static final Map<String, Double> SECONDS =
            Map.of("ms", 1e-3, "m", 60.0, "min", 60.0, "h", 3600.0, "d", 86_400.0);

    /** A setting as an option of the command gives it. */
    public static Value option(String key, String text) {
        Value value = Value.of("--" + key.replace('_', '-'), "", text);
        if (value.isBlank()) {
            throw value.mustBe("given a value");
        }
        return value;
    }

    public static Method read(Optional<Value> section, Map<String, Value> options) {
        Map<String, Value> settings = new LinkedHashMap<>();
        section.ifPresent(
                value -> settings.putAll(value.fields().allowOnly(KEYS).values()));
        if (options.containsKey("estimator") && !options.get("estimator").text().equalsIgnoreCase("single")) {
            settings.keySet().removeAll(List.of("steps", "samples"));
        }
        if (TOLERANCES.stream().anyMatch(options::containsKey)) {
            settings.keySet().removeAll(TOLERANCES);
            if (!options.containsKey("total_tolerance")) {
                settings.remove("greeks_tolerance");
            }
        }
        settings.putAll(options);
        if (settings.containsKey("relative_tolerance") && settings.containsKey("total_tolerance")) {
            throw settings.get("total_tolerance")
                    .error("a relative and a total tolerance cannot both be given; keep one");
        }
        return new Method(settings);
    }

    public Optional<Value> find(String key) {
        return Optional.ofNullable(settings.get(key)).filter(value -> !value.isBlank());
    }

    public long seed() {
        return find("seed")
                .map(seed -> seed.wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE))
                .orElse(Controller.DEFAULT_SEED);
    }

    public Simd simd() {
        // YAML writers turn a bare off into false.
        return find("simd")
                .map(simd -> simd.text().equals("false") ? Simd.OFF : simd.choice(Simd.class))
                .orElse(Simd.AUTO);
    }

    public String scheme() {
        return find("scheme")
                .map(scheme -> Schemes.names().stream()
                        .filter(scheme.text()::equalsIgnoreCase)
                        .findFirst()
                        .orElse(scheme.text()))
                .orElse(Schemes.AUTO.name());
    }

    /** Whether the controller is Giles' as published. */
    public boolean isGiles() {
        return find("controller")
                .filter(value -> value.oneOf(List.of("ballast", "giles")).equals("giles"))
                .isPresent();
    }

    /** The job may name the added schemes too. */
    public Pricer pricer(Model model, List<StepScheme> added) {
        Estimator estimator =
                find("estimator").map(value -> value.choice(Estimator.class)).orElse(Estimator.AUTO);
        Pricer pricer = Pricer.of(model)
                .seed(seed())
                .simd(simd())
                .estimator(estimator)
                .addSchemes(added)
                .gilesController(isGiles());
        pricer = with(pricer, "tolerance", (next, value) -> next.tolerance(value.number()));
        pricer = with(pricer, "relative_tolerance", (next, value) -> next.relativeTolerance(value.number()));
        pricer = with(pricer, "total_tolerance", (next, value) -> {
            if (value.isPercent()) {
                throw value.mustBe("an amount of money; for a share, use the relative tolerance");
            }
            return next.totalTolerance(value.amount());
        });
        pricer = with(pricer, "threads", (next, value) -> next.threads((int) value.wholeNumber(1, 4096)));
        pricer = with(
                pricer,
                "scheme",
                (next, value) ->
                        next.scheme(value.text().contains("+") ? value.text() : value.oneOf(Schemes.names(added))));
        pricer = with(pricer, "base_steps", (next, value) -> next.baseSteps(value.wholeNumber(1, 1 << 30)));
        pricer = with(pricer, "refine", (next, value) -> next.refine((int) value.wholeNumber(2, 16)));
        pricer = with(pricer, "max_level", (next, value) -> next.maxLevel((int) value.wholeNumber(0, 60)));
        pricer = with(pricer, "fast", (next, value) -> next.fast(value.isTrue()));
        pricer = with(pricer, "greeks", (next, value) -> next.greeks(value.isTrue()));
        pricer = with(pricer, "greeks_tolerance", (next, value) -> {
            if (value.isPercent()) {
                throw value.mustBe("an amount of money");
            } else if (find("total_tolerance").isEmpty()) {
                throw value.error(value.name() + " needs a total tolerance; add --total-tolerance AMOUNT");
            }
            return next.greeksTolerance(value.amount());
        });
        pricer = with(pricer, "time_limit", (next, value) -> next.timeLimit(duration(value)));
        pricer = with(pricer, "max_work", (next, value) -> next.maxWork(value.number()));
        Optional<Value> steps = find("steps");
        Optional<Value> samples = find("samples");
        if (steps.isPresent() && samples.isPresent() && estimator == Estimator.SINGLE) {
            return pricer.fixedRun(
                    steps.get().wholeNumber(1, 1L << 40), samples.get().wholeNumber(2, 1L << 50));
        }
        steps.or(() -> samples).ifPresent(value -> {
            throw value.error(value.name()
                    + " asks for a fixed run, which needs all three: --estimator single --steps N --samples N");
        });
        return pricer;
    }

    public Optional<Duration> timeLimit() {
        return find("time_limit").map(Method::duration);
    }

    private static Duration duration(Value value) {
        Matcher parts = DURATION.matcher(value.text());
        if (!parts.matches()) {
            throw value.mustBe("a length of time, such as 30s, 5m or 2h");
        }
        return Duration.ofMillis((long) (1000
                * Double.parseDouble(parts.group(1))
                * SECONDS.getOrDefault(parts.group(2).toLowerCase(Locale.ROOT), 1.0)));
    }

    /** The settings that repeat a result, as a job's {@code method} would have them. */
    public Map<String, Object> toRepeat() {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("tolerance", find("tolerance").map(Value::number).orElse(Pricer.DEFAULT_TOLERANCE));
        all.put("seed", seed());
        all.put(
                "estimator",
                find("estimator")
                        .map(value -> Value.nameOf(value.choice(Estimator.class)))
                        .orElse("auto"));
        all.put("scheme", scheme());
        all.put("fast", find("fast").filter(Value::isTrue).isPresent());
        find("controller").ifPresent(any -> all.put("controller", isGiles() ? "giles" : "ballast"));
        Stream.of(
                        "steps",
                        "samples",
                        "base_steps",
                        "refine",
                        "max_level",
                        "max_work",
                        "relative_tolerance",
                        "total_tolerance",
                        "greeks_tolerance")
                .forEach(key -> find(key).ifPresent(value -> all.put(key, value.amount())));
        if (all.containsKey("relative_tolerance") && find("tolerance").isEmpty()) {
            all.remove("tolerance");
        }
        return all;
    }

    /** Those of the settings that decide what a sample is. */
    public String identity() {
        return toRepeat().entrySet().stream()
                .filter(entry -> !TOLERANCES.contains(entry.getKey())
                        && !List.of("max_work", "greeks_tolerance").contains(entry.getKey()))
                .map(entry -> entry.getKey() + "="
                        + (entry.getValue() instanceof Double count
                                ? Long.toString(count.longValue())
                                : entry.getValue()))
                .collect(joining(","));
    }

    private Pricer with(Pricer pricer, String key, BiFunction<Pricer, Value, Pricer> setting) {
        return find(key)
                .map(value -> InputException.locating(value.where(), () -> setting.apply(pricer, value)))
                .orElse(pricer);
    }

    /** Whether the method is all the default one, which {@code fast} might beat. */
    public boolean isDefault() {
        return find("fast").filter(Value::isTrue).isEmpty()
                && find("estimator").isEmpty()
                && find("scheme").isEmpty();
    }
}
