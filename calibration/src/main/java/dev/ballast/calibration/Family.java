package dev.ballast.calibration;

import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.model.Parameter;
import dev.ballast.model.internal.Interval;
import dev.ballast.model.internal.Units;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * A kind of model to fit. In its standard coordinates each is dZ = (μ - κZ + A0 Z) dt + σ √g(Z) dW, with
 * g = constant + linear × z + quadratic × |z|².
 */
interface Family {
    /** The coefficients of g. */
    record Shape(double constant, double linear, double quadratic) {
        double at(double[] z) {
            double squared = 0;
            for (double coordinate : z) {
                squared += coordinate * coordinate;
            }
            return constant + linear * z[0] + quadratic * squared;
        }
    }

    /** An edge's ratio is (onKappa × κ + onMu × μ) / σ². */
    record Boundary(String name, double onKappa, double onMu) {
        double ratio(Coefficients fit) {
            return (onKappa * fit.kappa() + onMu * fit.mu()) / (fit.sigma() * fit.sigma());
        }
    }

    int dimension();

    Shape shape();

    /** Whether μ = κθ is fitted; if not, it is 0. */
    boolean hasMean();

    /** The names of A0's entries above the diagonal, if they are fitted. */
    default List<String> turns() {
        return List.of();
    }

    List<Boundary> boundaries();

    /** The map from a standard coordinate to the series' units. */
    Units units(int coordinate);

    /** The nearest point of the state space. */
    double[] project(double[] z);

    /** The model in standard coordinates. */
    Model standardModel(Coefficients fit, double[] start);

    /** The model as users see it. */
    default Model model(Coefficients fit, double[] start) {
        return standardModel(fit, start);
    }

    /** The name of σ. */
    default String volatility() {
        return "sigma";
    }

    /** One factor in a band. */
    record Jacobi(Band band) implements Family {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public Shape shape() {
            return new Shape(1, 0, -1);
        }

        @Override
        public boolean hasMean() {
            return true;
        }

        @Override
        public List<Boundary> boundaries() {
            return List.of(new Boundary("lower", 1, 1), new Boundary("upper", 1, -1));
        }

        @Override
        public Units units(int coordinate) {
            return span().units();
        }

        private Interval span() {
            return new Interval(band.lower(), band.upper());
        }

        @Override
        public double[] project(double[] z) {
            return new double[] {Math.max(-1, Math.min(1, z[0]))};
        }

        @Override
        public Model standardModel(Coefficients fit, double[] start) {
            return new Jacobi(new Band(-1, 1)).model(fit, start);
        }

        @Override
        public Model model(Coefficients fit, double[] start) {
            return new JacobiModel(
                    fit.kappa(),
                    span().fromUnit(fit.theta()),
                    fit.sigma(),
                    band.lower(),
                    band.upper(),
                    span().fromUnit(start[0]));
        }
    }

    /** One factor above 0. */
    record Cir() implements Family {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public Shape shape() {
            return new Shape(0, 1, 0);
        }

        @Override
        public boolean hasMean() {
            return true;
        }

        @Override
        public List<Boundary> boundaries() {
            return List.of(new Boundary("lower", 0, 2));
        }

        @Override
        public Units units(int coordinate) {
            return Units.SAME;
        }

        @Override
        public double[] project(double[] z) {
            return new double[] {Math.max(0, z[0])};
        }

        @Override
        public Model standardModel(Coefficients fit, double[] start) {
            return new CirModel(fit.kappa(), fit.theta(), fit.sigma(), start[0]);
        }
    }

    /** Several factors in the ellipsoid that their bands span. */
    record Ball(List<Band> bands, boolean rotates) implements Family {
        @Override
        public int dimension() {
            return bands.size();
        }

        @Override
        public Shape shape() {
            return new Shape(1, 0, -1);
        }

        @Override
        public boolean hasMean() {
            return false;
        }

        @Override
        public List<String> turns() {
            return !rotates
                    ? List.of()
                    : BallModel.of(0, 0, new double[dimension()]).describeParameters().stream()
                            .filter(parameter -> parameter.role() == Parameter.Role.DRIFT_ENTRY)
                            .map(Parameter::name)
                            .toList();
        }

        @Override
        public List<Boundary> boundaries() {
            return List.of(new Boundary("sphere", 1, 0));
        }

        @Override
        public Units units(int coordinate) {
            return new Interval(
                            bands.get(coordinate).lower(), bands.get(coordinate).upper())
                    .units();
        }

        @Override
        public double[] project(double[] z) {
            RealVector point = new ArrayRealVector(z);
            return point.mapDivide(Math.max(1, point.getNorm())).toArray();
        }

        @Override
        public Model standardModel(Coefficients fit, double[] start) {
            return BallModel.of(fit.kappa(), fit.sigma(), start)
                    .withDriftRotation(fit.rotation(dimension()).getData());
        }

        @Override
        public String volatility() {
            return "nu";
        }
    }
}
