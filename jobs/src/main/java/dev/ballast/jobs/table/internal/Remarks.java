package dev.ballast.jobs.table.internal;

import com.google.common.base.Splitter;
import dev.ballast.jobs.date.internal.Dates;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Knows the numbers that cannot change a value: labels, results and the market's state. No list could hold every name for a
 * number that can, so any other number is taken for one.
 */
final class Remarks {
    private static final String LABELS =
            "ids?|no|nr|num|number|ref|reference|code|key|account|acct|book|desk|portfolio|folder"
                    + "|trader|counterparty|cpty|client|broker|cent(re|er)|entity|strategy|group|bucket|tag|name|ticket|trade|deal|order"
                    + "|version|row|line|index|seq|unnamed|isin|cusip|sedol|rating|comments?|notes?|remarks?|description|source|status";
    private static final String TIMES =
            "date|time|timestamp|years?|days|dte|tenor|term|(day ?count|year) ?(frac(tion)?)?";
    private static final String RESULTS =
            "n?pv|mtm|mv|mark|pnl|p l|pl|profit|(market|mkt|present|fair|book|intrinsic|time) value"
                    + "|premium|prem|price|px|cost|fees?|commission|delta|gamma|vega|theta|rho|vanna|volga|[dp]v|var|risk|exposure"
                    + "|collateral|error";
    private static final String MARKET = "spot|forward|fwd|vol|volatility|iv|bid|ask|offer|mid|last|open|close|change"
            + "|quote|volume|oi|open interest|moneyness|(interest|free|spot|forward|fwd|zero|par|swap|market) rate";

    /** A name's last word says what it is, and those before only say whose: a price multiplier is no price. */
    private static final Pattern REMARK =
            Pattern.compile("(.* )?(" + String.join("|", LABELS, TIMES, RESULTS, MARKET) + ")");

    /** Names that end as a remark does, and yet may give a count or move a date. */
    private static final Pattern IN_DOUBT = Pattern.compile("num(ber)?|.*\\b(start|lag|delay)\\b.*");

    private static final Pattern NEUTRAL = Pattern.compile("[+-]?0*[.,]?0*%?|1([.,]0*)?|100([.,]0*)? ?%");
    private static final Pattern NUMBER = Pattern.compile(
            "(?i)([a-z]{3} (?=\\d)|[$€£¥x×] ?)?[(+−-]?[$€£¥]?[.,]?\\d[\\d.,'’\\h]*(e[+-]?\\d+)?(%|bps?|x|k|mm?|bn)?\\)?( ?[$€£¥]| [a-z]{3})?");
    private static final Splitter WORDS =
            Splitter.onPattern("(?<=\\p{Ll})(?=\\p{Lu}\\p{L})|\\P{L}+").omitEmptyStrings();

    private Remarks() {}

    /** A name's words in lower case, also where only capitals part them. */
    static List<String> words(String name) {
        return WORDS.splitToStream(name)
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Whether a cell holds a number, other than 0 or 1, under a name that is not known to be harmless. */
    static boolean isUnknownNumber(Column column, Line line) {
        String text = column.text(line);
        return NUMBER.matcher(text).matches() && !isNeutral(text) && !Dates.isDate(text) && !isRemark(column.name());
    }

    static boolean isNeutral(String text) {
        return NEUTRAL.matcher(text).matches();
    }

    private static boolean isRemark(String name) {
        List<String> words = words(name.replaceAll("[(\\[].*", "")).stream()
                .filter(word -> !Heading.isCurrency(word) && !word.matches("in|pct|bps?|[kmd]"))
                .toList();
        String phrase = String.join(" ", words);
        // Row numbers stand under no name, or under a sign.
        return words.isEmpty()
                ? name.matches("#?")
                : REMARK.matcher(phrase).matches() && !IN_DOUBT.matcher(phrase).matches();
    }
}
