package dev.ballast.jobs.market.internal;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Maps;
import dev.ballast.discount.internal.RatedModel;
import dev.ballast.equations.internal.Equations;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.model.BallModel;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.FactorsModel;
import dev.ballast.model.HestonModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.JacobiVolatilityModel;
import dev.ballast.model.Model;
import dev.ballast.model.PiecewiseModel;
import dev.ballast.model.PolynomialModel;
import dev.ballast.model.StochasticCorrelationModel;
import dev.ballast.refusal.InputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How one type of model is written in a job.
 *
 * @param writer gives a value for each key, or none for a model of another type
 */
public record ModelFormat(
        String type,
        List<String> keys,
        BiFunction<Fields, Pieces, Model> reader,
        Function<Model, List<Object>> writer) {
    static final int MOST_FACTORS = 200;

    /** The keys that a model may leave out. */
    public static final Set<String> OPTIONAL =
            Set.of("A0", "A", "dividend", "dividends", Equations.PARAMETERS, Equations.DOMAIN);

    public static final List<ModelFormat> ALL = List.of(
            new ModelFormat(
                    "ball",
                    List.of("kappa", "nu", "x0", "A0", "A"),
                    (fields, pieces) -> {
                        List<Double> x0 = start(fields);
                        List<List<Double>> still = Collections.nCopies(x0.size(), Collections.nCopies(x0.size(), 0.0));
                        return new BallModel(
                                fields.number("kappa"),
                                fields.number("nu"),
                                x0,
                                fields.find("A0").map(ModelFormat::matrix).orElse(still),
                                rotations(fields));
                    },
                    model -> model instanceof BallModel m
                            ? List.of(
                                    m.kappa(),
                                    m.nu(),
                                    m.x0(),
                                    m.driftRotation().stream()
                                                    .flatMap(List::stream)
                                                    .allMatch(entry -> entry == 0)
                                            ? List.of()
                                            : m.driftRotation(),
                                    m.noiseRotations())
                            : List.of()),
            new ModelFormat(
                    "polynomial",
                    List.of("b", "beta", "alpha", "x0", "A"),
                    (fields, pieces) -> new PolynomialModel(
                            vector(fields.get("b")),
                            matrix(fields.get("beta")),
                            matrix(fields.get("alpha")),
                            start(fields),
                            rotations(fields)),
                    model -> model instanceof PolynomialModel m
                            ? List.of(m.b(), m.beta(), m.alpha(), m.x0(), m.noiseRotations())
                            : List.of()),
            new ModelFormat(
                    "jacobi",
                    List.of("kappa", "theta", "sigma", "lower", "upper", "x0"),
                    (fields, pieces) -> new JacobiModel(
                            fields.number("kappa"),
                            fields.number("theta"),
                            fields.number("sigma"),
                            fields.number("lower"),
                            fields.number("upper"),
                            onlyStart(fields)),
                    model -> model instanceof JacobiModel m
                            ? List.of(m.kappa(), m.theta(), m.sigma(), m.lower(), m.upper(), m.start())
                            : List.of()),
            new ModelFormat(
                    "cir",
                    List.of("kappa", "theta", "sigma", "x0"),
                    (fields, pieces) -> new CirModel(
                            fields.number("kappa"), fields.number("theta"), fields.number("sigma"), onlyStart(fields)),
                    model -> model instanceof CirModel m
                            ? List.of(m.kappa(), m.theta(), m.sigma(), m.start())
                            : List.of()),
            new ModelFormat(
                    "black-scholes",
                    List.of("spot", "volatility", "dividend"),
                    (fields, pieces) -> new BlackScholesModel(
                            fields.number("spot"),
                            fields.number("volatility"),
                            fields.find("dividend").map(Value::number).orElse(0.0)),
                    model -> model instanceof BlackScholesModel m
                            ? List.of(m.spot(), m.volatility(), m.dividend())
                            : List.of()),
            new ModelFormat(
                    "heston",
                    List.of("spot", "v0", "kappa", "theta", "sigma", "rho", "dividend"),
                    (fields, pieces) -> new HestonModel(
                            fields.number("spot"),
                            fields.number("v0"),
                            fields.number("kappa"),
                            fields.number("theta"),
                            fields.number("sigma"),
                            fields.number("rho"),
                            fields.find("dividend").map(Value::number).orElse(0.0)),
                    model -> model instanceof HestonModel m
                            ? List.of(m.spot(), m.v0(), m.kappa(), m.theta(), m.sigma(), m.rho(), m.dividend())
                            : List.of()),
            new ModelFormat(
                    "jacobi-volatility",
                    List.of("spot", "v0", "kappa", "theta", "sigma", "rho", "lower", "upper", "dividend"),
                    (fields, pieces) -> new JacobiVolatilityModel(
                            fields.number("spot"),
                            fields.number("v0"),
                            fields.number("kappa"),
                            fields.number("theta"),
                            fields.number("sigma"),
                            fields.number("rho"),
                            fields.number("lower"),
                            fields.number("upper"),
                            fields.find("dividend").map(Value::number).orElse(0.0)),
                    model -> model instanceof JacobiVolatilityModel m
                            ? List.of(
                                    m.spot(),
                                    m.v0(),
                                    m.kappa(),
                                    m.theta(),
                                    m.sigma(),
                                    m.rho(),
                                    m.lower(),
                                    m.upper(),
                                    m.dividend())
                            : List.of()),
            new ModelFormat(
                    "stochastic-correlation",
                    List.of("spots", "volatilities", "dividends", "correlation"),
                    ModelFormat::twoAssets,
                    model -> model instanceof StochasticCorrelationModel m
                            ? List.of(
                                    List.of(m.first().spot(), m.second().spot()),
                                    List.of(m.first().volatility(), m.second().volatility()),
                                    List.of(m.first().dividend(), m.second().dividend()),
                                    Maps.filterKeys(write(m.correlation()), key -> !key.equals("type")))
                            : List.of()),
            new ModelFormat(
                    "equations",
                    EquationsFormat.KEYS,
                    (fields, pieces) -> EquationsFormat.read(fields),
                    EquationsFormat::write),
            new ModelFormat(
                    "factors",
                    List.of("blocks"),
                    (fields, pieces) -> {
                        Model model = new FactorsModel(fields.get("blocks").items().stream()
                                .map(block -> read(block, pieces))
                                .toList());
                        require(
                                model.dimension() <= MOST_FACTORS,
                                "blocks has %s coordinates, more than the limit of %s",
                                model.dimension(),
                                MOST_FACTORS);
                        return model;
                    },
                    model -> model instanceof FactorsModel m
                            ? List.of(
                                    m.blocks().stream().map(ModelFormat::write).toList())
                            : List.of()));

    /** The keys of a model, with texts, numbers and lists. */
    public static Map<String, Object> write(Model model) {
        if (model instanceof RatedModel rated) {
            return write(rated.base());
        } else if (model instanceof PiecewiseModel own) {
            Map<String, Object> fields = write(own.base());
            own.pieces()
                    .forEach((name, values) ->
                            fields.replaceAll((key, value) -> Pieces.insert(key, value, name, values)));
            return fields;
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        for (ModelFormat format : ALL) {
            List<Object> values = format.writer.apply(model);
            for (int i = 0; i < values.size(); i++) {
                fields.put("type", format.type);
                fields.put(format.keys.get(i), values.get(i));
            }
        }
        fields.values().removeIf(value -> value.equals(List.of()) || value.equals(Map.of()));
        return fields;
    }

    public static Model read(Value value, Pieces pieces) {
        Fields fields = value.fields();
        if (fields.find("type").isEmpty()) {
            fields.allowOnly(Stream.concat(Stream.of("type"), ALL.stream().flatMap(format -> format.keys.stream()))
                    .distinct()
                    .toList());
        }
        List<String> types = ALL.stream().map(ModelFormat::type).toList();
        ModelFormat format = ALL.get(types.indexOf(fields.get("type").oneOf(types)));
        fields.allowOnly(Stream.concat(Stream.of("type"), format.keys.stream()).toList());
        try {
            Map<String, SortedMap<Double, Double>> changing = new LinkedHashMap<>();
            Model model = format.reader.apply(pieces.extract(fields, changing), pieces);
            return changing.isEmpty() ? model : new PiecewiseModel(model, changing);
        } catch (InputException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            // A model's complaint starts with the parameter at fault.
            String problem = String.valueOf(e.getMessage());
            throw EquationsFormat.placeOf(e, fields)
                    .or(() -> fields.find(problem.split(" ", 2)[0]))
                    .orElse(value)
                    .error(problem);
        }
    }

    private static Model twoAssets(Fields fields, Pieces pieces) {
        List<Double> spots = pair(fields.get("spots"));
        List<Double> volatilities = pair(fields.get("volatilities"));
        List<Double> dividends = fields.find("dividends").map(ModelFormat::pair).orElse(List.of(0.0, 0.0));
        Value section = fields.get("correlation");
        Map<String, Value> band = new LinkedHashMap<>(section.fields().values());
        band.put(
                "type",
                Value.of(
                        "type",
                        section.where(),
                        section.fields()
                                .find("type")
                                .map(type -> type.oneOf(List.of("jacobi")))
                                .orElse("jacobi")));
        Model correlation = read(new Value(section.name(), section.where(), new Value.Named(band)), pieces);
        Model model = new StochasticCorrelationModel(
                new BlackScholesModel(spots.get(0), volatilities.get(0), dividends.get(0)),
                new BlackScholesModel(spots.get(1), volatilities.get(1), dividends.get(1)),
                (JacobiModel) (correlation instanceof PiecewiseModel own ? own.base() : correlation));
        return correlation instanceof PiecewiseModel own ? new PiecewiseModel(model, own.pieces()) : model;
    }

    private static List<Double> pair(Value value) {
        if (value.oneOrMore().size() != 2) {
            throw value.mustBe("two numbers, one for each asset, as in [100, 95]");
        }
        return vector(value);
    }

    private static List<Double> start(Fields fields) {
        List<Double> x0 = vector(fields.get("x0"));
        require(x0.size() <= MOST_FACTORS, "x0 has %s coordinates, more than the limit of %s", x0.size(), MOST_FACTORS);
        return x0;
    }

    private static double onlyStart(Fields fields) {
        List<Double> x0 = start(fields);
        require(x0.size() == 1, "x0 has %s coordinates; this model has one factor", x0.size());
        return x0.get(0);
    }

    private static List<Double> vector(Value value) {
        return value.oneOrMore().stream().map(Value::number).toList();
    }

    private static List<List<Double>> matrix(Value value) {
        return value.oneOrMore().stream().map(ModelFormat::vector).toList();
    }

    private static List<List<List<Double>>> rotations(Fields fields) {
        List<Value> matrices = fields.find("A").map(Value::items).orElse(List.of());
        for (Value matrix : matrices) {
            if (!matrix.isList() || !matrix.items().stream().allMatch(Value::isList)) {
                throw fields.get("A")
                        .error("A must be a list of matrices, each a list of rows, such as [[[0, 1], [-1, 0]]]");
            }
        }
        return matrices.stream().map(ModelFormat::matrix).toList();
    }
}
