package dev.ballast.cli.report;

import static java.util.stream.Collectors.joining;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Paths as SVG, coloured by time: inside the unit circle, or one number against time. */
final class PathPicture {
    private static final int SIZE = 520;
    private static final int MARGIN = 60;
    private static final int COLOURS = 100;
    private static final int MOST_POINTS = 10_000;
    /** Five points of the viridis scale, short of its palest end. */
    private static final int[][] SCALE = {{68, 1, 84}, {59, 82, 139}, {33, 145, 140}, {94, 201, 98}, {230, 210, 30}};

    private final StringBuilder svg = new StringBuilder();
    private final int steps;
    private final double horizon;

    PathPicture(String title, int steps, double horizon) {
        this.steps = steps;
        this.horizon = horizon;
        add(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %<d\" width=\"%<d\" height=\"%<d\" font-family=\"sans-serif\" font-size=\"12\">",
                SIZE);
        add("<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>");
        label(SIZE / 2.0, 28, "middle", title);
    }

    /** Each path is a pair of coordinates from -1 to 1, by the number of its point. */
    String inCircle(List<IntToDoubleFunction> across, List<IntToDoubleFunction> up) {
        double centre = SIZE / 2.0;
        double radius = centre - MARGIN;
        add("<circle cx=\"%.0f\" cy=\"%<.0f\" r=\"%.0f\" fill=\"none\" stroke=\"#444\"/>", centre, radius);
        add("<path d=\"M%d %.0fH%dM%2$.0f %1$dV%3$d\" stroke=\"#ddd\"/>", MARGIN, centre, SIZE - MARGIN);
        label(SIZE - MARGIN + 6, centre + 4, "start", "x1 = 1");
        label(centre, MARGIN - 6, "middle", "x2 = 1");
        for (int i = 0; i < across.size(); i++) {
            IntToDoubleFunction x = across.get(i);
            IntToDoubleFunction y = up.get(i);
            trace(point -> centre + radius * x.applyAsDouble(point), point -> centre - radius * y.applyAsDouble(point));
        }
        return finish();
    }

    String againstTime(List<IntToDoubleFunction> paths) {
        DoubleSummaryStatistics all = paths.stream()
                .flatMapToDouble(path -> IntStream.rangeClosed(0, steps).mapToDouble(path))
                .summaryStatistics();
        double tick = roundStep(all.getMax() > all.getMin() ? all.getMax() - all.getMin() : 1);
        double low = Math.floor(all.getMin() / tick) * tick;
        int ticks = (int) Math.max(1, Math.ceil((all.getMax() - low) / tick));
        int side = SIZE - 2 * MARGIN;
        for (int k = 0; k <= ticks; k++) {
            double y = SIZE - MARGIN - side * (double) k / ticks;
            add("<path d=\"M%d %.0fh%d\" stroke=\"#ddd\"/>", MARGIN, y, side);
            label(
                    MARGIN - 5,
                    y + 4,
                    "end",
                    Cell.number(Math.rint(low / tick + k) * tick, 10).shown());
        }
        double step = roundStep(horizon);
        for (int k = 0; k * step <= horizon * (1 + 1e-9); k++) {
            double x = MARGIN + side * k * step / horizon;
            add("<path d=\"M%.0f %dv%d\" stroke=\"#ddd\"/>", x, MARGIN, side);
            label(x, SIZE - MARGIN + 14, "middle", Cell.number(k * step, 6).shown());
        }
        paths.forEach(path -> trace(
                point -> MARGIN + side * (double) point / steps,
                point -> SIZE - MARGIN - side * (path.applyAsDouble(point) - low) / (ticks * tick)));
        return finish();
    }

    private void trace(IntToDoubleFunction x, IntToDoubleFunction y) {
        int stride = Math.max(1, steps / MOST_POINTS);
        for (int band = 0; band < COLOURS; band++) {
            int last = steps * (band + 1) / COLOURS;
            StringBuilder points = new StringBuilder();
            for (int point = steps * band / COLOURS; point < last + stride; point += stride) {
                int shown = Math.min(point, last);
                points.append(String.format(Locale.ROOT, "%.1f,%.1f ", x.applyAsDouble(shown), y.applyAsDouble(shown)));
            }
            add(
                    "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"0.8\" stroke-linejoin=\"round\"/>",
                    points, colour(band));
        }
    }

    private String finish() {
        double width = (SIZE - 2.0 * MARGIN) / COLOURS;
        for (int band = 0; band < COLOURS; band++) {
            add(
                    "<rect x=\"%.0f\" y=\"%d\" width=\"%.1f\" height=\"8\" fill=\"%s\"/>",
                    MARGIN + band * width, SIZE - 42, width + 0.5, colour(band));
        }
        label(MARGIN, SIZE - 18, "start", "t = 0");
        label(SIZE - MARGIN, SIZE - 18, "end", "t = " + Cell.number(horizon, 4).shown());
        return svg + "</svg>\n";
    }

    private static String colour(int band) {
        double place = (SCALE.length - 1.0) * band / COLOURS;
        int below = (int) place;
        return IntStream.range(0, 3)
                .mapToObj(k -> String.format(
                        Locale.ROOT,
                        "%02x",
                        Math.round(SCALE[below][k] + (place - below) * (SCALE[below + 1][k] - SCALE[below][k]))))
                .collect(joining("", "#", ""));
    }

    private void label(double x, double y, String anchor, String text) {
        add("<text x=\"%.0f\" y=\"%.0f\" text-anchor=\"%s\">%s</text>", x, y, anchor, Page.escape(text));
    }

    @com.google.errorprone.annotations.FormatMethod
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    /** 1, 2 or 5 times a power of ten, which cuts a span into about five. */
    private static double roundStep(double span) {
        double power = Math.pow(10, Math.floor(Math.log10(span / 7)));
        return DoubleStream.of(1, 2, 5)
                .map(factor -> factor * power)
                .filter(step -> 7 * step >= span)
                .findFirst()
                .orElse(10 * power);
    }
}
