package dev.ballast.jobs.table.internal;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.ballast.refusal.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The units in the text around a table. Each is a column's, or is plainly not, or stops the reading of its numbers. */
final class Captions {
    private static final Pattern MULTIPLIER = Pattern.compile("(?i)(unit[ _]?)?mult(iplier)?:?|scale( factor)?:?");
    private static final Splitter WORDS =
            Splitter.onPattern("(?<=[a-z])(?=[A-Z][a-z])|[^\\p{L}&]+").omitEmptyStrings();

    private final Sheet sheet;
    private final List<Caption> captions = new ArrayList<>();

    /** The column is the one that it stands over or under, in a row of the header. */
    private record Caption(Mention mention, String text, Line line, Optional<Column> column) {}

    private enum Claim {
        SURE,
        DOUBTFUL,
        NONE
    }

    /** The lines are titles, further rows of the header and footnotes. */
    Captions(Sheet sheet, List<Line> lines) {
        this.sheet = sheet;
        lines.forEach(this::read);
        sheet.columns()
                .forEach(column -> Mention.in(column.label()).stream()
                        .filter(Mention::isUnclear)
                        .forEach(mention -> captions.add(
                                new Caption(mention, column.label(), sheet.header(), Optional.of(column)))));
        // A download may give the unit in a column, on every row.
        sheet.columnsKept().stream()
                .filter(column -> Sheet.key(column.name()).matches("units?|unitmeasure"))
                .forEach(column -> sheet.rows().stream()
                        .map(column::text)
                        .distinct()
                        .forEach(text -> add(text, sheet.header(), Optional.empty())));
    }

    private void read(Line line) {
        boolean isLabelled =
                line.filled() == 2 && !line.cell(0).isEmpty() && sheet.columns().size() > 2;
        boolean isTitle = line.filled() == 1
                && line.cells().stream().allMatch(text -> Unit.ofWord(text).isEmpty() && !isUnitAlone(text));
        boolean isOverHeader = line.number() < sheet.header().number();
        if (isTitle || (isLabelled && isOverHeader && !line.cell(0).equals(sheet.label(0)))) {
            add(String.join(" ", line.cells()), line, Optional.empty());
            return;
        }
        boolean hasMultipliers = MULTIPLIER.matcher(line.cell(0)).matches();
        for (int index = 0; index < line.cells().size(); index++) {
            String text = line.cell(index);
            boolean isLoneTitle = index == 0 && line.filled() == 1;
            Optional<Column> column = Optional.ofNullable(Iterables.get(sheet.allColumns(), index, null))
                    .filter(under -> !isLoneTitle && under.holdsNumbers());
            boolean isOverAmounts =
                    column.filter(under -> under.measure() == Measure.AMOUNT).isPresent();
            Optional<Unit> alone = hasMultipliers
                    ? Unit.parse(text)
                    : Unit.ofWord(text).filter(any -> isUnitAlone(text) || isOverAmounts);
            if (alone.isEmpty()) {
                add(text, line, column);
            } else if (!alone.get().equals(Unit.ONE)) {
                captions.add(new Caption(new Mention(alone.get(), List.of(), List.of(), false), text, line, column));
            }
        }
    }

    private void add(String text, Line line, Optional<Column> column) {
        Mention.in(text).forEach(mention -> captions.add(new Caption(mention, text.strip(), line, column)));
    }

    /** Day and Month are names of columns. */
    private static boolean isUnitAlone(String text) {
        boolean isWord = Unit.ofWord(text).isPresent() && !text.matches("1[\\d.,]*|(?i:day|week|month)");
        return (isWord && (!Mention.mayBeName(text) || text.matches("[km]")))
                || Mention.in(text).stream().anyMatch(Mention::isBare);
    }

    /** Whether a row under the header gives the units of its columns, and no data. */
    static boolean isRowOfUnits(Line line, Line header) {
        List<String> own = IntStream.range(0, line.cells().size())
                .filter(index -> !line.cell(index).equals(header.cell(index)))
                .mapToObj(line::cell)
                .filter(text -> !text.isEmpty())
                .toList();
        Predicate<String> isUnit = text -> isUnitAlone(text) || Heading.isNoScale(text) || text.matches("[KM]|MM|BN");
        boolean hasOnlyUnits = own.stream().allMatch(isUnit.or("-"::equals));
        boolean hasNoData = own.stream().allMatch(isUnit.or(text -> text.matches("\\D*")));
        return own.stream()
                .anyMatch(text -> hasOnlyUnits
                        ? isUnit.test(text)
                        : hasNoData && !Mention.mayBeName(text) && (isUnitAlone(text) || text.matches("(?i)years")));
    }

