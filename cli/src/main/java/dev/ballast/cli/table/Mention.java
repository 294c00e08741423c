package dev.ballast.cli.table;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit in running text, as in {@code Notionals in USD millions}.
 *
 * @param subject the last words before it, which say what it is the unit of
 * @param words all that may say so, before it and after it
 * @param hasOtherBase whether it is a share of something that is not known here, such as the forward
 */
record Mention(Unit unit, List<String> subject, List<String> words, boolean hasOtherBase) {
    private static final int LONGEST = 1000;
    private static final Pattern TOKEN = Pattern.compile(
            "(?i)per ?cent(age)?( points?)?(?!\\p{L})|basis ?points?|(?<![\\d.,])(x ?|['’])?1?([,.' ]?000)+s?(?![\\d.,]?\\d)"
                    + "|\\d+([-/.,:]\\d+)*\\p{L}*|[$€£¥]?\\p{L}[\\p{L}&]*[$€£¥]?|[%‰$€£¥(\\[]|[.,;:|–—]| - ");
    private static final Pattern FILLER = Pattern.compile(
            "in|all|are|is|and|as|at|of|on|for|the|x|expressed|quoted|shown|stated|given|figures?|values?|numbers?|data|units?|notes?"
                    + "|book|portfolio|scale|multiplier|per|annum|year|p|a|pa|us|euros?|dollars?|pounds?|[$€£¥%(\\[]|\\d.*"
                    + "|jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|(sept?|nov|dec)(ember)?|oct(ober)?");
    private static final Pattern BASE = Pattern.compile("(?i)\\s*of (?!(the )?(spot|notional|nominal|par|face)\\b)");
    private static final Splitter PHRASES = Splitter.onPattern("\\s*[.,;:|–—-]\\s*");

    /** Whether the text has nothing but the unit. */
    boolean isBare() {
        return words.isEmpty();
    }

    static List<Mention> in(String caption) {
        String text = caption.substring(0, Math.min(LONGEST, caption.length())).replace('_', ' ');
        List<Mention> found = new ArrayList<>();
        List<String> since = new ArrayList<>();
        String previous = "";
        int previousEnd = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); previousEnd = token.end()) {
            boolean isAdjacent = text.substring(previousEnd, token.start()).matches("[\\s-]*");
            Optional<Unit> unit = unit(token.group(), isAdjacent ? previous : "");
            if (unit.isPresent()) {
                boolean hasOtherBase = !unit.get().isMultiple()
                        && BASE.matcher(text.substring(token.end())).lookingAt();
                found.add(new Mention(unit.get(), subject(since), words(since), hasOtherBase));
                since.clear();
            } else {
                since.add(token.group());
            }
            previous = token.group();
        }
        if (!found.isEmpty()) {
            Mention last = found.remove(found.size() - 1);
            List<String> all = new ArrayList<>(last.words);
            all.addAll(words(since));
            found.add(new Mention(last.unit, last.subject, all, last.hasOtherBase));
        }
        return found;
    }

    /** After a number, as in 3 M or 5%, a word is that number's unit. A short one could be anything, unless it is announced. */
    private static Optional<Unit> unit(String token, String previous) {
        boolean followsNumber = previous.matches("\\d.*") && !previous.matches("(.*\\D)?(19|20)\\d\\d");
        boolean isAnnounced = previous.matches("(?i)in|x|[$€£¥]") || isCurrency(previous);
        boolean isInBrackets = previous.matches("[(\\[]");
        return Unit.ofWord(token).filter(unit -> {
            if (unit.isTenor()) {
                return token.matches("(?i).*s") && (isInBrackets || previous.equalsIgnoreCase("in"));
            } else if (token.startsWith("1")) {
                return token.endsWith("s") || isAnnounced;
            }
            return !followsNumber
                    && (isAnnounced || !token.matches("(?i)[kmb]") || (isInBrackets && token.matches("[km]")));
        });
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
