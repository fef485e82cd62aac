package org.ecovsl.study;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecovsl.api.InputException;

/**
 * One of several equal parts of a study. Each has every so-manyth run of every cell.
 *
 * @param number from 1
 * @param count how many there are
 */
public record Shard(int number, int count) {
    /** The whole study. */
    public static final Shard WHOLE = new Shard(1, 1);

    private static final int MAX_COUNT = 100_000;

    /**
     * Checks the numbers.
     *
     * @throws InputException if one is out of range
     */
    public Shard {
        if (number < 1 || number > count || count > MAX_COUNT) {
            throw malformed(number + "/" + count);
        }
    }

    /**
     * Reads {@code I/N}.
     *
     * @throws InputException if the text has another form
     */
    public static Shard parse(String text) {
        Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text.strip());
        if (!parts.matches()) {
            throw malformed(text);
        }
        return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    private static InputException malformed(String text) {
        return new InputException(
                "--shard: is '" + text + "', but must be I/N, with I from 1 to N and N at most " + MAX_COUNT + ".");
    }

    /** Every shard makes each cell's run without noise, from which its regrets follow. */
    boolean has(int variant, int index) {
        return index == Finished.BASE || Math.floorMod(variant + index, count) == number - 1;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
