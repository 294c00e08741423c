package dev.ballast.scheme.ball.internal;

import dev.ballast.model.internal.Entry;
import dev.ballast.model.internal.Rows;
import dev.ballast.model.internal.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** A plane that a skew-symmetric matrix turns: it maps u to speed × v, and v to -speed × u. */
final class Plane {
    private final double speed;
    private final double[] u;
    private final double[] v;

    private Plane(double speed, RealVector u, RealVector v) {
        this.speed = speed;
        this.u = u.toArray();
        this.v = v.toArray();
    }

    /** The orthogonal planes of a matrix, the quickest first. */
    static List<Plane> split(List<Entry> entries, int size) {
        RealMatrix rest = MatrixUtils.createRealMatrix(size, size);
        for (Entry entry : entries) {
            rest.setEntry(entry.row(), entry.column(), entry.value());
        }
        double negligible = 1e-12 * rest.getNorm();
        List<Plane> planes = new ArrayList<>();
        while (planes.size() < size / 2 && rest.getNorm() > negligible) {
            RealVector u = Spectrum.of(rest.transpose().multiply(rest)).vector(size - 1);
            RealVector image = rest.operate(u);
            planes.add(new Plane(image.getNorm(), u, image.unitVector()));
            rest = rest.subtract(image.outerProduct(u)).add(u.outerProduct(image));
        }
        return planes;
    }

    /** Turns each path by speed × scale × its normal. */
    void turn(double[][] x, double scale, double[] normals, double[][] scratch) {
        double[] onU = scratch[0];
        double[] onV = scratch[1];
        project(onU, u, x);
        project(onV, v, x);
        angles(scratch[2], scratch[3], speed * scale, normals);
        changes(onU, onV, scratch[2], scratch[3]);
        for (int k = 0; k < x.length; k++) {
            if (u[k] != 0) {
                Rows.add(x[k], u[k], onU);
            }
            if (v[k] != 0) {
                Rows.add(x[k], v[k], onV);
            }
        }
    }

    private static void project(double[] out, double[] direction, double[][] x) {
        Arrays.fill(out, 0);
        for (int k = 0; k < x.length; k++) {
            if (direction[k] != 0) {
                Rows.add(out, direction[k], x[k]);
            }
        }
    }

    /** The sine, and one less the cosine, by the same rational tangent as in {@link Spherical}. */
    private static void angles(double[] sine, double[] versine, double scale, double[] normals) {
        for (int i = 0; i < sine.length; i++) {
            double angle = scale * normals[i];
            double p = 1 - angle * angle * (1.0 / 12);
            double ratio = angle / (p * p + 0.25 * angle * angle);
            sine[i] = p * ratio;
            versine[i] = 0.5 * angle * ratio;
        }
    }

    private static void changes(double[] onU, double[] onV, double[] sine, double[] versine) {
        for (int i = 0; i < onU.length; i++) {
            double alongU = -(onU[i] * versine[i] + onV[i] * sine[i]);
            double alongV = onU[i] * sine[i] - onV[i] * versine[i];
            onU[i] = alongU;
            onV[i] = alongV;
        }
    }
}
