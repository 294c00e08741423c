package dev.ballast.model.internal;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** constant + slopes·state, for complex numbers. */
public record Exponent(Complex constant, List<Complex> slopes) {
    public static boolean isZero(Complex number) {
        return number.getReal() == 0 && number.getImaginary() == 0;
    }
}
