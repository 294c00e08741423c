package dev.ballast.calibration;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Lists;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.discount.Market;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Spelling;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Progress;
import dev.ballast.model.Model;
import dev.ballast.model.Parameter;
import dev.ballast.model.Parameter.Role;
import dev.ballast.moments.internal.ParameterNames;
import dev.ballast.pricing.BlackFormula;
import dev.ballast.pricing.FrozenPricer;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Trade;
import dev.ballast.product.Payment;
import dev.ballast.scheme.catalogue.internal.Schemes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Fits parameters to quotes by weighted least squares. Each descent runs on frozen random numbers and levels, so that
 * its objective is smooth, and the next one freezes them anew at a tighter tolerance.
 */
public final class QuoteFitter {
    private static final int LOOSEST = 16;
    private static final int TIGHTENING = 4;
    private static final int MOST_DESCENTS = 24;
    private static final long FRESH_NUMBERS = 0x5DEECE66DL;

    private final Pricer pricer;
    private final List<String> names;
    private final Progress progress;
    private final BooleanSupplier stop;

    private QuoteFitter(Pricer pricer, List<String> names, Progress progress, BooleanSupplier stop) {
        this.stop = stop;
        this.pricer = pricer;
        this.names = names;
        this.progress = progress;
    }

    /** Starts from the pricer's model, with these of its {@link Model#parameters} free, and ends at the pricer's tolerance. The name of a piecewise parameter frees all its pieces. */
    public static QuoteFitter of(Pricer pricer, List<String> free) {
        require(
                !free.isEmpty() && Set.copyOf(free).size() == free.size(),
                "the parameters to fit are %s; name at least one, and each once",
                free);
        Set<String> known = ParameterNames.all(pricer.model());
        List<String> names = new ArrayList<>();
        Set<String> members = new HashSet<>();
        for (String name : free) {
            require(
                    known.contains(name),
                    "'%s' is not a parameter of this model; %s",
                    name,
                    known.contains(name) ? "" : Spelling.suggest(name, known));
            List<String> own = Lists.transform(ParameterNames.members(pricer.model(), name), Parameter::name);
            require(
                    own.stream().allMatch(members::add),
                    "the parameters to fit are %s, which name %s twice",
                    free,
                    name);
            names.addAll(pricer.model().aliases().containsKey(name) ? List.of(name) : own);
        }
        return new QuoteFitter(pricer.progress(Progress.NONE), List.copyOf(names), Progress.NONE, () -> false);
    }

    /** Sets who follows the fit; it counts pricings, each weighted by its expected work. */
    public QuoteFitter progress(Progress other) {
        return new QuoteFitter(pricer, names, other, stop);
    }

    /** Once this is true, the search ends, and the best model so far is priced roughly and given as not converged. */
    public QuoteFitter stopWhen(BooleanSupplier other) {
        return new QuoteFitter(pricer, names, progress, other);
    }

    /**
     * Returns a quote if the fit could come near it.
     *
     * @throws IllegalArgumentException if it counts, and is outside what its trade can pay
     */
    public Quote checked(Quote quote) {
        quote.normal().ifPresent(formula -> new Attainable(pricer, names).checkKeepsCurve(quote.trade(), formula));
        if (quote.black().isPresent() || quote.normal().isPresent()) {
            return quote;
        }
        Optional<BlackFormula> black = BlackFormula.of(pricer, quote.trade().product())
                .filter(any -> names.stream().noneMatch(this::mayMoveForward));
        Range range = black.map(formula -> new Range(formula.price(0), formula.ceiling()))
                .orElseGet(() -> new Attainable(pricer, names).of(quote.trade()));
        double slack = quote.trade().tolerance().orElse(pricer.tolerance());
        require(
                quote.weight() == 0 || (quote.price() >= range.low() - slack && quote.price() <= range.high() + slack),
                "the quote of %s is %s, outside %s, from %s to %s; a quote is a price per unit of notional, in the payoff's own units",
                quote.trade().id(),
                quote.price(),
                black.isPresent() ? "the prices that have an implied volatility" : "the range of its discounted payoff",
                (float) range.low(),
                (float) range.high());
        return quote;
    }

