package dev.ballast.jobs.table.internal;

import dev.ballast.formula.internal.Spelling;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.refusal.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A run's mappings of columns to fields. It remembers which of them a table has taken, so that none is lost. */
public final class Mappings {
    private static final List<String> KINDS = List.of("book", "quotes", "curve", "fixings", "series");

    private final List<Mapping> all = new ArrayList<>();
    private final Set<Mapping> taken = new HashSet<>();
    private final Set<Mapping> offered = new HashSet<>();

    /** For a mapping whose field a table has, that table's complaint. */
    private final Map<Mapping, String> misses = new HashMap<>();

    /** Each option is [TABLE.]FIELD=COLUMN[:UNIT]. */
    public Mappings(List<String> options) {
        options.stream().map(Mapping::ofOption).forEach(this::add);
    }

    /** Adds a job's {@code columns}. */
    public void addAll(Value columns) {
        Mapping.ofJob(columns).forEach(this::add);
    }

    private void add(Mapping mapping) {
        for (Mapping other : all) {
            if (other.isOption() == mapping.isOption()
                    && other.table().equals(mapping.table())
                    && Sheet.key(other.field()).equals(Sheet.key(mapping.field()))) {
                throw new InputException(
                        mapping.where(), other.shown() + " and " + mapping.shown() + " give one field; keep one");
            }
        }
        all.add(mapping);
    }

    /** The options as text, in no order of the user's. Empty if there are none. */
    public String identity() {
        return all.stream()
                .filter(Mapping::isOption)
                .map(mapping -> mapping.shown()
                        + mapping.unit()
                                .map(unit -> unit.factor() + unit.tenor())
                                .orElse(""))
                .sorted()
                .collect(Collectors.joining("\n"));
    }

    /** Those that may be meant for a table with these fields: the options first, and of each the narrowest first. */
    List<Mapping> offer(String kind, Path file, Function<String, Optional<String>> fieldOf) {
        List<Mapping> meant = all.stream()
                .filter(mapping ->
                        List.of("", kind, String.valueOf(file.getFileName())).contains(mapping.table()))
                .toList();
        offered.addAll(meant);
        return meant.stream()
                .filter(mapping -> fieldOf.apply(mapping.field()).isPresent())
                .sorted(Comparator.comparing((Mapping mapping) -> !mapping.isOption())
                        .thenComparing(mapping -> mapping.table().isEmpty())
                        .thenComparing(mapping -> KINDS.contains(mapping.table())))
                .toList();
    }

    /** Which of the offered mappings a header takes, by the index of their column. */
    Map<Integer, Mapping> match(List<Mapping> offers, List<String> header, String where) {
        Map<Integer, Mapping> byIndex = new LinkedHashMap<>();
        for (Mapping mapping : offers) {
            List<Integer> found = new ArrayList<>();
            for (int index = 0; index < header.size(); index++) {
                if (mapping.picks(header.get(index), index)) {
                    found.add(index);
                }
            }
            if (mapping.column().equals("*") && header.stream().anyMatch(Mapping::isOfGrid)) {
                found.add(Mapping.GRID);
            }
            boolean isOverridden = byIndex.values().stream()
                    .anyMatch(other -> Sheet.key(other.field()).equals(Sheet.key(mapping.field())));
            if (isOverridden) {
                taken.add(mapping);
            } else if (found.isEmpty()) {
                misses.put(mapping, "names no column of " + where + "; " + advice(mapping, header));
            } else if (found.size() > 1) {
                throw new InputException(
                        where,
                        mapping.shown() + " names several columns; give the place of one, as in " + mapping.field()
                                + "=#" + (found.get(0) + 1));
            } else {
                Mapping other = byIndex.putIfAbsent(found.get(0), mapping);
                if (other != null && other.isOption() == mapping.isOption()) {
                    throw new InputException(
                            where, other.shown() + " and " + mapping.shown() + " name one column; keep one");
                }
                taken.add(mapping);
            }
        }
        return byIndex;
    }

    private static String advice(Mapping mapping, List<String> header) {
        return mapping.column().contains(":")
                ? "a unit after the colon must be " + Unit.EXAMPLES
                : Spelling.suggest(mapping.column(), header);
    }

    /** Why a mapping that a table was offered is still not taken, if there is one. */
    Optional<String> firstMiss() {
        return all.stream()
                .filter(mapping -> offered.contains(mapping) && !taken.contains(mapping))
                .map(mapping -> mapping.shown() + " " + fault(mapping))
                .findFirst();
    }

    private String fault(Mapping mapping) {
        return misses.getOrDefault(
                mapping,
                offered.contains(mapping)
                        ? "names '" + mapping.field()
                                + "', which is no field of a table that is read. A book has those that `ballast products` lists;"
                                + " quotes also have quote, bid, ask, volatility and weight; a curve has time, rate and factor;"
                                + " a series has date and value, and fixings also each underlying"
                        : "is for no table that is read; the tables are " + String.join(", ", KINDS)
                                + ", or a file's name");
    }

    /** Once all tables are read. A job serves several commands, so it may speak of a kind of table that this run lacks. */
    public void checkAllTaken() {
        for (Mapping mapping : all) {
            boolean isForAnotherRun =
                    !mapping.isOption() && KINDS.contains(mapping.table()) && !offered.contains(mapping);
            if (!taken.contains(mapping) && !isForAnotherRun) {
                boolean isForAnyTable = !mapping.isOption() && mapping.table().isEmpty();
                throw new InputException(
                        mapping.where(),
                        mapping.shown() + " " + fault(mapping)
                                + (isForAnyTable
                                        ? ". If it is for another run, put it under its table's kind, such as book"
                                        : ""));
            }
        }
    }
}
