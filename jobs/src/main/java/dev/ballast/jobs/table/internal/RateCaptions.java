package dev.ballast.jobs.table.internal;

import com.google.common.base.Ascii;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.refusal.InputException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the text around a table of rates says of their conventions. */
final class RateCaptions {
    private static final String PERIODIC =
            "(semi.?)?annual(ly)?|yearly|quarterly|monthly|weekly|simple|simply|discrete(ly)?";
    private static final Pattern OTHER_COMPOUNDING =
            Pattern.compile("(?i)\\b(" + PERIODIC + "|ann\\.?)\\W+comp(ound|\\b)"
                    + "|\\bcomp(ound\\w*)?\\b\\W+(freq\\w*\\W+|is\\W+)?(" + PERIODIC + "|[124]\\b|12\\b)"
                    + "|\\bsemi.?annual|\\bsimple\\W+(interest|rate|yield|zero)|bond.equivalent|effective annual|annual effective"
                    + "|\\((annual|simple|quarterly)\\)");
    private static final Pattern OTHER_RATES = Pattern.compile(
            "(?i)\\b(par|forward|fwd)\\W+(swap\\W+)?(rate|yield|curve)|\\bswap rates|yields? to maturity");
    private static final Pattern ZERO = Pattern.compile("(?i)zero|spot");
    private static final Pattern DAY_COUNT = Pattern.compile("(?i)\\b(act(ual)?|30e?)/(36[05]f?|act(ual)?)\\b");

    private RateCaptions() {}

    /** Refuses rates that are said to be other than continuously compounded zero rates, and returns the day counts that are named. */
    static List<Value> check(Sheet sheet, Column rates) {
        Stream<Value> lines =
                sheet.around().stream().map(line -> Value.of("", sheet.where(line), String.join(" ", line.cells())));
        List<Value> texts = Stream.concat(lines, Stream.of(Value.of("", sheet.where(sheet.header()), rates.label())))
                .filter(text -> !text.isBlank())
                .toList();
        boolean saysZero = rates.isMapped()
                || texts.stream().anyMatch(text -> ZERO.matcher(text.text()).find());
        for (Value text : texts) {
            if (OTHER_COMPOUNDING.matcher(text.text()).find()
                    || (!saysZero && OTHER_RATES.matcher(text.text()).find())) {
                throw new InputException(
                        text.where(),
                        "the table says '" + Ascii.truncate(text.text(), 80, "...")
                                + "', but a curve's rates must be continuously compounded zero rates; convert them, give discount factors, or say in the job that the table holds par rates");
            }
        }
        return texts.stream()
                .flatMap(text -> DAY_COUNT
                        .matcher(text.text())
                        .results()
                        .map(found -> Value.of("the table's day count", text.where(), found.group())))
                .toList();
    }
}