    /** A start that is freed as x2, say, may be one that a short rate reads. One freed as v0 or c is taken not to be. */
    private boolean mayMoveForward(String name) {
        Parameter parameter = ParameterNames.first(pricer.model(), name);
        boolean isPlainStart = parameter.role().isStart() && parameter.name().equals(name);
        return isPlainStart || parameter.role() == Role.SPOT || parameter.role() == Role.DIVIDEND;
    }

    /**
     * Fits the quotes.
     *
     * @throws IllegalArgumentException if a trade has no price, a quote is impossible, or there are fewer quotes than parameters
     */
    public QuoteFit fit(List<Quote> quotes) {
        return judge(descend(quotes), quotes);
    }

    /**
     * Fits pieces in the order of time, each to the quotes that mature before the next free piece starts, with the earlier ones held.
     *
     * @throws IllegalArgumentException as {@link #fit} does, for any piece
     */
    public QuoteFit fitOneByOne(List<Quote> quotes) {
        Model model = pricer.model();
        Market market = pricer.discount().on(model, pricer.tolerance());
        NavigableMap<Double, List<String>> byStart = new TreeMap<>(names.stream()
                .collect(Collectors.groupingBy(
                        name -> ParameterNames.first(pricer.model(), name).from())));
        require(
                byStart.size() > 1,
                "to fit one by one, a free parameter must have pieces, as in sigma: {0.5: 0.2, 1: 0.2}");
        boolean isSettled = true;
        for (Map.Entry<Double, List<String>> piece : byStart.entrySet()) {
            List<Quote> own = quotes.stream()
                    .filter(quote -> piece.getKey()
                            .equals(byStart.lowerKey(quote.trade().product().payments(market).stream()
                                    .mapToDouble(Payment::time)
                                    .max()
                                    .orElse(0))))
                    .toList();
            require(
                    own.size() >= piece.getValue().size(),
                    "%s quotes mature in the piece of %s, which needs %s; end each piece on a maturity, after any roll",
                    own.size(),
                    piece.getValue(),
                    piece.getValue().size());
            Search.Ending ending = new QuoteFitter(pricer.model(model), piece.getValue(), progress, stop).descend(own);
            model = ending.model();
            isSettled &= ending.isSettled();
        }
        Model fitted = model;
        boolean areAllSettled = isSettled;
        return judge(
                Cancellation.unless(
                                stop,
                                () -> new Search(
                                                fitted,
                                                names,
                                                quotes,
                                                freeze(fitted, trades(quotes, TIGHTENING), 1),
                                                () -> {},
                                                Optional.empty())
                                        .stay(areAllSettled))
                        .orElseGet(() -> new Search.Ending(fitted, Optional.empty(), false)),
                quotes);
    }

    private Search.Ending descend(List<Quote> quotes) {
        require(
                quotes.stream()
                                .map(quote -> List.of(
                                        quote.black().isPresent(),
                                        quote.normal().isPresent()))
                                .distinct()
                                .count()
                        <= 1,
                "some quotes are prices and others volatilities; give all in one unit");
        long counted = quotes.stream().filter(quote -> quote.weight() > 0).count();
        require(
                counted >= names.size(),
                "there are %s quotes with a weight above 0; %s parameters need at least as many",
                counted,
                names.size());
        quotes.forEach(this::checked);
        double[] done = {0};
        Search.Ending last = new Search.Ending(pricer.model(), Optional.empty(), false);
        for (int descent = 1, looseness = LOOSEST; descent <= MOST_DESCENTS && !stop.getAsBoolean(); descent++) {
            double weight = 1.0 / looseness / looseness;
            Runnable evaluated =
                    () -> progress.update(done[0] += weight, Math.max(4.0 * (names.size() + 1), done[0] + 1));
            Optional<Descent> next = descendFrom(last, quotes, descent, looseness, evaluated);
            if (next.isEmpty()) {
                break;
            }
            last = next.get().ending();
            if (last.isSettled() && (looseness == 1 || next.get().isExact())) {
                return last;
            }
            looseness = last.isSettled() ? looseness / TIGHTENING : looseness;
        }
        return new Search.Ending(last.model(), last.slopes(), false);
    }

    private record Descent(Search.Ending ending, boolean isExact) {}