    /** The unit of a column's plain numbers, by its header and the captions. */
    Optional<Unit> unit(Column column, Measure measure, Optional<Unit> inHeader) {
        Optional<Unit> unit = inHeader;
        List<Caption> allowed = captions.stream()
                .filter(caption -> measure.allows(caption.mention().unit()))
                .toList();
        for (Caption caption : allowed) {
            if (claim(caption, column, measure) == Claim.SURE) {
                if (unit.isEmpty()) {
                    unit = Optional.of(caption.mention().unit());
                } else if (!unit.get().equals(caption.mention().unit())) {
                    throw doubt(caption, column, measure);
                }
            }
        }
        for (Caption caption : allowed) {
            if (unit.isEmpty() && claim(caption, column, measure) == Claim.DOUBTFUL) {
                throw doubt(caption, column, measure);
            }
        }
        return unit;
    }

    private InputException doubt(Caption caption, Column column, Measure measure) {
        return new InputException(
                sheet.where(caption.line()),
                "'" + Ascii.truncate(caption.text(), 80, "...") + "' may give the unit of the column " + column.label()
                        + "; "
                        + column.howToState(
                                caption.mention().isUnclear()
                                        ? "UNIT"
                                        : caption.mention().unit().word(),
                                measure));
    }

    private Claim claim(Caption caption, Column column, Measure measure) {
        Claim claim = caption.column()
                .map(under -> byPlace(caption, under, column, measure))
                .orElseGet(() -> byWords(caption.mention(), column, measure));
        return claim == Claim.SURE && caption.mention().isUnclear() ? Claim.DOUBTFUL : claim;
    }

    private Claim byPlace(Caption caption, Column under, Column column, Measure measure) {
        boolean isItsOwn = caption.mention().isBare() || caption.line().filled() > 1;
        boolean suitsItsOwn = measure == Measure.SERIES
                || under.measure().allows(caption.mention().unit());
        if (!isItsOwn || !suitsItsOwn) {
            return byWords(caption.mention(), column, measure);
        } else if (under.equals(column)) {
            return Claim.SURE;
        }
        // A cell that is merged across several columns has its text in the first.
        int from = sheet.allColumns().indexOf(under);
        int to = sheet.allColumns().indexOf(column);
        boolean maySpan = to > from
                && caption.line().number() < sheet.header().number()
                && IntStream.rangeClosed(from + 1, to)
                        .allMatch(index -> caption.line().cell(index).isEmpty());
        return maySpan && (measure == Measure.SERIES || under.measure() == measure) ? Claim.DOUBTFUL : Claim.NONE;
    }

    private Claim byWords(Mention mention, Column column, Measure measure) {
        Unit unit = mention.unit();
        boolean isUsual = measure != Measure.LEVEL && measure != Measure.RATIO;
        String last = mention.subject().stream().reduce("", (earlier, later) -> later);
        if (isNamed(column, mention.subject())) {
            return Claim.SURE;
        } else if (isNamed(column, mention.words())) {
            return Claim.DOUBTFUL;
        } else if (mention.isBare() && isUsual) {
            return Claim.SURE;
        }
        List<Column> named = sheet.columns().stream()
                .filter(other -> isNamed(other, mention.subject()))
                .toList();
        // "Rates in percent" may also be said of a strike, and of a second column of rates.
        boolean isGeneral = mention.subject().stream()
                .allMatch(word -> Measure.of(word) != Measure.LEVEL || word.matches("prices?"));
        if (!named.isEmpty() && !isGeneral) {
            return Claim.NONE;
        } else if (isUsual && measure.isCalled(last)) {
            return Claim.SURE;
        }
        boolean isOfVolatilities = Measure.VOLATILITY.isCalled(last)
                || (mention.isBare()
                        && sheet.columns().stream().anyMatch(other -> other.measure() == Measure.VOLATILITY));
        boolean isOfPrices =
                column.name().matches("(?i).*(quote|price|bid|ask|mid).*") && !Measure.AMOUNT.isCalled(last);
        boolean isOfAnother = unit.isMultiple()
                ? !isUsual && !(isOfPrices && !column.name().matches("(?i)(strike|exercise).*"))
                : isOfVolatilities || measure == Measure.RATIO;
        return isOfAnother ? Claim.NONE : Claim.DOUBTFUL;
    }

    /** By the first word of its header, or of its field, in the singular or the plural. */
    private static boolean isNamed(Column column, List<String> words) {
        return Stream.of(column.label(), column.name())
                .flatMap(name -> WORDS.splitToStream(name).limit(1))
                .map(Captions::singular)
                .anyMatch(name -> words.stream().map(Captions::singular).anyMatch(name::equals));
    }

    private static String singular(String word) {
        return word.toLowerCase(Locale.ROOT).replaceFirst("ies$", "y").replaceFirst("(?<=..)s$", "");
    }
}
