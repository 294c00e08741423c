package dev.ballast.jobs.table.internal;

import com.google.common.base.Ascii;
import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.refusal.InputException;
import java.util.Locale;
import java.util.regex.Pattern;

/** Stops a row that says, in a column which is not read, something that would change its value. */
final class UnreadCells {
    private static final Pattern TERM = Pattern.compile(
            "barrier|knock|rebate|exercise|strike|coupon|spread|payout|payoff|trigger|window|lockout|averag|fixing|frequency|quanto"
                    + "|callable|autocall|amorti|notional|nominal|amount|quantity|forward ?start|\\b(cpn|freq|cap|floor|ko|ki|level|style|qty)\\b");
    private static final Pattern FACTOR =
            Pattern.compile("multiplier|participation|gearing|leverage|(contract|lot) ?size|\\b(ratio|factor)\\b");
    private static final Pattern PAID = Pattern.compile("pay(ment)? ?date|delivery|settle");

    /** Beside one of these words, a term is only what the column is about. */
    private static final Pattern ABOUT = Pattern.compile(
            "premium|comment|currency|source|commission|equiv|discount|\\b(fees?|notes?|ccy|id|name|bid|ask|credit|mtm|pnl|pv|delta|risk|hedge|fv)\\b");

    private static final Pattern PLAIN =
            Pattern.compile("(?i)no?|false|e|eu|euro|european|vanilla|standard|cash|[+-]?0*[.,]?0*%?");
    private static final Pattern ONE = Pattern.compile("1([.,]0*)?|100([.,]0*)? ?%");
    private static final Pattern TELLING = Pattern.compile(
            "(?i)sell|sold|short|american|bermudan|cancell?ed|terminated|void|deleted|unwound|exercised|knocked([ -]?(in|out))?");

    private static final Pattern COUNT =
            Pattern.compile("\\b(shares|contracts|lots|units|options|holdings?|face|principal)\\b");

    private static final Pattern WATCHED =
            Pattern.compile("monitor|observ|sampl|reset|barrier|knock|\\b(obs|ko|ki)\\b");
    private static final Pattern END = Pattern.compile("\\b(end|to|until|last|expiry)\\b");
    private static final Pattern CONTINUOUS = Pattern.compile("(?i)c|cont(inuous(ly)?)?\\.?|american|intraday");
    private static final Pattern DISCRETE = Pattern.compile("(?i)discrete(ly)?");
    private static final Pattern AT_THE_END = Pattern.compile("(?i)e|eu|euro|european");

    /** When a row's own fields have its path read. */
    enum Watch {
        NEVER,
        ALWAYS,
        ON_DATES
    }

    private UnreadCells() {}

    /** The maturity is the row's own, as a job would write it. */
    static void check(Column column, Line line, String maturity, Watch watch) {
        if ((!column.isMissing(line) || column.isError(line)) && changesValue(column, line, maturity, watch)) {
            throw fault(column, line);
        }
    }

    static InputException fault(Column column, Line line) {
        return new InputException(
                column.where(line),
                "'" + Ascii.truncate(column.text(line), 60, "...")
                        + "' could change the trade's value, and the column is not one that is read; write it in the trade's fields"
                        + (column.name().isEmpty() ? "" : ", or give --ignore-column '" + column.name() + "'"));
    }

    private static boolean changesValue(Column column, Line line, String maturity, Watch watch) {
        String text = column.text(line);
        String name = column.name().replaceAll("(?<=[a-z])(?=[A-Z])|_", " ").toLowerCase(Locale.ROOT);
        if (watch != Watch.NEVER
                && WATCHED.matcher(name).find()
                && !ABOUT.matcher(name).find()) {
            boolean agrees = (watch == Watch.ALWAYS ? CONTINUOUS : DISCRETE)
                            .matcher(text)
                            .matches()
                    || (END.matcher(name).find() && column.plain(line, text).equals(maturity));
            return !agrees && (!isPlain(text) || AT_THE_END.matcher(text).matches());
        } else if (TELLING.matcher(text).matches() || (text.equalsIgnoreCase("s") && column.hasOnlyDirections())) {
            return true;
        } else if (ABOUT.matcher(name).find()) {
            return false;
        } else if (FACTOR.matcher(name).find() || (COUNT.matcher(name).find() && column.holdsNumbers())) {
            return !ONE.matcher(text).matches();
        } else if (TERM.matcher(name).find()) {
            return !PLAIN.matcher(text).matches() && !column.plain(line, text).equals(maturity);
        }
        return Remarks.isUnknownNumber(column, line) || isPaidLater(name, column, line, maturity);
    }

    private static boolean isPaidLater(String name, Column column, Line line, String maturity) {
        String text = column.text(line);
        return PAID.matcher(name).find()
                && Dates.isDate(text)
                && Dates.isDate(maturity)
                && column.plain(line, text).compareTo(maturity) > 0;
    }

    /** Whether a cell says that a term is absent, or the usual one. */
    static boolean isPlain(String text) {
        return PLAIN.matcher(text).matches();
    }
}
