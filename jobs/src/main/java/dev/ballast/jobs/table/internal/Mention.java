package dev.ballast.jobs.table.internal;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit in running text, as in {@code Notionals in USD millions}.
 *
 * @param subject the last words before it, which say what it is the unit of
 * @param words all that may say so, before it and after it
 * @param isUnclear whether only its kind is known, as for hundreds or a percentage of the forward
 */
record Mention(Unit unit, List<String> subject, List<String> words, boolean isUnclear) {
    private static final int LONGEST = 1000;
    private static final Pattern JOINTS = Pattern.compile("_|(?<=[a-z]{3})(?=[A-Z])");

    /** Units that are not converted, each with one of its kind. */
    private static final Map<String, Unit> ODD = ImmutableMap.of(
            "(in|x) ?(10\\^\\d+|1e\\d+|hundreds|10?0s|(units of )?\\d+ (thousand|million|billion)s?|units of 10[0,.]*)|INR crs?|\\p{L}*[千万萬億亿][円元]",
            Unit.ofPower(3),
            "in (tenths|hundredths)( of an? (per ?cent|%))?|x ?100",
            Unit.PERCENT,
            "in (business|trading|working) days",
            new Unit(BigDecimal.ONE, "d"));

    private static final Pattern TOKEN = Pattern.compile("(?i)(?<!\\p{L})(" + String.join("|", ODD.keySet())
            + ")(?![\\p{L}\\d])|per ?cent(age)?( points?)?(?!\\p{L})|basis ?points?|(?<![\\d.,])(x ?|['’])?1?([,.' ]?000)+s?(?![\\d.,]?\\d)"
            + "|\\d+([-/.,:]\\d+)*\\p{L}*|[$€£¥]?\\p{L}[\\p{L}&]*[$€£¥]?|[%‰$€£¥(\\[]|[.,;:|–—]| - ");
    private static final Pattern FILLER = Pattern.compile(
            "in|all|are|is|and|as|at|of|on|for|the|x|expressed|quoted|shown|stated|given|figures?|values?|numbers?|data|units?|notes?"
                    + "|book|portfolio|scale|multiplier|per|annum|year|p|a|pa|us\\$?|euros?|dollars?|pounds?|[$€£¥%(\\[]|\\d.*"
                    + "|jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|(sept?|nov|dec)(ember)?|oct(ober)?");
    private static final Pattern BASE = Pattern.compile("(?i)\\s*of (?!(the )?(spot|notional|nominal|par|face)\\b)");
    private static final Splitter PHRASES = Splitter.onPattern("\\s*[.,;:|–—-]\\s*");

    /** Whether the text has nothing but the unit. */
    boolean isBare() {
        return words.isEmpty();
    }

    static List<Mention> in(String caption) {
        String text = JOINTS.matcher(Ascii.truncate(caption, LONGEST, "")).replaceAll(" ");
        List<Mention> found = new ArrayList<>();
        List<String> since = new ArrayList<>();
        String previous = "";
        int previousEnd = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); previousEnd = token.end()) {
            boolean isAdjacent = text.substring(previousEnd, token.start()).matches("[\\s-]*");
            Optional<Unit> unit = unit(token.group(), isAdjacent ? previous : "", subject(since));
            Optional<Unit> odd = ODD.entrySet().stream()
                    .filter(kind -> token.group().matches("(?i)" + kind.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst();
            if (unit.isPresent() || odd.isPresent()) {
                Unit named = odd.or(() -> unit).orElseThrow();
                boolean hasOtherBase = !named.isMultiple()
                        && BASE.matcher(text.substring(token.end())).lookingAt();
                found.add(new Mention(named, subject(since), words(since), odd.isPresent() || hasOtherBase));
                since.clear();
            } else {
                since.add(token.group());
            }
            previous = token.group();
        }
        // What follows "Units: percent" is no more about the unit.
        if (!found.isEmpty() && !text.matches("(?is)units?:.*")) {
            Mention last = found.remove(found.size() - 1);
            List<String> all = new ArrayList<>(last.words);
            all.addAll(words(since));
            found.add(new Mention(last.unit, last.subject, all, last.isUnclear));
        }
        return found;
    }

    /** After a number, as in 3 M or 5%, a word is that number's unit. A short one could be a name, unless it is announced. */
    private static Optional<Unit> unit(String token, String previous, List<String> subject) {
        boolean followsNumber = previous.matches("\\d[^\\p{L}]*") && !previous.matches("(.*\\D)?(19|20)\\d\\d");
        Measure measure = Measure.of(subject.isEmpty() ? "" : subject.get(subject.size() - 1));
        boolean isInBrackets = previous.matches("[(\\[]");
        boolean isSetOff = isInBrackets || previous.matches("[:,]");
        boolean isAnnounced =
                previous.matches("(?i)in|x|.*[$€£¥]") || isCurrency(previous) || (isSetOff && measure != Measure.LEVEL);
        return Unit.ofWord(token).filter(unit -> {
            if (unit.isTenor()) {
                return token.matches("(?i).*s") && (isInBrackets || isAnnounced);
            } else if (token.startsWith("1")) {
                return token.endsWith("s") || isAnnounced;
            }
            boolean isClear = !mayBeName(token) || (isInBrackets && token.matches("[km]|MM"));
            return !followsNumber
                    && (isAnnounced || isClear)
                    && !(token.matches("[KMB]") && isSetOff && measure != Measure.AMOUNT);
        });
    }

    /** As BP is of a company, and M of monthly data. */
    static boolean mayBeName(String word) {
        return word.matches("[kmb]|[A-Z]{1,2}|Mill?|MILL?");
    }

    private static boolean isCurrency(String word) {
        return word.equals(word.toUpperCase(Locale.ROOT)) && Heading.isCurrency(word);
    }

    private static List<String> words(List<String> tokens) {
        return tokens.stream()
                .filter(token -> Character.isLetter(token.charAt(0)) && !isCurrency(token))
                .map(token -> token.toLowerCase(Locale.ROOT))
                .filter(word -> !FILLER.matcher(word).matches())
                .toList();
    }

    /** At most two words, of the last phrase that has any. */
    private static List<String> subject(List<String> tokens) {
        return PHRASES.splitToStream(String.join(" ", tokens))
                .map(phrase -> words(Splitter.on(' ').omitEmptyStrings().splitToList(phrase)))
                .filter(words -> !words.isEmpty())
                .reduce((earlier, later) -> later)
                .map(words -> words.subList(Math.max(0, words.size() - 2), words.size()))
                .orElse(List.of());
    }
}
