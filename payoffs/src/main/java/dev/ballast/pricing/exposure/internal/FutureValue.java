package dev.ballast.pricing.exposure.internal;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.claim.affine.internal.Conditioning;
import dev.ballast.claim.affine.internal.Tails;
import dev.ballast.claim.internal.Binding;
import dev.ballast.claim.internal.Claim;
import dev.ballast.claim.internal.Counted;
import dev.ballast.claim.internal.Discounting;
import dev.ballast.discount.Market;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.discount.internal.PaidAtHit;
import dev.ballast.expectation.internal.Foresight;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import dev.ballast.mlmc.internal.Tail;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.InterestRate;
import dev.ballast.model.internal.LognormalBlock;
import dev.ballast.model.internal.Piece;
import dev.ballast.path.internal.PathFunctional;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.product.Credit;
import dev.ballast.product.CreditOption;
import dev.ballast.product.CreditSwap;
import dev.ballast.product.Product;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A netting set at a future time, as formulas. What is paid later has a part with a closed form, which the outer path gives, and a
 * rest, whose mean needs inner paths. Both are discounted to today.
 */
public final class FutureValue {
    /** Stands for the mean of the rest over the inner paths. */
    static final Node MEAN = new Node.Variable("inner mean");

    /** The share of the tolerance that the error of closed forms may take. */
    private static final double CLOSED_FORMS_SHARE = 0.01;

    private final Portfolio portfolio;
    private final double time;
    private final Split split;
    private final Binding binding;
    private final Market market;
    private final double accuracy;
    private Node closed = Node.ZERO;
    private Node rest = Node.ZERO;
    private double range;
    private double longestStep = Double.POSITIVE_INFINITY;
    private boolean hasFiniteVariance = true;

    /** For a time after today, and a tolerance in money. */
    public FutureValue(Portfolio portfolio, double time, double tolerance) {
        this.portfolio = portfolio;
        this.time = time;
        this.split = new Split(portfolio.space(), time);
        this.binding = new Binding(portfolio.space());
        this.market = new CutMarket(portfolio.market(), time);
        this.accuracy = CLOSED_FORMS_SHARE
                * tolerance
                / holdings().mapToDouble(own -> Math.abs(own.notional())).sum();
        Foresight foresight = new Foresight(portfolio.space(), Math.min(accuracy, portfolio.bondAccuracy()), time);
        holdings().forEach(holding -> add(holding, foresight, tolerance));
    }

    private Stream<Holding> holdings() {
        return portfolio.positions().stream().map(Position::holding).filter(holding -> holding.notional() != 0);
    }

    private void add(Holding holding, Foresight foresight, double tolerance) {
        Cancellation.check();
        Node payoff = binding.bind(Discounting.after(holding.product(), market, time));
        Node isAlive = Nodes.times(holding.notional(), isAlive(holding.product()));
        Map<Node, Double> known = new LinkedHashMap<>();
        Map<Node, Double> unknown = new LinkedHashMap<>();
        Nodes.terms(payoff)
                .forEach((term, weight) -> foresight
                        .of(term)
                        .or(() -> byBlack(term))
                        .ifPresentOrElse(
                                mean -> known.merge(mean, weight, Double::sum), () -> unknown.put(term, weight)));
        closed = Nodes.plus(closed, Nodes.times(isAlive, split.of(Nodes.sum(known))));
        rest = Nodes.plus(rest, Nodes.times(isAlive, split.of(Nodes.sum(unknown))));
        PathFunctional.Output output = Claim.pathwise(payoff, portfolio.space()).output();
        Tail tail = new Tails(portfolio.space()).of(payoff).times(Math.abs(holding.notional()));
        range += tail.isKnown() ? tail.rangeFor(tolerance / 3) : Math.abs(holding.notional()) * output.range();
        credit(holding.product()).ifPresent(credit -> {
            // A default takes the whole value away, however little that varies without one.
            Range values = portfolio.space().likelyRange(payoff, time);
            Range survival = portfolio
                    .space()
                    .likelyRange(binding.bind(credit.survival(market, time).node()), time);
            range += Math.abs(holding.notional())
                    * Math.max(-values.low(), values.high())
                    / Math.max(Double.MIN_NORMAL, survival.high());
        });
        hasFiniteVariance &= !tail.isKnown() || Double.isFinite(tail.logNorms().get(Tail.PLACES_PER_DOUBLING));
        longestStep = Math.min(longestStep, output.longestStep());
    }

    /** Black's formula, for a term that reads only a lognormal asset after the time, and that on one date. */
    private Optional<Node> byBlack(Node term) {
        Dynamics dynamics = portfolio.space().dynamics();
        double end =
                Graph.readings(term).stream().mapToDouble(Reading::end).max().orElse(0);
        Node mean = Graph.replaceLeaves(
                dynamics.hasAssets() ? new Conditioning(portfolio.space(), end).apply(term) : term, leaf -> {
                    if (!(leaf instanceof Reading reading
                            && reading.argument() instanceof Node.Coordinate asset
                            && dynamics.today().blockOf(asset.index()).block() instanceof LognormalBlock)) {
                        return leaf;
                    }
                    int k = asset.index();
                    return switch (reading.statistic()) {
                        case OPEN_MEAN ->
                            Nodes.plus(
                                    Split.fixing(asset, time),
                                    Nodes.constant(integral(
                                            end, piece -> piece.drift(k).at())));
                        case OPEN_VARIANCE ->
                            Nodes.constant(integral(
                                    end, piece -> piece.covariance(k, k).at()));
                        default -> leaf;
                    };
                });
        return Optional.of(mean).filter(own -> Graph.readings(own).stream().allMatch(reading -> reading.end() <= time));
    }

