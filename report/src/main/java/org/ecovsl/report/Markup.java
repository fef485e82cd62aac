package org.ecovsl.report;

import java.nio.charset.StandardCharsets;

/** HTML in the making, which knows its size. Text gets in only through {@link #element}, which escapes it. */
final class Markup {
    private final StringBuilder out = new StringBuilder();
    private int bytes;

    /** Adds HTML that holds none of the user's text. */
    Markup raw(String html) {
        out.append(html);
        bytes += html.getBytes(StandardCharsets.UTF_8).length;
        return this;
    }

    Markup element(String tag, String cssClass, String text, int maxLength) {
        String escaped =
                cut(text, maxLength).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return raw("<" + tag + (cssClass.isEmpty() ? "" : " class=\"" + cssClass + "\"") + ">" + escaped + "</" + tag
                + ">");
    }

    /** The size in UTF-8. */
    int bytes() {
        return bytes;
    }

    @Override
    public String toString() {
        return out.toString();
    }

    /** Text of at most {@code maxLength} characters, with nothing unprintable but line breaks. */
    static String cut(String text, int maxLength) {
        String[] lines = (text.length() > maxLength ? text.substring(0, maxLength - 1) + "…" : text).split("\n", -1);
        for (int i = 0; i < lines.length; i++) {
            lines[i] = Names.oneLine(lines[i]);
        }
        return String.join("\n", lines);
    }
}