    /** Empty if it was stopped before it had its first prices. */
    private Optional<Descent> descendFrom(
            Search.Ending last, List<Quote> quotes, int descent, int looseness, Runnable evaluated) {
        return Cancellation.unless(stop, () -> {
            FrozenPricer frozen = freeze(last.model(), trades(quotes, looseness), descent);
            return new Descent(
                    new Search(last.model(), names, quotes, frozen, evaluated, last.slopes())
                            .descend(frozen.isExact() ? 1e-13 : looseness * pricer.tolerance() / 10),
                    frozen.isExact());
        });
    }

    /** A descent that is held at the edge of its scheme's domain goes on with the scheme that has no such edge. */
    private FrozenPricer freeze(Model model, List<Trade> trades, int descent) {
        boolean isAtSchemesEdge = descent > 1 && Math.abs(model.dynamics().edgeRatio() - 0.5) < 0.05;
        String everywhere = Schemes.named("chi-square").isDefinedOn(model) ? "chi-square" : "euler";
        Pricer own = pricer.model(model);
        return (isAtSchemesEdge ? own.scheme(everywhere) : own).freeze(trades);
    }

    private List<Trade> trades(List<Quote> quotes, int looseness) {
        return quotes.stream()
                .map(quote -> quote.trade()
                        .withTolerance(looseness
                                * quote.pricePerUnit()
                                * quote.trade().tolerance().orElse(pricer.tolerance())))
                .toList();
    }

    private QuoteFit judge(Search.Ending ending, List<Quote> quotes) {
        boolean hasConverged = ending.isSettled();
        boolean wasStopped = !hasConverged && stop.getAsBoolean();
        List<Price> prices = pricer.model(ending.model())
                .seed(pricer.seed() + FRESH_NUMBERS)
                .price(trades(quotes, wasStopped ? LOOSEST : 1))
                .prices();
        if (stop.getAsBoolean()
                && prices.stream().anyMatch(price -> price.estimate().status() == Estimate.Status.FAILED)) {
            throw new Cancellation.Stopped(
                    "the fit was stopped before its quotes could be priced; the best parameters so far are "
                            + ending.model().parameters());
        }
        prices.forEach(price -> require(
                price.estimate().hasValue(),
                "trade %s has no price on the fitted model: %s",
                price.trade().id(),
                price.estimate().notes()));
        QuoteFit bare = new QuoteFit(ending.model(), List.of(), quotes, prices, hasConverged, List.of());
        Identification identification = new Identification(
                bare,
                names,
                ending.slopes().orElseGet(() -> MatrixUtils.createRealMatrix(quotes.size(), names.size())));
        List<String> warnings = new ArrayList<>(Arbitrage.among(quotes, pricer));
        // With no slopes, every error is infinite, and nothing is known of what the quotes depend on.
        ending.slopes().ifPresent(any -> warnings.addAll(identification.warnings()));
        if (!hasConverged) {
            warnings.add(
                    wasStopped
                            ? "The fit was stopped before it had settled; this is the best model so far. Start from it to go on."
                            : "The fit had not settled after " + MOST_DESCENTS
                                    + " descents; try another start, or fewer parameters.");
        }
        long rough = prices.stream().filter(price -> !price.isOk()).count();
        if (rough > 0) {
            warnings.add("The fit has not converged: " + rough
                    + " of its prices did not reach the tolerance within the limits on work and time.");
        }
        long missed = IntStream.range(0, quotes.size())
                .filter(i -> quotes.get(i).weight() > 0
                        && Math.abs(bare.residual(i)) * quotes.get(i).pricePerUnit()
                                > 5 * prices.get(i).tolerance())
                .count();
        if (missed > 0 && rough == 0 && !wasStopped) {
            warnings.add(
                    missed + " of the quotes " + (missed == 1 ? "is" : "are")
                            + " missed by over five tolerances: the model does not match them all, or this is a local minimum.");
        }
        identification.parameters().stream()
                .filter(parameter -> isOnEdge(ending.model(), parameter))
                .forEach(parameter -> warnings.add(parameter.name()
                        + " ended at the edge of the admissible region, so its interval is only a guide."));
        return new QuoteFit(
                ending.model(), identification.parameters(), quotes, prices, hasConverged && rough == 0, warnings);
    }

    private static boolean isOnEdge(Model model, Fitted parameter) {
        double step = 1e-3 * ParameterNames.scale(model, parameter.name(), 1);
        return DoubleStream.of(-step, step)
                .anyMatch(
                        move -> Attainable.moved(model, parameter.name(), move).isEmpty());
    }
}
