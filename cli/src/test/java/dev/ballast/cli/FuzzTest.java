package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ballast.cli.input.Catalogue;
import dev.ballast.cli.input.Job;
import dev.ballast.cli.input.Ticket;
import dev.ballast.cli.input.TradeReader;
import dev.ballast.cli.table.Book;
import dev.ballast.cli.table.Series;
import dev.ballast.cli.table.Styles;
import dev.ballast.model.BallModel;
import dev.ballast.pricing.Pricer;
import dev.ballast.product.Payoff;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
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

    @Test
    void books() {
        TradeReader reader = new Job(
                        Run.write(folder, "job.yaml", Run.MODEL + "valuation_date: 2026-06-30"),
                        Optional.empty(),
                        Map.of())
                .reader(Catalogue.load(Optional.empty()));
        fuzz(
                List.of(
                        "id,type,underlying,option,strike,fixings,start,past_fixings,maturity,notional\na,asian,x1,C,5%,monthly,2026-04-30,2026-05-30=0.1,2026-12-30,\"(1,000)\"\n",
                        "type;side;fixed_rate;payments;maturity\nswaption;Pay;2,5%;6M until 3Y;1Y\n"),
                text -> Book.read(Run.write(folder, "book.csv", text), Styles.UNSTATED, reader, List.of())
                        .tickets()
                        .forEach(Ticket::tradeOrThrow));
    }
}
