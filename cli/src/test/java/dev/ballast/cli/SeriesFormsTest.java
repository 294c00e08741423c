package dev.ballast.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import dev.ballast.calibration.Observation;
import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.table.internal.Series;
import dev.ballast.jobs.table.internal.Styles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesFormsTest {
    private static final List<Observation> DAYS = IntStream.range(0, 60)
            .mapToObj(day ->
                    new Observation(LocalDate.of(2026, 6, 1).plusDays(day), List.of((77_600 + day * 37 % 411) / 1e4)))
            .toList();
    private static final String CLEAN = table("yyyy-MM-dd");

    @TempDir
    Path folder;

    private static String table(String datePattern) {
        return DAYS.stream()
                .map(day -> day.date().format(DateTimeFormatter.ofPattern(datePattern, Locale.US)) + ","
                        + day.values().get(0) + "\n")
                .collect(joining("", "Date,Spot rate\n", ""));
    }

    private Series read(byte[] bytes, Styles styles) throws IOException {
        return Series.read(
                Files.write(folder.resolve("series"), bytes),
                styles,
                new Series.Request(List.of("Spot rate"), Optional.empty(), LocalDate.MIN, LocalDate.MAX, 1));
    }

    private Series read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8), Styles.UNSTATED);
    }

    @Test
    void theOnlyColumnOfNumbersNeedsNoName() throws IOException {
        Series series = Series.read(
                Run.write(folder, "series", CLEAN.replace("\n", ",checked\n")),
                Styles.UNSTATED,
                new Series.Request(List.of(), Optional.empty(), LocalDate.MIN, LocalDate.MAX, 1));
        assertThat(series.observations()).isEqualTo(DAYS);
        assertThat(series.notes()).singleElement().asString().contains("'Spot rate'");
    }

    static Stream<String> forms() {
        return Stream.concat(
                Stream.of(
                                "MM/dd/yyyy",
                                "M/d/yy",
                                "dd/MM/yyyy",
                                "dd.MM.yyyy",
                                "dd-MMM-yyyy",
                                "d MMMM yyyy",
                                "\"MMM d, yyyy\"",
                                "yyyyMMdd",
                                "yyyy-MM-dd' 00:00:00'")
                        .map(SeriesFormsTest::table),
                Stream.of(
                        "Spot rate\n\"Unit:\",\"a, b\"\n\n" + CLEAN,
                        CLEAN.replace(',', ';'),
                        CLEAN.replace(',', '\t'),
                        "sep=;\n" + CLEAN.replace(',', ';').replace('.', ','),
                        CLEAN.replaceAll(",(\\d)\\.(\\d+)", ",\"$1,$2\""),
                        CLEAN.replace("\n", "\r\n"),
                        CLEAN.replace('\n', '\r'),
                        CLEAN.replace("\n", "\n\n,\n"),
                        CLEAN.replace("\n", ",\n"),
                        CLEAN.strip(),
                        CLEAN.replace("Date,Spot rate", " DATE , spot_RATE "),
                        CLEAN.replace("Date", ""),
                        CLEAN + "Source: a bank\n",
                        "Date,Spot rate\n"
                                + String.join(
                                        "\n",
                                        Lists.reverse(CLEAN.lines().skip(1).toList()))));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheCleanSeries(String text) throws IOException {
        assertThat(read(text).observations()).isEqualTo(DAYS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void soDoesEveryEncoding(String name) throws IOException {
        for (String mark : name.contains("1252") ? List.of("") : List.of("", "\uFEFF")) {
            assertThat(read((mark + "Cours € à midi\n" + CLEAN).getBytes(Charset.forName(name)), Styles.UNSTATED)
                            .observations())
                    .isEqualTo(DAYS);
        }
    }

    @Test
    void soDoesAWorkbookWithNoStyles() throws IOException {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(whole, "test", null)) {
            Worksheet sheet = workbook.newWorksheet("Data");
            sheet.value(0, 0, "Date");
            sheet.value(0, 1, "Spot rate");
            for (int i = 0; i < DAYS.size(); i++) {
                sheet.value(i + 1, 0, DAYS.get(i).date().toString());
                sheet.value(i + 1, 1, DAYS.get(i).values().get(0));
            }
        }
        ByteArrayOutputStream bare = new ByteArrayOutputStream();
        try (ZipFile in = new ZipFile(Files.write(folder.resolve("whole.xlsx"), whole.toByteArray())
                        .toFile());
                ZipOutputStream out = new ZipOutputStream(bare)) {
            for (ZipEntry entry : Collections.list(in.entries())) {
                if (!entry.getName().contains("styles")) {
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    in.getInputStream(entry).transferTo(out);
                }
            }
        }
        assertThat(read(bare.toByteArray(), Styles.UNSTATED).observations()).isEqualTo(DAYS);
    }

    @Test
    void soDoesAWorkbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", null)) {
            workbook.newWorksheet("Cover").value(0, 0, "Rates");
            Worksheet sheet = workbook.newWorksheet("Data");
            sheet.value(2, 1, "Date");
            sheet.value(2, 3, "Spot rate");
            for (int i = 0; i < DAYS.size(); i++) {
                sheet.value(3 + i, 1, DAYS.get(i).date());
                sheet.style(3 + i, 1).format("dd/mm/yyyy").set();
                sheet.value(3 + i, 3, DAYS.get(i).values().get(0));
            }
        }
        assertThat(read(bytes.toByteArray(), Styles.UNSTATED).observations()).isEqualTo(DAYS);
    }

    @Test
    void missingValuesAreCounted() throws IOException {
        Series series = read(CLEAN + "2026-09-01,.\n2026-09-02,ND\n2026-09-03,N/A\n2026-09-04,null\n2026-09-05,\n");
        assertThat(series.observations()).isEqualTo(DAYS);
        assertThat(series.skipped()).isEqualTo(5);
    }

    @Test
    void whatIsAmbiguousOrBrokenIsNamedWithItsCure() throws IOException {
        String ambiguous = "Date,Spot rate\n01/02/2026,1\n01/03/2026,2\n";
        Map.of(
                        ambiguous,
                        "--dates dmy",
                        "Date;Spot rate\n2026-01-02;7,751\n",
                        "--decimal",
                        ambiguous + "13/01/2026,3\n01/13/2026,4\n",
                        "others the month",
                        CLEAN + "2026-02-30,7.8\n",
                        ":62, column Date: '2026-02-30' is not a date",
                        CLEAN + "2026-09-01,7,8\n",
                        "more cells",
                        CLEAN + "2026-09-01,7.8O\n",
                        "'7.8O'",
                        CLEAN + "2026-06-01,7.8\n",
                        "keep one",
                        CLEAN + "2026-09-01,\"7.8\n",
                        "never closed",
                        CLEAN.replace("rate", "rates"),
                        "did you mean 'Spot rates'")
                .forEach((text, message) -> assertThatThrownBy(() -> read(text)).hasMessageContaining(message));
        assertThat(read(
                                ambiguous.getBytes(StandardCharsets.UTF_8),
                                new Styles(
                                        Optional.empty(),
                                        Optional.of(Dates.Order.DMY),
                                        Optional.empty(),
                                        Optional.empty(),
                                        List.of()))
                        .observations()
                        .get(1)
                        .date())
                .isEqualTo("2026-03-01");
    }
}