    private double integral(double end, ToDoubleFunction<Piece> rate) {
        double sum = 0;
        double from = time;
        for (Piece piece : portfolio.space().dynamics().pieces()) {
            double to = Math.max(from, Math.min(end, piece.end()));
            sum += (to - from) * rate.applyAsDouble(piece);
            from = to;
        }
        return sum;
    }

    /** What turns a product's payments, which average over defaults and touches so far, into those on one path. */
    private Node isAlive(Product product) {
        Optional<Credit> credit = credit(product);
        if (credit.isPresent()) {
            Node survival = ofPast(credit.get().survival(market, time).node());
            return Nodes.over(
                    Nodes.greater(survival, Split.UNIFORM),
                    Nodes.apply(Builtin.MAX, survival, Nodes.constant(Double.MIN_NORMAL)));
        }
        return paidAtHit(product).map(this::isUntouched).orElse(Node.ONE);
    }

    /** That of the name on whose default a trade depends. */
    public static Optional<Credit> credit(Product product) {
        Product plain = Counted.plain(product);
        return plain instanceof CreditSwap swap
                ? Optional.of(swap.credit())
                : plain instanceof CreditOption option
                        ? Optional.of(option.swap().credit())
                        : Optional.empty();
    }

    private static Optional<PaidAtHit> paidAtHit(Product product) {
        return Counted.plain(product) instanceof PaidAtHit own && own.isPaidAtHit()
                ? Optional.of(own)
                : Optional.empty();
    }

    private Node isUntouched(PaidAtHit product) {
        return Graph.replaceLeaves(
                binding.bind(product.untouched()),
                leaf -> leaf instanceof Reading reading ? split.before(reading) : leaf);
    }

    /** A formula that reads the path up to the time at most, in the variables that users write. */
    public Node ofPast(Node formula) {
        return split.of(binding.bind(formula));
    }

    /** D V: the value of what is paid later, discounted to today. */
    public Node discounted() {
        return rest.equals(Node.ZERO) ? closed : Nodes.plus(closed, MEAN);
    }

    /** V, in money of that time. */
    public Node value() {
        return Nodes.over(discounted(), ofPast(market.deflator(time).node()));
    }

    /** What has been paid after today and up to the time, at face value. */
    public Node paid() {
        return holdings()
                .map(holding -> Nodes.times(holding.notional(), paid(holding.product())))
                .reduce(Node.ZERO, Nodes::plus);
    }

    private Node paid(Product product) {
        Node onDates = ofPast(paidOnDates(product));
        // A touch that today's fixing has decided is paid today.
        return paidAtHit(product)
                .map(own -> binding.bind(own.untouched()).equals(Node.ZERO)
                        ? Node.ZERO
                        : Nodes.apply(Builtin.IF, isUntouched(own), onDates, ofPast(own.atHit())))
                .orElse(onDates);
    }

    /** What a product pays today, per unit. A price includes that. */
    public static double paidToday(Product product, Portfolio portfolio) {
        Binding binding = new Binding(portfolio.space());
        boolean isHitToday = paidAtHit(product)
                .filter(own -> binding.bind(own.untouched()).equals(Node.ZERO))
                .isPresent();
        Node paid = isHitToday
                ? Discounting.sum(product, portfolio.market())
                : Discounting.paid(product, portfolio.market(), time -> time == 0);
        return Graph.value(binding.bind(paid), leaf -> Double.NaN);
    }

    /** As {@link #range}, for what has been {@link #paid}. */
    public double rangeOfPaid() {
        return holdings()
                .mapToDouble(holding -> Math.abs(holding.notional())
                        * portfolio
                                .space()
                                .likelyRange(binding.bind(paidOnDates(holding.product())), time)
                                .width())
                .sum();
    }

    private Node paidOnDates(Product product) {
        return Discounting.paid(product, market, date -> date > 0 && date <= time);
    }

    /** A bound on the width of the discounted value, in money, for the allowance for unseen outcomes. */
    public double range() {
        return range;
    }

    public boolean hasFiniteVariance() {
        return hasFiniteVariance;
    }

    /**
     * Samples the means of some formulas of this value.
     *
     * @param outputRange the width of each
     * @param resolvingStep in years: no estimate is trusted without a level whose steps are this short
     */
    public NestedSampler sampler(List<Node> outputs, double outputRange, boolean jumps, double resolvingStep) {
        return new NestedSampler(
                portfolio,
                split,
                time,
                new NestedSampler.Formulas(rest, outputs),
                outputRange,
                jumps,
                Math.min(longestStep, resolvingStep));
    }

    /** A market with a further point on its curve. A credit swap cuts its integral over the time of default there. */
    private record CutMarket(Market market, double time) implements Market, KnownRates {
        @Override
        public List<Double> curvePoints() {
            return Stream.concat(((KnownRates) market).curvePoints().stream(), Stream.of(time))
                    .toList();
        }

        @Override
        public Formula deflator(double at) {
            return market.deflator(at);
        }

        @Override
        public Formula bond(double at, double redemption) {
            return market.bond(at, redemption);
        }

        @Override
        public Node interest() {
            return KnownRates.of(market);
        }

        @Override
        public InterestRate rate() {
            return KnownRates.rateOf(market);
        }

        @Override
        public Model model() {
            return ((KnownRates) market).model();
        }
    }
}
