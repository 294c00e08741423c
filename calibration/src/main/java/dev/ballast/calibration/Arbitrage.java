package dev.ballast.calibration;

import dev.ballast.formula.Formula;
import dev.ballast.pricing.BlackFormula;
import dev.ballast.pricing.Pricer;
import dev.ballast.product.Option;
import dev.ballast.product.Vanilla;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds quotes of calls and puts that no model can match together. Real surfaces have a few, so they stop no fit. */
final class Arbitrage {
    private static final int MOST_LISTED = 8;

    private Arbitrage() {}

    /** On an asset, as a call on a forward of 1 with no discounting. Otherwise as a call: on minus the underlying, for a put. */
    private record Point(String id, double maturity, double strike, double price, double slack) {}

    private record Family(Formula underlying, Optional<Option> side) {}

    static List<String> among(List<Quote> quotes, Pricer pricer) {
        Map<Family, SortedMap<Double, List<Point>>> families = new LinkedHashMap<>();
        for (Quote quote : quotes) {
            if (quote.weight() > 0 && quote.trade().product() instanceof Vanilla vanilla) {
                Optional<BlackFormula> black = quote.black().or(() -> BlackFormula.of(pricer, vanilla));
                double slack = quote.pricePerUnit() * quote.trade().tolerance().orElse(pricer.tolerance());
                Point point = black.map(formula -> normalised(quote, formula, slack))
                        .orElse(new Point(
                                quote.trade().id(),
                                vanilla.maturity(),
                                vanilla.option() == Option.CALL ? vanilla.strike() : -vanilla.strike(),
                                quote.price(),
                                slack));
                families.computeIfAbsent(
                                new Family(
                                        vanilla.underlying(),
                                        Optional.of(vanilla.option()).filter(side -> black.isEmpty())),
                                key -> new TreeMap<>())
                        .computeIfAbsent(point.maturity, key -> new ArrayList<>())
                        .add(point);
            }
        }
        List<String> faults = new ArrayList<>();
        families.forEach((family, smiles) -> {
            smiles.values().forEach(smile -> smile.sort(Comparator.comparingDouble(Point::strike)));
            smiles.values().forEach(smile -> acrossStrikes(smile, faults));
            List<List<Point>> inOrder = List.copyOf(smiles.values());
            for (int i = 1; i < inOrder.size() && family.side.isEmpty(); i++) {
                acrossTime(inOrder.get(i - 1), inOrder.get(i), faults);
            }
        });
        return faults.isEmpty()
                ? List.of()
                : List.of("Some quotes allow arbitrage, so no model matches them all: "
                        + String.join("; ", faults.subList(0, Math.min(MOST_LISTED, faults.size())))
                        + (faults.size() > MOST_LISTED ? "; and " + (faults.size() - MOST_LISTED) + " more." : "."));
    }

    private static Point normalised(Quote quote, BlackFormula black, double slack) {
        double unit = black.discount() * black.forward();
        double strike = black.strike() / black.forward();
        return new Point(
                quote.trade().id(),
                black.maturity(),
                strike,
                quote.price() / unit + (black.option() == Option.PUT ? 1 - strike : 0),
                slack / unit);
    }

    private static void acrossStrikes(List<Point> smile, List<String> faults) {
        for (int i = 1; i < smile.size(); i++) {
            Point before = smile.get(i - 1);
            Point here = smile.get(i);
            if (here.price > before.price + here.slack + before.slack) {
                faults.add(here.id + " is too dear beside " + before.id + ", which pays at least as much");
            } else if (i + 1 < smile.size()
                    && here.price > between(before, smile.get(i + 1), here.strike) + here.slack) {
                faults.add(here.id + " is too dear between " + before.id + " and " + smile.get(i + 1).id);
            }
        }
    }

    private static void acrossTime(List<Point> earlier, List<Point> later, List<String> faults) {
        for (Point point : earlier) {
            IntStream.range(0, later.size())
                    .filter(i -> later.get(i).strike <= point.strike)
                    .max()
                    .ifPresent(i -> {
                        Point next = later.get(Math.min(i + 1, later.size() - 1));
                        if (point.price > between(later.get(i), next, point.strike) + point.slack) {
                            faults.add(point.id + " is too dear beside the later " + later.get(i).id);
                        }
                    });
        }
    }

    /** The most that a convex, falling price can be at a strike, given those on either side. */
    private static double between(Point low, Point high, double strike) {
        double share = high.strike > low.strike ? (strike - low.strike) / (high.strike - low.strike) : 0;
        return (1 - share) * (low.price + low.slack) + share * (high.price + high.slack);
    }
}
