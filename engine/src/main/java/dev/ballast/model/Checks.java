package dev.ballast.model;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.primitives.Doubles;
import dev.ballast.model.internal.Spectrum;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;

/** Checks of parameters. A message starts with the parameter's name in a job file, and no check lets NaN through. */
final class Checks {
    /** What a number typed with nine digits, or computed in a spreadsheet, may be off by. */
    static final double ROUNDING = 1e-8;

    private Checks() {}

    static void finite(String name, double value) {
        require(Double.isFinite(value), "%s is %s; it must be a finite number", name, value);
    }

    static void notNegative(String name, double value) {
        require(Double.isFinite(value) && value >= 0, "%s is %s; it must be a finite number, 0 or more", name, value);
    }

    static List<Double> inUnitBall(List<Double> x0) {
        require(!x0.isEmpty(), "x0 is empty; it needs one coordinate for each factor, such as [0.3, 0.2]");
        x0.forEach(x -> finite("x0", x));
        double length = new ArrayRealVector(Doubles.toArray(x0)).getNorm();
        require(
                length <= 1 + ROUNDING,
                "x0 %s has length %s, outside the unit ball; its length must be at most 1",
                x0,
                length);
        return List.copyOf(x0);
    }

    static List<List<Double>> square(String name, List<List<Double>> rows, int size) {
        String cure = "x0 has " + size + " coordinates, so it must be " + size + " rows of " + size + " numbers";
        require(rows.size() == size, "%s has %s rows; %s", name, rows.size(), cure);
        for (List<Double> row : rows) {
            require(row.size() == size, "%s has a row of %s numbers; %s", name, row.size(), cure);
            row.forEach(entry -> finite(name, entry));
        }
        return rows.stream().map(List::copyOf).toList();
    }

    static List<List<Double>> skew(String name, List<List<Double>> rows, int size) {
        return mirrored(
                name,
                square(name, rows, size),
                -1,
                "skew-symmetric: each entry must be minus its mirror image, and the diagonal 0");
    }

    static List<List<Double>> covariance(String name, List<List<Double>> rows, int size) {
        List<List<Double>> symmetric = mirrored(name, square(name, rows, size), 1, "symmetric");
        Spectrum spectrum = Spectrum.of(Matrices.matrix(symmetric));
        require(
                spectrum.smallest() >= -ROUNDING * spectrum.largest(),
                "%s has the eigenvalue %s; it must be positive semidefinite, as a covariance is",
                name,
                spectrum.smallest());
        return symmetric;
    }

    static List<List<List<Double>>> skewList(List<List<List<Double>>> matrices, int size) {
        return IntStream.range(0, matrices.size())
                .mapToObj(p -> skew("A (matrix " + (p + 1) + ")", matrices.get(p), size))
                .toList();
    }

    private static List<List<Double>> mirrored(String name, List<List<Double>> rows, int sign, String rule) {
        double largest =
                rows.stream().flatMap(List::stream).mapToDouble(Math::abs).max().orElse(0);
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j <= i; j++) {
                double entry = rows.get(i).get(j);
                double mirror = rows.get(j).get(i);
                require(
                        Math.abs(entry - sign * mirror) <= ROUNDING * largest + 1e-14,
                        "%s has %s in row %s, column %s and %s in row %s, column %s; it must be %s",
                        name,
                        entry,
                        i + 1,
                        j + 1,
                        mirror,
                        j + 1,
                        i + 1,
                        rule);
            }
        }
        return rows;
    }

    static void positive(String name, double value) {
        require(Double.isFinite(value) && value > 0, "%s is %s; it must be a finite number above 0", name, value);
    }

    static void correlation(String name, double value) {
        require(Math.abs(value) <= 1, "%s is %s; a correlation must be from -1 to 1", name, value);
    }

    static void band(double lower, double upper, double theta, String startName, double start) {
        finite("lower", lower);
        require(
                upper > lower && Double.isFinite(upper - lower),
                "upper is %s; it must be a number above lower, which is %s",
                upper,
                lower);
        require(
                theta >= lower && theta <= upper,
                "theta is %s; it must be in the band from %s to %s, or paths would leave it",
                theta,
                lower,
                upper);
        require(
                start >= lower && start <= upper,
                "%s is %s; it must be in the band from %s to %s",
                startName,
                start,
                lower,
                upper);
    }
}
