package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ballast.jobs.Job;
import dev.ballast.jobs.table.internal.Book;
import dev.ballast.jobs.table.internal.Series;
import dev.ballast.jobs.table.internal.Styles;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.jobs.trade.internal.Catalogue;
import dev.ballast.jobs.trade.internal.TradeReader;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.BallModel;
import dev.ballast.pricing.Pricer;
import dev.ballast.product.Payoff;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded mutations of good input, which must be read or refused with a message. -Dballast.fuzz=N runs N of each. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("ballast.fuzz", 1500);
    private static final List<String> PIECES = List.of(
            "\"",
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            "(",
            ")",
            "[",
            "]",
            "=",
            "-",
            "+",
            "*",
            "/",
            "^",
            ".",
            " ",
            "%",
            "e",
            "0",
            "9999999999",
            "1e308",
            "1e-320",
            "x1",
            "x9",
            "t",
            "radius",
            "<",
            ">=",
            "max(",
            "at(",
            "avg(",
            "if(",
            "log(",
            "highest(",
            "2026-02-30",
            "13/13/13",
            "31-Feb-26",
            "6M",
            "0D",
            " until ",
            "daily",
            "N/A",
            "\u00A0",
            "é",
            "\u0663",
            "\uFEFF");

    @TempDir
    Path folder;

    private static String mutated(String text, Random random) {
        StringBuilder mutant = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(mutant.length() + 1);
            mutant.replace(
                    at,
                    Math.min(mutant.length(), at + (random.nextBoolean() ? 0 : random.nextInt(12))),
                    random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
        }
        return mutant.toString();
    }

    private static void fuzz(List<String> seeds, Consumer<String> reader) {
        Random random = new Random(1);
        int read = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String input = mutated(seeds.get(round % seeds.size()), random);
            Throwable fault = org.assertj.core.api.Assertions.catchThrowable(() -> reader.accept(input));
            if (fault == null) {
                read++;
            } else {
                assertThat(fault)
                        .as(input)
                        .isInstanceOfAny(IllegalArgumentException.class)
                        .isNotInstanceOf(NumberFormatException.class);
                assertThat(fault.getMessage()).as(input).isNotBlank().doesNotContain("Exception");
            }
        }
        assertThat(read).isBetween(ROUNDS / 50, ROUNDS - 1);
    }

    @Test
    void formulas() {
        Pricer pricer = Pricer.of(BallModel.of(1, 0.5, 0.3, 0.2)).fixedRun(2, 2).threads(1);
        fuzz(
                List.of(
                        "max(avg(x1) - 0.1, 0)",
                        "if(0 < x1 < 0.5, radius^2, -exp(t))",
                        "highest(x1 * x2) / at(sqrt(2 + x1), 0.5)"),
                text -> pricer.price(Payoff.of(text, 1)));
    }

    @Tag("slow")
    @Test
    void series() {
        fuzz(
                List.of(
                        "Title\nDate,rate\n2026-01-30,7.75\n2026-02-02,ND\n",
                        "Date;rate\n30.01.2026;1.007,75\n02.02.2026;(7,8)\n",
                        "\"Date\"\trate\n01/30/26\t5%\n2-Feb-2026\t1e-3\n"),
                text -> Series.read(
                        Run.write(folder, "series.csv", text),
                        Styles.UNSTATED,
                        new Series.Request(List.of("rate"), Optional.empty(), LocalDate.MIN, LocalDate.MAX, 1)));
    }

    private TradeReader reader() {
        return Job.read(Run.write(folder, "job.yaml", Run.MODEL + "valuation_date: 2026-06-30"))
                .source()
                .document()
                .reader(Catalogue.load(Optional.empty()));
    }

    /** A fault of our own code would fail its trade, and a fault of the input refuses it. */
    private static void check(List<TradeEntry> entries) {
        assertThat(entries)
                .noneMatch(entry -> entry.verdict()
                        .filter(verdict -> verdict.status() == Estimate.Status.FAILED)
                        .isPresent());
        entries.forEach(TradeEntry::tradeOrThrow);
    }

    @Tag("slow")
    @Test
    void jobs() {
        Catalogue catalogue = Catalogue.load(Optional.empty());
        fuzz(
                List.of("""
model: {type: jacobi, kappa: 3, theta: 7.78, sigma: 1.3, lower: 7.75, upper: 7.85, x0: 7.79}
valuation_date: 30 Jun 2026
underlyings: {pips: (x - 7.75) * 1e4}
past_fixings: {pips: {2026-04-30: 210, 20260531: 300}}
trades:
  - &a {type: asian, option: call, underlying: x, strike: 7.78, start: 2026-03-31, fixings: monthly, maturity: 2026-06-29}
  - {<<: *a, id: b, maturity: 46461, notional: 2.5M, fixings: [2026-04-30, 9M]}
""", """
model:
  type: ball
  kappa: 1
  nu: 0.5
  x0: [0.3, 0.2]
valuation_date: 2026-06-30
day_count: 30/360
discount: {curve: {6M: 3%, 2: 0.04}}
method: {tolerance: 1e-3, time_limit: 5s}
trades: [{type: swaption, side: payer, fixed_rate: 2%, maturity: 1Y, payments: 6M until 3Y}, {type: formula, maturity: 1, payoff: 'at(x1, 6M)'}]
""", """
{"model": {"type": "cir", "kappa": 1, "theta": 0.04, "sigma": 0.1, "x0": 0.03}, "trades": [{"type": "bond", "maturity": 1, "notional": null}]}
"""),
                text -> check(Job.read(Run.write(folder, "job.yaml", text))
                        .source()
                        .document()
                        .entries(catalogue)));
    }

    /** The parts are changed before they are packed, or the archive's checksums would refuse nearly every mutant. */
    @Tag("slow")
    @Test
    void workbooks() throws IOException {
        TradeReader reader = reader();
        Map<String, String> parts = new TreeMap<>();
        try (ZipFile zip = new ZipFile("src/test/resources/workbooks/builtin-format-31.xlsx")) {
            for (String name : zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> !name.contains("theme"))
                    .toList()) {
                parts.put(
                        name,
                        new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        List<String> changed =
                List.of("xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml");
        int[] round = {0};
        fuzz(changed.stream().map(parts::get).toList(), text -> {
            Map<String, String> mutant = new TreeMap<>(parts);
            mutant.put(changed.get(round[0]++ % changed.size()), text);
            check(Book.read(packed(mutant), Styles.UNSTATED, reader, List.of()).entries());
        });
    }

    private Path packed(Map<String, String> parts) {
        Path file = folder.resolve("book.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }

    @Tag("slow")
    @Test
    void books() {
        TradeReader reader = reader();
        fuzz(
                List.of(
                        "id,type,underlying,option,strike,fixings,start,past_fixings,maturity,notional\na,asian,x1,C,5%,monthly,2026-04-30,2026-05-30=0.1,2026-12-30,\"(1,000)\"\n",
                        "Product,B/S,Qty,Notional (EUR m),Expiry Date,Rebate\nbond,S,1,2.5,20270315,0\n",
                        "type;side;fixed_rate;payments;maturity\nswaption;Pay;2,5%;6M until 3Y;1Y\n"),
                text -> check(Book.read(Run.write(folder, "book.csv", text), Styles.UNSTATED, reader, List.of())
                        .entries()));
    }
}
