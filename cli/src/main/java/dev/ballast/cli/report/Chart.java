package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.cli.input.Arguments;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A figure of a report's page. On a logarithmic axis, points that are not above 0 are left out. */
public record Chart(String title, Axis x, Axis y, List<Series> series, Look look) {
    /** In an SVG file, a subject such as a scheme has one colour and one marker, and its variants differ in dashes and fill. */
    public record Look(int subject, int variant) {}

    /** How an axis is scaled. A date is milliseconds from 1970. */
    public enum Scale {
        LINEAR,
        LOG,
        LOG2,
        DATE
    }

    /** How points are drawn. */
    public enum Mark {
        LINE,
        DASHED,
        POINTS,
        BARS,
        /** A grey line to compare with. */
        GUIDE
    }

    /** An axis with its label. If it has ticks, they name the evenly spaced places 0, 1, 2... */
    public record Axis(String label, Scale scale, List<String> ticks) {
        public Axis(String label, Scale scale) {
            this(label, scale, List.of());
        }

        public static Axis linear(String label) {
            return new Axis(label, Scale.LINEAR);
        }

        public static Axis log(String label) {
            return new Axis(label, Scale.LOG);
        }

        private boolean shows(double value) {
            return Double.isFinite(value) && (value > 0 || scale == Scale.LINEAR || scale == Scale.DATE);
        }

        private ObjectNode json() {
            ObjectNode node = Json.object().put("label", label).put("scale", Arguments.nameOf(scale));
            ticks.forEach(tick -> node.withArrayProperty("ticks").add(tick));
            return node;
        }
    }

    /** Points under one name, with the half length of each one's error bar. Across a page, a name keeps its colour. */
    public record Series(String name, Mark mark, List<Double> x, List<Double> y, List<Double> errors, Look look) {}

    public static Chart of(String title, Axis x, Axis y) {
        return new Chart(title, x, y, new ArrayList<>(), new Look(0, 0));
    }

    /** The same chart, to add series with another look. */
    Chart looking(int subject, int variant) {
        return new Chart(title, x, y, series, new Look(subject, variant));
    }

    public <T> Chart add(String name, Mark mark, List<T> items, ToDoubleFunction<T> across, ToDoubleFunction<T> up) {
        return add(name, mark, items, across, up, item -> 0);
    }

    public <T> Chart add(
            String name,
            Mark mark,
            List<T> items,
            ToDoubleFunction<T> across,
            ToDoubleFunction<T> up,
            ToDoubleFunction<T> error) {
        List<T> shown = items.stream()
                .filter(item -> x.shows(across.applyAsDouble(item)) && y.shows(up.applyAsDouble(item)))
                .toList();
        if (!shown.isEmpty()) {
            series.add(new Series(
                    name,
                    mark,
                    shown.stream().map(across::applyAsDouble).toList(),
                    shown.stream().map(up::applyAsDouble).toList(),
                    shown.stream().map(error::applyAsDouble).toList(),
                    look));
        }
        return this;
    }

    /** Adds the power law x^slope, a little below the middle of the first series. */
    Chart withSlope(String name, double slope) {
        if (series.isEmpty() || !Double.isFinite(slope)) {
            return this;
        }
        Series first = series.get(0);
        int middle = first.x().size() / 2;
        return add(
                name,
                Mark.GUIDE,
                List.of(Collections.min(first.x()), Collections.max(first.x())),
                across -> across,
                across -> 0.4
                        * first.y().get(middle)
                        * Math.pow(across / first.x().get(middle), slope));
    }

    ObjectNode json() {
        ObjectNode node = Json.object().put("title", title);
        node.set("x", x.json());
        node.set("y", y.json());
        ArrayNode list = node.putArray("series");
        for (Series one : series) {
            ArrayNode points = list.addObject()
                    .put("name", one.name())
                    .put("mark", Arguments.nameOf(one.mark()))
                    .putArray("points");
            for (int i = 0; i < one.x().size(); i++) {
                points.addArray()
                        .add(one.x().get(i))
                        .add(one.y().get(i))
                        .add(one.errors().get(i));
            }
        }
        return node;
    }
}
