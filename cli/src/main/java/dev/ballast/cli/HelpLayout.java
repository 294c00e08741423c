package dev.ballast.cli;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multimaps;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Lists a command's options in groups, the common ones first. */
final class HelpLayout {
    private static final String COMMON = "Common options";
    private static final Map<String, List<String>> GROUPS = ImmutableMap.of(
            "Output", List.of("--format", "--output", "--report", "--save"),
            "Inputs", List.of("--model", "--set", "--date", "--trade", "--fixings", "--plugins"),
            "Reading tables",
                    List.of("--sheet", "--decimal", "--dates", "--encoding", "--ignore-column", "--date-column"),
            "Method", List.of("--estimator", "--scheme", "--steps", "--samples", "--seed", "--threads", "--simd"),
            "Long runs", List.of("--time-limit", "--max-work", "--checkpoint"),
            "Help", List.of("--help", "--version"));

    private HelpLayout() {}

    static void applyTo(CommandLine line) {
        line.getHelpSectionMap().put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpLayout::options);
        line.getSubcommands().values().forEach(HelpLayout::applyTo);
    }

    private static String options(CommandLine.Help help) {
        Multimap<String, CommandLine.Model.OptionSpec> byGroup =
                Multimaps.index(help.commandSpec().options(), option -> groupOf(option, help.commandSpec()));
        return Stream.concat(Stream.of(COMMON), GROUPS.keySet().stream())
                .filter(byGroup::containsKey)
                .map(group -> "\n" + group + ":\n" + help.optionListExcludingGroups(List.copyOf(byGroup.get(group))))
                .collect(joining());
    }

    /** A column belongs with its fixings, where the command has those. */
    private static String groupOf(CommandLine.Model.OptionSpec option, CommandLine.Model.CommandSpec command) {
        String name =
                option.longestName().equals("--column") && command.optionsMap().containsKey("--fixings")
                        ? "--fixings"
                        : option.names()[0].length() > 2 ? option.names()[0] : option.longestName();
        return GROUPS.entrySet().stream()
                .filter(group -> group.getValue().contains(name))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(COMMON);
    }
}
