package org.ecovsl.control.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers in messages, the same in every locale. */
public final class Text {
    private Text() {}

    public static String number(double value) {
        return number(value, 9);
    }

    public static String number(double value, int digits) {
        return Math.abs(value) < 1e15
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(value);
    }
}
