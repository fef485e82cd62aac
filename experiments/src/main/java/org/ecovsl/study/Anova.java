package org.ecovsl.study;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The analysis of variance of a balanced factorial design with fixed effects.
 *
 * @param effects the main effects, then the interactions of two factors, of three, and so on; a factor with one value
 *     has none
 * @param residual the scatter within cells
 */
public record Anova(List<Term> effects, Term residual) {
    /** Copies the list. */
    public Anova {
        effects = List.copyOf(effects);
    }

    /**
     * One row of the table. F and p are absent for the residual, and wherever the residual has no variance.
     *
     * @param factors the varied keys: one for a main effect, several for an interaction, none for the residual
     * @param degreesOfFreedom of this source
     * @param sumOfSquares of this source
     * @param share of the total sum of squares, from 0 to 1; 0 if nothing varies
     * @param f this source's mean square over the residual's
     * @param p the probability of so large an F without any effect
     */
    public record Term(
            List<String> factors,
            long degreesOfFreedom,
            double sumOfSquares,
            double share,
            OptionalDouble f,
            OptionalDouble p) {
        /** Copies the list. */
        public Term {
            factors = List.copyOf(factors);
        }

        /** The factors joined by " x ", or "residual". */
        public String source() {
            return factors.isEmpty() ? "residual" : String.join(" x ", factors);
        }
    }

    /** The effects, then the residual. */
    public List<Term> terms() {
        return Stream.concat(effects.stream(), Stream.of(residual)).toList();
    }
}
