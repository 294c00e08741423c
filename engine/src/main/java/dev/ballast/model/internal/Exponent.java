package dev.ballast.model.internal;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * constant + slopes·state, for complex numbers.
 *
 * @param rest empty, unless the exponent is not linear in the state. Its meaning is then up to the block that wrote it.
 */
public record Exponent(Complex constant, List<Complex> slopes, List<Complex> rest) {
    public Exponent(Complex constant, List<Complex> slopes) {
        this(constant, slopes, List.of());
    }

    public static boolean isZero(Complex number) {
        return number.getReal() == 0 && number.getImaginary() == 0;
    }
}
