package org.ecovsl.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** A page as one HTML file that opens offline. Long series are thinned and long lists cut, to keep it under 5 MB. */
public final class Html {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; \
            style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            """;

    /** What the exhibits share among them. */
    private static final int EXHIBIT_BYTES = 2_000_000;
    /** Where the sections stop, if even the thinnest exhibits are too many. The scenario and the scripts follow. */
    private static final int MAX_BYTES = 3_000_000;

    private static final int MAX_ITEMS = 50;
    private static final int MAX_LABEL = 200;
    private static final int MAX_PARAGRAPH = 2000;
    private static final int MAX_SCENARIO = 100_000;

    private Html() {}

    /** The whole page, to be saved as UTF-8. */
    public static String of(Page page) {
        Markup out = new Markup()
                .raw(HEAD)
                .element("title", "", page.title(), MAX_LABEL)
                .raw("\n<style>\n" + resource("page.css") + "</style>\n</head>\n<body>\n<header>")
                .element("h1", "", page.title(), MAX_LABEL)
                .element("p", "lead", page.lead(), MAX_PARAGRAPH);
        headlines(page.headlines(), out);
        warnings(page.warnings(), out);
        out.raw("</header>\n<main>\n<noscript><p class=\"note\">The charts need JavaScript.</p></noscript>\n");
        sections(page.sections(), out);
        if (!page.scenarioYaml().isBlank()) {
            out.raw("<section id=\"scenario\"><h2>Resolved scenario</h2>")
                    .element("pre", "", page.scenarioYaml(), MAX_SCENARIO);
            HtmlTable.noteCut(MAX_SCENARIO, page.scenarioYaml().length(), "characters", out);
            out.raw("</section>\n");
        }
        out.raw("</main>\n").element("footer", "", "Made by ecovsl " + page.version(), MAX_LABEL);
        // The bundle begins with its licence header.
        return out + "\n<!--\n" + resource(ECHARTS + "NOTICE") + resource(ECHARTS + "licenses/LICENSE-d3")
                + "-->\n<script>" + resource(ECHARTS + "dist/echarts.common.min.js") + "</script>\n<script>\n"
                + resource("page.js") + "</script>\n</body>\n</html>\n";
    }

    private static void headlines(List<Headline> headlines, Markup out) {
        if (headlines.isEmpty()) {
            return;
        }
        out.raw("\n<dl class=\"headlines\">");
        for (Headline headline : headlines.subList(0, Math.min(headlines.size(), MAX_ITEMS))) {
            out.raw("<div class=\"" + headline.tone().name().toLowerCase(Locale.ROOT) + "\">")
                    .element("dt", "", headline.label(), MAX_LABEL)
                    .element("dd", "value", headline.value(), MAX_LABEL)
                    .element("dd", "detail", headline.detail(), MAX_LABEL)
                    .raw("</div>\n");
        }
        out.raw("</dl>");
        HtmlTable.noteCut(MAX_ITEMS, headlines.size(), "figures", out);
    }

    private static void warnings(List<String> warnings, Markup out) {
        if (warnings.isEmpty()) {
            return;
        }
        out.raw("\n<aside class=\"warnings\"><h2>" + (warnings.size() == 1 ? "Warning" : "Warnings") + "</h2><ul>");
        warnings.stream().limit(MAX_ITEMS).forEach(warning -> out.element("li", "", warning, MAX_PARAGRAPH));
        out.raw("</ul>");
        HtmlTable.noteCut(MAX_ITEMS, warnings.size(), "warnings", out);
        out.raw("</aside>");
    }

    private static void sections(List<Section> sections, Markup out) {
        int end = out.bytes() + EXHIBIT_BYTES;
        int left =
                sections.stream().mapToInt(section -> section.exhibits().size()).sum();
        boolean full = false;
        for (int i = 0; i < sections.size() && !full; i++) {
            Section section = sections.get(i);
            out.raw("<section>").element("h2", "", section.title(), MAX_LABEL);
            if (!section.text().isEmpty()) {
                out.element("p", "", section.text(), MAX_PARAGRAPH);
            }
            out.raw("<div class=\"exhibits\">\n");
            for (Exhibit exhibit : section.exhibits()) {
                Markup next = markup(exhibit, Math.max(0, end - out.bytes()) / left--);
                full = out.bytes() + next.bytes() > MAX_BYTES;
                if (full) {
                    break;
                }
                out.raw(next.toString());
            }
            out.raw("</div></section>\n");
            full |= out.bytes() > MAX_BYTES;
        }
        if (full) {
            out.raw("<p class=\"note\">The remaining charts and tables are left out, to keep this page small.</p>\n");
        }
    }

    private static Markup markup(Exhibit exhibit, int maxBytes) {
        Markup out = new Markup();
        if (exhibit instanceof Chart chart) {
            HtmlChart.write(chart, maxBytes, out);
        } else {
            HtmlTable.write((Table) exhibit, maxBytes, out);
        }
        return out;
    }

    private static String resource(String name) {
        try (InputStream in = Html.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("The class path lacks " + name);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
