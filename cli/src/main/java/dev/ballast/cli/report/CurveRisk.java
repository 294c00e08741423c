package dev.ballast.cli.report;

import dev.ballast.cli.input.JobDetails;
import dev.ballast.mlmc.Estimate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The book's rate risk by the points of its curve.
 *
 * @param book its derivatives in money
 */
record CurveRisk(JobDetails job, Map<String, Estimate> book) {
    private static final Pattern NAME = Pattern.compile("rho\\[\\d+]");

    /** Whether a Greek is shown here, and so has no column in the other tables. */
    static boolean has(String name) {
        return NAME.matcher(name).matches();
    }

    private List<Integer> points() {
        return IntStream.rangeClosed(1, book.isEmpty() ? 0 : job.curveTimes().size())
                .boxed()
                .toList();
    }

    private Estimate dv01(int point) {
        return new DeskGreek("DV01", "rho[" + point + "]", DeskGreek.BASIS_POINT).in(book);
    }

    Table table() {
        Table table = Table.of("Rate risk by point", "point", "years", "DV01", "+/- 95%", "status");
        List<Double> times = job.curveTimes();
        for (int point : points()) {
            Rounded risk = Rounded.greek(dv01(point));
            table.add(
                    Cell.text("rate[" + point + "]"),
                    Cell.number(times.get(point - 1), 4),
                    risk.value(),
                    risk.error(),
                    risk.statusUnlessOk());
        }
        return table.withFlat(new Table(
                table.title(),
                List.of("point", "years", "DV01", "DV01 +/- 95%", "DV01 status"),
                table.rows(),
                Optional.empty()));
    }

    Chart chart() {
        List<String> years = job.curveTimes().stream()
                .map(time -> Cell.number(time, 2).shown())
                .toList();
        return Chart.of(
                        "The book's rate risk by point",
                        new Chart.Axis("point of the curve, in years", Chart.Scale.LINEAR, years),
                        Chart.Axis.linear("DV01"))
                .add(
                        "DV01, with its 95% interval",
                        Chart.Mark.BARS,
                        points(),
                        point -> point - 1,
                        point -> dv01(point).value(),
                        point -> dv01(point).halfWidth());
    }
}
