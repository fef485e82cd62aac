package org.ecovsl.copert;

/** The COPERT form, (alpha v² + beta v + gamma + delta / v) / (epsilon v² + zeta v + eta), with v in km/h. */
record Curve(double alpha, double beta, double gamma, double delta, double epsilon, double zeta, double eta) {
    double at(double v) {
        return (((alpha * v + beta) * v + gamma) * v + delta) / (((epsilon * v + zeta) * v + eta) * v);
    }

    Curve times(double factor) {
        return new Curve(factor * alpha, factor * beta, factor * gamma, factor * delta, epsilon, zeta, eta);
    }
}
