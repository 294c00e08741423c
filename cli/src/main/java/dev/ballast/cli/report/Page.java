package dev.ballast.cli.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import com.google.common.html.HtmlEscapers;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** A report as one HTML file that needs no network. Its policy lets only its own two scripts run. */
public final class Page {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";

    private Page() {}

    public static String of(String title, Report report) {
        List<Report.Section> sections = report.page();
        boolean hasCharts =
                sections.stream().anyMatch(section -> !drawn(section).isEmpty());
        List<String> scripts = hasCharts ? List.of(resource(ECHARTS), resource("charts.js")) : List.of();
        String allowed = scripts.isEmpty()
                ? "'none'"
                : scripts.stream().map(Page::digest).collect(joining(" "));
        StringBuilder page = new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n")
                .append(
                        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src "
                                + allowed + "\">\n")
                .append(
                        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"><link rel=\"icon\" href=\"data:,\">\n")
                .append("<title>" + escape(title) + "</title>\n<style>" + resource("page.css")
                        + "</style></head>\n<body><h1>" + escape(title) + "</h1>\n");
        report.headline()
                .forEach(table -> page.append("<div class=\"headline\">")
                        .append(table(table))
                        .append("</div>\n"));
        page.append("<ul>");
        report.notes().forEach(note -> page.append("<li>" + escape(note) + "</li>\n"));
        page.append("</ul>\n");
        for (Report.Section section : sections) {
            section.tables().stream()
                    .filter(table -> !table.rows().isEmpty())
                    .forEach(table -> page.append(table(table)));
            if (!drawn(section).isEmpty()) {
                page.append(drawn(section).stream()
                        .map(Page::figure)
                        .collect(joining("", "<div class=\"figures\">\n", "</div>\n")));
            }
        }
        page.append("<footer>");
        report.footer().forEach(line -> page.append("<p>" + escape(line) + "</p>\n"));
        page.append("</footer>\n");
        scripts.forEach(script -> page.append("<script>").append(script).append("</script>\n"));
        return page.append("</body></html>\n").toString();
    }

    private static List<Chart> drawn(Report.Section section) {
        return section.charts().stream()
                .filter(chart -> !chart.series().isEmpty())
                .toList();
    }

    private static String figure(Chart chart) {
        return "<figure data-chart=\"" + escape(Json.compact(chart.json())) + "\"><div></div><a download=\""
                + fileName(chart.title()) + ".svg\">Save as SVG</a></figure>\n";
    }

    private static String table(Table table) {
        String csv = Base64.getEncoder()
                .encodeToString(("\uFEFF" + table.forSpreadsheet().csv()).getBytes(StandardCharsets.UTF_8));
        List<Integer> shown = IntStream.range(0, table.columns().size())
                .filter(k -> !table.isBlank(k))
                .boxed()
                .toList();
        Map<Integer, String> kinds = Maps.toMap(shown, k -> table.isNumeric(k) ? " class=\"n\"" : "");
        StringBuilder html =
                new StringBuilder("<section><h2>" + escape(table.title()) + " <a download=\"" + fileName(table.title())
                        + ".csv\" href=\"data:text/csv;base64," + csv + "\">Save as CSV</a></h2>\n<table><thead><tr>");
        shown.forEach(k ->
                html.append("<th" + kinds.get(k) + ">" + escape(table.columns().get(k)) + "</th>"));
        html.append("</tr></thead>\n<tbody>");
        for (List<Cell> row : table.rows()) {
            html.append(row.get(0).equals(RiskTable.ERROR_ROW) ? "<tr class=\"errors\">" : "<tr>");
            html.append(cells(shown.stream().map(row::get).toList(), List.copyOf(kinds.values())))
                    .append("</tr>\n");
        }
        return html.append("</tbody></table></section>\n").toString();
    }

    /** Words that stand in for a number run on over the blank cells beside them, as they do in a spreadsheet. */
    private static String cells(List<Cell> row, List<String> kinds) {
        StringBuilder html = new StringBuilder();
        int k = 0;
        while (k < row.size()) {
            Cell cell = row.get(k);
            boolean standsIn = !kinds.get(k).isEmpty() && cell.number().isEmpty() && !cell.equals(Cell.BLANK);
            int span = 1;
            while (standsIn && k + span < row.size() && row.get(k + span).equals(Cell.BLANK)) {
                span++;
            }
            html.append("<td" + (span > 1 ? " class=\"reason\" colspan=\"" + span + "\"" : kinds.get(k)) + ">"
                    + escape(cell.shown()) + "</td>");
            k += span;
        }
        return html.toString();
    }

    static String escape(String text) {
        return HtmlEscapers.htmlEscaper().escape(Table.printable(text));
    }

    static String fileName(String title) {
        return title.toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", " ")
                .strip()
                .replace(' ', '-');
    }

    private static String digest(String script) {
        return "'sha256-"
                + Base64.getEncoder()
                        .encodeToString(Hashing.sha256()
                                .hashString(script, StandardCharsets.UTF_8)
                                .asBytes())
                + "'";
    }

    /** A browser makes every line end \n before it takes a script's digest. */
    private static String resource(String name) {
        try {
            return Resources.toString(requireNonNull(Page.class.getResource(name)), StandardCharsets.UTF_8)
                    .replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
