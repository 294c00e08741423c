package dev.ballast.cli.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A chart of lines and points as an SVG file. Markers and dashes tell its series apart without their colours. */
final class Svg {
    private static final int WIDTH = 560;
    private static final int LEFT = 78;
    private static final int RIGHT = 544;
    private static final int TOP = 32;
    private static final int BOTTOM = 322;
    private static final int LEGEND = 382;
    private static final int LINE = 17;

    /** Okabe and Ito's, which readers with any common colour blindness can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9");

    /** A circle, a square, a triangle, a diamond, an inverted triangle, a cross, and two more triangles. */
    private static final List<String> MARKERS = List.of(
            "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
            "m-3.5-3.5h7v7h-7z",
            "m0-5l4.5 8h-9z",
            "m0-5l5 5l-5 5l-5-5z",
            "m0 5l4.5-8h-9z",
            "m-1.5-4.5h3v3h3v3h-3v3h-3v-3h-3v-3h3z",
            "m5 0l-8 4.5v-9z",
            "m-5 0l8 4.5v-9z");

    private static final List<String> DASHES = List.of("none", "7 4", "2 3", "9 3 2 3", "14 4", "9 3 2 3 2 3");

    private final StringBuilder out = new StringBuilder();
    private final Chart chart;
    private final Ruler across;
    private final Ruler up;

    private Svg(Chart chart) {
        this.chart = chart;
        across = Ruler.over(
                chart.x().scale(),
                chart.series().stream().flatMap(one -> one.x().stream()).mapToDouble(x -> x),
                LEFT,
                RIGHT);
        up = Ruler.over(
                chart.y().scale(),
                chart.series().stream()
                        .flatMapToDouble(one -> IntStream.range(0, one.y().size())
                                .boxed()
                                .flatMapToDouble(i -> DoubleStream.of(foot(one, i), head(one, i)))),
                BOTTOM,
                TOP);
    }

    /** The chart must have a series. */
    static String of(Chart chart) {
        return new Svg(chart).draw();
    }

    /** On a log axis, a bar that would reach 0 ends at a tenth of its point. */
    private double foot(Chart.Series one, int i) {
        double y = one.y().get(i);
        return Math.max(chart.y().scale() == Chart.Scale.LINEAR ? Double.NEGATIVE_INFINITY : y / 10, y - error(one, i));
    }

    private static double head(Chart.Series one, int i) {
        return one.y().get(i) + error(one, i);
    }

    private static double error(Chart.Series one, int i) {
        return Double.isFinite(one.errors().get(i)) ? one.errors().get(i) : 0;
    }

    private String draw() {
        axes();
        // Half the width holds about this many letters beside a sample of the line.
        int columns = chart.series().stream().allMatch(one -> one.name().length() <= 34) ? 2 : 1;
        int rows = (chart.series().size() + columns - 1) / columns;
        for (int k = 0; k < chart.series().size(); k++) {
            int column = k / rows;
            series(chart.series().get(k), 20 + column * 270, LEGEND + (k % rows) * LINE);
        }
        int height = LEGEND + rows * LINE;
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + WIDTH + "\" height=\"" + height
                + "\" viewBox=\"0 0 " + WIDTH + " " + height
                + "\" font-family=\"sans-serif\" font-size=\"12\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
                + out + "</svg>\n";
    }

    private void axes() {
        for (Ruler.Tick tick : across.ticks()) {
            double x = across.place(tick.value());
            rule("M" + at(x, BOTTOM), "V" + TOP, "v-4", tick);
            text(x, BOTTOM + 17, "middle", "", tick.label());
        }
        for (Ruler.Tick tick : up.ticks()) {
            double y = up.place(tick.value());
            rule("M" + at(LEFT, y), "H" + RIGHT, "h4", tick);
            text(LEFT - 6, y + 4, "end", "", tick.label());
        }
        path("M" + at(LEFT, TOP) + "H" + RIGHT + "V" + BOTTOM + "H" + LEFT + "z", "#000", "none", "");
        text((LEFT + RIGHT) / 2.0, 20, "middle", " font-size=\"14\"", chart.title());
        text((LEFT + RIGHT) / 2.0, BOTTOM + 36, "middle", "", chart.x().label());
        text(
                -(TOP + BOTTOM) / 2.0,
                16,
                "middle",
                " transform=\"rotate(-90)\"",
                chart.y().label());
    }

    private void rule(String start, String grid, String mark, Ruler.Tick tick) {
        if (!tick.label().isEmpty()) {
            path(start + grid, "#e4e4e4", "none", "");
        }
        path(start + mark, "#000", "none", "");
    }

    private void series(Chart.Series one, int legendX, int legendY) {
        boolean isGuide = one.mark() == Chart.Mark.GUIDE;
        Chart.Look look = one.look();
        String colour = isGuide ? "#777" : COLOURS.get(look.subject() % COLOURS.size());
        List<String> points = IntStream.range(0, one.x().size())
                .mapToObj(i -> at(across.place(one.x().get(i)), up.place(one.y().get(i))))
                .toList();
        if (one.mark() != Chart.Mark.POINTS) {
            path(
                    "M" + String.join("L", points) + "M" + at(legendX, legendY) + "h44",
                    colour,
                    "none",
                    " stroke-width=\"1.5\" stroke-dasharray=\""
                            + (isGuide ? "1 3" : DASHES.get(look.variant() % DASHES.size())) + "\"");
        }
        for (int i = 0; i < points.size(); i++) {
            if (error(one, i) > 0) {
                double x = across.place(one.x().get(i));
                path(
                        "M" + at(x - 3, up.place(foot(one, i))) + "h6m-3 0L" + at(x, up.place(head(one, i)))
                                + "m-3 0h6",
                        colour,
                        "none",
                        "");
            }
        }
        if (!isGuide) {
            String marker = MARKERS.get(look.subject() % MARKERS.size());
            path(
                    points.stream().map(point -> "M" + point + marker).collect(joining()) + "M"
                            + at(legendX + 22, legendY) + marker,
                    colour,
                    look.variant() % 2 == 0 ? colour : "#fff",
                    "");
        }
        text(legendX + 50, legendY + 4, "start", "", one.name());
    }

    private void path(String steps, String stroke, String fill, String more) {
        out.append("<path d=\"" + steps + "\" stroke=\"" + stroke + "\" fill=\"" + fill + "\"" + more + "/>\n");
    }

    private void text(double x, double y, String anchor, String more, String text) {
        if (!text.isEmpty()) {
            out.append("<text x=\"" + Math.round(x) + "\" y=\"" + Math.round(y) + "\" text-anchor=\"" + anchor + "\""
                    + more + ">" + Page.escape(text) + "</text>\n");
        }
    }

    private static String at(double x, double y) {
        return Math.rint(10 * x) / 10 + " " + Math.rint(10 * y) / 10;
    }
}
